package device

import (
	"time"

	"github.com/taktworks/takt/sdk/retain"
)

// Motion is one direction of a cylinder.
type Motion struct {
	// Name is the cylinder and its verb: "pusher.extend".
	Name string
	// Travel is the time that was declared for it, and Limit the time at which the unit gives up.
	Travel, Limit time.Duration
}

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

// stopwatch times a stroke from one sensor to the other. Both signals have the same network delay, so
// the delay cancels out.
type stopwatch struct {
	leg   leg
	since time.Duration
	// lag is how long the last stroke from an end took to be seen leaving it.
	lag time.Duration
	// took is the time of a stroke that ended in this scan, or 0.
	took time.Duration
}

// Name returns the cylinder's name.
func (c *Cylinder) Name() string { return c.name }

// Motions returns the stroke to work, and then the stroke home.
func (c *Cylinder) Motions() [2]Motion {
	motion := func(e *end) Motion {
		m := Motion{Name: c.name + "." + e.Verb, Travel: e.Travel, Limit: StrokeTimeout(e.Travel)}
		if e.Limit > 0 {
			m.Limit = min(m.Limit, e.Limit)
		}
		return m
	}
	return [2]Motion{motion(&c.work), motion(&c.home)}
}

// Timed returns the stroke that ended whole in this scan, by its place in Motions, and how long
// it took. The time is 0 if none did.
func (c *Cylinder) Timed() (motion int, took time.Duration) {
	if c.heading == &c.home {
		motion = 1
	}
	return motion, c.watch.took
}

// startTiming runs when the heading has changed, while at is still the last scan's.
func (c *Cylinder) startTiming() {
	switch w := &c.watch; {
	case c.at == c.heading.other:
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
	w.took = 0
	if w.leg == untimed {
		return
	}
	if w.leg == leaving && !c.rack.In.On(e.other.Sensor) {
		w.leg = crossing
		w.since = now
		w.lag = now - c.began
	}
	switch {
	case c.rack.In.On(e.Sensor):
		if w.leg == crossing {
			w.took = max(0, now-w.since)
		}
		w.leg = untimed
	case !driven && w.leg == crossing:
		w.leg = held
	case !driven && w.leg == leaving:
		w.leg = untimed
	}
}

func (w *stopwatch) retain(b retain.Bundle) {
	retain.Choice(b, "leg", &w.leg, untimed, leaving, crossing, held)
	retain.Int(b, "since", &w.since)
	retain.Int(b, "lag", &w.lag)
}
