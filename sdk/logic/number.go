package logic

import (
	"cmp"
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
	// clock and pace are nil unless it moves with time. The pace is NaN if it is not steady.
	clock *Clock
	pace  func() Pace
}

// Quantity returns a value that a device, a tracking model or the recipe knows. name is a noun: "the recipe's torque".
func Quantity(name phrase.Text, read func() float64) Number {
	return Number{&quantity{read: read, text: name}}
}

// Span is Quantity for a length of time.
func Span(name phrase.Text, read func() time.Duration) Number {
	return Quantity(name, func() float64 { return seconds(read()) })
}

// Running is Span for a length of time that moves with the clock. A comparison with it knows when it will change.
func (c *Clock) Running(name phrase.Text, read func() time.Duration, pace func() Pace) Number {
	n := Span(name, read)
	n.q.clock, n.q.pace = c, pace
	return n
}

func (q *quantity) currentPace() Pace {
	if q.pace == nil {
		return Still
	}
	return q.pace()
}

// movingWith has a number move with its operands. pace gives its pace from theirs.
func (n Number) movingWith(a, b Number, pace func(a, b Pace) Pace) Number {
	if n.q.clock = cmp.Or(a.q.clock, b.q.clock); n.q.clock != nil {
		n.q.pace = func() Pace { return pace(a.q.currentPace(), b.q.currentPace()) }
	}
	return n
}

func unsteady(a, b Pace) Pace {
	if a == Still && b == Still {
		return Still
	}
	return Pace(math.NaN())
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
// What is worked out from a moving value may differ in every scan, so none is then skipped.
func (n Number) Value() float64 {
	if n.q.currentPace() != Still {
		n.q.clock.NoteChange()
	}
	return n.q.read()
}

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

// with joins two numbers. pace gives the result's pace from theirs.
func (n Number) with(other Number, sign string, read func() float64, pace func(a, b Pace) Pace) Number {
	text := phrase.Sprintf("%s %s %s", n.operand(), sign, other.operand())
	return Number{&quantity{read: read, text: text, compound: true, inputs: slices.Concat(n.q.inputs, other.q.inputs)}}.movingWith(n, other, pace)
}

// Plus returns n + other.
func (n Number) Plus(other Number) Number {
	return n.with(other, "+", func() float64 { return n.q.read() + other.q.read() }, func(a, b Pace) Pace { return a + b })
}

// Minus returns n − other.
func (n Number) Minus(other Number) Number {
	return n.with(other, "−", func() float64 { return n.q.read() - other.q.read() }, func(a, b Pace) Pace { return a - b })
}

// Times returns n × other.
func (n Number) Times(other Number) Number {
	return n.with(other, "×", func() float64 { return n.q.read() * other.q.read() }, unsteady)
}

// Over returns n ÷ other.
func (n Number) Over(other Number) Number {
	return n.with(other, "÷", func() float64 { return n.q.read() / other.q.read() }, unsteady)
}

// Abs returns n without its sign.
func Abs(n Number) Number {
	return Number{&quantity{read: func() float64 { return math.Abs(n.q.read()) }, text: phrase.Sprintf("|%s|", n.Text()), inputs: n.q.inputs}}.movingWith(n, n, unsteady)
}

// Max returns the greater of two numbers.
func Max(a, b Number) Number {
	text := phrase.Sprintf("the greater of %s and %s", a.operand(), b.operand())
	return Number{&quantity{read: func() float64 { return max(a.q.read(), b.q.read()) }, text: text, compound: true, inputs: slices.Concat(a.q.inputs, b.q.inputs)}}.
		movingWith(a, b, unsteady)
}

// Min returns the lesser of two numbers.
func Min(a, b Number) Number {
	text := phrase.Sprintf("the lesser of %s and %s", a.operand(), b.operand())
	return Number{&quantity{read: func() float64 { return min(a.q.read(), b.q.read()) }, text: text, compound: true, inputs: slices.Concat(a.q.inputs, b.q.inputs)}}.
		movingWith(a, b, unsteady)
}

func (n Number) compare(other Number, sign, opposite string, holds func() bool) Condition {
	a, b := n.Text(), other.Text()
	if gap := other.Minus(n); gap.q.clock != nil {
		compare := holds
		holds = func() bool {
			gap.q.wakeAtZero()
			return compare()
		}
	}
	return State(phrase.Sprintf("%s %s %s", a, sign, b), phrase.Sprintf("%s %s %s", a, opposite, b), holds).GoingBy(slices.Concat(n.q.inputs, other.q.inputs)...)
}

// wakeAtZero asks for a scan at the time when a moving value reaches zero.
func (q *quantity) wakeAtZero() {
	pace := float64(q.pace())
	if pace == 0 {
		return
	}
	// The microsecond allows for rounding. A scan that is too early only asks again.
	switch left := -q.read() / pace; {
	case math.IsNaN(left):
		q.clock.NoteChange()
	case left > -1e-6 && left < seconds(NoDeadline/2):
		q.clock.WakeAt(q.clock.Now + time.Duration(left*float64(time.Second)) - time.Microsecond)
	}
}

// Below returns the condition n < other.
func (n Number) Below(other Number) Condition {
	return n.compare(other, "<", "≥", func() bool { return n.q.read() < other.q.read() })
}

// AtMost returns the condition n ≤ other.
func (n Number) AtMost(other Number) Condition {
	return n.compare(other, "≤", ">", func() bool { return n.q.read() <= other.q.read() })
}

// Above returns the condition n > other.
func (n Number) Above(other Number) Condition {
	return n.compare(other, ">", "≤", func() bool { return n.q.read() > other.q.read() })
}

// AtLeast returns the condition n ≥ other.
func (n Number) AtLeast(other Number) Condition {
	return n.compare(other, "≥", "<", func() bool { return n.q.read() >= other.q.read() })
}

// Equals returns the condition n = other, which suits whole numbers.
func (n Number) Equals(other Number) Condition {
	return n.compare(other, "=", "≠", func() bool { return n.q.read() == other.q.read() })
}
