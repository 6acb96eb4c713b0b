// Package natsd configures nats-server as the manifests do, for tests and benchmarks.
package natsd

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Package is that of the program nats-server.
const Package = "github.com/nats-io/nats-server/v2"

// Server is one to run, with nats-server -c Config. It can be run again on the same ports and data.
type Server struct {
	Name, Config string
	// Client is the address for NATS clients, or a broker's for MQTT.
	Client string

	monitor string
}

// The ports of a server that has a host to itself.
const (
	ClientPort  = 4222
	MQTTPort    = 1883
	routePort   = 6222
	monitorPort = 8222
)

func at(host string, port int) string { return net.JoinHostPort(host, strconv.Itoa(port)) }

// Bus returns the nodes of a bus that waits for the disk at each event, and their URLs. They have free loopback ports,
// and their files are in dir.
func Bus(ctx context.Context, dir string, nodes int) (servers []Server, urls string, err error) {
	free, err := freeAddresses(ctx, 3*nodes)
	if err != nil {
		return nil, "", err
	}
	return bus(dir, free[:nodes], free[nodes:2*nodes], free[2*nodes:])
}

// BusOn is Bus with a node on each of some hosts.
func BusOn(dir string, hosts ...string) (servers []Server, urls string, err error) {
	var clients, monitors, routes []string
	for _, host := range hosts {
		clients, monitors, routes = append(clients, at(host, ClientPort)), append(monitors, at(host, monitorPort)), append(routes, at(host, routePort))
	}
	return bus(dir, clients, monitors, routes)
}

func bus(dir string, clients, monitors, routes []string) (servers []Server, urls string, err error) {
	for i := range clients {
		s, cluster := Server{Name: fmt.Sprint("nats-", i), Client: clients[i], monitor: monitors[i]}, ""
		if len(clients) > 1 {
			cluster = fmt.Sprintf(`cluster { name: takt, listen: %q, routes: ["nats://%s"] }`, routes[i], strings.Join(routes, `", "nats://`))
		}
		if err := s.write(dir, clients[i], "always", cluster); err != nil {
			return nil, "", err
		}
		servers = append(servers, s)
	}
	return servers, "nats://" + strings.Join(clients, ",nats://"), nil
}

// Broker returns an MQTT broker apart from the bus, and its address.
func Broker(ctx context.Context, dir string) (s Server, address string, err error) {
	free, err := freeAddresses(ctx, 3)
	if err != nil {
		return s, "", err
	}
	s, err = broker(dir, free[0], free[1], free[2])
	return s, s.Client, err
}

// BrokerOn is Broker on a host of its own.
func BrokerOn(dir, host string) (Server, error) {
	return broker(dir, at(host, ClientPort), at(host, monitorPort), at(host, MQTTPort))
}

func broker(dir, nats, monitor, mqtt string) (Server, error) {
	s := Server{Name: "mqtt", Client: mqtt, monitor: monitor}
	err := s.write(dir, nats, "2m", fmt.Sprintf("mqtt { listen: %q }", mqtt))
	return s, err
}

func (s *Server) write(dir, client, sync, more string) error {
	store := filepath.Join(dir, s.Name)
	s.Config = store + ".conf"
	return os.WriteFile(s.Config, fmt.Appendf(nil, "server_name: %s\nlisten: %q\nhttp: %q\njetstream { store_dir: %q, sync_interval: %q }\n%s\n",
		s.Name, client, s.monitor, store, sync, more), 0o600)
}

// Healthy reports whether the server runs, and has caught up.
func (s Server) Healthy(ctx context.Context) bool {
	request, _ := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+s.monitor+"/healthz", nil)
	answer, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	return err == nil && answer.Body.Close() == nil && answer.StatusCode == http.StatusOK
}

// freeAddresses uses a loopback address of its own where it can, so that nothing else takes a port while its server is down.
func freeAddresses(ctx context.Context, n int) (addresses []string, err error) {
	const usual = "127.0.0.1"
	host := fmt.Sprintf("127.77.%d.%d", rand.IntN(250), 1+rand.IntN(250))
	for len(addresses) < n {
		l, err := new(net.ListenConfig).Listen(ctx, "tcp", host+":0")
		if err != nil && host != usual {
			host = usual
			continue
		} else if err != nil {
			return nil, err
		}
		defer l.Close()
		addresses = append(addresses, l.Addr().String())
	}
	return addresses, nil
}
