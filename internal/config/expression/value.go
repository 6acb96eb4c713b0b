package expression

import (
	"math"
	"slices"

	"github.com/taktworks/takt/sdk/logic"
)

// Value is a condition or a number. The zero value stands for an expression whose fault has been reported.
type Value struct {
	Condition logic.Condition
	Number    logic.Number
	Unit      Unit
	// Fixed marks a number that does not change while the machine runs.
	Fixed bool
	// Settings names those that the value follows from.
	Settings []string

	// zero marks a bare 0, which suits every unit.
	zero     bool
	operands int
}

// Condition returns a condition as a Value.
func Condition(c logic.Condition) Value { return Value{Condition: c} }

// Number returns a number that changes as a Value.
func Number(n logic.Number, unit Unit) Value { return Value{Number: n, Unit: unit} }

// Constant returns a fixed number. A time is rounded to the nanosecond, so that 0.1s + 0.2s is 0.3s.
func Constant(value float64, unit Unit, settings ...string) Value {
	if unit == Seconds {
		value = math.Round(value*1e9) / 1e9
	}
	return Value{Number: logic.Constant(value, string(unit)), Unit: unit, Fixed: true, Settings: settings}
}

// IsCondition tells a condition from a number.
func (v Value) IsCondition() bool { return !v.Condition.IsZero() }

// Faulty reports whether the value is neither a condition nor a number.
func (v Value) Faulty() bool { return v.Condition.IsZero() && v.Number.IsZero() }

// Float returns a number's value now, or 0 if it is faulty.
func (v Value) Float() float64 {
	if v.Number.IsZero() {
		return 0
	}
	return v.Number.Value()
}

func (v Value) noun() string {
	if v.IsCondition() {
		return "a condition"
	}
	return v.Unit.noun()
}

// from returns v as the result of an operation on some values. A number that follows from fixed ones is worked out now.
func (v Value) from(operands ...Value) Value {
	if !v.IsCondition() && !slices.ContainsFunc(operands, func(o Value) bool { return !o.Fixed }) {
		v = Constant(v.Float(), v.Unit)
	}
	for _, o := range operands {
		v.operands += o.operands
		for _, name := range o.Settings {
			if !slices.Contains(v.Settings, name) {
				v.Settings = append(v.Settings, name)
			}
		}
	}
	return v
}
