package device

import (
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
)

// Terminals knows when each change of a digital output reached its module. A time between two changes has to count from
// then: a network that stalls delivers them together. A change is confirmed when the module reports the output's
// new value. One that is not reported is confirmed after the watchdog time, since by then the module has it or has tripped.
type Terminals struct {
	defs []signal.Def
	// reported is each output's last known value, and confirmedAt when its last change was confirmed.
	reported    []float64
	confirmedAt []time.Duration
	// unconfirmed is oldest first.
	unconfirmed []change
}

type change struct {
	output signal.DO
	value  float64
	sentAt time.Duration
}

func newTerminals(signals *signal.List) Terminals {
	return Terminals{defs: signals.Outputs, reported: signals.NewOutputs().Values, confirmedAt: make([]time.Duration, len(signals.Outputs))}
}

// Sent notes how an image differs from the one before it. Nothing is timed from an extra output, or from a
// lamp that is not a warning.
func (t *Terminals) Sent(now time.Duration, before, after *signal.Outputs) {
	for i, value := range after.Values {
		if d := &t.defs[i]; value != before.Values[i] && d.Type == signal.Digital && !d.Extra && (!d.Lamp || d.Warning) {
			t.unconfirmed = append(t.unconfirmed, change{signal.DO(i), value, now})
		}
	}
}

// Differ reports whether a report of the outputs has anything new.
func (t *Terminals) Differ(values []float64) bool {
	return !slices.EqualFunc(values, t.reported, func(value, reported float64) bool { return value == reported || math.IsNaN(value) })
}

// ReadBack takes the outputs as the modules report them, with NaN for an unknown one. Only a value that differs from
// the last confirms a change, and only the output's oldest: a report of "off" may be from before it was switched on.
func (t *Terminals) ReadBack(now time.Duration, values []float64) {
	for output, value := range values {
		if value == t.reported[output] || math.IsNaN(value) {
			continue
		}
		t.reported[output] = value
		if i := t.oldest(signal.DO(output)); i >= 0 && t.unconfirmed[i].value == value {
			t.confirm(now, i)
		}
	}
}

// Expire confirms the changes that were sent a watchdog's time ago.
func (t *Terminals) Expire(clock *logic.Clock, watchdog time.Duration) {
	for len(t.unconfirmed) > 0 && clock.Reached(t.unconfirmed[0].sentAt+watchdog) {
		t.confirm(clock.Now, 0)
	}
}

func (t *Terminals) confirm(now time.Duration, i int) {
	t.confirmedAt[t.unconfirmed[i].output] = now
	t.unconfirmed = slices.Delete(t.unconfirmed, i, i+1)
}

func (t *Terminals) oldest(output signal.DO) int {
	return slices.IndexFunc(t.unconfirmed, func(c change) bool { return c.output == output })
}

// Settled reports whether every change is confirmed.
func (t *Terminals) Settled() bool { return len(t.unconfirmed) == 0 }

// Confirmed reports whether every change that was sent by a time is confirmed, and gives a time by which they all were.
func (t *Terminals) Confirmed(sentBy time.Duration) (at time.Duration, ok bool) {
	if len(t.unconfirmed) > 0 && t.unconfirmed[0].sentAt <= sentBy {
		return 0, false
	}
	for _, confirmedAt := range t.confirmedAt {
		at = max(at, confirmedAt)
	}
	return at, true
}

// changedAt returns when an output's last change was confirmed, or now while it is not.
func (r *Rack) changedAt(output signal.DO) time.Duration {
	if t := &r.Terminals; t.Settled() || t.oldest(output) < 0 {
		return t.confirmedAt[output]
	}
	return r.Now
}
