package wire

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

func (f *feeder) declareInterlocks() {
	feed := []signal.DO{sig.Feed.Enable}
	f.Interlock(
		device.Interlock{
			Name: "wire_still", Outputs: []signal.DO{sig.ShearCut, sig.GateRelease, sig.DumpRelease},
			Permit: f.feed.Still(), Remedy: wireNotStill.Remedy,
			Unseen: "Only one jog is held at a time, and jogged wire stops before the shear or a flap can reach it.",
		},
		device.Interlock{Name: "shear_open", Outputs: feed, Permit: f.shear.AtHome()},
		device.Interlock{Name: "trough_closed", Outputs: feed, Permit: logic.And(f.gate.AtHome(), f.dump.AtHome())},
		device.Interlock{Name: "trough_emptied", Outputs: feed, Permit: f.loose.Off(), Remedy: troughNotEmpty.Remedy},
		// The gate opens only for a blank that the machine has asked for, or with the trough empty.
		device.Interlock{
			Name: "blank_wanted", Outputs: []signal.DO{sig.GateRelease},
			Permit: logic.Or(f.Transferring(), logic.And(f.loose.Off(), f.Off(sig.WireInTrough))), Remedy: troughNotEmpty.Remedy,
		},
	)
}
