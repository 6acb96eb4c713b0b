//go:build long

package failover

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/natsd"
	"github.com/taktworks/takt/test/proc"
)

// server is a nats-server that can be started again on the same host and data.
type server struct {
	*proc.Process
	natsd.Server
	*host
}

// cluster is a bus with a server on each node, and two MQTT brokers apart from it, on the first two nodes.
type cluster struct {
	*network

	t                *testing.T
	nodes, brokers   []*server
	natsURL, mqttURL string
}

func startCluster(t *testing.T) *cluster {
	c := &cluster{t: t, network: newNetwork(t)}
	var ips, brokers []string
	for node := range nodes {
		c.nodes = append(c.nodes, &server{host: c.newHost(node)})
		ips = append(ips, c.nodes[node].ip)
	}
	bus, urls, err := natsd.BusOn(t.TempDir(), ips...)
	must.Do(t, err)
	for node, s := range bus {
		c.nodes[node].Server = s
	}
	for node := range 2 {
		b := &server{host: c.newHost(node)}
		b.Server, err = natsd.BrokerOn(t.TempDir(), b.ip)
		must.Do(t, err)
		c.brokers, brokers = append(c.brokers, b), append(brokers, "tcp://"+b.Client)
	}
	c.natsURL, c.mqttURL = urls, strings.Join(brokers, ",")
	c.start(slices.Concat(c.nodes, c.brokers)...)
	return c
}

// start runs servers, and waits until they have caught up.
func (c *cluster) start(servers ...*server) {
	for _, s := range servers {
		s.Process = c.startOn(s.host, "nats-server", "-c", s.Config)
	}
	for _, s := range servers {
		await.Every(c.t, await.Slowly, s.Name+" to be healthy", func() bool { return s.Healthy(c.t.Context()) })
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
	return c.nodes[slices.IndexFunc(c.nodes, func(s *server) bool { return s.Name == name })]
}
