// Package punch controls the machine that punches the valve hole in a wheel rim.
// A rim rolls into the cradle, is tilted flat, pushed under the punch, punched and ejected.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/punch.md.
package punch

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sequence"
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
	// astride is whether a rim may lie part on the cradle and part on the die, where no sensor sees it.
	astride bool
	// dislodged is whether a rim may lie on the die out of B5's sight, after an eject that was cut short.
	dislodged bool
	// tracked is whether astride has been given its first value.
	tracked bool
}

func build(u *control.Unit) control.Program {
	m := &machine{Unit: u, set: readSettings(u.Settings), strokes: u.Counter("punch_strokes")}
	m.tool = control.NewTool(u, changePunch, func(r recipe.Recipe) float64 { return r.(Rim).HoleMM })
	u.Transit(roll, func() bool { return u.In.On(sig.RimInCradle) })

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.declareCylinders()
	u.Lamp(sig.LampLoad, u.Intake.Asking)
	u.Lamp(sig.LampWait, func() bool { return !u.Intake.Asking() })
	m.declareInterlocks()
	m.declareMonitors()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Ready: sequence.Condition{
			Text:  phrase.Sprintf("a rim at %s, and any transfer to end", m.Tag(sig.RimInCradle)),
			Holds: m.ready,
		},
		Cycle:    m.cycle(),
		Retain:   m.retain,
		Empty:    func() bool { return !m.In.On(sig.RimInCradle) && !m.Intake.Expected() },
		Track:    m.track,
		Halted:   m.tool.Halted,
		Answered: m.tool.Answered,
	}
}

func (m *machine) declareCylinders() {
	toRim := pusher
	toRim.Part = m.InputOn(sig.RimSeated)
	m.cradle = device.NewCylinder(m.Rack, cradle)
	m.pusher = device.NewCylinder(m.Rack, toRim)
	m.punch = device.NewCylinder(m.Rack, punch)
	m.ejector = device.NewCylinder(m.Rack, ejector)
}

// track runs on every scan, and notes where a rim may lie that no sensor sees.
func (m *machine) track() {
	if !m.tracked {
		// On the first scan, a tilted cradle with the ejector retracted may mean that a push was interrupted.
		m.astride = m.cradle.AtWork() && m.ejector.AtHome()
		m.tracked = true
	}
	switch {
	// B5 alone could be stuck on. With the pusher back, a person has jogged it there and has seen the rim.
	case m.pusher.OnPart(), m.pusher.AtWork(), m.In.On(sig.RimSeated) && m.pusher.AtHome():
		m.astride = false
	case m.Out.On(sig.PusherExtend) && !m.In.On(sig.PusherExtended):
		m.astride = true
	}
	switch {
	case m.ejector.AtWork():
		m.dislodged = false
	case m.Out.On(sig.EjectorExtend) && !m.In.On(sig.EjectorExtended):
		m.dislodged = true
	}
	// A person can have taken a rim out, or a jog or homing can have moved it on.
	if !m.In.On(sig.GuardClosed) || m.cradle.AtWork() {
		m.Intake.MarkUnsure()
	}
}
