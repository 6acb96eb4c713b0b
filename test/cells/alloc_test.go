package cells

import (
	"fmt"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// A scan is steady if no step begins or ends in it, and nothing is recorded.
func TestNoSteadyScanOfAnyCellAllocates(t *testing.T) {
	kinds := catalog.Kinds.Controlled()
	for _, dir := range []string{"../../examples/punch", "../../examples/drill"} {
		k, err := machinefile.Load(dir)
		must.Do(t, err)
		model, err := twinfile.Load(dir, k.Signals)
		must.Do(t, err)
		kinds = append(kinds, sim.Kind{Control: k, Twin: model})
	}
	for _, k := range kinds {
		if !k.Control.Feeder {
			must.NotAllocate(t, k.Control.Name, func() float64 {
				return steadyAllocations(t, simtest.NewRig(t, kinds.Cell(k.Control.Name), false))
			})
		}
	}
}

// steadyAllocations counts the allocations in the steady scans of a cell's third and fourth parts.
func steadyAllocations(t *testing.T, r *simtest.Rig) (total float64) {
	where := func() (text string) {
		for _, u := range r.Units {
			text += fmt.Sprint(simtest.Steps(u), u.Log.GetSequence(), u.Controller.Unstored())
		}
		return text
	}
	r.Produce()
	r.Until("two parts", func() bool { r.Attend(); return r.Machine.Log.GetGood() >= 2 })
	steady := 0
	r.Until("two more", func() bool {
		before := where()
		if n := testing.AllocsPerRun(1, r.Tick); where() == before {
			if steady++; n > 0 {
				total += n
				t.Logf("%g allocations at %s", n, before)
			}
		}
		return r.Machine.Log.GetGood() >= 4
	})
	if steady < 100 {
		t.Errorf("only %d steady scans, ending at %s", steady, where())
	}
	return total
}
