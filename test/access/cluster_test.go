//go:build long

package access

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// startCluster starts a bus of three nodes, and waits until JetStream has them all.
func (r *rig) startCluster() (nodes []*server.Server) {
	r.t.Helper()
	var addresses, routes []string
	for range 3 {
		l := listen(r.t)
		addresses, routes = append(addresses, l.Addr().String()), append(routes, fmt.Sprintf(`"tls://%s"`, l.Addr()))
		must.Do(r.t, l.Close())
	}
	for i, address := range addresses {
		s, _ := r.serve("nats", fmt.Sprintf("server_name: nats-%d\njetstream { store_dir: %q }\ninclude %s\n"+
			"cluster {\nname: takt\nlisten: %q\nno_advertise: true\n%sauthorization { user: \"CN=nats\" }\nroutes: [%s]\n}\n",
			i, r.t.TempDir(), access.UsersFile, address, r.tlsBlock("nats"), strings.Join(routes, ", ")))
		nodes = append(nodes, s)
	}
	await.Until(r.t, "JetStream to have three nodes", func() bool {
		for _, s := range nodes {
			if len(s.JetStreamClusterPeers()) == len(nodes) {
				return true
			}
		}
		return false
	})
	return nodes
}

func TestAnMESReadsThroughEveryNode(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	nodes := r.startCluster()
	j, at := record(t, r.connect(nodes[0], "punch-1"), "punch-1")
	// One consumer is read through each node in turn, so two of the three are not its leader.
	for i, node := range nodes {
		nc := r.connect(node, "mes")
		js, err := jetstream.New(nc)
		must.Do(t, err)
		ctx, cancel := context.WithTimeout(t.Context(), await.Patience)
		defer cancel()
		consumer, err := js.CreateOrUpdateConsumer(ctx, journal.StreamName, jetstream.ConsumerConfig{Durable: "mes", FilterSubject: "takt.events.v1.demo.*.part.>"})
		must.Do(t, err)
		if cluster := consumer.CachedInfo().Cluster; cluster == nil || len(cluster.Replicas) != 2 {
			t.Fatalf("the consumer is not on three nodes: %+v", cluster)
		}
		var m jetstream.Msg
		// A new consumer is announced before the other nodes have learnt the route to its leader.
		await.Until(t, node.Name()+" to reach the consumer's leader", func() bool {
			m, err = consumer.Next(jetstream.FetchMaxWait(10 * time.Second))
			return !errors.Is(err, nats.ErrNoResponders)
		})
		if err != nil {
			t.Fatalf("through %s, with the consumer led by %s: %v", node.Name(), consumer.CachedInfo().Cluster.Leader, err)
		}
		if want := fmt.Sprintf(`"serial":"s%d"`, i+1); !strings.Contains(string(m.Data()), want) || m.Subject() != "takt.events.v1.demo.punch-1.part.started" {
			t.Errorf("through %s: got %s on %s, want %s", node.Name(), m.Data(), m.Subject(), want)
		}
		must.Do(t, m.DoubleAck(ctx))
		await.Until(t, "the acknowledgement to count", func() bool {
			info, err := consumer.Info(ctx)
			return err == nil && info.AckFloor.Stream == at.Stream && info.NumAckPending == 0
		})

		for _, subject := range []string{m.Subject(), bus.Outputs(site, "punch-1"), "$JS.API.STREAM.PURGE." + journal.StreamName} {
			if must.Do(t, nc.Publish(subject, nil)); !refused(t, nc, "Publish", subject) {
				t.Errorf("through %s, an MES may publish to %s", node.Name(), subject)
			}
		}
		next, err := j.Append(ctx, "punch-1", at, time.Now(), &taktv1.PartStarted{Serial: fmt.Sprint("s", i+2)})
		if must.Do(t, err); next.Stream != at.Stream+1 {
			t.Errorf("the next event is at %d, after %d", next.Stream, at.Stream)
		}
		at = next
		nc.Close()
	}
}
