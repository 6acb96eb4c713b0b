package backup

import (
	"context"
	"crypto/rand"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
)

// stallTime is how long the nodes may go without copying another event.
const stallTime = 2 * time.Minute

// awaitCopies returns when each of a number of nodes has been seen to hold the whole log.
// A snapshot goes to one node, and the others copy it outside the Raft log, so a stream's Current and Lag do not show it.
func (f *File) awaitCopies(ctx context.Context, js jetstream.JetStream, nodes int) error {
	held := map[string]uint64{}
	var total uint64
	for moved := time.Now(); ; {
		node, events, err := countOnANode(ctx, js)
		if _, seen := held[node]; err == nil && (!seen || events > held[node]) {
			total += events - held[node]
			held[node] = events
			moved = time.Now()
		}
		if len(held) == nodes && slices.Min(slices.Collect(maps.Values(held))) >= f.log.messages {
			return nil
		}
		f.progress.Report("Copying the log to every bus node", total, uint64(nodes)*f.log.messages)
		if time.Since(moved) > stallTime {
			return fmt.Errorf("%d nodes should each hold %d events, but those that answer hold %v", nodes, f.log.messages, held)
		}
		if err := pause(ctx); err != nil {
			return err
		}
	}
}

// countOnANode counts the events in one node's own store. NATS puts a consumer that has no replicas
// on a node of the stream at random, and that node says how many messages await the consumer.
func countOnANode(ctx context.Context, js jetstream.JetStream) (node string, events uint64, err error) {
	ctx, cancel := context.WithTimeout(ctx, lookTime)
	defer cancel()
	name := rand.Text()
	probe, err := js.CreateConsumer(ctx, journal.StreamName, jetstream.ConsumerConfig{
		Name: name, FilterSubject: event.AllSubjects, AckPolicy: jetstream.AckNonePolicy,
		Replicas: 1, MemoryStorage: true, InactiveThreshold: lookTime,
	})
	if err != nil {
		return "", 0, err
	}
	// If this fails, NATS drops the consumer as inactive.
	_ = js.DeleteConsumer(ctx, journal.StreamName, name)
	info := probe.CachedInfo()
	if info.Cluster != nil {
		node = info.Cluster.Leader
	}
	return node, info.NumPending, nil
}

// checkNodes refuses to go on while a node of the present log is down, since a new log could not be made without it.
func checkNodes(log *jetstream.StreamInfo) error {
	// A node that is up answers its leader every second.
	const silence = 3 * time.Second
	if log.Cluster == nil {
		return nil
	}
	for _, node := range log.Cluster.Replicas {
		if node.Offline || node.Active > silence {
			return fmt.Errorf("the bus node %s is down, and a restore needs every node: start it, and restore again", node.Name)
		}
	}
	return nil
}
