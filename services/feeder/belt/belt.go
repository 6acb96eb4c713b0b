// Package belt controls the tipper and the cleated belt that feed the drum printer.
// The belt moves one cleat at a time, takes a drum from the tipper as it runs, and drops one only when the printer has asked.
//
// "The design" in these comments is the printer's source design, a thesis: see docs/commission/machines/printer.md.
package belt

import (
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/sequence"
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
	raiseDrumStayed func()

	pockets pockets
	// arriving is whether the belt's end has been empty at some time in this move.
	// A drum that is there now has then just arrived, and the next cleat stops the belt before it drops.
	arriving bool
	// keptBack is whether the belt was stopped in this scan to keep a drum from dropping.
	keptBack bool
	// ranOut is whether the machine has asked for a drum with the fork and the belt empty. It stays set
	// until a drum comes, because a starved machine withdraws its request.
	ranOut bool
	// forkBusyAt is when the fork last had a drum, or was away from the roller line.
	forkBusyAt time.Duration
	// pocketEmptyAt is when S2 (drum_on_belt) was last off.
	pocketEmptyAt time.Duration
}

func build(u *control.Unit) control.Program {
	f := &feeder{Unit: u, set: readSettings(u.Settings), raiseDrumStayed: u.Alarm(drumStayed)}
	f.loseTrack()

	u.EStop(sig.EStopOK, sig.Motions...)
	f.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	limited := tipper
	limited.Work.Limit = f.set.slowestTip
	f.tipper = device.NewCylinder(u.Rack, limited)
	f.belt = device.NewLimitedDrive(u.Rack, belt, cleats)
	u.Follow(sig.PassCleat, f.bridgeCleatSwitch)
	f.declareInterlocks()
	f.declareMonitors()

	return control.Program{
		SwitchOn: f.switchOn(),
		Ready: sequence.Condition{
			Text:  "the machine to ask for the end drum, a drum to bring to the end, or a move to finish",
			Holds: f.ready,
		},
		Cycle:  f.cycle(),
		Retain: f.retain,
		Empty:  func() bool { return !f.In.On(sig.DrumOnFork) && !f.drumAtEnd() && !f.pockets.surelyHoldsOne() },
		Track:  f.track,
		Halted: func() { f.ranOut = false },
	}
}

// bridgeCleatSwitch reports whether K11 (pass_cleat) is to be on. The cleat switch is wired in series with the
// belt's contactor, so the belt can leave a cleat only with K11 on. K11 is off in the step "run to cleat",
// so that the switch itself stops the belt.
func (f *feeder) bridgeCleatSwitch() bool { return f.belt.Running() && !f.belt.Seeking() }

// drumAtEnd reports whether S3 (drum_at_end) or B1 (end_beam) is on. One is enough, since a move would drop the drum.
func (f *feeder) drumAtEnd() bool { return f.In.On(sig.DrumAtEnd) || f.In.On(sig.EndBeam) }

func (f *feeder) endSensorsDiffer() bool { return f.In.On(sig.DrumAtEnd) != f.In.On(sig.EndBeam) }

// track runs on every scan, before the chart.
func (f *feeder) track() {
	f.keptBack = false
	if !f.belt.Running() {
		f.arriving = false
	} else if !f.drumAtEnd() {
		f.arriving = true
	}
	if f.In.On(sig.DrumOnFork) || !f.In.On(sig.TipperHome) {
		f.forkBusyAt = f.Now
	}
	if !f.In.On(sig.DrumOnBelt) {
		f.pocketEmptyAt = f.Now
	}
	f.trackDrums()
	if f.In.On(sig.DrumOnFork) || f.pockets.drums() > 0 {
		f.ranOut = false
	} else if f.Outlet.Wanted() {
		f.ranOut = true
	}
}
