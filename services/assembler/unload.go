package assembler

import (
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
			Name:  "check part lifted",
			Until: m.Off(sig.PartAtUnload),
			Exit: func() {
				m.held = m.dial[unloading]
				m.dial[unloading] = nest{content: empty}
			},
			Timeout: m.unloadTime, Alarm: partNotLifted, Settings: []string{unloadSetting},
		},
	}
}

// setFlap opens the way to the good bin only for a good part. A dry cycle turns it over each time.
func (m *machine) setFlap() sequence.Node {
	return sequence.If{
		Cond: when("a good part, or a dry cycle with the flap at the reject bin", func() bool { return m.held.good() || m.Dry() && m.flap.AtHome() }),
		Then: m.turnFlapToGood(), Else: m.turnFlapToReject(),
	}
}

// release opens the gripper and records the part at once. An abort between the two would record it as suspect.
func (m *machine) release() sequence.Node {
	return sequence.NoPause{m.openGripper(), m.Record("finish part", m.finish)}
}

func (m *machine) finish() {
	if m.held.good() {
		m.FinishGood(&m.held.part)
		m.rejects = 0
	} else {
		m.FinishReject(&m.held.part, m.held.defect)
		m.rejects++
	}
	m.held = nest{}
	if m.rejects >= m.rejectsToHold {
		m.rejects = 0
		m.raise.rejectsInARow()
	}
}
