// Package wire controls the feeder that draws wire off a reel and cuts it into blanks for the spring coiler.
// A blank waits in a trough until the coiler asks, so the next is fed while the last is wound.
//
// "The design" in these comments is the coiler's source design, a thesis: see docs/commission/machines/coiler.md.
package wire

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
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
	// gauge is the wire's diameter.
	gauge logic.Number
	coil  coil
	order order
	blank blank

	// Wire that sticks out past the shear, or a loose piece, can be too short for the trough's sensor to see.
	protruding, loose *logic.Flag
}

func build(u *control.Unit) control.Program {
	f := &feeder{
		Unit: u, set: readSettings(u.Settings), coil: newCoil(u),
		blank:      blank{waiting: logic.NewFlag("a whole blank is waiting", "no whole blank is waiting")},
		protruding: logic.NewFlag("wire may stick out past the shear", "no wire sticks out past the shear"),
		loose:      logic.NewFlag("a cut piece may lie in the trough", "the trough has been emptied since the last cut"),
	}
	f.protruding.Value, f.loose.Value = true, true
	f.gauge = u.Reading(sig.WireGauge).Minus(logic.Constant(f.set.zeroMM, "mm"))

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
		Ready:    f.ready(),
		Cycle:    f.cycle(),
		Retain:   f.retain,
		Empty:    logic.Not(f.littered()),
		Track:    f.track(),
		Loaded:   func(string) { f.lotNamed() },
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

// littered holds when any wire may be past the shear.
func (f *feeder) littered() logic.Condition {
	return logic.Or(f.protruding.On(), f.loose.On(), f.On(sig.WireInTrough))
}

// track follows what can be past the shear, whether a step, a jog or a person put it there.
func (f *feeder) track() logic.Action {
	reachedInto, cutting, noWire := f.Off(sig.GuardClosed), f.Driving(sig.ShearCut), f.Off(sig.WireInTrough)
	mayProtrude := logic.Or(reachedInto, f.Driving(sig.Feed.Enable), f.coil.present.Off())
	emptied := logic.And(logic.Or(f.gate.AtWork(), f.dump.AtWork()), noWire)
	return logic.All(
		logic.Do("read the machine's order", f.readOrder),
		f.trackCoil(),
		logic.If(mayProtrude, f.protruding.Set()).Else(logic.If(f.shear.AtWork(), f.protruding.Reset())),
		logic.If(logic.Or(reachedInto, cutting), f.loose.Set()).Else(logic.If(emptied, f.loose.Reset())),
		// If the gate fails after this, the coiler must not ask for a second blank on a guess.
		logic.If(logic.And(f.Driving(sig.GateRelease), noWire), logic.Do("note: the blank has left", f.Outlet.MarkLeft)),
		logic.If(logic.Or(reachedInto, cutting, f.Driving(sig.DumpRelease), noWire), f.blank.waiting.Reset()),
	)
}
