// Package punch controls the machine that punches the valve hole in a wheel rim.
// A rim rolls into the cradle, is tilted flat, pushed under the punch, punched and ejected.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/punch.md.
package punch

import (
	"time"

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
	Build:     build,
}

// Normal stroke times. All are assumed.
const (
	rollTime        = 800 * time.Millisecond
	tiltTime        = 1200 * time.Millisecond
	returnTime      = 600 * time.Millisecond
	pushTime        = 1200 * time.Millisecond
	pusherBackTime  = 400 * time.Millisecond
	punchDownTime   = 500 * time.Millisecond
	punchUpTime     = 400 * time.Millisecond
	ejectTime       = 700 * time.Millisecond
	ejectorBackTime = 500 * time.Millisecond
)

type machine struct {
	*control.Unit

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
	m := &machine{Unit: u, strokes: u.Counter("punch_strokes")}
	m.tool = control.NewTool(u, changePunch, func(r recipe.Recipe) float64 { return r.(Rim).HoleMM })
	u.Intake.Transit = settleTime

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
	m.cradle = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "cradle", Valve: device.Bistable,
		Home: device.End{Verb: "return", Coil: sig.CradleReturn, Sensor: sig.CradleHome, Travel: returnTime},
		Work: device.End{Verb: "tilt", Coil: sig.CradleTilt, Sensor: sig.CradleTilted, Travel: tiltTime},
	})
	m.pusher = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "pusher", Valve: device.ClosedCentre,
		Home: device.End{Verb: "retract", Coil: sig.PusherRetract, Sensor: sig.PusherRetracted, Travel: pusherBackTime},
		Work: device.End{Verb: "extend", Coil: sig.PusherExtend, Sensor: sig.PusherExtended, Travel: pushTime},
	})
	m.punch = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "punch", Valve: device.Monostable,
		Home: device.End{Verb: "withdraw", Sensor: sig.PunchUp, Travel: punchUpTime},
		Work: device.End{Verb: "lower", Coil: sig.PunchStroke, Sensor: sig.PunchDown, Travel: punchDownTime},
	})
	m.ejector = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "ejector", Valve: device.Bistable,
		Home: device.End{Verb: "retract", Coil: sig.EjectorRetract, Sensor: sig.EjectorRetracted, Travel: ejectorBackTime},
		Work: device.End{Verb: "extend", Coil: sig.EjectorExtend, Sensor: sig.EjectorExtended, Travel: ejectTime},
	})
}

// track runs on every scan, and notes where a rim may lie that no sensor sees.
func (m *machine) track() {
	if !m.tracked {
		// On the first scan, a tilted cradle with the ejector retracted may mean that a push was interrupted.
		m.astride = m.cradle.AtWork() && m.ejector.AtHome()
		m.tracked = true
	}
	switch {
	case m.In.On(sig.RimSeated), m.pusher.AtWork():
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
