// Package assembler controls the dial machine that screws the needle into an LPG valve's body.
// Between two indexes of its six nests, one part is loaded, one is screwed and one is unloaded.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/assembler.md.
package assembler

import (
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// Kind is the valve assembler.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "assembler", Signals: sig.List, FedBy: "bowl", Tasks: tasks},
	Materials: []string{"body", "needle"},
	Recipes:   recipes,
	Build:     throttled.build,
}

// times are the normal stroke times, which the flow controls set.
type times struct {
	// stroke is that of every cylinder that has none of its own.
	index, swing, lift, stroke time.Duration
}

// throttled is the medium speed given by the design, with the lift held to its guide's 500 mm/s.
var throttled = times{index: 900 * time.Millisecond, swing: 900 * time.Millisecond, lift: 200 * time.Millisecond, stroke: 125 * time.Millisecond}

type machine struct {
	*control.Unit

	times                                         times
	power                                         *device.Power
	index, screwdriver, arm, swing, gripper, flap *device.Cylinder
	motor                                         *device.Drive
	screwings                                     control.Counter
	raise                                         raisers

	dial dial
	// held is what the sequence has put in the gripper.
	held nest
	// indexing is whether a step is turning the dial, and unlocked whether the pawl has lifted since.
	indexing, unlocked bool
	// invited is whether a person has been asked to fill the nest that is now at the loading station.
	invited bool
	// blocked is whether parts in work are waiting for the feeder to end a transfer.
	blocked bool
	// rejects counts the rejects since the last good part.
	rejects int
}

func (t times) build(u *control.Unit) control.Program {
	m := &machine{Unit: u, times: t, screwings: u.Counter("screwings")}
	u.Intake.Transit = transitTime

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.declareCylinders()
	m.motor = device.NewDrive(u.Rack, device.DriveSpec{Name: "motor", Forward: device.Direction{Verb: "run", Output: sig.MotorRun}})
	u.Devices = append(u.Devices, shutOff{m})
	u.Lamp(sig.LampLoad, u.Intake.Asking)
	m.declareInterlocks()
	m.declareAlarms()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Ready: sequence.Condition{
			Text:  phrase.Sprintf("a part at %s or on the dial, and any transfer to end", m.Tag(sig.PartAtLoad)),
			Holds: m.ready,
		},
		Cycle:  m.cycle(),
		Retain: m.retain,
		Empty:  func() bool { return !m.In.On(sig.PartAtLoad) && !m.Intake.Delivered() && m.Intake.NoneInTransit() },
		Track:  m.track,
		Halted: m.halted,
	}
}

func (m *machine) declareCylinders() {
	t := m.times
	cylinder := func(name string, home, work device.End) *device.Cylinder {
		return device.NewCylinder(m.Rack, device.CylinderSpec{Name: name, Valve: device.Bistable, Home: home, Work: work})
	}
	m.index = cylinder("index",
		device.End{Verb: "retract", Coil: sig.IndexRetract, Sensor: sig.IndexRetracted, Travel: t.stroke},
		device.End{Verb: "extend", Coil: sig.IndexExtend, Sensor: sig.IndexExtended, Travel: t.index})
	m.screwdriver = cylinder("screwdriver",
		device.End{Verb: "raise", Coil: sig.ScrewdriverRaise, Sensor: sig.ScrewdriverUp, Travel: t.stroke},
		device.End{Verb: "lower", Coil: sig.ScrewdriverLower, Sensor: sig.ScrewdriverDown, Travel: t.stroke})
	m.arm = cylinder("arm",
		device.End{Verb: "raise", Coil: sig.ArmRaise, Sensor: sig.ArmUp, Travel: t.lift},
		device.End{Verb: "lower", Coil: sig.ArmLower, Sensor: sig.ArmDown, Travel: t.lift})
	m.swing = cylinder("swing",
		device.End{Verb: "retract", Coil: sig.SwingOut, Sensor: sig.SwungOut, Travel: t.swing},
		device.End{Verb: "advance", Coil: sig.SwingIn, Sensor: sig.SwungIn, Travel: t.swing})
	m.gripper = cylinder("gripper",
		device.End{Verb: "open", Coil: sig.GripperOpen, Sensor: sig.GripperOpened, Travel: t.stroke},
		device.End{Verb: "close", Coil: sig.GripperClose, Sensor: sig.GripperClosed, Travel: t.stroke})
	m.flap = cylinder("flap",
		device.End{Verb: "close", Coil: sig.FlapToReject, Sensor: sig.FlapAtReject, Travel: t.stroke},
		device.End{Verb: "open", Coil: sig.FlapToGood, Sensor: sig.FlapAtGood, Travel: t.stroke})
}

func (m *machine) valve() Valve { return m.Recipe().(Valve) }

// track runs on every scan. It forgets what the nests hold if a jog turns the dial or the guard is open.
func (m *machine) track() {
	turning := m.Out.On(sig.IndexExtend)
	if turning && !m.indexing || !m.In.On(sig.GuardClosed) {
		m.dial = dial{}
	}
	if m.In.On(sig.PartAtLoad) && m.Intake.Delivered() {
		// B10 has seen the part. If B10 now fails, the feeder must not drop a second part on it.
		m.Intake.MarkPresent()
	}
	if turning {
		// Any part in the loading nest moves on with the dial, so it no longer counts as delivered.
		m.Intake.Take()
		m.invited = false
	}
	m.blocked = m.blocked && m.Intake.Pending()
}

// halted forgets the parts, which the controller has ended as suspect.
func (m *machine) halted() {
	if m.indexing || !m.dial.empty() {
		m.dial = dial{}
	}
	m.held = nest{}
	m.indexing = false
	m.blocked = false
}

// when returns a condition with the words that explain it.
func when(text phrase.Text, holds func() bool) sequence.Condition {
	return sequence.Condition{Text: text, Holds: holds}
}
