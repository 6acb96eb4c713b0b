package cells

import (
	"fmt"
	"strings"
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
)

// The runtime's queue has room for MaxUnstored events, and one more would stop the scan for good.
func TestOrdersAreRefusedBeforeTheBacklogOverflows(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Bring(m, packml.Reset)
	m.LogDown = true
	var refusal error
	for n := uint64(1); n <= controller.MaxUnstored && refusal == nil; n++ {
		order := m.Recipes().Prepare(&taktv1.OrderAssigned{OrderId: fmt.Sprint(n), Recipe: "rim-15", Quantity: 1})
		refusal = m.Controller.Dispatch(m.Now(), order, n)
		r.Must(m.Controller.Withdraw(m.Now(), n))
		r.Run(2 * control.Tick)
	}
	if refusal == nil || !strings.Contains(refusal.Error(), "waiting to be stored") {
		t.Errorf("with %d events unstored the refusal is %v", m.Controller.Unstored(), refusal)
	}
	r.Must(m.Command(packml.Stop))
	for range controller.MaxUnstored {
		for cmd := packml.Reset; cmd.Valid(); cmd++ {
			// Only the backlog is of interest here.
			_ = m.Command(cmd)
		}
		r.Run(control.Tick)
	}
	if m.State() != packml.Aborted || m.Controller.Unstored() >= controller.MaxUnstored {
		t.Errorf("the unit is %s, with %d events unstored", m.State(), m.Controller.Unstored())
	}
}
