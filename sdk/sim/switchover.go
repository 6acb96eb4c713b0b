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

// switchOver replaces a controller that is ReadyForSwitchover.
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
	// Store the standby's first event at once, so that a run takes the same time with and without KeepController.
	u.act(standby.Scan(u.Now()))
	u.store()
}
