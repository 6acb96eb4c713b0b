package controller

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
)

// edge is what the controller knows of its I/O modules.
type edge struct {
	// seen is whether there have ever been good inputs; good is whether there are now.
	seen, good bool
	heardAt    time.Duration
	// bad names an input whose value is unknown.
	bad   string
	armed bool

	sent    *signal.Outputs
	sentAt  time.Duration
	sentArm bool
	counter uint64
}

// Sense takes an input image. bad names an input whose value is unknown, if there is one; the
// whole image is then ignored. armed says whether the edge is obeying the outputs.
func (c *Controller) Sense(now time.Duration, in signal.Inputs, bad string, armed bool) {
	c.wakeIf(bad != c.edge.bad || armed != c.edge.armed || bad == "" && (!c.edge.good || c.contacts.Differ(in)), now)
	c.edge.heardAt = now
	c.edge.bad = bad
	c.edge.armed = armed
	if bad == "" {
		c.edge.seen = true
		c.contacts.Read(now, in)
	}
}

// ReadBack takes the outputs as the modules report them, with NaN for an unknown one.
func (c *Controller) ReadBack(now time.Duration, outputs []float64) {
	c.wakeIf(c.unit.Terminals.Differ(outputs), now)
	c.unit.Terminals.ReadBack(now, outputs)
}

func (c *Controller) sendOutputs(beat bool) {
	e, out := &c.edge, c.unit.Out
	c.unit.Terminals.Expire(&c.unit.Clock, c.cfg.InputTimeout)
	arm := c.State() == packml.Resetting && !c.live
	c.effects.Outputs = nil
	if arm != e.sentArm || !out.Equal(e.sent) {
		c.unit.NoteChange()
	} else if !beat {
		return
	}
	c.unit.Terminals.Sent(c.now, e.sent, out)
	e.sent.CopyFrom(out)
	e.sentAt, e.sentArm = c.now, arm
	e.counter++
	c.effects.Outputs, c.effects.Arm = e.sent, arm
	c.effects.Stamp = watchdog.Stamp{Epoch: c.memory.GetEpoch(), Counter: e.counter}
}

// Signals fills values with the inputs that the last scan used, then its outputs. Inputs that it did not trust are
// NaN, and a table is its length.
func (c *Controller) Signals(values []float64) {
	outputs := values[copy(values, c.unit.In):]
	if !c.edge.good {
		for i := range c.unit.In {
			values[i] = math.NaN()
		}
	}
	copy(outputs, c.unit.Out.Values)
	for i, table := range c.unit.Out.Tables {
		if table != nil {
			outputs[i] = float64(len(table))
		}
	}
}
