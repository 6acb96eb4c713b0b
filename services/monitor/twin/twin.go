// Package twin simulates a machine with its own PLC. It runs by itself, and now and then it stops or jams.
package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/monitor/signals"
)

// Kind is the twin of a monitored machine.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

// All of these are made up, to give the reports something to show.
const (
	// After each run of parts the machine pauses: in turn for a stop and for a jam.
	runParts    = 30
	pauseS      = 12
	rejectEvery = 25
	pulseS      = 0.1
	jumpBy      = 20_000

	estopCode, jamCode = 1, 17
)

type machine struct {
	*twin.Body

	estop, jam, stop, reset, jump *twin.Fault
	cycleS, wrap                  float64

	// workedS is the time spent on the part in hand, and pausedS the time that the pause still lasts.
	workedS, pausedS float64
	good, rejects    counter
	// wasReset and jumped make each of those faults act once.
	wasReset, jumped bool
}

// counter is a register with its pulse.
type counter struct{ value, pulseLeftS float64 }

func build(b *twin.Body) twin.Model {
	return &machine{
		Body:   b,
		estop:  b.Fault("estop", "the machine's own e-stop is pressed, which its PLC reports as fault 1"),
		jam:    b.Fault("jam", "a part jams, which the PLC reports as fault 17"),
		stop:   b.Fault("stop", "the operator stops the machine"),
		reset:  b.Fault("count-reset", "somebody sets the PLC's counts to zero"),
		jump:   b.Fault("count-jump", "the PLC's count gains 20,000 with no part made"),
		cycleS: b.Seconds("cycle", 2.2),
		wrap:   b.Fixed("count.wrap", "", 1<<16, 100, 1<<32),
		good:   counter{value: math.Floor(b.Fixed("count.start", "", 0, 0, 1<<32))},
	}
}

func (m *machine) Step() {
	m.pausedS -= m.DT
	m.good.pulseLeftS -= m.DT
	m.rejects.pulseLeftS -= m.DT
	code := m.faultCode()
	running := code == 0 && m.pausedS <= 0 && !m.stop.Active
	if running {
		m.work()
	}
	if m.reset.Active && !m.wasReset {
		m.good.value, m.rejects.value = 0, 0
	}
	if m.jump.Active && !m.jumped {
		m.good.value += jumpBy
	}
	m.wasReset, m.jumped = m.reset.Active, m.jump.Active

	m.Sense(sig.Running, running)
	m.Sense(sig.Fault, code != 0)
	m.Sense(sig.CountPulse, m.good.pulseLeftS > 0)
	m.Sense(sig.RejectPulse, m.rejects.pulseLeftS > 0)
	m.In[sig.FaultCode], m.In[sig.Count], m.In[sig.RejectCount] = code, math.Mod(m.good.value, m.wrap), math.Mod(m.rejects.value, m.wrap)
}

func (m *machine) faultCode() float64 {
	switch {
	case m.estop.Active:
		return estopCode
	case m.jam.Active, m.pausedS > 0 && m.Physical%(2*runParts) == 0:
		return jamCode
	}
	return 0
}

func (m *machine) work() {
	if m.workedS += m.DT; m.workedS < m.cycleS {
		return
	}
	m.workedS -= m.cycleS
	m.Physical++
	c := &m.good
	if m.Physical%rejectEvery == 0 {
		c = &m.rejects
	}
	c.value, c.pulseLeftS = c.value+1, pulseS
	m.Leave(c == &m.good)
	if m.Physical%runParts == 0 {
		m.pausedS = pauseS
	}
}
