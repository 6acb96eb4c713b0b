// Package belt controls the tipper and the cleated belt that feed the drum printer.
// The belt moves one cleat at a time, takes a drum from the tipper as it runs, and drops one only when the printer has asked.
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

// Normal times. Only cleatTime is the source design's: 610 mm at 0.2 m/s.
const (
	cleatTime  = 3050 * time.Millisecond
	coastTime  = 150 * time.Millisecond
	tipTime    = 1500 * time.Millisecond
	returnTime = time.Second
	// slowestTip still lands the drum before the belt stops at its next cleat.
	slowestTip = 2200 * time.Millisecond
	// refillTime is longer than the roller line takes to bring the next drum.
	refillTime = 2 * time.Second
)

type feeder struct {
	*control.Unit

	power  *device.Power
	tipper *device.Cylinder
	belt   *device.LimitedDrive

	pockets pockets
	// arriving is whether the belt's end has been empty since the belt started, so that a drum there now is not about to drop.
	arriving bool
	// keptBack is whether the belt was stopped in this scan to keep a drum from dropping.
	keptBack bool
	// ranOut is whether the machine has asked for a drum since there was last one. It outlasts the
	// request, which a starved machine withdraws.
	ranOut bool
	// forkBusyAt is when the fork last had a drum, or was away from the roller line.
	forkBusyAt time.Duration
}

func build(u *control.Unit) control.Program {
	f := &feeder{Unit: u}
	f.loseTrack()

	u.EStop(sig.EStopOK, sig.Motions...)
	f.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	f.tipper = device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: "tipper", Valve: device.Bistable,
		Home: device.End{Verb: "return", Coil: sig.TipperReturn, Sensor: sig.TipperHome, Travel: returnTime},
		Work: device.End{Verb: "tip", Coil: sig.TipperTip, Sensor: sig.TipperTipped, Travel: tipTime, Limit: slowestTip},
	})
	f.belt = device.NewLimitedDrive(u.Rack,
		device.DriveSpec{Name: "belt", Forward: device.Direction{Verb: "run", Output: sig.BeltRun}, Coast: coastTime},
		device.LimitSpec{Running: sig.BeltRunning, Forward: sig.AtCleat, Travel: cleatTime})
	u.Follow(sig.PassCleat, f.bridgeCleatSwitch)
	f.declareInterlocks()
	f.declareMonitors()

	return control.Program{
		SwitchOn: f.switchOn(),
		Ready:    sequence.Condition{Text: "the machine to ask for the end drum, or a drum to bring to the end", Holds: f.ready},
		Cycle:    f.cycle(),
		Retain:   f.retain,
		Empty:    func() bool { return !f.In.On(sig.DrumOnFork) && !f.drumAtEnd() && !f.pockets.surelyHoldsOne() },
		Track:    f.track,
		Halted:   func() { f.ranOut = false },
	}
}

// bridgeCleatSwitch reports whether K11 (pass_cleat) is to be on. The cleat switch is wired in series with the
// belt's contactor, so the belt can leave a cleat only with K11 on. K11 is off in the step "run to cleat",
// so that the switch itself stops the belt.
func (f *feeder) bridgeCleatSwitch() bool { return f.belt.Running() && !f.belt.Seeking() }

// drumAtEnd believes either sensor, since moving the belt past a drum would drop it.
func (f *feeder) drumAtEnd() bool { return f.In.On(sig.DrumAtEnd) || f.In.On(sig.EndBeam) }

func (f *feeder) endSensorsDiffer() bool { return f.In.On(sig.DrumAtEnd) != f.In.On(sig.EndBeam) }

func (f *feeder) track() {
	f.keptBack = false
	f.arriving = f.belt.Running() && (f.arriving || !f.drumAtEnd())
	if f.In.On(sig.DrumOnFork) || !f.In.On(sig.TipperHome) {
		f.forkBusyAt = f.Now
	}
	f.trackDrums()
	f.ranOut = !f.In.On(sig.DrumOnFork) && f.pockets.drums() == 0 && (f.ranOut || f.Outlet.Wanted())
}
