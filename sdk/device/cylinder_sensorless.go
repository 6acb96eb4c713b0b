package device

import (
	"time"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

func (c *Cylinder) declareDispensable(e *end) {
	d := c.rack.Signals.Inputs[e.sensor]
	e.absent = d.Absent
	if e.needed {
		return
	}
	c.rack.Dispensable = append(c.rack.Dispensable, kind.Dispensable{Input: d.Name, Cost: phrase.Sprintf(
		"the %s counts as there after 1.5 times %s. If it sticks or is slower than that, nothing sees it, and the interlocks let the next motion run into it",
		phrase.Noun(c.name), e.motion.Name+setting.Travel)})
}

// standIn writes the input of an end with no sensor, so that sequences and interlocks can read it like any other.
// It comes on when the stroke has had its time, and goes off when the cylinder is driven away.
func (c *Cylinder) standIn(e *end) {
	in := c.rack.In
	switch {
	case !e.absent:
	case c.heading == e.other || !e.other.absent && in.On(e.other.sensor):
		in[e.sensor] = 0
	case c.heading == e:
		in[e.sensor] = signal.Level(in.On(e.sensor) || c.rack.Reached(c.left+c.least))
	}
}

// seemsAt returns the condition for taking a halted cylinder to be at an end, until a stroke has proved it.
func (c *Cylinder) seemsAt(e *end) logic.Condition {
	// With no sign of either end, send it home, unless a bistable valve will have finished the working stroke.
	if e.absent && (e == &c.home || c.valve == Bistable) {
		return logic.Or(c.rack.On(e.sensor), c.rack.Off(e.other.sensor))
	}
	return c.rack.On(e.sensor)
}

// switchedAt returns when the coil that drives toward an end was confirmed to have changed.
func (c *Cylinder) switchedAt(e *end) time.Duration {
	if c.hasCoil(e) {
		return c.rack.changedAt(e.coil)
	}
	return c.rack.changedAt(e.other.coil)
}
