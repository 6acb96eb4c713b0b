package twin

import (
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// MaxSpread keeps every drawn time and speed well above zero.
const MaxSpread = 0.9

// Variant is how one twin differs from its kind. No controller reads it. The zero value is the kind as it ships.
type Variant struct {
	// Values are the plant file's twin values.
	Values []setting.Given
	// Spread draws each time and speed apart, by up to this share either way.
	Spread float64
	// Signals is the unit's own I/O list, if it is not the kind's.
	Signals *signal.List
}

// Varied returns the kind with a variant.
func (k *Kind) Varied(v Variant) *Kind {
	varied := *k
	varied.variant = v
	if v.Signals != nil {
		varied.Signals = v.Signals
	}
	return &varied
}

// Try builds a twin with some values, and returns the sheet that they were read from.
func (k *Kind) Try(values []setting.Given) *setting.Sheet {
	return New(k.Varied(Variant{Values: values}), 0, nil).values
}

// Seconds declares a time that the spread applies to. Give it the name of the controller's setting, if there is one.
func (b *Body) Seconds(name string, usual float64) float64 {
	return b.Varying(name, setting.Seconds, usual)
}

// Varying declares a speed, or another quantity that the spread applies to.
func (b *Body) Varying(name, unit string, usual float64) float64 {
	// Each name has its own random numbers, so that a new one changes no other.
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(name))
	draw := 2*rand.New(rand.NewPCG(b.seed, hash.Sum64())).Float64() - 1
	return b.settle(name, unit, b.values.Number(name, unit, usual, usual/10, usual*10, "")*(1+b.spread*draw))
}

// Fixed declares a size or a place, which only the plant file changes.
func (b *Body) Fixed(name, unit string, usual, least, most float64) float64 {
	return b.settle(name, unit, b.values.Number(name, unit, usual, least, most, ""))
}

func (b *Body) settle(name, unit string, value float64) float64 {
	b.actual = append(b.actual, setting.Given{Name: name, Value: value, Unit: unit})
	return value
}

// Actual returns the values that the twin was built with, after the spread.
func (b *Body) Actual() []setting.Given { return slices.Clone(b.actual) }
