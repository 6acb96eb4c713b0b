package lab

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"strings"
)

const natsServer = "github.com/nats-io/nats-server/v2"

// Bus starts NATS as the manifests do, waiting for the disk at each event, and returns its URLs.
func (l *Lab) Bus(ctx context.Context, nodes int) (string, error) {
	free, err := freeAddresses(ctx, 3*nodes)
	if err != nil {
		return "", err
	}
	clients, monitors, routes := free[:nodes], free[nodes:2*nodes], free[2*nodes:]
	servers := make([]server, nodes)
	for i := range servers {
		s := server{name: fmt.Sprint("nats-", i), client: clients[i], monitor: monitors[i], sync: "always"}
		if nodes > 1 {
			s.more = fmt.Sprintf(`cluster { name: takt, listen: %q, routes: ["nats://%s"] }`, routes[i], strings.Join(routes, `", "nats://`))
		}
		servers[i] = s
	}
	return "nats://" + strings.Join(clients, ",nats://"), l.serve(ctx, "bus", servers...)
}

// Broker starts an MQTT broker apart from the bus, as the manifests do, and returns its address.
func (l *Lab) Broker(ctx context.Context) (string, error) {
	free, err := freeAddresses(ctx, 3)
	if err != nil {
		return "", err
	}
	return free[2], l.serve(ctx, "broker", server{name: "mqtt", client: free[0], monitor: free[1], sync: "2m", more: fmt.Sprintf("mqtt { listen: %q }", free[2])})
}

type server struct{ name, client, monitor, sync, more string }

func (l *Lab) serve(ctx context.Context, role string, servers ...server) error {
	if err := l.Build(ctx, natsServer); err != nil {
		return err
	}
	for _, s := range servers {
		config, err := l.Write(s.name+".conf", fmt.Appendf(nil, "server_name: %s\nlisten: %q\nhttp: %q\njetstream { store_dir: %[1]s, sync_interval: %[4]q }\n%s\n",
			s.name, s.client, s.monitor, s.sync, s.more))
		if err != nil {
			return err
		}
		p, err := l.Start(ctx, "nats-server", "-c", config)
		if err != nil {
			return err
		}
		p.Program = role
	}
	for _, s := range servers {
		if err := Until(ctx, s.name+" to be healthy", func() bool { return healthy(ctx, s.monitor) }); err != nil {
			return err
		}
	}
	return nil
}

func healthy(ctx context.Context, monitor string) bool {
	request, _ := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+monitor+"/healthz", nil)
	answer, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	return err == nil && answer.Body.Close() == nil && answer.StatusCode == http.StatusOK
}

func freeAddresses(ctx context.Context, n int) (addresses []string, err error) {
	for range n {
		l, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
		if err != nil {
			return nil, err
		}
		defer l.Close()
		addresses = append(addresses, l.Addr().String())
	}
	return addresses, nil
}
