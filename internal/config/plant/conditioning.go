package plant

import (
	"cmp"
	"math"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

const maxDebounce = time.Second

// Conditioning is what lies between a module's raw value and a signal's. Its zero value changes nothing.
type Conditioning struct {
	Invert bool
	// Debounce is how long a digital input has to keep a new level before it counts. A safety contact goes off at once.
	Debounce time.Duration
	// An analog signal is its raw value times Scale, plus Offset. A Scale of 0 stands for 1.
	Scale, Offset float64
	// An analog input outside ValidMin and ValidMax is unknown, as after a broken wire. Either may be nil.
	ValidMin, ValidMax *float64
	// Deadband is how far an analog input may move before that is reported sooner than with the next heartbeat.
	Deadband float64
}

// FromRaw returns a signal's value, or NaN if that is unknown.
func (c Conditioning) FromRaw(t signal.Type, raw float64) float64 {
	v := raw*cmp.Or(c.Scale, 1) + c.Offset
	switch {
	case t == signal.Digital && (raw == 0 || raw == 1):
		return signal.Level((raw == 1) != c.Invert)
	case t == signal.Digital, math.IsInf(v, 0), c.ValidMin != nil && v < *c.ValidMin, c.ValidMax != nil && v > *c.ValidMax:
		return math.NaN()
	}
	return v
}

// ToRaw is the reverse of FromRaw.
func (c Conditioning) ToRaw(t signal.Type, v float64) float64 {
	if t == signal.Digital {
		return signal.Level((v != 0) != c.Invert)
	}
	return (v - c.Offset) / cmp.Or(c.Scale, 1)
}

// FromMetric is FromRaw for a Sparkplug metric, where any level but 0 is on. It needs no type, so a gateway can serve a
// kind that it does not know.
func (c Conditioning) FromMetric(raw float64) float64 {
	if c.Invert && !math.IsNaN(raw) {
		return signal.Level(raw == 0)
	}
	return c.FromRaw(signal.Analog, raw)
}

// ToMetric is the reverse of FromMetric.
func (c Conditioning) ToMetric(v float64) float64 {
	if c.Invert && !math.IsNaN(v) {
		return signal.Level(v == 0)
	}
	return c.ToRaw(signal.Analog, v)
}

// OnMetric returns what lies between a wire's Sparkplug metric and its signal. For a Modbus module that is nothing,
// since takt-edge conditions the values before it reports them.
func (m *Module) OnMetric(w Wire) Conditioning {
	if m.Modbus != nil {
		return Conditioning{}
	}
	return w.Conditioning
}

// Filters returns the debounce times and the deadbands of some wires.
func Filters(wires []Wire) (filters []kind.Filter) {
	for _, w := range wires {
		if w.Debounce > 0 || w.Deadband > 0 {
			filters = append(filters, kind.Filter{Input: w.Signal, For: w.Debounce, Deadband: w.Deadband})
		}
	}
	return filters
}

func (c Conditioning) scales() bool { return cmp.Or(c.Scale, 1) != 1 || c.Offset != 0 }

func (c Conditioning) limits() bool { return c.ValidMin != nil || c.ValidMax != nil }

func readConditioning(keys yamlfile.Mapping) (c Conditioning) {
	c.Invert, _ = keys.Optional("invert").Bool()
	c.Debounce = readTime("debounce", keys.Optional("debounce"), 0, 0, maxDebounce)
	c.Offset, _ = keys.Optional("offset").Number()
	var scaled bool
	c.Scale, scaled = keys.Optional("scale").Number()
	if scaled && c.Scale == 0 {
		keys.Optional("scale").Refuse("the scale is 0", "write what one raw count is worth")
	}
	if c.Deadband, _ = keys.Optional("deadband").Number(); c.Deadband < 0 {
		keys.Optional("deadband").Refuse("the deadband is below 0", "write the size of the input's noise, in the signal's own unit")
	}
	if n, ok := keys.Optional("valid_min").Number(); ok {
		c.ValidMin = &n
	}
	if n, ok := keys.Optional("valid_max").Number(); ok {
		c.ValidMax = &n
		if c.ValidMin != nil && n <= *c.ValidMin {
			keys.Optional("valid_max").Refuse("valid_max is not above valid_min", "correct one of them")
		}
	}
	return c
}
