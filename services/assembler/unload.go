package assembler

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// pick lifts the part out of the nest at the unloading station.
//
//  1. Swing over the dial (Q1.0, until B5), and lower the arm (Q0.6, until I0.6).
//  2. Close the gripper (Q1.3, until B6), and raise the arm (Q0.5, until B4).
//  3. Check that B12 (part_at_unload) is off.
func (m *machine) pick() sequence.Node {
	return sequence.Series{
		m.swingOverDial(),
		m.lowerArm(),
		m.closeGripper(),
		m.raiseArm(),
		sequence.Step{
			Name:    "check part lifted",
			Until:   m.Off(sig.PartAtUnload),
			Exit:    m.moveToGripper(),
			Timeout: m.unloadTime, Alarm: partNotLifted, Settings: []string{unloadSetting},
		},
	}
}

// setFlap opens the way to the good bin only for a good part. A dry cycle turns it over each time.
func (m *machine) setFlap() sequence.Node {
	return sequence.If{
		Cond: logic.Or(m.goodInGripper(), logic.And(m.DryCycle(), m.flap.AtHome())),
		Then: m.turnFlapToGood(), Else: m.turnFlapToReject(),
	}
}

// release opens the gripper and records the part at once. An abort between the two would record it as suspect.
func (m *machine) release() sequence.Node {
	return sequence.NoPause{m.openGripper(), m.Record("finish part", m.finish())}
}

func (m *machine) finish() logic.Action {
	reject := logic.Do("record the part as a reject, with its defect", func() { m.FinishReject(&m.held.part, m.held.defect) })
	rejects := logic.Quantity("the number of rejects in a row", func() float64 { return float64(m.rejects) })
	count := logic.Do("count one more reject in a row", func() { m.rejects++ })
	restart := logic.Do("count the rejects in a row from 0", func() { m.rejects = 0 })
	return logic.All(
		logic.If(m.goodInGripper(), m.Good(&m.held.part), restart).Else(reject, count),
		m.forgetHeld(),
		logic.If(rejects.AtLeast(logic.Constant(float64(m.rejectsToHold), "")), restart, m.raise.rejectsInARow),
	)
}
