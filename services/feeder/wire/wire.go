// Package wire controls the feeder that draws wire off a reel and cuts it into blanks for the spring coiler.
// A blank waits in a trough until the coiler asks, so the next is fed while the last is wound.
//
// "The design" in these comments is the coiler's source design, a thesis: see docs/commission/machines/coiler.md.
package wire

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

const material = "wire"

// Kind is the wire feeder.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "wire", Signals: sig.List, Feeder: true, Tasks: tasks},
	Materials: []string{material},
	Build:     build,
}

type feeder struct {
	*control.Unit

	set               settings
	feed              *device.Axes
	shear, gate, dump *device.Cylinder
	coil              coil
	order             order
	blank             blank

	// protruding is whether wire may stick out past the shear, and loose whether a cut piece may
	// lie in the trough. Either can be too short for the trough's sensor to see.
	protruding, loose bool
}

func build(u *control.Unit) control.Program {
	f := &feeder{Unit: u, set: readSettings(u.Settings), coil: coil{usedG: u.Counter("coil_used_g")}, protruding: true, loose: true}

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	u.Air(sig.AirOK, sig.EStopOK)
	f.feed = device.NewAxes(u.Rack, sig.Feed, f.set.wire)
	f.declareCylinders()
	f.declareInterlocks()
	f.declareMonitors()

	return control.Program{
		SwitchOn: f.awaitStill(),
		Home:     f.home(),
		Ready: sequence.Condition{
			Text:  "the machine to ask for the waiting blank, or to need one with the right wire threaded",
			Holds: f.ready,
		},
		Cycle:  f.cycle(),
		Retain: f.retain,
		Empty:  func() bool { return !f.littered() },
		Track:  f.track,
		Loaded: func(string) { f.lotNamed() },
	}
}

func (f *feeder) declareCylinders() {
	f.shear = device.NewCylinder(f.Rack, device.CylinderSpec{
		Name: "shear", Valve: device.ClosedCentre,
		Home: device.Driven("open", sig.ShearRetract, sig.ShearOpen, strokeTime),
		Work: device.Driven("close", sig.ShearCut, sig.ShearClosed, strokeTime),
	})
	f.gate = device.NewCylinder(f.Rack, device.CylinderSpec{
		Name: "gate", Valve: device.Monostable,
		Home: device.Sprung("close", sig.GateClosed, strokeTime),
		Work: device.Driven("open", sig.GateRelease, sig.GateOpen, strokeTime),
	})
	f.dump = device.NewCylinder(f.Rack, device.CylinderSpec{
		Name: "dump", Valve: device.Monostable,
		Home: device.Sprung("close", sig.DumpClosed, strokeTime),
		Work: device.Driven("open", sig.DumpRelease, sig.DumpOpen, strokeTime),
	})
}

// littered reports whether any wire may be past the shear.
func (f *feeder) littered() bool { return f.protruding || f.loose || f.In.On(sig.WireInTrough) }

// track follows what can be past the shear, whether a step, a jog or a person put it there.
func (f *feeder) track() {
	f.readOrder()
	f.trackCoil()

	reachedInto, cutting := !f.In.On(sig.GuardClosed), f.Out.On(sig.ShearCut)
	switch {
	case reachedInto, f.Out.On(sig.Feed.Enable), !f.coil.present:
		f.protruding = true
	case f.shear.AtWork():
		f.protruding = false
	}
	switch {
	case reachedInto, cutting:
		f.loose = true
	case (f.gate.AtWork() || f.dump.AtWork()) && !f.In.On(sig.WireInTrough):
		f.loose = false
	}
	// If the gate fails after this, the coiler must not ask for a second blank on a guess.
	if f.Out.On(sig.GateRelease) && !f.In.On(sig.WireInTrough) {
		f.Outlet.MarkLeft()
	}
	if reachedInto || cutting || f.Out.On(sig.DumpRelease) || !f.In.On(sig.WireInTrough) {
		f.blank.waiting = false
	}
}
