// Package assembler controls the dial machine that screws the needle into an LPG valve's body.
// Between two indexes of its six nests, one part is loaded, one is screwed and one is unloaded.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/assembler.md.
package assembler

import (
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
	Fit:       fit,
	Build:     build,
}

type machine struct {
	*control.Unit
	settings

	power                                         *device.Power
	index, screwdriver, arm, swing, gripper, flap *device.Cylinder
	motor                                         *device.Drive
	turn                                          *device.Motion
	screwings                                     control.Counter
	raise                                         raisers

	dial dial
	// zero is what the transducers read just before the motor started.
	zero reading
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

func build(u *control.Unit) control.Program {
	m := &machine{Unit: u, settings: readSettings(u.Settings), screwings: u.Counter("screwings")}
	u.Intake.Transit, u.Intake.Settings = m.loadTime, []string{loadSetting}

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.declareCylinders()
	m.motor = device.NewDrive(u.Rack, device.DriveSpec{Name: "motor", Forward: device.Way("run", sig.MotorRun)})
	m.turn = device.NewMotion(u.Rack, turn)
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
	m.index = device.NewCylinder(m.Rack, index)
	m.screwdriver = device.NewCylinder(m.Rack, screwdriver)
	m.arm = device.NewCylinder(m.Rack, arm)
	m.swing = device.NewCylinder(m.Rack, swing)
	m.gripper = device.NewCylinder(m.Rack, gripper)
	m.flap = device.NewCylinder(m.Rack, flap)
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
