// Package printer controls the machine that screen-prints steel drums.
// A drum is turned to its cap, clamped, rolled under the screen by one stroke of the frame, and tipped out.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/printer.md.
package printer

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// Kind is the drum screen printer.
var Kind = &control.Kind{
	Info:        kind.Info{Name: "printer", Signals: sig.List, FedBy: "belt", Tasks: tasks},
	Materials:   []string{"drum"},
	Consumables: []string{"ink"},
	Recipes:     recipes,
	Fit:         fit,
	Build:       build,
}

type machine struct {
	*control.Unit

	set   settings
	power *device.Power
	// The squeegee is at home for a stroke to the left, and the frame runs forward to the right.
	clamp, squeegee, ejector *device.Cylinder
	frame                    *device.LimitedDrive
	rollers                  *device.Drive
	screen                   screen
	reportReject             logic.Action

	drum control.Part
	// artwork is that of the screens in the frame.
	artwork *control.Tool[artwork]
	// underWay is set once the frame has been between its ends, until the clamp opens. capLeft is set if the cap
	// leaves the index arm in that time, and inRegister if it has come back by the stroke's end.
	underWay, capLeft, inRegister *logic.Flag
}

func build(u *control.Unit) control.Program {
	set := readSettings(u.Settings)
	m := &machine{
		Unit: u, set: set, screen: newScreen(u, set), reportReject: u.Alarm(printRejected), artwork: control.NewTool(u, changeScreen, artworkOf),
		underWay:   logic.NewFlag("a stroke has begun", "no stroke has begun"),
		capLeft:    logic.NewFlag("the cap has left the index arm", "the cap has not left the index arm"),
		inRegister: logic.NewFlag("the print is in register", "the print is out of register"),
	}
	u.Transit(roll, m.seated())
	m.allowLateDrop()

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.clamp = device.NewCylinder(u.Rack, clamp)
	m.squeegee = device.NewCylinder(u.Rack, squeegee)
	m.ejector = device.NewCylinder(u.Rack, ejector)
	m.frame = device.NewLimitedDrive(u.Rack, frame, frameEnds)
	m.rollers = device.NewDrive(u.Rack, rollers)
	u.Lamp(sig.LampLoad, u.Inviting())
	m.declareInterlocks()
	m.declareMonitors()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Await:    m.await(),
		Ready:    m.ready(),
		Cycle:    m.cycle(),
		Empty:    logic.And(m.cradleEmpty(), logic.Not(m.PartExpected())),
		Track:    m.track(),
		Halted:   logic.Do("forget the drum", func() { m.drum = control.Part{} }),
		Answered: m.screen.answered,
		Retain:   m.retain,
	}
}

// allowLateDrop adds to the time that Unit.Transit allows, which it works out afresh on each scan.
func (m *machine) allowLateDrop() { m.Intake.Transit += m.set.lateDrop }

// seated and cradleEmpty each need both switches, so that one failed switch cannot give a false answer.
func (m *machine) seated() logic.Condition {
	return logic.And(m.On(sig.DrumInCradle), m.On(sig.DrumSeated))
}

func (m *machine) cradleEmpty() logic.Condition {
	return logic.And(m.Off(sig.DrumInCradle), m.Off(sig.DrumSeated))
}

func (m *machine) frameAtEnd() logic.Condition {
	right, left := m.frame.AtLimits()
	return onlyOne(left, right)
}

func onlyOne(a, b logic.Condition) logic.Condition {
	return logic.Or(logic.And(a, logic.Not(b)), logic.And(b, logic.Not(a)))
}

func (m *machine) track() logic.Action {
	return logic.All(
		logic.Do("add the time of a late drop to the drum's roll", m.allowLateDrop),
		m.screen.watch(),
		logic.If(m.clamp.AtHome(), m.underWay.Reset()).Else(logic.If(logic.Not(m.frameAtEnd()), m.underWay.Set())),
		logic.If(m.underWay.Off(), m.capLeft.Reset()).Else(logic.If(m.Off(sig.CapAtMark), m.capLeft.Set())),
		// A person can have taken a drum out, or a jog can have tipped it out.
		logic.If(logic.Or(m.Off(sig.GuardClosed), m.Driving(sig.EjectorExtend)), m.MarkUnsure()),
	)
}
