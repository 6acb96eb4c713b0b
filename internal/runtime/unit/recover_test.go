package unit

import (
	"log/slog"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// After a crash or a restore, a unit recovers once to learn of its last controller, and again to take over from it.
func TestALongLogIsReadOnlyOnce(t *testing.T) {
	nc, err := nats.Connect(brokertest.Start(t).NATSURL())
	must.Do(t, err)
	defer nc.Close()
	events, err := journal.Open(t.Context(), nc, "demo")
	must.Do(t, err)
	loader, err := events.NewLoader(t.Context())
	must.Do(t, err)
	for range snapshotEvery {
		must.Do(t, loader.Add(t.Context(), "punch-1", time.Now(), &taktv1.PartFinished{Result: taktv1.Result_RESULT_GOOD}))
	}
	must.Do(t, loader.Flush(t.Context()))

	log := eventLog{journal: events, unit: "punch-1", logger: slog.New(slog.DiscardHandler)}
	must.Do(t, log.recover(t.Context()))
	memory, at, err := events.LoadSnapshot(t.Context(), "punch-1")
	must.Do(t, err)
	if at != loader.End("punch-1") || memory.GetGood() != snapshotEvery {
		t.Errorf("the next recovery begins at %v with %d good parts, want %v with %d", at, memory.GetGood(), loader.End("punch-1"), snapshotEvery)
	}
}
