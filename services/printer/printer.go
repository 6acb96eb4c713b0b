// Package printer controls the machine that screen-prints steel drums.
// A drum is turned to its cap, clamped, rolled under the screen by one stroke of the frame, and tipped out.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/printer.md.
package printer

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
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
	reportReject             func()

	drum control.Part
	// capLeft is whether the cap has been away from the index arm since the drum was clamped.
	capLeft bool
	// artwork is that of the screens in the frame.
	artwork *control.Tool[artwork]
	// inRegister is whether the stroke took the cap once round and back to the arm.
	inRegister bool
	// underWay is whether the frame has been between its ends since the clamp was last open.
	underWay bool
}

func build(u *control.Unit) control.Program {
	set := readSettings(u.Settings)
	m := &machine{Unit: u, set: set, screen: newScreen(u, set), reportReject: u.Alarm(printRejected), artwork: control.NewTool(u, changeScreen, artworkOf)}
	u.Transit(roll, m.seated)
	m.allowLateDrop()

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.clamp = device.NewCylinder(u.Rack, clamp)
	m.squeegee = device.NewCylinder(u.Rack, squeegee)
	m.ejector = device.NewCylinder(u.Rack, ejector)
	m.frame = device.NewLimitedDrive(u.Rack, frame, frameEnds)
	m.rollers = device.NewDrive(u.Rack, rollers)
	u.Lamp(sig.LampLoad, u.Intake.Asking)
	m.declareInterlocks()
	m.declareMonitors()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Ready: sequence.Condition{
			Text:  phrase.Sprintf("a drum at %s and at %s, and any transfer to end", m.Tag(sig.DrumInCradle), m.Tag(sig.DrumSeated)),
			Holds: m.ready,
		},
		Cycle:  m.cycle(),
		Retain: m.retain,
		Empty:  func() bool { return m.cradleEmpty() && !m.Intake.Expected() },
		Track:  m.track,
		Halted: func() {
			m.drum = control.Part{}
			m.artwork.Halted()
		},
		Answered: func(code string) {
			m.screen.answered(code)
			m.artwork.Answered(code)
		},
	}
}

// allowLateDrop adds to the time that Unit.Transit allows, which it works out afresh on each scan.
func (m *machine) allowLateDrop() { m.Intake.Transit += m.set.lateDrop }

// seated and cradleEmpty each need both switches, so that one failed switch cannot give a false answer.
func (m *machine) seated() bool      { return m.In.On(sig.DrumInCradle) && m.In.On(sig.DrumSeated) }
func (m *machine) cradleEmpty() bool { return !m.In.On(sig.DrumInCradle) && !m.In.On(sig.DrumSeated) }

func (m *machine) frameAtEnd() bool { return m.frame.AtReverseLimit() != m.frame.AtForwardLimit() }
func (m *machine) parked() bool     { return m.frameAtEnd() && m.frame.AtRest() }

func (m *machine) track() {
	m.allowLateDrop()
	m.screen.watch()
	m.underWay = !m.clamp.AtHome() && (m.underWay || !m.frameAtEnd())
	m.capLeft = m.underWay && (m.capLeft || !m.In.On(sig.CapAtMark))
	// A person can have taken a drum out, or a jog can have tipped it out.
	if !m.In.On(sig.GuardClosed) || m.Out.On(sig.EjectorExtend) {
		m.Intake.MarkUnsure()
	}
}
