package assembler

import (
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// ready keeps a dial with parts on it turning, whether or not more are coming. Only an empty
// one waits for a part, which lets the controller suspend it.
func (m *machine) ready() bool {
	if m.dial.inWork() {
		m.blocked = m.Intake.Pending()
		return !m.blocked
	}
	if !m.In.On(sig.PartAtLoad) {
		m.ask()
		return false
	}
	return !m.Intake.Pending()
}

func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		m.admit(),
		sequence.If{Cond: when("the source sequence", m.sourceOrder), Then: m.source(), Else: m.overlapped()},
	}
}

func (m *machine) sourceOrder() bool { return m.valve().Sequence == sourceSequence }

// toScrew and toUnload are true in a dry cycle, which makes every motion but the motor's.
func (m *machine) toScrew() sequence.Condition {
	return when("a part to screw", func() bool { return m.dial[screwing].content == loaded || m.Dry() })
}

func (m *machine) toUnload() sequence.Condition {
	return when("a part to unload", func() bool { return m.dial[unloading].inWork() || m.Dry() })
}

// overlapped loads and unloads while the screwdriver turns, so only the index adds to its time.
func (m *machine) overlapped() sequence.Node {
	return sequence.Series{
		m.turnDial(),
		sequence.Parallel{
			m.retractIndex(),
			sequence.If{Cond: m.toScrew(), Then: sequence.Series{m.lowerScrewdriver(), m.screw(), m.raiseScrewdriver()}},
			sequence.If{Cond: m.toUnload(), Then: sequence.Series{
				m.pick(), sequence.Parallel{m.swingOverBins(), m.setFlap()}, m.lowerArm(), m.release(), m.raiseArm(),
			}},
			m.load(),
		},
	}
}

// source is the source design's order of motions, E+ D- F- D+ (A+ E-) (A- B- D-) (C+ F+) D+ C- B+.
func (m *machine) source() sequence.Node {
	holding := when("a part in the gripper", func() bool { return m.held.inWork() || m.Dry() })
	return sequence.Series{
		sequence.If{Cond: m.toUnload(), Then: m.pick()},
		sequence.Parallel{m.turnDial(), m.swingOverBins(), m.setFlap()},
		sequence.Parallel{
			sequence.Series{
				sequence.Parallel{
					m.retractIndex(),
					sequence.If{Cond: m.toScrew(), Then: m.lowerScrewdriver()},
					sequence.If{Cond: holding, Then: m.lowerArm()},
				},
				sequence.Parallel{sequence.If{Cond: m.toScrew(), Then: m.screw()}, sequence.If{Cond: holding, Then: m.release()}},
				m.raiseArm(),
				m.raiseScrewdriver(),
			},
			m.load(),
		},
	}
}
