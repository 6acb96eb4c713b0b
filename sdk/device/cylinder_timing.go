package device

import (
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

// leg is how far a stroke has got, for its stopwatch. The numbers are retained, so they must not change.
type leg uint8

const (
	// untimed is a cylinder at rest, or on a stroke whose start was not seen.
	untimed leg = iota
	leaving
	crossing
	// held is a cylinder that was stopped between its ends, as on a part.
	held
)

// stopwatch times a stroke from one sensor to the other, or to the part. Both signals have the same network delay, so
// the delay cancels out.
type stopwatch struct {
	leg   leg
	since time.Duration
	// lag is how long the last stroke from an end took to be seen leaving it.
	lag time.Duration
	// whole is whether this stroke was seen to leave an end.
	whole bool
	// took is the time of this stroke, once it has ended.
	took time.Duration
}

// Name returns the cylinder's name.
func (c *Cylinder) Name() string { return c.name }

// Working returns the stroke to work.
func (c *Cylinder) Working() *Motion { return c.work.motion }

// Homeward returns the stroke home.
func (c *Cylinder) Homeward() *Motion { return c.home.motion }

// Limit returns the time at which the unit gives up on one of the cylinder's two motions.
func (c *Cylinder) Limit(m *Motion) time.Duration {
	e := &c.work
	if m == c.home.motion {
		e = &c.home
	}
	if e.Limit > 0 {
		return min(m.Timeout, e.Limit)
	}
	return m.Timeout
}

// startTiming runs when the heading has changed, while at is still the last scan's.
func (c *Cylinder) startTiming() {
	w := &c.watch
	w.whole, w.took = c.at == c.heading.other, 0
	switch {
	case w.whole:
		w.leg = leaving
	case w.leg == crossing || w.leg == held:
		// No sensor shows the start of a stroke from between the ends. Assume the same lag as on the way there.
		w.leg = crossing
		w.since = c.began + w.lag
	default:
		w.leg = untimed
	}
}

// time follows the stroke. driven is whether the valve is set to move the cylinder.
func (c *Cylinder) time(driven bool) {
	w, e, now := &c.watch, c.heading, c.rack.Now
	if w.leg == untimed {
		return
	}
	if w.leg == leaving && !c.onEnd(e.other) {
		w.leg = crossing
		// A stroke that follows the last at once clears a sensor whose debounce time is still running.
		w.since = max(c.began, now-c.rack.delayed[e.other.sensor])
		w.lag = w.since - c.began
		c.left = min(c.left, w.since)
	}
	toPart := e == &c.work && !c.part.met.IsZero()
	switch {
	case toPart && w.leg == crossing && c.part.met.Holds():
		if w.whole {
			c.judgePartStop()
			c.record(now - w.since)
		}
		w.leg = held
	case c.rack.In.On(e.sensor):
		// A stroke that missed its part went further than usual, so its time is good only for a dry cycle.
		if w.leg == crossing && !e.absent && (!toPart || c.rack.Load == Unloaded) {
			c.record(now - c.rack.delayed[e.sensor] - w.since)
		}
		w.leg = untimed
	case !driven && w.leg == crossing:
		w.leg = held
	case !driven && w.leg == leaving:
		w.leg = untimed
	}
}

func (c *Cylinder) record(took time.Duration) {
	c.watch.took = max(0, took)
	c.heading.motion.Record(took)
}

// Took returns the time of the stroke that has just ended. It is 0 if that was not measured, as at an end with no sensor.
func (c *Cylinder) Took() logic.Number {
	return logic.Quantity(phrase.Sprintf("the time that the %s took", phrase.Noun(c.name)), func() float64 { return c.watch.took.Seconds() })
}

// onEnd reports whether the cylinder may still be on the end that it is leaving. With no sensor there, that is until
// the module has switched the valve.
func (c *Cylinder) onEnd(e *end) bool {
	return c.rack.In.On(e.sensor) || e.absent && c.switchedAt(e.other) == c.rack.Now && c.at != e.other
}

func (w *stopwatch) retain(b retain.Bundle) {
	retain.Choice(b, "leg", &w.leg, untimed, leaving, crossing, held)
	retain.Int(b, "since", &w.since)
	retain.Int(b, "lag", &w.lag)
	b.Bool("whole", &w.whole)
}
