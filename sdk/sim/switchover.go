package sim

import (
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/sdk/control/controller"
)

// SwitchOver has the controller give way to a standby when it is next between cycles, as in an update.
func (u *Unit) SwitchOver() {
	if u.Controller != nil && u.Controller.CanSwitchOver() {
		u.Controller.PrepareSwitchover(true)
	}
}

// switchOver replaces a parked controller.
func (u *Unit) switchOver() {
	values, err := u.Controller.SaveState()
	u.Controller.PrepareSwitchover(false)
	standby := u.Controller
	if err == nil && !u.KeepController {
		standby, err = controller.Restore(u.cfg, proto.CloneOf(u.Log), u.Now(), values)
	}
	if err != nil {
		u.cell.audit.problem(u.cell.Now, "%s could not be handed over: %v", u.Name, err)
		return
	}
	u.Controller = standby
	u.Switchovers++
	// Its first event is stored at once, so that a rehearsal takes the same time.
	u.act(standby.Scan(u.Now()))
	u.store()
}
