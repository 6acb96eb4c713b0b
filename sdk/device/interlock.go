package device

import (
	"slices"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
)

// Interlock keeps outputs off unless a condition holds. It overrides sequences and jogs, in every mode.
type Interlock struct {
	Name    string
	Outputs []signal.DO
	// Rule is the interlock as a sentence: "The punch strokes only with the rim seated."
	Rule   phrase.Text
	Permit func() bool
	// Remedy says what to look at when a sequence is refused.
	Remedy phrase.Text
	// Unseen, if set, says why the twin comes to no harm without the interlock. The safety page prints it.
	Unseen string
}

// Alarm returns the alarm for a sequence that asks for what the interlock forbids.
func (l *Interlock) Alarm() *alarm.Def {
	return &alarm.Def{
		Code: "interlock." + l.Name, Reaction: alarm.Abort,
		Cause: phrase.Sprintf("An interlock refused a motion. %s", l.Rule), Remedy: l.Remedy,
	}
}

// asked is a plain loop because it runs for every interlock on every scan.
func (l *Interlock) asked(out *signal.Outputs) bool {
	for _, output := range l.Outputs { //nolint:modernize // slices.ContainsFunc costs a call for each output
		if out.On(output) {
			return true
		}
	}
	return false
}

// Interlock declares interlocks.
func (r *Rack) Interlock(locks ...Interlock) { r.Interlocks = append(r.Interlocks, locks...) }

// Forbids returns the first interlock that would refuse an output now, or nil.
func (r *Rack) Forbids(output signal.DO) *Interlock {
	for i := range r.Interlocks {
		if l := &r.Interlocks[i]; slices.Contains(l.Outputs, output) && !l.Permit() {
			return l
		}
	}
	return nil
}

// Filter switches off every forbidden output. It returns the first interlock that acted, or nil.
func (r *Rack) Filter() *Interlock {
	var first *Interlock
	for i := range r.Interlocks {
		l := &r.Interlocks[i]
		if !l.asked(r.Out) || l.Permit() {
			continue
		}
		for _, output := range l.Outputs {
			r.Out.Set(output, false)
		}
		if first == nil {
			first = l
		}
	}
	return first
}

// CheckInputs returns the usual remedy for an interlock: to check the inputs that it goes by.
func (r *Rack) CheckInputs(inputs ...signal.DI) phrase.Text {
	return phrase.Sprintf("Check %s, then Clear, Reset and Start.", r.Tags(" and ", inputs...))
}
