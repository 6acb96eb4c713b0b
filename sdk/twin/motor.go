package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
)

// Motor is a switched motor that takes time to reach its speed and to stop.
type Motor struct {
	// Speed is a share of the rated speed, negative in reverse.
	Speed  float64
	Moving bool
	// CutForward and CutReverse are limit switches in series with the contactors. The model sets them before Step.
	CutForward, CutReverse bool
	// Energised is whether a contactor was in during the last Step, as its auxiliary contact would show.
	Energised bool

	body     *Body
	rampS    float64
	outputs  []signal.DO
	tripped  *Fault
	opposing *Rule
}

// Motor declares a motor at rest, with its fault. outputs is the one that runs it forward, and
// then the one that reverses it, if it has one.
func (b *Body) Motor(name string, rampS float64, outputs ...signal.DO) *Motor {
	m := &Motor{
		body: b, rampS: rampS, outputs: outputs,
		tripped:  b.Fault(name+"-tripped", phrase.Sprintf("the %s motor does not turn", phrase.Noun(name))),
		opposing: b.Rule("both directions of the " + name + " motor were on"),
	}
	b.Drives(&m.Moving)
	return m
}

// Step changes the speed toward what the outputs ask, or toward rest if there is no supply.
func (m *Motor) Step(supplied bool) {
	out := m.body.Out
	forward, reverse := out.On(m.outputs[0]), len(m.outputs) > 1 && out.On(m.outputs[1])
	m.opposing.Check(forward && reverse)
	target := 0.0
	if supplied && !m.tripped.Active {
		target = signal.Level(forward && !m.CutForward) - signal.Level(reverse && !m.CutReverse)
	}
	m.Energised = target != 0
	if gap, most := target-m.Speed, m.body.DT/m.rampS; math.Abs(gap) > most {
		m.Speed += math.Copysign(most, gap)
	} else {
		m.Speed = target
	}
	m.Moving = m.Speed != 0
}
