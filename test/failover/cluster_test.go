package failover

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/await"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/test/proc"
)

// server is a nats-server that can be started again on the same ports and data.
type server struct {
	*proc.Process

	name, config, monitor string
}

// cluster is a three-node bus, and an MQTT broker apart from it.
type cluster struct {
	t                *testing.T
	nodes            []*server
	broker           *server
	natsURL, mqttURL string
}

func startCluster(t *testing.T) *cluster {
	c, free := &cluster{t: t}, freeAddresses(t, 12)
	clients, routes, monitors := free[:4], free[4:8], free[8:]
	c.natsURL, c.mqttURL = "nats://"+strings.Join(clients[:3], ",nats://"), "tcp://"+routes[3]
	for i := range 4 {
		s, dir := &server{name: fmt.Sprint("nats-", i), monitor: monitors[i]}, t.TempDir()
		s.config = filepath.Join(dir, "nats.conf")
		text := fmt.Sprintf("server_name: %s\nlisten: %q\nhttp: %q\n", s.name, clients[i], s.monitor)
		if i < 3 {
			text += fmt.Sprintf("jetstream { store_dir: %q, sync_interval: always }\n", dir)
			text += fmt.Sprintf("cluster { name: takt, listen: %q, routes: [\"nats://%s\"] }\n", routes[i], strings.Join(routes[:3], `", "nats://`))
			c.nodes = append(c.nodes, s)
		} else {
			text += fmt.Sprintf("jetstream { store_dir: %q }\nmqtt { listen: %q }\n", dir, routes[i])
			c.broker = s
		}
		if err := os.WriteFile(s.config, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c.start(append(slices.Clone(c.nodes), c.broker)...)
	return c
}

// freeAddresses uses a loopback address of its own where it can, so that nothing else takes a
// port while its server is down.
func freeAddresses(t *testing.T, n int) (addresses []string) {
	host := "127.77." + strconv.Itoa(rand.IntN(250)) + "." + strconv.Itoa(1+rand.IntN(250))
	for len(addresses) < n {
		l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", host+":0")
		if err != nil && host != "127.0.0.1" {
			host = "127.0.0.1"
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		defer l.Close()
		addresses = append(addresses, l.Addr().String())
	}
	return addresses
}

// start runs servers, and waits until they have caught up.
func (c *cluster) start(servers ...*server) {
	for _, s := range servers {
		s.Process = proc.Start(c.t, "nats-server", "-c", s.config)
	}
	for _, s := range servers {
		await.Every(c.t, await.Slowly, s.name+" to be healthy", func() bool {
			request, _ := http.NewRequestWithContext(c.t.Context(), http.MethodGet, "http://"+s.monitor+"/healthz", nil)
			answer, err := new(http.Transport).RoundTrip(request)
			return err == nil && answer.Body.Close() == nil && answer.StatusCode == http.StatusOK
		})
	}
}

// stream waits until the event stream has a leader and two replicas that are up to date.
func (c *cluster) stream(js jetstream.JetStream) (info *jetstream.StreamInfo) {
	await.Every(c.t, await.Slowly, "the stream to have three copies", func() bool {
		ctx, cancel := context.WithTimeout(c.t.Context(), time.Second)
		defer cancel()
		stream, err := js.Stream(ctx, journal.StreamName)
		if err != nil {
			return false
		}
		info = stream.CachedInfo()
		return info.Cluster.Leader != "" && len(info.Cluster.Replicas) == 2 &&
			!slices.ContainsFunc(info.Cluster.Replicas, func(p *jetstream.PeerInfo) bool { return !p.Current || p.Offline })
	})
	return info
}

func (c *cluster) leader(js jetstream.JetStream) *server {
	name := c.stream(js).Cluster.Leader
	return c.nodes[slices.IndexFunc(c.nodes, func(s *server) bool { return s.name == name })]
}
