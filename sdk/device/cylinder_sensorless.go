package device

import (
	"time"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

func (c *Cylinder) declareDispensable(e *end) {
	d := c.rack.Signals.Inputs[e.Sensor]
	e.absent = d.Absent
	if e.Needed {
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
	case c.heading == e.other || !e.other.absent && in.On(e.other.Sensor):
		in[e.Sensor] = 0
	case c.heading == e:
		in[e.Sensor] = signal.Level(in.On(e.Sensor) || c.rack.Now-c.left >= c.least)
	}
}

// seemsAt reports whether a halted cylinder should be taken to be at an end, until a stroke has proved it.
func (c *Cylinder) seemsAt(e *end) bool {
	in := c.rack.In
	// With no sign of either end, send it home, unless a bistable valve will have finished the working stroke.
	return in.On(e.Sensor) || e.absent && !in.On(e.other.Sensor) && (e == &c.home || c.valve == Bistable)
}

// switchedAt returns when the coil that drives toward an end was confirmed to have changed.
func (c *Cylinder) switchedAt(e *end) time.Duration {
	if c.hasCoil(e) {
		return c.rack.changedAt(e.Coil)
	}
	return c.rack.changedAt(e.other.Coil)
}
