package assembler

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

func (m *machine) declareInterlocks() {
	m.protectDial()
	m.protectArm()
}

type outputs = []signal.DO

// dialStill holds if the dial is locked, and the index cylinder is not about to push it.
func (m *machine) dialStill() logic.Condition {
	return logic.And(m.On(sig.DialLocked), logic.Or(m.index.Returning(), m.index.AtWork()))
}

func (m *machine) protectDial() {
	m.Interlock(
		device.Interlock{Name: "screwdriver_up", Outputs: outputs{sig.IndexExtend}, Permit: m.screwdriver.AtHome()},
		// The arm is up, or over the bins.
		device.Interlock{Name: "arm_clear", Outputs: outputs{sig.IndexExtend}, Permit: logic.Or(m.arm.AtHome(), m.swing.AtHome())},
		device.Interlock{
			Name: "load_quiet", Outputs: outputs{sig.IndexExtend}, Permit: m.NoneInTransit(), Remedy: loadNotQuiet.Remedy,
			Unseen: "A piece has landed, and a hand has left, sooner than a Reset ends, so no jog can meet one.",
		},
		device.Interlock{Name: "dial_locked", Outputs: outputs{sig.ScrewdriverLower, sig.LampLoad}, Permit: m.dialStill()},
		device.Interlock{Name: "screwdriver_down", Outputs: outputs{sig.MotorRun}, Permit: m.screwdriver.AtWork()},
		device.Interlock{Name: "part_at_screw", Outputs: outputs{sig.MotorRun}, Permit: m.On(sig.PartAtScrew)},
	)
}

func (m *machine) protectArm() {
	overBins, overDial := m.swing.AtHome(), m.swing.AtWork()
	open, closed := m.gripper.AtHome(), m.gripper.AtWork()
	toRejectBin, toGoodBin := m.flap.AtHome(), m.flap.AtWork()
	m.Interlock(
		device.Interlock{Name: "arm_up", Outputs: outputs{sig.SwingIn, sig.SwingOut, sig.FlapToGood, sig.FlapToReject}, Permit: m.arm.AtHome()},
		device.Interlock{Name: "arm_lined_up", Outputs: outputs{sig.ArmLower}, Permit: logic.Or(overBins, logic.And(overDial, open, m.dialStill()))},
		device.Interlock{
			Name: "gripper_still", Outputs: outputs{sig.ArmRaise}, Permit: logic.Or(open, closed),
			Unseen: "The harm needs the arm to be jogged up within the tenth of a second in which the gripper lets a part go.",
		},
		device.Interlock{Name: "arm_down", Outputs: outputs{sig.GripperOpen, sig.GripperClose}, Permit: m.arm.AtWork()},
		// Only a part that was judged good may fall into the good bin.
		device.Interlock{
			Name: "right_bin", Outputs: outputs{sig.GripperOpen},
			Permit: logic.Or(overDial, toRejectBin, logic.And(toGoodBin, m.orDry(m.goodInGripper()))),
		},
	)
}
