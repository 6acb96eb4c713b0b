package sim

import (
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/sdk/control/controller"
)

// HandOver has the controller give way to an heir when it is next between cycles, as in an update.
func (u *Unit) HandOver() {
	if u.Controller != nil && u.Controller.CanBequeath() {
		u.Controller.Park(true)
	}
}

// succeed replaces a parked controller.
func (u *Unit) succeed() {
	values, err := u.Controller.Bequeath()
	u.Controller.Park(false)
	heir := u.Controller
	if err == nil && !u.Rehearse {
		heir, err = controller.Inherit(u.cfg, proto.CloneOf(u.Log), u.Now(), values)
	}
	if err != nil {
		u.cell.audit.problem(u.cell.Now, "%s could not be handed over: %v", u.Name, err)
		return
	}
	u.Controller = heir
	u.HandOvers++
	// Its first event is stored at once, so that a rehearsal takes the same time.
	u.act(heir.Scan(u.Now()))
	u.store()
}
