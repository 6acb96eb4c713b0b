//go:build long

package failover

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/test/natsd"
	"github.com/taktworks/takt/test/proc"
)

// server is a nats-server that can be started again on the same ports and data.
type server struct {
	*proc.Process
	natsd.Server
}

// cluster is a three-node bus, and an MQTT broker apart from it.
type cluster struct {
	t                *testing.T
	nodes            []*server
	broker           *server
	natsURL, mqttURL string
}

func startCluster(t *testing.T) *cluster {
	nodes, urls, err := natsd.Bus(t.Context(), t.TempDir(), 3)
	if err != nil {
		t.Fatal(err)
	}
	broker, address, err := natsd.Broker(t.Context(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	c := &cluster{t: t, broker: &server{Server: broker}, natsURL: urls, mqttURL: "tcp://" + address}
	for _, s := range nodes {
		c.nodes = append(c.nodes, &server{Server: s})
	}
	c.start(append(slices.Clone(c.nodes), c.broker)...)
	return c
}

// start runs servers, and waits until they have caught up.
func (c *cluster) start(servers ...*server) {
	for _, s := range servers {
		s.Process = proc.Start(c.t, "nats-server", "-c", s.Config)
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
