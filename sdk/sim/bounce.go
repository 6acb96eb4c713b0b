package sim

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/signal"
)

// bounceStep is the step in which bouncing switches are read and the controllers are scanned.
const bounceStep = time.Millisecond

// switches stands between a twin's inputs and its edge module.
type switches struct {
	// level is each input as the twin last had it, and shown is what the module reads.
	level, shown signal.Inputs
	// bouncesUntil is when each switch settles, and settledAt when the last one does.
	bouncesUntil []time.Duration
	settledAt    time.Duration
	// rises counts how often each digital input has come on.
	rises []uint64
}

func newSwitches(in signal.Inputs) switches {
	// The first tick has to read them all.
	return switches{settledAt: 1, level: slices.Clone(in), shown: slices.Clone(in), bouncesUntil: make([]time.Duration, len(in)), rises: make([]uint64, len(in))}
}

// readSwitches returns the inputs as the module reads them now, and whether they may have changed. A bouncing switch
// reads at random.
func (u *Unit) readSwitches() (in signal.Inputs, changed bool) {
	s, c := &u.switches, u.cell
	if c.Now >= s.settledAt+control.Tick && slices.Equal(s.level, u.Twin.In) {
		return s.shown, false
	}
	for i, level := range u.Twin.In {
		if level != s.level[i] && u.Kind.Signals.Inputs[i].Type == signal.Digital {
			s.bouncesUntil[i], s.settledAt = c.Now+c.bounce, c.Now+c.bounce
			s.rises[i] += uint64(level)
		}
		s.level[i], s.shown[i] = level, level
		if c.Now < s.bouncesUntil[i] {
			s.shown[i] = float64(c.rand.IntN(2))
		}
	}
	return s.shown, true
}

// bounceBetweenTicks reports each bounce before the next tick, and scans a controller whenever one reaches it.
func (c *Cell) bounceBetweenTicks() {
	tick := c.Now
	for c.Now += bounceStep; c.Now < tick+control.Tick; c.Now += bounceStep {
		for _, u := range c.Units {
			if c.Now > u.switches.settledAt+u.Inputs.Latency {
				continue
			}
			heard := u.heard
			u.Inputs.flush()
			u.report(u.reportedArmed, false)
			if u.heard != heard {
				u.scan()
			}
		}
	}
	c.Now = tick
}
