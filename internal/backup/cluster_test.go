package backup_test

import (
	"fmt"
	"net"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"

	"github.com/taktworks/takt/internal/await"
	"github.com/taktworks/takt/internal/journal"
)

// newCluster starts three nodes, which find each other through the first.
func newCluster(t *testing.T) (nodes []*server.Server) {
	t.Helper()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(t, err)
	check(t, l.Close())
	for i, port := range []int{l.Addr().(*net.TCPAddr).Port, server.RANDOM_PORT, server.RANDOM_PORT} {
		s, err := server.NewServer(&server.Options{
			ServerName: fmt.Sprint("nats-", i), Host: "127.0.0.1", Port: server.RANDOM_PORT, JetStream: true, StoreDir: t.TempDir(), NoSigs: true,
			Cluster: server.ClusterOpts{Name: "takt", Host: "127.0.0.1", Port: port}, Routes: server.RoutesFromStr("nats://" + l.Addr().String()),
		})
		check(t, err)
		s.Start()
		t.Cleanup(func() {
			s.Shutdown()
			s.WaitForShutdown()
		})
		if !s.ReadyForConnections(await.Patience) {
			t.Fatal("a node did not start")
		}
		nodes = append(nodes, s)
	}
	await.Until(t, "a leader that knows every node", func() bool {
		return len(nodes[0].JetStreamClusterPeers())+len(nodes[1].JetStreamClusterPeers())+len(nodes[2].JetStreamClusterPeers()) == 3
	})
	return nodes
}

func TestALogMovesToAClusterAndBack(t *testing.T) {
	single, nodes := newSite(t).open().make(20), newCluster(t)
	cluster := connect(t, nodes[0].ClientURL())
	check(t, cluster.restore(single.save(), ""))
	for _, node := range nodes {
		await.Until(t, node.Name()+" to hold the log", func() bool {
			info, err := node.Jsz(nil)
			return err == nil && info.Messages == 20
		})
	}

	back := newSite(t)
	check(t, back.restore(cluster.save(), ""))
	if diff := cmp.Diff(single.events(), back.open().events()); diff != "" {
		t.Errorf("%s changed on its way: %s", journal.StreamName, diff)
	}
}
