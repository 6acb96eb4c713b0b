package cells

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// OEE takes the calculated cycle as the ideal one. If the machine could beat it, performance would pass 100%.
func TestTheCalculatedCycleIsJustUnderTheTwins(t *testing.T) {
	await.Long(t)
	for _, k := range catalog.Kinds.Controlled() {
		if k.Control.Feeder {
			continue
		}
		t.Run(k.Control.Name, func(t *testing.T) {
			t.Parallel()
			first, r := k.Control.Recipes[0], simtest.NewRig(t, catalog.Kinds.Cell(k.Control.Name), false)
			got, err := r.Work(t.Context(), sim.Shift{Recipe: first.Name(), For: time.Hour})
			r.Must(err)
			if share := recipe.CycleS(first) / got.CycleS; share > 1 || share < 0.97 {
				t.Errorf("it is %.3f s by calculation, and %.3f s on the twin", recipe.CycleS(first), got.CycleS)
			}
		})
	}
}
