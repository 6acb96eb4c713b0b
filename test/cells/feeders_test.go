package cells

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func TestAFeederIsIdleWhileItsMachineHasNoOrder(t *testing.T) {
	for _, kind := range []string{"assembler", "coiler", "printer", "punch"} {
		t.Run(kind, func(t *testing.T) {
			r := simtest.NewRig(t, catalog.Kinds.Cell(kind), false)
			m, recipe := r.Machine, r.Machine.Kind.Recipes[0].Name()
			bothCome := func(state packml.State) {
				t.Helper()
				r.Until(state.String(), func() bool { return m.State() == state })
				r.Run(15 * time.Second)
				if r.Feeder.State() != state {
					t.Errorf("the machine is %s, and its feeder %s", m.State(), r.Feeder.State())
				}
			}
			for order := range uint64(2) {
				r.Bring(m, packml.Reset)
				r.Bring(m, packml.Start)
				bothCome(packml.Suspended)
				if simtest.Alarm(r.Feeder, "no_order") == nil {
					t.Errorf("the feeder has the alarms %v", r.Feeder.Log.GetAlarms())
				}
				r.Must(r.Order(recipe, 2))
				bothCome(packml.Completed)
				if good := m.Log.GetGood(); good != 2*(order+1) {
					t.Errorf("%d parts are made by the end of order %d", good, order+1)
				}
			}
		})
	}
}
