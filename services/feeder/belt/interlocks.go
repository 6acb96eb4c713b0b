package belt

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	io "github.com/taktworks/takt/services/feeder/belt/signals"
)

func (f *feeder) declareInterlocks() {
	mayDrop := func() bool { return f.Outlet.Busy() || !f.drumAtEnd() }
	f.Interlock(
		device.Interlock{
			Name: "belt_running", Outputs: []signal.DO{io.TipperTip},
			Rule:   "A drum is tipped only onto a running belt.",
			Permit: func() bool { return !f.In.On(io.DrumOnFork) || f.In.On(io.BeltRunning) }, Remedy: f.CheckInputs(io.BeltRunning, io.DrumOnFork),
		},
		device.Interlock{
			Name: "pocket_empty", Outputs: []signal.DO{io.TipperTip},
			Rule:   "A drum is tipped only into an empty pocket.",
			Permit: func() bool { return !f.In.On(io.DrumOnFork) || !f.In.On(io.DrumOnBelt) }, Remedy: f.CheckInputs(io.DrumOnBelt, io.DrumOnFork),
		},
		device.Interlock{
			Name: "drum_wanted", Outputs: []signal.DO{io.BeltRun},
			Rule:   "With a drum at its end, the belt starts only if the machine has asked for that drum.",
			Permit: func() bool { return mayDrop() || f.arriving }, Remedy: f.CheckInputs(io.DrumAtEnd, io.EndBeam),
		},
		device.Interlock{
			Name: "stop_at_end", Outputs: []signal.DO{io.PassCleat},
			Rule:   "With a drum at the belt's end, the cleat switch is bridged only if the machine has asked for that drum.",
			Permit: mayDrop, Remedy: f.CheckInputs(io.DrumAtEnd, io.AtCleat),
		},
	)
}
