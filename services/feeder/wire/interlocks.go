package wire

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

func (f *feeder) declareInterlocks() {
	feed := []signal.DO{sig.Feed.Enable}
	f.Interlock(
		device.Interlock{
			Name: "wire_still", Outputs: []signal.DO{sig.ShearCut, sig.GateRelease, sig.DumpRelease},
			Rule:   "The shear closes and the trough opens only with the wire at rest.",
			Permit: f.feed.Still, Remedy: wireNotStill.Remedy,
			Unseen: "Only one jog is held at a time, and jogged wire stops before the shear or a flap can reach it.",
		},
		device.Interlock{
			Name: "shear_open", Outputs: feed,
			Rule:   "Wire is fed only with the shear open.",
			Permit: f.shear.AtHome, Remedy: f.CheckInputs(sig.ShearOpen),
		},
		device.Interlock{
			Name: "trough_closed", Outputs: feed,
			Rule:   "Wire is fed only with the gate and the dump closed.",
			Permit: func() bool { return f.gate.AtHome() && f.dump.AtHome() },
			Remedy: f.CheckInputs(sig.GateClosed, sig.DumpClosed),
		},
		device.Interlock{
			Name: "trough_emptied", Outputs: feed,
			Rule:   "Wire is fed only if the trough has been emptied since the last cut.",
			Permit: func() bool { return !f.loose }, Remedy: troughNotEmpty.Remedy,
		},
		device.Interlock{
			Name: "blank_wanted", Outputs: []signal.DO{sig.GateRelease},
			Rule:   "The gate opens only for a blank that the machine has asked for, or with the trough empty.",
			Permit: func() bool { return f.Outlet.Busy() || !f.loose && !f.In.On(sig.WireInTrough) }, Remedy: troughNotEmpty.Remedy,
		},
	)
}
