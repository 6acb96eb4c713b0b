// Package logic owns conditions, numbers and actions as values. The scan runs a value, and the charts, the screens
// and the refusals put the same value into words, so they cannot differ. Build values once: running one allocates nothing.
package logic

import (
	"slices"

	"github.com/taktworks/takt/sdk/phrase"
)

// Condition is a test with no side effect. The zero value is no condition, and must not be run.
type Condition struct{ t *term }

type termKind uint8

const (
	plainTerm termKind = iota
	allTerm
	anyTerm
)

type term struct {
	// holds is the test. fails is its opposite, and only a plain term has one.
	holds, fails func() bool
	kind         termKind
	terms        []Condition

	// so says that the term holds, and notSo that it does not.
	so, notSo phrase.Text
	// inputs are the tags of those that the term goes by.
	inputs []string
}

// Always holds, and Never does not.
var (
	Always = join(allTerm, nil)
	Never  = join(anyTerm, nil)
)

// State returns the condition that a device or a tracking model, such as a dial, is in a state. so and notSo are
// statements: "the dial is empty", "a part is on the dial". holds must change nothing, and must test only that:
// whatever else the machine waits for belongs in And and Or, where people can see it.
func State(so, notSo phrase.Text, holds func() bool) Condition {
	return Condition{&term{holds: holds, fails: func() bool { return !holds() }, so: so, notSo: notSo}}
}

// Detected is State for a monitor inside a device or the controller, whose alarm has the words.
func Detected(holds func() bool) Condition {
	return State("the fault is present", "the fault is not present", holds)
}

// On returns the condition that a digital signal is on. level is its place in an image.
func On(tag string, level *float64) Condition {
	return Condition{&term{
		holds: func() bool { return *level != 0 }, fails: func() bool { return *level == 0 },
		so: phrase.Sprintf("%s is on", tag), notSo: phrase.Sprintf("%s is off", tag),
	}}
}

// And holds when all the conditions do.
func And(conditions ...Condition) Condition { return join(allTerm, conditions) }

// Or holds when any of the conditions does.
func Or(conditions ...Condition) Condition { return join(anyTerm, conditions) }

func join(kind termKind, conditions []Condition) Condition {
	joined := &term{kind: kind}
	for _, c := range conditions {
		if c.t.kind == kind {
			joined.terms = append(joined.terms, c.t.terms...)
		} else {
			joined.terms = append(joined.terms, c)
		}
	}
	if len(joined.terms) == 1 {
		return joined.terms[0]
	}
	joined.compile()
	return Condition{joined}
}

// compile makes the test of an And or an Or. It stops at the first term that decides it.
func (t *term) compile() {
	tests := make([]func() bool, len(t.terms))
	for i, each := range t.terms {
		tests[i] = each.t.holds
	}
	decisive := t.kind == anyTerm
	t.holds = func() bool {
		for _, holds := range tests {
			if holds() == decisive {
				return decisive
			}
		}
		return !decisive
	}
}

// Not holds when c does not. It negates each term, so that the words need no "not" before a bracket.
func Not(c Condition) Condition {
	t := *c.t
	switch t.kind {
	case allTerm:
		t.kind = anyTerm
	case anyTerm:
		t.kind = allTerm
	case plainTerm:
		t.holds, t.fails, t.so, t.notSo = t.fails, t.holds, t.notSo, t.so
		return Condition{&t}
	}
	t.terms = slices.Clone(t.terms)
	for i, each := range t.terms {
		t.terms[i] = Not(each)
	}
	t.compile()
	return Condition{&t}
}

// GoingBy returns c with the tags of inputs that it depends on, for remedies.
func (c Condition) GoingBy(tags ...string) Condition {
	t := *c.t
	t.inputs = slices.Concat(t.inputs, tags)
	return Condition{&t}
}

// IsZero reports whether c is no condition.
func (c Condition) IsZero() bool { return c.t == nil }

// Holds tests the condition.
func (c Condition) Holds() bool { return c.t.holds() }

// Terms returns the conditions that all have to hold for c to.
func (c Condition) Terms() []Condition {
	if c.t.kind == allTerm {
		return c.t.terms
	}
	return []Condition{c}
}

// Unmet returns what c lacks now: the same, without the terms that hold. It is Always if c holds.
func (c Condition) Unmet() Condition {
	if c.Holds() {
		return Always
	}
	if c.t.terms == nil {
		return c
	}
	unmet := make([]Condition, len(c.t.terms))
	for i, each := range c.t.terms {
		unmet[i] = each.Unmet()
	}
	return join(c.t.kind, unmet)
}

// Awaited puts what c lacks now into words, to follow "until". If c has just come true, that is all of it.
func (c Condition) Awaited() phrase.Text {
	if c.Holds() {
		return c.Text()
	}
	return c.Unmet().Text()
}

// Inputs returns the tags of the inputs that c goes by, each once.
func (c Condition) Inputs() []string {
	tags := slices.Clone(c.t.inputs)
	for _, each := range c.t.terms {
		tags = append(tags, each.Inputs()...)
	}
	return distinct(tags)
}

func distinct(all []string) (once []string) {
	for _, s := range all {
		if !slices.Contains(once, s) {
			once = append(once, s)
		}
	}
	return once
}

// Text returns the condition as a statement, such as "B5 (rim_seated) is on and no transfer is open".
func (c Condition) Text() phrase.Text {
	t := c.t
	switch {
	case t.kind == plainTerm:
		return t.so
	case t.terms == nil && t.kind == allTerm:
		return "always"
	case t.terms == nil:
		return "never"
	}
	texts := make([]phrase.Text, len(t.terms))
	for i, each := range t.terms {
		texts[i] = each.operand()
	}
	if t.kind == allTerm {
		return phrase.Join(texts, " and ")
	}
	return phrase.Join(texts, " or ")
}

// operand is Text, in brackets if it has several terms.
func (c Condition) operand() phrase.Text {
	if c.t.terms != nil {
		return phrase.Sprintf("[%s]", c.Text())
	}
	return c.Text()
}
