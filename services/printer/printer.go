// Package printer controls the machine that screen-prints steel drums.
// A drum is turned to its cap, clamped, rolled under the screen by one stroke of the frame, and tipped out.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/printer.md.
package printer

import (
	"time"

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
	Build:       build,
}

// Normal times. strokeTime and indexTimeout follow from the design. The rest are assumed.
const (
	// feedTime is from asking the belt for a drum to its lying in the cradle. The fork has begun to tip by then.
	feedTime   = 1200 * time.Millisecond
	settleTime = 300 * time.Millisecond
	// transitTime allows for a belt that is stopped a second late.
	transitTime     = 2 * time.Second
	indexTimeout    = 7 * time.Second
	rollersCoast    = 100 * time.Millisecond
	clampTime       = 500 * time.Millisecond
	strokeTime      = 5160 * time.Millisecond
	frameCoast      = 150 * time.Millisecond
	swapTime        = 300 * time.Millisecond
	ejectTime       = time.Second
	ejectorBackTime = 700 * time.Millisecond
)

type machine struct {
	*control.Unit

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
	m := &machine{Unit: u, screen: newScreen(u), reportReject: u.Alarm(printRejected), artwork: control.NewTool(u, changeScreen, artworkOf)}
	u.Intake.Transit = transitTime

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.declareCylinders()
	m.declareMotors()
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

func (m *machine) declareCylinders() {
	m.clamp = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "clamp", Valve: device.Bistable,
		Home: device.End{Verb: "open", Coil: sig.ClampRelease, Sensor: sig.ClampOpen, Travel: clampTime},
		Work: device.End{Verb: "close", Coil: sig.ClampClose, Sensor: sig.ClampClosed, Travel: clampTime},
	})
	m.squeegee = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "squeegee", Valve: device.Bistable,
		Home: device.End{Verb: "reverse", Coil: sig.SqueegeeLeft, Sensor: sig.SqueegeeForLeft, Travel: swapTime},
		Work: device.End{Verb: "advance", Coil: sig.SqueegeeRight, Sensor: sig.SqueegeeForRight, Travel: swapTime},
	})
	m.ejector = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "ejector", Valve: device.Monostable,
		Home: device.End{Verb: "retract", Sensor: sig.EjectorRetracted, Travel: ejectorBackTime},
		Work: device.End{Verb: "extend", Coil: sig.EjectorExtend, Sensor: sig.EjectorExtended, Travel: ejectTime},
	})
}

func (m *machine) declareMotors() {
	m.frame = device.NewLimitedDrive(m.Rack,
		device.DriveSpec{
			Name: "frame", Coast: frameCoast,
			Forward: device.Direction{Verb: "right", Output: sig.FrameRight}, Reverse: device.Direction{Verb: "left", Output: sig.FrameLeft},
		},
		device.LimitSpec{Running: sig.FrameRunning, Forward: sig.FrameAtRight, Reverse: sig.FrameAtLeft, Travel: strokeTime})
	m.rollers = device.NewDrive(m.Rack, device.DriveSpec{
		Name: "rollers", Coast: rollersCoast, Forward: device.Direction{Verb: "turn", Output: sig.RollersTurn},
	})
}

// seated and cradleEmpty each need both switches, so that one failed switch cannot give a false answer.
func (m *machine) seated() bool      { return m.In.On(sig.DrumInCradle) && m.In.On(sig.DrumSeated) }
func (m *machine) cradleEmpty() bool { return !m.In.On(sig.DrumInCradle) && !m.In.On(sig.DrumSeated) }

func (m *machine) frameAtEnd() bool { return m.In.On(sig.FrameAtLeft) != m.In.On(sig.FrameAtRight) }
func (m *machine) parked() bool     { return m.frameAtEnd() && m.frame.AtRest() }

func (m *machine) track() {
	m.underWay = !m.clamp.AtHome() && (m.underWay || !m.frameAtEnd())
	m.capLeft = m.underWay && (m.capLeft || !m.In.On(sig.CapAtMark))
	// A person can have taken a drum out, or a jog can have tipped it out.
	if !m.In.On(sig.GuardClosed) || m.Out.On(sig.EjectorExtend) {
		m.Intake.MarkUnsure()
	}
}
