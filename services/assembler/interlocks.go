package assembler

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

func (m *machine) declareInterlocks() {
	m.protectDial()
	m.protectArm()
}

// dialStill reports whether the dial is locked, and the index cylinder is not about to push it.
func (m *machine) dialStill() bool {
	return m.In.On(sig.DialLocked) && (m.index.Returning() || m.index.AtWork())
}

func atAnEnd(c *device.Cylinder) bool { return c.AtHome() || c.AtWork() }

func (m *machine) protectDial() {
	m.Interlock(
		device.Interlock{
			Name: "screwdriver_up", Outputs: []signal.DO{sig.IndexExtend},
			Rule:   "The dial turns only with the screwdriver up.",
			Permit: m.screwdriver.AtHome, Remedy: m.CheckInputs(sig.ScrewdriverUp),
		},
		device.Interlock{
			Name: "arm_clear", Outputs: []signal.DO{sig.IndexExtend},
			Rule:   "The dial turns only with the arm up, or over the bins.",
			Permit: func() bool { return m.arm.AtHome() || m.swing.AtHome() }, Remedy: m.CheckInputs(sig.ArmUp, sig.SwungOut),
		},
		device.Interlock{
			Name: "load_quiet", Outputs: []signal.DO{sig.IndexExtend},
			Rule:   "The dial turns only with no part or hand on its way in.",
			Permit: m.Intake.NoneInTransit, Remedy: loadNotQuiet.Remedy,
			Unseen: "A piece has landed, and a hand has left, sooner than a Reset ends, so no jog can meet one.",
		},
		device.Interlock{
			Name: "dial_locked", Outputs: []signal.DO{sig.ScrewdriverLower, sig.LampLoad},
			Rule:   "The screwdriver comes down and a person is invited only with the dial locked.",
			Permit: m.dialStill, Remedy: m.CheckInputs(sig.DialLocked),
		},
		device.Interlock{
			Name: "screwdriver_down", Outputs: []signal.DO{sig.MotorRun},
			Rule:   "The motor runs only with the screwdriver down.",
			Permit: m.screwdriver.AtWork, Remedy: m.CheckInputs(sig.ScrewdriverDown),
		},
		device.Interlock{
			Name: "part_at_screw", Outputs: []signal.DO{sig.MotorRun},
			Rule:   "The motor runs only with a part under it.",
			Permit: func() bool { return m.In.On(sig.PartAtScrew) }, Remedy: m.CheckInputs(sig.PartAtScrew),
		},
	)
}

func (m *machine) protectArm() {
	m.Interlock(
		device.Interlock{
			Name: "arm_up", Outputs: []signal.DO{sig.SwingIn, sig.SwingOut, sig.FlapToGood, sig.FlapToReject},
			Rule:   "The arm swings and the flap turns only with the arm up.",
			Permit: m.arm.AtHome, Remedy: m.CheckInputs(sig.ArmUp),
		},
		device.Interlock{
			Name: "arm_lined_up", Outputs: []signal.DO{sig.ArmLower},
			Rule:   "The arm comes down only over the bins, or with its gripper open over the locked dial.",
			Permit: func() bool { return m.swing.AtHome() || m.swing.AtWork() && m.gripper.AtHome() && m.dialStill() },
			Remedy: m.CheckInputs(sig.DialLocked, sig.GripperOpened),
		},
		device.Interlock{
			Name: "gripper_still", Outputs: []signal.DO{sig.ArmRaise},
			Rule:   "The arm rises only with the gripper fully open or closed.",
			Permit: func() bool { return atAnEnd(m.gripper) }, Remedy: m.CheckInputs(sig.GripperOpened, sig.GripperClosed),
			Unseen: "The harm needs the arm to be jogged up within the tenth of a second in which the gripper lets a part go.",
		},
		device.Interlock{
			Name: "arm_down", Outputs: []signal.DO{sig.GripperOpen, sig.GripperClose},
			Rule:   "The gripper moves only with the arm down.",
			Permit: m.arm.AtWork, Remedy: m.CheckInputs(sig.ArmDown),
		},
		device.Interlock{
			Name: "right_bin", Outputs: []signal.DO{sig.GripperOpen},
			Rule: "The gripper opens only over the dial or the reject bin, unless its part was judged good.",
			Permit: func() bool {
				return m.swing.AtWork() || m.flap.AtHome() || m.flap.AtWork() && (m.held.good() || m.Dry())
			},
			Remedy: m.CheckInputs(sig.FlapAtReject, sig.FlapAtGood),
		},
	)
}
