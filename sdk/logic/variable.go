package logic

import (
	"time"

	"github.com/taktworks/takt/sdk/phrase"
)

// Flag is a variable that is true or false.
type Flag struct {
	Value     bool
	so, notSo phrase.Text
}

// NewFlag returns a flag that is false. so and notSo are the statements that its two values stand for.
func NewFlag(so, notSo phrase.Text) *Flag { return &Flag{so: so, notSo: notSo} }

// On returns the condition that the flag is true.
func (f *Flag) On() Condition {
	return Condition{&term{holds: func() bool { return f.Value }, fails: func() bool { return !f.Value }, so: f.so, notSo: f.notSo}}
}

// Off returns the condition that the flag is false.
func (f *Flag) Off() Condition { return Not(f.On()) }

// Set returns the action that makes the flag true.
func (f *Flag) Set() Action { return f.become(phrase.Sprintf("note: %s", f.so), true) }

// Reset returns the action that makes the flag false.
func (f *Flag) Reset() Action {
	return f.become(phrase.Sprintf("note: %s", f.notSo), false)
}

func (f *Flag) become(text phrase.Text, value bool) Action {
	return Action{&effect{text: text, run: func() (changed bool) {
		changed, f.Value = f.Value != value, value
		return changed
	}}}
}

// Assign returns the action that gives the flag a condition's value.
func (f *Flag) Assign(c Condition) Action { return If(c, f.Set()).Else(f.Reset()) }

// Variable holds a number.
type Variable struct {
	Value float64
	name  phrase.Text
}

// NewVariable returns a variable that is 0. name is a noun: "the number of tries".
func NewVariable(name phrase.Text) *Variable { return &Variable{name: name} }

// Number returns the variable's value.
func (v *Variable) Number() Number { return Quantity(v.name, func() float64 { return v.Value }) }

// Assign returns the action that gives the variable a number's value.
func (v *Variable) Assign(n Number) Action {
	return Action{&effect{text: phrase.Sprintf("%s := %s", v.name, n.Text()), run: func() bool {
		before := v.Value
		v.Value = n.Value()
		return v.Value != before
	}}}
}

// Timer counts the time since it was last started.
type Timer struct {
	// StartedAt is on the scan's clock.
	StartedAt time.Duration
	clock     *Clock
	name      phrase.Text
}

// NewTimer returns a timer on a clock. name is a noun: "the time since the press".
func NewTimer(clock *Clock, name phrase.Text) *Timer { return &Timer{clock: clock, name: name} }

// Start returns the action that starts the timer from 0.
func (t *Timer) Start() Action {
	return Do(phrase.Sprintf("%s := %s", t.name, "0s"), func() { t.StartedAt = t.clock.Now })
}

// Elapsed returns the time since the start.
func (t *Timer) Elapsed() Number {
	return t.clock.Running(t.name, func() time.Duration { return t.clock.Now - t.StartedAt }, func() Pace { return Rising })
}
