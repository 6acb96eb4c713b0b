package monitor

import (
	"math"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/signal"
)

// maxExact is the greatest whole number up to which an input holds them all.
const maxExact = 1 << 53

// counter counts parts from a register or, if that is not wired, from pulses.
type counter struct {
	register signal.AI
	pulse    signal.DI
	// name is the register's, and tag the same for an alarm's detail. They are empty if it is not wired.
	name string
	tag  phrase.Text

	// value is the register's at readAt. It is valid once known is set.
	value  uint64
	readAt time.Duration
	known  bool
	// unusable is whether the register holds something that cannot be a count.
	unusable bool
	pulseOn  bool
	// counted is the parts since the last take, and changed whether there is anything to take.
	counted uint64
	changed bool
}

func newCounter(signals *signal.List, register signal.AI, pulse signal.DI) counter {
	c := counter{register: register, pulse: pulse}
	if d := signals.Inputs[register]; !d.Absent {
		c.name, c.tag = d.Name, phrase.Literal(d.Name)
	}
	return c
}

func (c *counter) resume(register *taktv1.Measurement, at time.Duration) {
	if register.GetName() == c.name {
		c.value, c.readAt, c.known = uint64(register.GetValue()), at, true
	}
}

// read takes one scan's inputs. following is whether the scan before had inputs too.
// It describes a change of the register that may not be fully counted.
func (c *counter) read(in signal.Inputs, now time.Duration, following bool, l limits) (doubt phrase.Text) {
	if c.name == "" {
		// A pulse that is on when the inputs come back may have been counted already.
		if in.On(c.pulse) && !c.pulseOn && following {
			c.counted, c.changed = c.counted+1, true
		}
		c.pulseOn = in.On(c.pulse)
		return ""
	}
	raw := in.Value(c.register)
	following = following && !c.unusable
	if c.unusable = raw < 0 || raw > maxExact || raw != math.Trunc(raw); c.unusable {
		return ""
	}
	value := uint64(raw)
	if c.known && value != c.value {
		parts, sure := l.gain(c.value, value, now-c.readAt, following)
		c.counted += parts
		if !sure {
			doubt = phrase.Sprintf("%s went from %d to %d, which was counted as %d", c.name, c.value, value, parts)
		}
	}
	c.changed = c.changed || !c.known || value != c.value
	c.value, c.readAt, c.known = value, now, true
	return doubt
}

// take returns the parts that have been counted, and adds the register's value to the record.
func (c *counter) take(record *taktv1.CountRead) (parts uint64) {
	if c.known {
		record.Registers = append(record.Registers, &taktv1.Measurement{Name: c.name, Value: float64(c.value)})
	}
	parts, c.counted, c.changed = c.counted, 0, false
	return parts
}

func (c *counter) retain(b retain.Bundle) {
	retain.Int(b, "value", &c.value)
	retain.Int(b, "read_at", &c.readAt)
	b.Bool("known", &c.known)
	b.Bool("unusable", &c.unusable)
	b.Bool("pulse_on", &c.pulseOn)
	retain.Int(b, "counted", &c.counted)
	b.Bool("changed", &c.changed)
}

// limits says which changes of a register are plausible.
type limits struct {
	wrap, maxStep uint64
	fastest       time.Duration
}

// gain returns the parts that a change of a register stands for, and whether that is surely all of them.
// watched is whether the register was read all the while.
func (l limits) gain(from, to uint64, elapsed time.Duration, watched bool) (parts uint64, sure bool) {
	most := l.maxStep + uint64(elapsed/l.fastest)
	// After a long gap any fall could be a wrap. Only one from near the top is, or a reset would invent parts.
	nearTop := from < l.wrap && l.wrap-from <= max(l.wrap/16, l.maxStep)
	switch {
	case to > from && to-from <= most:
		return to - from, true
	case to < from && nearTop && l.wrap-from+to <= most:
		return l.wrap - from + to, true
	case to <= from/2 && to <= most:
		// A reset to zero. If nobody watched, the parts before it are not known.
		return to, watched
	}
	return 0, false
}
