package cells

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/sim"
	"github.com/taktworks/takt/internal/sim/simtest"
)

// BenchmarkShift reports how much faster than the plant each cell is simulated.
func BenchmarkShift(b *testing.B) {
	for _, k := range catalog.Kinds {
		if k.Control.Feeder {
			continue
		}
		b.Run(k.Control.Name, func(b *testing.B) {
			for b.Loop() {
				r := simtest.NewRig(b, catalog.Kinds.Cell(k.Control.Name), false)
				_, err := r.Work(b.Context(), sim.Shift{Recipe: k.Control.Recipes[0].Name(), For: time.Hour})
				r.Must(err)
			}
			b.ReportMetric(float64(b.N)*time.Hour.Seconds()/b.Elapsed().Seconds(), "virtual-s/s")
		})
	}
}
