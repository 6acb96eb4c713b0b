package logic

import (
	"slices"

	"github.com/taktworks/takt/sdk/phrase"
)

// Action is something that a step or a scan does. The zero value does nothing.
type Action struct{ e *effect }

// effect has either run and its text, or actions to run if when holds or is zero.
type effect struct {
	// run reports whether it has changed a flag or a variable.
	run  func() bool
	text phrase.Text

	when            Condition
	then, otherwise []Action
}

// Do returns an action of a device or a tracking model. text is an order: "switch Y1 (cradle_tilt) on". run must do
// only that: what decides whether it is done belongs in If, where people can see it. An action with no text is
// a device's own bookkeeping, which charts leave out.
func Do(text phrase.Text, run func()) Action {
	return Action{&effect{text: text, run: func() bool {
		if run != nil {
			run()
		}
		return false
	}}}
}

// All runs actions in order.
func All(actions ...Action) Action { return Action{&effect{then: actions}} }

// If runs actions in order, if a condition holds.
func If(when Condition, then ...Action) Action { return Action{&effect{when: when, then: then}} }

// Else returns an If with actions for when its condition does not hold.
func (a Action) Else(otherwise ...Action) Action {
	if a.e == nil || a.e.when.IsZero() || a.e.otherwise != nil {
		panic("Else has to follow If")
	}
	return Action{&effect{when: a.e.when, then: a.e.then, otherwise: otherwise}}
}

// Run does the action.
// It reports whether a flag or a variable has changed.
func (a Action) Run() (changed bool) {
	e := a.e
	if e == nil {
		return false
	}
	if e.run != nil {
		return e.run()
	}
	actions := e.then
	if !e.when.IsZero() && !e.when.Holds() {
		actions = e.otherwise
	}
	for _, each := range actions {
		changed = each.Run() || changed
	}
	return changed
}

// Lines returns the action in words: a line for each thing that it does, with the condition for it.
func (a Action) Lines() []phrase.Text { return a.lines(nil) }

func (a Action) lines(when []Condition) (lines []phrase.Text) {
	e := a.e
	switch {
	case e == nil, e.run != nil && e.text == "":
		return nil
	case e.run != nil && when == nil:
		return []phrase.Text{e.text}
	case e.run != nil:
		return []phrase.Text{phrase.Sprintf("%s, if %s", e.text, And(when...).Text())}
	}
	whenThen, whenOtherwise := when, when
	if !e.when.IsZero() {
		whenThen, whenOtherwise = append(slices.Clip(when), e.when), append(slices.Clip(when), Not(e.when))
	}
	for _, each := range e.then {
		lines = append(lines, each.lines(whenThen)...)
	}
	for _, each := range e.otherwise {
		lines = append(lines, each.lines(whenOtherwise)...)
	}
	return lines
}
