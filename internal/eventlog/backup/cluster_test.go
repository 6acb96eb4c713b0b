//go:build long

package backup_test

import (
	"crypto/rand"
	"fmt"
	"net"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

// startNode starts a server with JetStream, on a free port.
func startNode(t *testing.T, options *server.Options) *server.Server {
	t.Helper()
	options.Host, options.Port = "127.0.0.1", server.RANDOM_PORT
	options.JetStream, options.StoreDir = true, t.TempDir()
	options.NoSigs = true
	s, err := server.NewServer(options)
	must.Do(t, err)
	s.Start()
	t.Cleanup(func() {
		s.Shutdown()
		s.WaitForShutdown()
	})
	if !s.ReadyForConnections(await.Patience) {
		t.Fatal("a node did not start")
	}
	return s
}

// newCluster starts three nodes, which find each other through the first.
func newCluster(t *testing.T) (nodes []*server.Server) {
	t.Helper()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	must.Do(t, l.Close())
	for i, port := range []int{l.Addr().(*net.TCPAddr).Port, server.RANDOM_PORT, server.RANDOM_PORT} {
		nodes = append(nodes, startNode(t, &server.Options{
			ServerName: fmt.Sprint("nats-", i),
			Cluster:    server.ClusterOpts{Name: "takt", Host: "127.0.0.1", Port: port}, Routes: server.RoutesFromStr("nats://" + l.Addr().String()),
		}))
	}
	await.Until(t, "a leader that knows every node", func() bool {
		return len(nodes[0].JetStreamClusterPeers())+len(nodes[1].JetStreamClusterPeers())+len(nodes[2].JetStreamClusterPeers()) == 3
	})
	return nodes
}

func TestALogMovesToAClusterAndBack(t *testing.T) {
	single, nodes := newSite(t).open().make(20), newCluster(t)
	cluster := connect(t, nodes[0].ClientURL())
	must.Do(t, cluster.restore(single.save(), ""))

	back := newSite(t)
	must.Do(t, back.restore(cluster.save(), ""))
	if diff := cmp.Diff(single.events(), back.open().events()); diff != "" {
		t.Errorf("%s changed on its way: %s", journal.StreamName, diff)
	}
}

// held returns how many events a node has in its own copy of the log.
func held(t *testing.T, node *server.Server) (events uint64) {
	t.Helper()
	info, err := node.Jsz(&server.JSzOptions{Accounts: true, Streams: true})
	must.Do(t, err)
	for _, account := range info.AccountDetails {
		for _, stream := range account.Streams {
			if stream.Name == journal.StreamName {
				events = stream.State.Msgs
			}
		}
	}
	return events
}

func TestEveryNodeHoldsEveryEventWhenARestoreReturns(t *testing.T) {
	const events = 30_000
	path, nodes := connect(t, unsynced(t)).open().load(events).save(), newCluster(t)
	must.Do(t, connect(t, nodes[0].ClientURL()).restore(path, ""))
	for _, node := range nodes {
		if got := held(t, node); got != events {
			t.Errorf("%s holds %d of %d events", node.Name(), got, events)
		}
	}
}

func TestABackupIsMadeWhileTheNodeOfAReaderIsDown(t *testing.T) {
	nodes := newCluster(t)
	s := connect(t, nodes[0].ClientURL()).open().make(3)
	older := s.save()
	s.acknowledgeOne(jetstream.ConsumerConfig{Durable: "mes", Replicas: 3})
	// A reader's consumer is on one node, which NATS chooses.
	for down := nodes[0]; down == nodes[0]; {
		reader, err := s.js.CreateConsumer(t.Context(), journal.StreamName,
			jetstream.ConsumerConfig{Name: rand.Text(), Replicas: 1, MemoryStorage: true, InactiveThreshold: time.Hour})
		must.Do(t, err)
		down = nodes[slices.IndexFunc(nodes, func(n *server.Server) bool { return n.Name() == reader.CachedInfo().Cluster.Leader })]
		if down != nodes[0] {
			down.Shutdown()
		}
	}
	await.Until(t, "a leader", func() bool {
		_, err := s.journal.Last(t.Context(), "")
		return err == nil
	})

	single := newSite(t)
	must.Do(t, single.restore(s.save(), ""))
	if got := len(single.open().events()); got != 3 {
		t.Errorf("%d events came back, of 3", got)
	}
	single.goesOnWith("mes", "punch-1-00000002")

	// Three copies cannot be made now, so the log must stay.
	await.Until(t, "the node to be missed", func() bool {
		return slices.ContainsFunc(s.stream().CachedInfo().Cluster.Replicas, func(p *jetstream.PeerInfo) bool { return p.Offline })
	})
	must.Refuse(t, s.restore(older, filepath.Join(t.TempDir(), "kept.zip")), "is down")
	if last, err := s.journal.Last(t.Context(), ""); last != 3 {
		t.Errorf("the log ends at %d (%v), want 3", last, err)
	}
}
