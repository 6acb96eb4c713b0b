// Package punch controls the machine that punches the valve hole in a wheel rim.
// A rim rolls into the cradle, is tilted flat, pushed under the punch, punched and ejected.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/punch.md.
package punch

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	sig "github.com/taktworks/takt/services/punch/signals"
)

// Kind is the rim punch.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "punch", Signals: sig.List, FedBy: "chute", Tasks: tasks},
	Materials: []string{"rim"},
	Recipes:   recipes,
	Fit:       fit,
	Build:     build,
}

type machine struct {
	*control.Unit

	set                            settings
	power                          *device.Power
	cradle, pusher, punch, ejector *device.Cylinder
	strokes                        control.Counter
	// tool is the punch and its die, by the hole's diameter.
	tool *control.Tool[float64]

	rim control.Part
	// No sensor sees a rim that is astride the cradle and the die, or one that a short eject has dislodged.
	astride, dislodged *logic.Flag
	// tracked is set once astride has its first value.
	tracked *logic.Flag
}

func build(u *control.Unit) control.Program {
	m := &machine{
		Unit: u, set: readSettings(u.Settings), strokes: u.Counter("punch_strokes"),
		astride:   logic.NewFlag("a push was cut short", "no push was cut short"),
		dislodged: logic.NewFlag("an eject was cut short", "no eject was cut short"),
		tracked:   logic.NewFlag("tracking has begun", "tracking has not begun"),
	}
	m.tool = control.NewTool(u, changePunch, func(r recipe.Recipe) float64 { return r.(Rim).HoleMM })
	u.Transit(roll, u.On(sig.RimInCradle))

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.declareCylinders()
	u.Lamp(sig.LampLoad, u.Inviting())
	u.Lamp(sig.LampWait, logic.Not(u.Inviting()))
	m.declareInterlocks()
	m.declareMonitors()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Await:    logic.All(m.tool.Check(), logic.If(logic.And(m.tool.Fits(), m.Off(sig.RimInCradle)), m.Ask())),
		Ready:    logic.And(m.tool.Fits(), m.On(sig.RimInCradle), logic.Not(m.TransferOpen())),
		Cycle:    m.cycle(),
		Empty:    logic.And(m.Off(sig.RimInCradle), logic.Not(m.PartExpected())),
		Track:    m.track(),
		Retain:   m.retain,
	}
}

func (m *machine) declareCylinders() {
	toRim := pusher
	toRim.Part = m.On(sig.RimSeated)
	m.cradle = device.NewCylinder(m.Rack, cradle)
	m.pusher = device.NewCylinder(m.Rack, toRim)
	m.punch = device.NewCylinder(m.Rack, punch)
	m.ejector = device.NewCylinder(m.Rack, ejector)
}

// track notes where a rim may lie that no sensor sees.
func (m *machine) track() logic.Action {
	// B5 alone could be stuck on. With the pusher back, a person has jogged it there and has seen the rim.
	pushed := logic.Or(m.pusher.OnPart(), m.pusher.AtWork(), logic.And(m.On(sig.RimSeated), m.pusher.AtHome()))
	pushing := logic.And(m.Driving(sig.PusherExtend), m.Off(sig.PusherExtended))
	ejecting := logic.And(m.Driving(sig.EjectorExtend), m.Off(sig.EjectorExtended))
	return logic.All(
		// On the first scan, a tilted cradle with the ejector retracted may mean that a push was interrupted.
		logic.If(m.tracked.Off(), m.astride.Assign(logic.And(m.cradle.AtWork(), m.ejector.AtHome())), m.tracked.Set()),
		logic.If(pushed, m.astride.Reset()).Else(logic.If(pushing, m.astride.Set())),
		logic.If(m.ejector.AtWork(), m.dislodged.Reset()).Else(logic.If(ejecting, m.dislodged.Set())),
		// A person can have taken a rim out, or a jog or homing can have moved it on.
		logic.If(logic.Or(m.Off(sig.GuardClosed), m.cradle.AtWork()), m.MarkUnsure()),
	)
}
