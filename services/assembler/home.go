package assembler

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// switchOn runs first at every Reset.
//
//  1. If the arm is down and I1.3 (gripper_opened) is off, switch Q1.3 (gripper_close) on.
//  2. Switch Y4 (power_on) on, wait for B13 (air_ok), and let interrupted strokes end. Then switch Q1.3 off.
//  3. Drive each cylinder toward the end that its sensor shows, to prove the sensor.
func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		// If the air went off as the gripper opened, it would now finish, and drop a suspect part into the good bin.
		sequence.If{
			Cond: logic.And(m.arm.AtWork(), m.Off(sig.GripperOpened)),
			Then: sequence.Step{Name: "keep grip", Enter: m.gripper.Advance()},
		},
		m.power.SwitchOn(),
		sequence.Step{Name: "rest gripper valve", Enter: m.gripper.Release()},
		sequence.Parallel{m.screwdriver.Confirm(), m.arm.Confirm()},
		sequence.Parallel{m.index.Confirm(), m.swing.Confirm(), m.flap.Confirm()},
		m.gripper.Confirm(),
	}
}

// home takes to the reject bin whatever is in the gripper or may be on the dial. On a dial that is
// known to be empty, a part that is waiting in the loading nest stays.
//
//  1. Raise the screwdriver (Y1, until I0.4), then the arm (Q0.5, until B4).
//  2. Swing over the bins (Q1.1, until I1.0), and turn the flap to the reject bin (Y2, until B7).
//  3. If the gripper is not open, lower the arm, open the gripper and raise the arm.
//  4. Wait until no piece or hand can be on its way in.
//  5. If B9 (dial_locked) is off, finish the index (Q0.0, until B2 and B9). Retract the index cylinder (Q0.1, until B1).
//  6. Read B10, B11 and B12, and empty the dial unless it is known to be empty: see purge.
func (m *machine) home() sequence.Node {
	return sequence.Series{
		m.raiseScrewdriver(),
		m.raiseArm(),
		sequence.Parallel{m.swingOverBins(), m.turnFlapToReject()},
		sequence.If{Cond: logic.Not(m.gripper.AtHome()), Then: m.discard()},
		sequence.Step{
			Name: "check load quiet", Until: m.NoneInTransit(),
			Timeout: 2 * m.loadTime, Alarm: loadNotQuiet, Settings: []string{loadSetting},
		},
		sequence.If{
			Cond: m.Off(sig.DialLocked),
			Then: sequence.Series{m.extendIndex(), m.lockDial(), m.letNestsSettle()},
		},
		m.retractIndex(),
		sequence.Step{Name: "look at nests", Enter: m.survey()},
		m.purge(),
	}
}

// survey forgets what the nests hold and reads the stations' sensors, unless the dial is known to be empty
// and the sensors agree.
func (m *machine) survey() logic.Action {
	unexpected := logic.Or(m.On(sig.PartAtScrew), m.On(sig.PartAtUnload), m.unseen(), logic.And(m.On(sig.PartAtLoad), logic.Not(m.expected())))
	return logic.If(logic.Or(logic.Not(m.dialEmpty()), unexpected), m.forgetDial(), m.readNest(loading), m.readNest(screwing), m.readNest(unloading))
}

// purge turns the dial until each nest has been picked from, or found empty by two sensors. A
// sensor that is stuck on ends it with an alarm, as soon as an emptied nest comes by.
func (m *machine) purge() sequence.Node {
	return sequence.While{
		Cond: logic.Not(m.dialEmpty()),
		Most: 2 * nests, Alarm: dialNotEmptied,
		Do: sequence.Series{
			sequence.If{
				Cond: m.strayToUnload(),
				Then: sequence.Series{m.pick(), m.swingOverBins(), m.discard()},
			},
			m.turnDial(),
			m.retractIndex(),
		},
	}
}

func (m *machine) discard() sequence.Node {
	return sequence.Series{m.lowerArm(), m.openGripper(), m.raiseArm()}
}
