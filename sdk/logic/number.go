package logic

import (
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
)

// Number is a quantity that is worked out when it is read. A time is in seconds. The zero value is no number.
type Number struct{ q *quantity }

type quantity struct {
	read func() float64
	text phrase.Text
	// compound marks a text that needs brackets inside another.
	compound bool
	inputs   []string
}

// Quantity returns a value that a device, a tracking model or the recipe knows. name is a noun: "the recipe's torque".
func Quantity(name phrase.Text, read func() float64) Number {
	return Number{&quantity{read: read, text: name}}
}

// Span is Quantity for a length of time.
func Span(name phrase.Text, read func() time.Duration) Number {
	return Quantity(name, func() float64 { return seconds(read()) })
}

// seconds rounds once, unlike Duration.Seconds, so that it agrees with a decimal number such as 1.1.
func seconds(d time.Duration) float64 { return float64(d) / float64(time.Second) }

// Constant returns a fixed value. Its unit may be empty.
func Constant(value float64, unit string) Number {
	return Quantity(phrase.Literal(setting.Format(value, unit)), func() float64 { return value })
}

// Time returns a fixed length of time.
func Time(d time.Duration) Number { return Constant(seconds(d), setting.Seconds) }

// Reading returns the value of an analog input. level is its place in the image.
func Reading(tag string, level *float64) Number {
	return Number{&quantity{read: func() float64 { return *level }, text: phrase.Literal(tag), inputs: []string{tag}}}
}

// IsZero reports whether n is no number.
func (n Number) IsZero() bool { return n.q == nil }

// Value reads the number.
func (n Number) Value() float64 { return n.q.read() }

// Duration reads a time.
func (n Number) Duration() time.Duration {
	return time.Duration(math.Round(n.Value() * float64(time.Second)))
}

// Text returns the number as a formula.
func (n Number) Text() phrase.Text { return n.q.text }

func (n Number) operand() phrase.Text {
	if n.q.compound {
		return phrase.Sprintf("[%s]", n.q.text)
	}
	return n.q.text
}

func (n Number) with(other Number, sign string, read func() float64) Number {
	text := phrase.Sprintf("%s %s %s", n.operand(), sign, other.operand())
	return Number{&quantity{read: read, text: text, compound: true, inputs: slices.Concat(n.q.inputs, other.q.inputs)}}
}

// Plus returns n + other.
func (n Number) Plus(other Number) Number {
	return n.with(other, "+", func() float64 { return n.Value() + other.Value() })
}

// Minus returns n − other.
func (n Number) Minus(other Number) Number {
	return n.with(other, "−", func() float64 { return n.Value() - other.Value() })
}

// Times returns n × other.
func (n Number) Times(other Number) Number {
	return n.with(other, "×", func() float64 { return n.Value() * other.Value() })
}

// Over returns n ÷ other.
func (n Number) Over(other Number) Number {
	return n.with(other, "÷", func() float64 { return n.Value() / other.Value() })
}

// Abs returns n without its sign.
func Abs(n Number) Number {
	return Number{&quantity{read: func() float64 { return math.Abs(n.Value()) }, text: phrase.Sprintf("|%s|", n.Text()), inputs: n.q.inputs}}
}

// Max returns the greater of two numbers.
func Max(a, b Number) Number {
	text := phrase.Sprintf("the greater of %s and %s", a.operand(), b.operand())
	return Number{&quantity{read: func() float64 { return max(a.Value(), b.Value()) }, text: text, compound: true, inputs: slices.Concat(a.q.inputs, b.q.inputs)}}
}

// Min returns the lesser of two numbers.
func Min(a, b Number) Number {
	text := phrase.Sprintf("the lesser of %s and %s", a.operand(), b.operand())
	return Number{&quantity{read: func() float64 { return min(a.Value(), b.Value()) }, text: text, compound: true, inputs: slices.Concat(a.q.inputs, b.q.inputs)}}
}

func (n Number) compare(other Number, sign, opposite string, holds func() bool) Condition {
	a, b := n.Text(), other.Text()
	return State(phrase.Sprintf("%s %s %s", a, sign, b), phrase.Sprintf("%s %s %s", a, opposite, b), holds).GoingBy(slices.Concat(n.q.inputs, other.q.inputs)...)
}

// Below returns the condition n < other.
func (n Number) Below(other Number) Condition {
	return n.compare(other, "<", "≥", func() bool { return n.Value() < other.Value() })
}

// AtMost returns the condition n ≤ other.
func (n Number) AtMost(other Number) Condition {
	return n.compare(other, "≤", ">", func() bool { return n.Value() <= other.Value() })
}

// Above returns the condition n > other.
func (n Number) Above(other Number) Condition {
	return n.compare(other, ">", "≤", func() bool { return n.Value() > other.Value() })
}

// AtLeast returns the condition n ≥ other.
func (n Number) AtLeast(other Number) Condition {
	return n.compare(other, "≥", "<", func() bool { return n.Value() >= other.Value() })
}

// Equals returns the condition n = other, which suits whole numbers.
func (n Number) Equals(other Number) Condition {
	return n.compare(other, "=", "≠", func() bool { return n.Value() == other.Value() })
}
