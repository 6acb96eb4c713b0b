//go:build long

package quality

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// BenchmarkYear stores a year of the assembler, two values every 7.2 s, and then reports on it.
func BenchmarkYear(b *testing.B) {
	const parts, cycle, batchParts = 365 * 12_000, 7200 * time.Millisecond, 6000
	r, random := start(b), rand.New(rand.NewPCG(1, 1))
	var storing time.Duration
	// The parts are handed straight to the projection, as the log would take hours to store them.
	filled := Projection
	filled.Begin = func(tx *history.Tx) history.Batch {
		for began := time.Now(); r.orders[assembler] != nil && r.parts[assembler] < parts && latestRun(tx, assembler) != nil; storing = time.Since(began) {
			batch := begin(tx)
			for range batchParts {
				part := r.part(assembler, good, joint(317+random.NormFloat64(), 362+random.NormFloat64())...)
				batch.Apply(journal.Entry{Event: event.Event{Unit: assembler, Time: r.Config.Now(), Data: part}})
				r.Pass(cycle)
			}
			batch.End()
		}
		return begin(tx)
	}
	r.Config.Projections = []history.Projection{filled}
	r.Restart()
	r.assign(assembler, "A", "lpg-15kg", 1)
	r.alarms()
	r.Emit(assembler, &taktv1.OrderCompleted{})
	var bytes float64
	await.Until(b, "the year to be stored", func() bool {
		return r.Read(b.Context(), func(tx *history.Tx) error {
			tx.Row(`SELECT page_count * page_size FROM pragma_page_count, pragma_page_size`).Scan(&bytes)
			return nil
		}) == nil
	})
	b.Logf("%d values: %.2f µs and %.1f bytes each", 2*parts, storing.Seconds()*1e6/(2*parts), bytes/(2*parts))

	b.Run("capability", func(b *testing.B) {
		for b.Loop() {
			r.near("count", float64(r.capabilities(&taktv1.Period{From: "2027-01-25T06:00:00Z"})[0].GetCount()), parts)
		}
	})
	b.Run("chart", func(b *testing.B) {
		for b.Loop() {
			r.chart(assembler, "torque")
		}
	})
	b.Run("alarms", func(b *testing.B) {
		for b.Loop() {
			r.wantAlarms()
		}
	})
}
