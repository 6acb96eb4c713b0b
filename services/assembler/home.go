package assembler

import (
	"time"

	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

func (m *machine) switchOn() sequence.Node {
	t := m.times
	return sequence.Series{
		// A gripper that was cut off as it opened would drop a suspect part into the good bin.
		sequence.If{
			Cond: when("the gripper is down and not open", func() bool { return m.arm.AtWork() && !m.In.On(sig.GripperOpened) }),
			Then: sequence.Step{Name: "keep grip", Enter: m.gripper.Advance},
		},
		m.power.SwitchOn(max(t.index, t.swing) + 200*time.Millisecond),
		sequence.Step{Name: "rest gripper valve", Enter: m.gripper.Release},
		sequence.Parallel{m.screwdriver.Confirm(), m.arm.Confirm()},
		sequence.Parallel{m.index.Confirm(), m.swing.Confirm(), m.flap.Confirm()},
		m.gripper.Confirm(),
	}
}

// home takes to the reject bin whatever is in the gripper or may be on the dial. On a dial that is
// known to be empty, a part that is waiting in the loading nest stays.
func (m *machine) home() sequence.Node {
	return sequence.Series{
		m.raiseScrewdriver(),
		m.raiseArm(),
		sequence.Parallel{m.swingOverBins(), m.turnFlapToReject()},
		sequence.If{Cond: when("the gripper is not open", func() bool { return !m.gripper.AtHome() }), Then: m.discard()},
		sequence.Step{
			Name: "check load quiet", Until: when("nothing to be on its way in", m.Intake.NoneInTransit),
			Timeout: 2 * transitTime, Alarm: loadNotQuiet,
		},
		sequence.If{
			Cond: when("an index was cut short", func() bool { return !m.In.On(sig.DialLocked) }),
			Then: sequence.Series{m.extendIndex(), m.lockDial()},
		},
		m.retractIndex(),
		sequence.Step{Name: "look at nests", Enter: m.survey},
		m.purge(),
	}
}

// survey starts afresh from the sensors, unless they bear out that the dial is empty.
func (m *machine) survey() {
	strange := m.In.On(sig.PartAtScrew) || m.In.On(sig.PartAtUnload) || m.unseen() || m.In.On(sig.PartAtLoad) && !m.expected()
	if m.dial.empty() && !strange {
		return
	}
	m.dial = dial{}
	for s, sensor := range partSensors {
		m.dial[s].see(m.In.On(sensor))
	}
}

// purge turns the dial until each nest has been picked from, or found empty by two sensors. A
// sensor that is stuck on ends it with an alarm, as soon as an emptied nest comes by.
func (m *machine) purge() sequence.Node {
	return sequence.While{
		Cond: when("a nest may hold a part", func() bool { return !m.dial.empty() }),
		Do: sequence.Series{
			sequence.If{
				Cond: when("a part was seen in the unloading nest", func() bool { return m.dial[unloading].content == stray }),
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
