package assembler

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// await asks for a part for an empty dial, which then waits, so that the controller can suspend the machine.
func (m *machine) await() logic.Action {
	return logic.If(m.inWorkOnDial(), m.blocked.Assign(m.TransferOpen())).Else(logic.If(m.Off(sig.PartAtLoad), m.ask()))
}

// ready keeps a dial with parts on it turning, whether or not more are coming.
func (m *machine) ready() logic.Condition {
	return logic.And(logic.Or(m.On(sig.PartAtLoad), m.inWorkOnDial(), m.inDoubt()), logic.Not(m.TransferOpen()))
}

// cycle starts the part in the loading nest, and then runs the recipe's order of motions: overlapped or source.
func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		m.admit(),
		sequence.If{Cond: m.sourceOrder(), Then: m.source(), Else: m.overlapped()},
	}
}

func (m *machine) sourceOrder() logic.Condition {
	return logic.State("the recipe has the source sequence", "the recipe has the overlapped sequence", func() bool { return m.valve().Sequence == sourceSequence })
}

// orDry also holds in a dry cycle, which makes every motion but the motor's.
func (m *machine) orDry(c logic.Condition) logic.Condition { return logic.Or(c, m.DryCycle()) }

func (m *machine) toScrew() logic.Condition  { return m.orDry(m.partToScrew()) }
func (m *machine) toUnload() logic.Condition { return m.orDry(m.inWorkAt(unloading)) }

// overlapped loads and unloads while the screwdriver turns, so only the index adds to the screwing time.
// Steps 2 to 5 run together.
//
//  1. Turn the dial by one nest: see turnDial.
//  2. Retract the index cylinder: Q0.1, until B1.
//  3. Lower the screwdriver (Q0.2, until B3), screw the needle in, and raise the screwdriver (Y1, until I0.4).
//  4. Pick the finished part. Swing over the bins (Q1.1, until I1.0) while the flap is set. Lower the arm
//     (Q0.6, until I0.6), release the part, and raise the arm (Q0.5, until B4).
//  5. Load the next part: see load.
func (m *machine) overlapped() sequence.Node {
	return sequence.Series{
		m.turnDial(),
		sequence.Parallel{
			m.retractIndex(),
			sequence.If{Cond: m.toScrew(), Then: sequence.Series{m.lowerScrewdriver(), m.screw(), m.raiseScrewdriver()}},
			sequence.If{Cond: m.toUnload(), Then: sequence.Series{
				m.pick(),
				sequence.Parallel{m.swingOverBins(), m.setFlap()},
				m.lowerArm(),
				m.release(),
				m.raiseArm(),
			}},
			m.load(),
		},
	}
}

// source is the order of motions given by the design: E+ D- F- D+ (A+ E-) (A- B- D-) (C+ F+) D+ C- B+.
// The next part is loaded during steps 3 to 5.
//
//  1. Pick the finished part: see pick.
//  2. Together: turn the dial, swing over the bins (Q1.1, until I1.0) and set the flap.
//  3. Together: retract the index (Q0.1, until B1), lower the screwdriver (Q0.2, until B3) and the arm (Q0.6, until I0.6).
//  4. Together: screw the needle in, and release the finished part.
//  5. Raise the arm (Q0.5, until B4), then the screwdriver (Y1, until I0.4).
func (m *machine) source() sequence.Node {
	holding := m.orDry(m.inWorkInGripper())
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
