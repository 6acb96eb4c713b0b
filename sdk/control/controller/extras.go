package controller

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// extraOutput is an output that the plant file adds. Like any other, it is off unless the unit is switched on.
type extraOutput struct {
	kind.Output

	output signal.DO
	during func() bool
	// parts counts those since the last pulse. It is a wear counter, so a restart keeps it.
	parts control.Counter
	// pulseEnd is when the present pulse ends.
	pulseEnd time.Duration
}

// cues returns the motions, and then the steps, each name once.
func (c *Controller) cues() []device.Cue {
	cues, charts := slices.Clone(c.unit.Cues), []*sequence.Chart{c.cycle, c.home, c.switchOn}
	for _, chart := range charts {
		for _, s := range chart.Steps() {
			if !slices.ContainsFunc(cues, func(cue device.Cue) bool { return cue.Name == s.Name }) {
				cues = append(cues, device.Cue{Name: s.Name, On: func() bool { return c.cycle.In(s.Name) || c.home.In(s.Name) || c.switchOn.In(s.Name) }})
			}
		}
	}
	return cues
}

func (c *Controller) declareExtras() {
	c.extras = nil
	for _, o := range c.cfg.Fitting.Outputs {
		ref, ok := c.unit.Signals.Find(o.Name)
		if !ok || !ref.Extra {
			continue
		}
		e, cues := extraOutput{Output: o, output: signal.DO(ref.Index)}, c.cues()
		if i := slices.IndexFunc(cues, func(cue device.Cue) bool { return cue.Name == o.During }); i >= 0 {
			e.during = cues[i].On
		}
		if o.EveryParts > 0 {
			e.parts = c.unit.Counter("parts_since_" + o.Name)
		}
		c.extras = append(c.extras, e)
	}
}

// countPart runs before the record of each part that is finished whole, or released.
func (c *Controller) countPart() {
	for i := range c.extras {
		e := &c.extras[i]
		if e.EveryParts == 0 {
			continue
		}
		if e.parts.Add(1); e.parts.Total() >= e.EveryParts {
			e.parts.Reset()
			e.pulseEnd = c.now + e.Pulse
		}
	}
}

func (c *Controller) driveExtras() {
	for i := range c.extras {
		e := &c.extras[i]
		c.unit.Out.Set(e.output, !c.reached(e.pulseEnd) || e.during != nil && e.during())
	}
}

// haltExtras ends the pulses. One that is cut short is given again after the next part.
func (c *Controller) haltExtras() {
	for i := range c.extras {
		if e := &c.extras[i]; c.now < e.pulseEnd {
			e.pulseEnd = 0
			e.parts.Add(e.EveryParts - 1)
		}
	}
}

func (c *Controller) retainExtras(b retain.Bundle) {
	for i := range c.extras {
		if e := &c.extras[i]; e.EveryParts > 0 {
			retain.Int(b.In(e.Name), "pulse_end", &e.pulseEnd)
		}
	}
}
