package assembler

import (
	"time"

	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// rejectsToHold is how many rejects in a row hold the machine.
const rejectsToHold = 3

// pick lifts the part out of the nest at the unloading station.
func (m *machine) pick() sequence.Node {
	return sequence.Series{
		m.swingOverDial(),
		m.lowerArm(),
		m.closeGripper(),
		m.raiseArm(),
		sequence.Step{
			Name:    "check part lifted",
			Until:   m.InputOff(sig.PartAtUnload),
			Exit:    func() { m.held, m.dial[unloading] = m.dial[unloading], nest{content: empty} },
			Timeout: time.Second, Alarm: partNotLifted,
		},
	}
}

// setFlap opens the way to the good bin only for a good part. A dry cycle turns it over each time.
func (m *machine) setFlap() sequence.Node {
	return sequence.If{
		Cond: when("a good part", func() bool { return m.held.good() || m.Dry() && m.flap.AtHome() }),
		Then: m.turnFlapToGood(), Else: m.turnFlapToReject(),
	}
}

// release records the part as soon as it has left, so that an abort has little time to come between.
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
	if m.held = (nest{}); m.rejects == rejectsToHold {
		m.rejects = 0
		m.raise.rejectsInARow()
	}
}
