package belt

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

func (f *feeder) declareInterlocks() {
	mayDrop := logic.Or(f.Transferring(), f.endEmpty())
	// S2 can see a drum land a moment before S1 sees it leave the fork.
	pocketEmpty := f.pocketFilled.Elapsed().AtMost(logic.Time(f.Settle)).GoingBy(f.Tag(sig.DrumOnBelt))
	landsOnRunningBelt := logic.Or(f.Off(sig.DrumOnFork), f.On(sig.BeltRunning))
	f.Interlock(
		device.Interlock{
			Name: "belt_running", Outputs: []signal.DO{sig.TipperTip},
			Permit: landsOnRunningBelt,
			Remedy: phrase.Sprintf("Check the belt's overload. The tip (%s) has to be shorter than the belt's move (%s). %s",
				"tipper.tip.travel", "belt.run.travel", device.CheckInputs(landsOnRunningBelt)),
		},
		device.Interlock{
			Name: "pocket_empty", Outputs: []signal.DO{sig.TipperTip},
			Permit: logic.Or(f.Off(sig.DrumOnFork), pocketEmpty),
			Unseen: "Only one motion is jogged at a time, so belt_running already refuses every jog that would tip a drum.",
		},
		// With a drum at its end, the belt starts only if the machine has asked for that drum.
		device.Interlock{
			Name: "drum_wanted", Outputs: []signal.DO{sig.BeltRun},
			Permit: logic.Or(mayDrop, f.arriving.On()),
			Unseen: "A jog of the belt also bridges the cleat switch, so stop_at_end ends it first.",
		},
		device.Interlock{
			Name: "stop_at_end", Outputs: []signal.DO{sig.PassCleat},
			Permit: mayDrop, Remedy: device.CheckInputs(mayDrop.GoingBy(f.Tag(sig.AtCleat))),
		},
	)
}
