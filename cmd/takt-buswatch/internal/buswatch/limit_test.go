//go:build linux || darwin

package buswatch_test

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/cmd/takt-buswatch/internal/buswatch"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var quiet = slog.New(slog.DiscardHandler)

// pod is a bus node with its buswatch.
type pod struct {
	buswatch.Node

	name   string
	routes string
	port   int
	url    string
	stop   func()
}

func (p *pod) start(t *testing.T, limit int64) {
	t.Helper()
	opts := &server.Options{
		ServerName: p.name, Host: "127.0.0.1", Port: server.RANDOM_PORT, HTTPHost: "127.0.0.1", HTTPPort: server.RANDOM_PORT, NoSigs: true,
		JetStream: true, StoreDir: p.Store, JetStreamMaxStore: limit, JetStreamMaxMemory: 1 << 20,
		Cluster: server.ClusterOpts{Name: "takt", Host: "127.0.0.1", Port: p.port}, Routes: server.RoutesFromStr(p.routes),
	}
	s, err := server.NewServer(opts)
	must.Do(t, err)
	if s.Start(); !s.ReadyForConnections(await.Patience) {
		t.Fatal("a node did not start")
	}
	p.Monitor, p.url = s.MonitorAddr().String(), s.ClientURL()
	ctx, cancel := context.WithCancel(t.Context())
	var watching sync.WaitGroup
	node := p.Node
	watching.Go(func() {
		node.KeepLimit(ctx, func() (*nats.Conn, error) {
			return bus.Connect(s.ClientURL(), "buswatch", quiet, nats.IgnoreDiscoveredServers())
		}, quiet)
	})
	p.stop = sync.OnceFunc(func() {
		cancel()
		watching.Wait()
		s.Shutdown()
		s.WaitForShutdown()
	})
	t.Cleanup(p.stop)
}

func startCluster(t *testing.T, limit int64) (pods []*pod) {
	var routes []string
	for i := range 3 {
		l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
		must.Do(t, err)
		must.Do(t, l.Close())
		routes = append(routes, "nats://"+l.Addr().String())
		pods = append(pods, &pod{Node: buswatch.Node{Store: t.TempDir()}, name: fmt.Sprint("nats-", i), port: l.Addr().(*net.TCPAddr).Port})
	}
	for _, p := range pods {
		p.routes = strings.Join(routes, ",")
		p.start(t, limit)
	}
	untilHealthy(t, pods)
	return pods
}

func untilHealthy(t *testing.T, pods []*pod) {
	t.Helper()
	for _, p := range pods {
		await.Until(t, p.name+" to be healthy", p.Healthy)
	}
}

// client writes large events, and looks at the stream.
type client struct {
	*journal.Journal

	t    *testing.T
	js   jetstream.JetStream
	last journal.Position
}

func connect(t *testing.T, url string) *client {
	nc, err := bus.Connect(url, "test", quiet)
	must.Do(t, err)
	t.Cleanup(nc.Close)
	c := &client{t: t}
	c.Journal, err = journal.Open(t.Context(), nc, "demo")
	must.Do(t, err)
	c.js, err = jetstream.New(nc, jetstream.WithDefaultTimeout(time.Second))
	must.Do(t, err)
	return c
}

func (c *client) add(wait time.Duration) error {
	ctx, cancel := context.WithTimeout(c.t.Context(), wait)
	defer cancel()
	at, err := c.Append(ctx, "punch-1", c.last, time.Now(), &taktv1.PartFinished{Reason: strings.Repeat("x", 20_000)})
	if err == nil {
		c.last = at
	}
	return err
}

func (c *client) until(what string, done func(*jetstream.StreamInfo) bool) (info *jetstream.StreamInfo) {
	c.t.Helper()
	await.Until(c.t, what, func() bool {
		stream, err := c.js.Stream(c.t.Context(), journal.StreamName)
		if err == nil {
			info = stream.CachedInfo()
		}
		return err == nil && done(info)
	})
	return info
}

func (c *client) fill(limit int64) {
	c.t.Helper()
	for int64(c.until("the stream", func(*jetstream.StreamInfo) bool { return true }).State.Bytes)+21_000 < limit {
		must.Do(c.t, c.add(await.Patience))
	}
}

func TestAFullLogOnlyRefusesEventsUntilEveryNodeHasMoreRoom(t *testing.T) {
	await.Long(t)
	const store = 1_000_000
	pods := startCluster(t, store)
	c := connect(t, pods[0].url)
	c.until("the log to have a limit", func(i *jetstream.StreamInfo) bool { return i.Config.MaxBytes == 950_000 })
	c.fill(950_000)
	// There is room for one more at most.
	if first, second := c.add(time.Second), c.add(time.Second); first == nil && second == nil {
		t.Fatal("the log took an event past its limit")
	}
	read := uint64(0)
	must.Do(t, c.Replay(t.Context(), "", 0, func(journal.Entry) error { read++; return nil }))
	if read != c.last.Sequence {
		t.Errorf("the full log gives %d of %d events", read, c.last.Sequence)
	}
	// A rollout waits for each node to be healthy.
	for _, p := range pods {
		untilHealthy(t, pods)
		p.stop()
		p.start(t, 2*store)
	}
	c.until("the limit to be raised", func(i *jetstream.StreamInfo) bool { return i.Config.MaxBytes == 1_900_000 })
	must.Do(t, c.add(await.Patience))
	c.until("every event to be there", func(i *jetstream.StreamInfo) bool { return i.State.Msgs == read+1 })
}

func TestNoLimitIsSetThatWouldDeleteEvents(t *testing.T) {
	s, node := start(t, 500_000)
	c := connect(t, s.ClientURL())
	c.fill(500_000)
	ctx, cancel := context.WithCancel(t.Context())
	var watching sync.WaitGroup
	defer watching.Wait()
	defer cancel()
	watching.Go(func() {
		node.KeepLimit(ctx, func() (*nats.Conn, error) { return bus.Connect(s.ClientURL(), "buswatch", quiet) }, quiet)
	})
	info := c.until("the node to say its room", func(i *jetstream.StreamInfo) bool { return i.Config.Metadata["takt.limit."+s.Name()] == "475000" })
	if info.State.Bytes <= 475_000 || info.State.FirstSeq != 1 || info.Config.MaxBytes > 0 {
		t.Errorf("the log has %d bytes from event %d on, and a limit of %d", info.State.Bytes, info.State.FirstSeq, info.Config.MaxBytes)
	}
}
