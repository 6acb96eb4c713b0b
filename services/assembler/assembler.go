// Package assembler controls the dial machine that screws the needle into an LPG valve's body.
// Between two indexes of its six nests, one part is loaded, one is screwed and one is unloaded.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/assembler.md.
package assembler

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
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
	// held is what the sequence has put in the gripper.
	held nest
	// zeroTorque and zeroAngle are what the transducers read just before the motor started.
	zeroTorque, zeroAngle *logic.Variable
	// indexing is whether a step is turning the dial, and unlocked whether the pawl has lifted since.
	indexing, unlocked *logic.Flag
	// invited is whether a person has been asked to fill the nest that is now at the loading station.
	invited *logic.Flag
	// blocked is whether parts in work are waiting for the feeder to end a transfer.
	blocked *logic.Flag
	// rejects counts the rejects since the last good part.
	rejects int
}

func build(u *control.Unit) control.Program {
	m := &machine{
		Unit: u, settings: readSettings(u.Settings), screwings: u.Counter("screwings"),
		zeroTorque: logic.NewVariable("the torque's zero"),
		zeroAngle:  logic.NewVariable("the angle's zero"),
		indexing:   logic.NewFlag("an index is under way", "no index is under way"),
		unlocked:   logic.NewFlag("the pawl has lifted", "the pawl has not lifted"),
		invited:    logic.NewFlag("a person was asked to load", "nobody was asked to load"),
		blocked:    logic.NewFlag("the dial waits for the feeder", "the dial does not wait for the feeder"),
	}
	u.Intake.Transit, u.Intake.Settings = m.loadTime, []string{loadSetting}

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	m.power = device.NewPower(u.Rack, sig.PowerOn, sig.AirOK)
	m.declareCylinders()
	m.motor = device.NewDrive(u.Rack, device.DriveSpec{Name: "motor", Forward: device.Way("run", sig.MotorRun)})
	m.turn = device.NewMotion(u.Rack, turn)
	// The screwdriver stops by itself at this torque: a stop sent over the network would come too late.
	// It is set before the motor starts, since the motor's valve may be on another module.
	u.Setpoint(sig.ShutOffTorque, m.shutOffTorque())
	u.Lamp(sig.LampLoad, u.Inviting())
	m.declareInterlocks()
	m.declareAlarms()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Await:    m.await(),
		Ready:    m.ready(),
		Cycle:    m.cycle(),
		Retain:   m.retain,
		Empty:    logic.And(m.Off(sig.PartAtLoad), logic.Not(m.Delivered()), m.NoneInTransit()),
		Track:    m.track(),
		Halted:   m.halted(),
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
func (m *machine) track() logic.Action {
	turning := m.Driving(sig.IndexExtend)
	markPresent := logic.Do("note: the delivered part has arrived", m.Intake.MarkPresent)
	dropDelivery := logic.Do("forget any delivered part", func() { m.Intake.Take() })
	return logic.All(
		logic.If(logic.Or(logic.And(turning, m.indexing.Off()), m.Off(sig.GuardClosed)), m.forgetDial()),
		// B10 has seen the part. If B10 now fails, the feeder must not drop a second part on it.
		logic.If(logic.And(m.On(sig.PartAtLoad), m.Delivered()), markPresent),
		// Any part in the loading nest moves on with the dial, so it no longer counts as delivered.
		logic.If(turning, dropDelivery, m.invited.Reset()),
		logic.If(logic.Not(m.TransferOpen()), m.blocked.Reset()),
	)
}

// halted forgets the parts, which the controller has ended as suspect.
func (m *machine) halted() logic.Action {
	return logic.All(
		logic.If(logic.Or(m.indexing.On(), logic.Not(m.dialEmpty())), m.forgetDial()),
		m.forgetHeld(),
		m.indexing.Reset(),
		m.blocked.Reset(),
	)
}
