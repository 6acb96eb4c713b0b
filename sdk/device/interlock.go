package device

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
)

// Interlock keeps outputs at their safe values unless a condition holds. It overrides sequences and jogs, in every mode.
type Interlock struct {
	Name      string
	Outputs   []signal.DO
	Setpoints []signal.AO
	Permit    logic.Condition
	// Remedy says what to look at when a sequence is refused. If it is empty, that is the inputs that Permit goes by.
	Remedy phrase.Text
	// Unseen, if set, says why the twin comes to no harm without the interlock. The safety page prints it.
	Unseen string

	// places are those of the outputs and the setpoints in the image.
	places []int
}

// Places returns the indexes, in the list of outputs, of a declared interlock's outputs and setpoints.
func (l *Interlock) Places() []int { return l.places }

// Alarm returns the alarm for a sequence that asks for what the interlock forbids.
func (l *Interlock) Alarm() *alarm.Def {
	remedy := l.Remedy
	if remedy == "" {
		remedy = CheckInputs(l.Permit)
	}
	return &alarm.Def{
		Code: "interlock." + l.Name, Reaction: alarm.Abort, Remedy: remedy,
		Cause: phrase.Sprintf("An interlock refused a motion, which is allowed only while %s.", l.Permit.Text()),
	}
}

// Refusal says what the interlock lacks now.
func (l *Interlock) Refusal() phrase.Text {
	return phrase.Sprintf("interlock %s forbids it until %s", l.Name, l.Permit.Awaited())
}

// asked is a plain loop because it runs for every interlock on every scan.
func (l *Interlock) asked(out *signal.Outputs) bool {
	for _, place := range l.places {
		if !out.AtSafe(place) {
			return true
		}
	}
	return false
}

// Interlock declares interlocks.
func (r *Rack) Interlock(locks ...Interlock) {
	for _, l := range locks {
		for _, output := range l.Outputs {
			l.places = append(l.places, int(output))
		}
		for _, setpoint := range l.Setpoints {
			l.places = append(l.places, int(setpoint))
		}
		if l.Name == "" || l.places == nil || l.Permit.IsZero() {
			r.Mistakes = append(r.Mistakes, fmt.Sprintf("interlock %q is not whole: give it a name, outputs and a permit", l.Name))
			continue
		}
		r.Interlocks = append(r.Interlocks, l)
	}
}

// Forbids returns the first interlock that would refuse an output now, or nil.
func (r *Rack) Forbids(output signal.DO) *Interlock {
	for i := range r.Interlocks {
		if l := &r.Interlocks[i]; slices.Contains(l.Outputs, output) && !l.Permit.Holds() {
			return l
		}
	}
	return nil
}

// Filter takes every forbidden output to its safe value. It returns the first interlock that acted, or nil.
func (r *Rack) Filter() *Interlock {
	var first *Interlock
	for i := range r.Interlocks {
		l := &r.Interlocks[i]
		if !l.asked(r.Out) || l.Permit.Holds() {
			continue
		}
		for _, place := range l.places {
			r.Out.SetSafe(place)
		}
		if first == nil {
			first = l
		}
	}
	return first
}

// CheckInputs returns the usual remedy for a condition that failed: to check the inputs that it goes by.
func CheckInputs(c logic.Condition) phrase.Text {
	var tags []phrase.Text
	for _, tag := range c.Inputs() {
		tags = append(tags, phrase.Literal(tag))
	}
	if tags == nil {
		return "Look the machine over, then Clear, Reset and Start."
	}
	return phrase.Sprintf("Check %s, then Clear, Reset and Start.", phrase.Join(tags, " and "))
}
