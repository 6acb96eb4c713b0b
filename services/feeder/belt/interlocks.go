package belt

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

func (f *feeder) declareInterlocks() {
	mayDrop := func() bool { return f.Outlet.Busy() || !f.drumAtEnd() }
	// S2 can see a drum land a moment before S1 sees it leave the fork.
	pocketEmpty := func() bool { return f.Now-f.pocketEmptyAt <= f.Settle }
	f.Interlock(
		device.Interlock{
			Name: "belt_running", Outputs: []signal.DO{sig.TipperTip},
			Rule:   "A drum is tipped only onto a running belt.",
			Permit: func() bool { return !f.In.On(sig.DrumOnFork) || f.In.On(sig.BeltRunning) },
			Remedy: phrase.Sprintf("Check the belt's overload. The tip (%s) has to be shorter than the belt's move (%s). %s",
				"tipper.tip.travel", "belt.run.travel", f.CheckInputs(sig.BeltRunning, sig.DrumOnFork)),
		},
		device.Interlock{
			Name: "pocket_empty", Outputs: []signal.DO{sig.TipperTip},
			Rule:   "A drum is tipped only into an empty pocket.",
			Permit: func() bool { return !f.In.On(sig.DrumOnFork) || pocketEmpty() }, Remedy: f.CheckInputs(sig.DrumOnBelt, sig.DrumOnFork),
			Unseen: "Only one motion is jogged at a time, so belt_running already refuses every jog that would tip a drum.",
		},
		device.Interlock{
			Name: "drum_wanted", Outputs: []signal.DO{sig.BeltRun},
			Rule:   "With a drum at its end, the belt starts only if the machine has asked for that drum.",
			Permit: func() bool { return mayDrop() || f.arriving }, Remedy: f.CheckInputs(sig.DrumAtEnd, sig.EndBeam),
			Unseen: "A jog of the belt also bridges the cleat switch, so stop_at_end ends it first.",
		},
		device.Interlock{
			Name: "stop_at_end", Outputs: []signal.DO{sig.PassCleat},
			Rule:   "With a drum at the belt's end, the cleat switch is bridged only if the machine has asked for that drum.",
			Permit: mayDrop, Remedy: f.CheckInputs(sig.DrumAtEnd, sig.AtCleat),
		},
	)
}
