package belt

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

func (f *feeder) declareInterlocks() {
	mayDrop := func() bool { return f.Outlet.Busy() || !f.drumAtEnd() }
	f.Interlock(
		device.Interlock{
			Name: "belt_running", Outputs: []signal.DO{sig.TipperTip},
			Rule:   "A drum is tipped only onto a running belt.",
			Permit: func() bool { return !f.In.On(sig.DrumOnFork) || f.In.On(sig.BeltRunning) }, Remedy: f.CheckInputs(sig.BeltRunning, sig.DrumOnFork),
		},
		device.Interlock{
			Name: "pocket_empty", Outputs: []signal.DO{sig.TipperTip},
			Rule:   "A drum is tipped only into an empty pocket.",
			Permit: func() bool { return !f.In.On(sig.DrumOnFork) || !f.In.On(sig.DrumOnBelt) }, Remedy: f.CheckInputs(sig.DrumOnBelt, sig.DrumOnFork),
		},
		device.Interlock{
			Name: "drum_wanted", Outputs: []signal.DO{sig.BeltRun},
			Rule:   "With a drum at its end, the belt starts only if the machine has asked for that drum.",
			Permit: func() bool { return mayDrop() || f.arriving }, Remedy: f.CheckInputs(sig.DrumAtEnd, sig.EndBeam),
		},
		device.Interlock{
			Name: "stop_at_end", Outputs: []signal.DO{sig.PassCleat},
			Rule:   "With a drum at the belt's end, the cleat switch is bridged only if the machine has asked for that drum.",
			Permit: mayDrop, Remedy: f.CheckInputs(sig.DrumAtEnd, sig.AtCleat),
		},
	)
}
