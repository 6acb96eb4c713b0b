// Package belt controls the tipper and the cleated belt that feed the drum printer.
// The belt moves one cleat at a time, takes a drum from the tipper as it runs, and drops one only when the printer has asked.
//
// "The design" in these comments is the printer's source design, a thesis: see docs/commission/machines/printer.md.
package belt

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

// Kind is the belt feeder.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "belt", Signals: sig.List, Feeder: true, Tasks: tasks},
	Materials: []string{"drum"},
	Build:     build,
}

type feeder struct {
	*control.Unit

	set    settings
	power  *device.Power
	tipper *device.Cylinder
	belt   *device.LimitedDrive
	// raiseDrumStayed aborts the feeder.
	raiseDrumStayed logic.Action

	pockets pockets
	// arriving is whether the belt's end has been empty at some time in this move.
	// A drum that is there now has then just arrived, and the next cleat stops the belt before it drops.
	arriving *logic.Flag
	// keptBack is whether the belt was stopped in this scan to keep a drum from dropping.
	keptBack *logic.Flag
	// ranOut is whether the machine has asked for a drum with the fork and the belt empty. It stays set
	// until a drum comes, because a starved machine withdraws its request.
	ranOut *logic.Flag
	// forkIdle counts from when the fork last had a drum, or was away from the roller line.
	forkIdle *logic.Timer
	// pocketFilled counts from when S2 (drum_on_belt) was last off.
	pocketFilled *logic.Timer
}

func build(u *control.Unit) control.Program {
	f := &feeder{
		Unit: u, set: readSettings(u.Settings), raiseDrumStayed: u.Alarm(drumStayed),
		pockets:      pockets{betweenCleats: logic.NewFlag("the belt was between cleats", "the belt was at a cleat")},
		arriving:     logic.NewFlag("the belt's end has been empty in this move", "the belt's end has not been empty in this move"),
		keptBack:     logic.NewFlag("a drum was kept back", "no drum was kept back"),
		ranOut:       logic.NewFlag("the drums have run out", "the drums have not run out"),
		forkIdle:     u.Timer("the fork's idle time"),
		pocketFilled: u.Timer("the time since the first pocket was empty"),
	}
	f.loseTrack()

	u.EStop(sig.EStopOK, sig.Motions...)
	f.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	limited := tipper
	limited.Work.Limit = f.set.slowestTip
	f.tipper = device.NewCylinder(u.Rack, limited)
	f.belt = device.NewLimitedDrive(u.Rack, belt, cleats)
	u.Follow(sig.PassCleat, f.bridgeCleatSwitch())
	f.declareInterlocks()
	f.declareMonitors()

	return control.Program{
		SwitchOn: f.switchOn(),
		Ready:    f.ready(),
		Cycle:    f.cycle(),
		Empty:    logic.And(f.Off(sig.DrumOnFork), f.endEmpty(), logic.Not(f.pockets.surelyHoldsOne())),
		Track:    f.track(),
		Halted:   f.ranOut.Reset(),
		Retain:   f.retain,
	}
}

// bridgeCleatSwitch holds when K11 (pass_cleat) is to be on. The cleat switch is wired in series with the
// belt's contactor, so the belt can leave a cleat only with K11 on. K11 is off in the step "run to cleat",
// so that the switch itself stops the belt.
func (f *feeder) bridgeCleatSwitch() logic.Condition {
	return logic.And(f.belt.Running(), logic.Not(f.belt.Seeking()))
}

// drumAtEnd takes either sensor's word, since a move would drop the drum.
func (f *feeder) drumAtEnd() logic.Condition { return logic.Or(f.On(sig.DrumAtEnd), f.On(sig.EndBeam)) }

func (f *feeder) endEmpty() logic.Condition { return logic.Not(f.drumAtEnd()) }

func (f *feeder) endSensorsDiffer() logic.Condition {
	return logic.Or(logic.And(f.On(sig.DrumAtEnd), f.Off(sig.EndBeam)), logic.And(f.Off(sig.DrumAtEnd), f.On(sig.EndBeam)))
}

// track is for every scan, before the chart.
func (f *feeder) track() logic.Action {
	stocked := logic.Or(f.On(sig.DrumOnFork), f.pockets.mayHoldOne())
	return logic.All(
		f.keptBack.Reset(),
		logic.If(f.belt.Running(), logic.If(f.endEmpty(), f.arriving.Set())).Else(f.arriving.Reset()),
		logic.If(logic.Or(f.On(sig.DrumOnFork), f.Off(sig.TipperHome)), f.forkIdle.Start()),
		logic.If(f.Off(sig.DrumOnBelt), f.pocketFilled.Start()),
		f.trackDrums(),
		logic.If(stocked, f.ranOut.Reset()).Else(logic.If(f.Wanted(), f.ranOut.Set())),
	)
}
