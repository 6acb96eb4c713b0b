package machinefile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
)

// lostPart keeps a mistake in a cycle from losing a part's record.
var lostPart = &alarm.Def{
	Code: "part_tracking", Reaction: alarm.Abort,
	Cause:  "The cycle has put a part's record in a place that still holds another.",
	Remedy: "Take the parts out. Correct the machine file, so that each part is recorded or moved on before the next one comes.",
}

// notInLimits keeps a part from being recorded as good against its own measurements.
var notInLimits = &alarm.Def{
	Code: "part_not_in_limits", Reaction: alarm.Abort,
	Cause:  "The cycle would record a part as good, although one of its characteristics is outside its limits or was not measured.",
	Remedy: "Take that part out of the good ones. Correct the machine file, so that it tests in_limits and rejects such a part.",
}

// place holds the record of a part in work.
type place struct {
	part   control.Part
	exists logic.Condition
	// filled and emptied are whether the charts put a part there, and take it away.
	filled, emptied bool
	// inLimits is nil if no characteristic has a limit.
	inLimits func() logic.Condition
}

func (b *builder) declarePlaces() {
	var all []*place
	for _, name := range b.Parts {
		p := new(place)
		p.exists = logic.State(phrase.Sprintf("%s holds a part", name.Text), phrase.Sprintf("%s holds no part", name.Text), p.part.Exists)
		b.places[name.Text], all = p, append(all, p)
		b.scope.Define(name.Text+".exists", name.Line, expression.Condition(p.exists))
		b.defineCharacteristics(name, p)
		b.halted = append(b.halted, logic.Do("", func() { p.part = control.Part{} }))
	}
	held := func() (n int) {
		for _, p := range all {
			if p.part.Exists() {
				n++
			}
		}
		return n
	}
	b.retained = append(b.retained, func(r retain.Bundle) {
		for i, p := range all {
			b.unit.RetainPart(r.In("part").In(b.Parts[i].Text).Optional(), &p.part)
		}
		if r.Unpacking() && b.unit.PartsInWork() > held() {
			r.Fail("a part is in a place that this version does not have")
		}
	})
}

// defineCharacteristics lets the file assign and read a part's measurements, and ask whether they are within their limits.
func (b *builder) defineCharacteristics(name text, p *place) {
	var judged []func() logic.Condition
	for _, c := range b.Recipe.Characteristics {
		if c.Entered {
			continue
		}
		full, unit := name.Text+"."+c.Name, unitOf(c.Unit, b.refuse)
		// A value that has not been measured is neither above nor below any limit.
		measured := logic.Quantity(phrase.Literal(full), func() float64 {
			if value, ok := p.part.Measured(c.Name); ok {
				return value
			}
			return math.NaN()
		})
		b.scope.Define(full, c.Line, expression.Number(measured, unit))
		b.targets[full] = func(e expr) logic.Action {
			b.measured = append(b.measured, c.Name)
			value, _ := b.scope.Number(e, unit)
			return p.part.Measuring(c.Name, value.Number, c.Unit.Text)
		}
		limit := func(e expr, within func(logic.Number) logic.Condition) {
			if e.Given() {
				judged = append(judged, func() logic.Condition {
					v, _ := b.scope.Number(e, unit)
					return within(logic.Quantity(v.Number.Text(), func() float64 { return control.RoundLimit(v.Float()) }))
				})
			}
		}
		limit(c.Min, measured.AtLeast)
		limit(c.Max, measured.AtMost)
	}
	if judged == nil {
		return
	}
	p.inLimits = func() logic.Condition { return b.scope.Lookup(name.Text+".in_limits", name.Line).Condition }
	b.scope.DefineLater(name.Text+".in_limits", name.Line, func() expression.Value {
		all := logic.Always
		for _, within := range judged {
			all = logic.And(all, within())
		}
		return expression.Condition(all)
	})
}

func (b *builder) anyPart() logic.Condition {
	holds := logic.Never
	for _, name := range b.Parts {
		holds = logic.Or(holds, b.places[name.Text].exists)
	}
	return holds
}

// place returns a place for a step or an action of the cycle.
func (b *builder) place(name text) *place {
	if !b.inCycle {
		b.refuse(name.Line, "only the cycle has parts in work", "remove it: an interrupted part is recorded as suspect without it")
	}
	if p, ok := expression.Find(b.refuse, "part", b.places, name); ok {
		return p
	}
	return &place{exists: logic.Never}
}

// fill returns an action that puts a part in a place, unless one is there.
func (b *builder) fill(p *place, put logic.Action) logic.Action {
	p.filled = true
	return unless(p.exists, b.unit.Alarm(lostPart), put)
}

// unless returns an action that raises an alarm in place of its work, if something is wrong.
// That test is left out of the chart's words, since a sound cycle never fails it.
func unless(wrong logic.Condition, raise, work logic.Action) logic.Action {
	return logic.Do(phrase.Join(work.Lines(), "; "), func() {
		if wrong.Holds() {
			raise.Run()
		} else {
			work.Run()
		}
	})
}

func (b *builder) move(fromName, toName text) logic.Action {
	from, to := b.place(fromName), b.place(toName)
	if from.emptied = true; from == to {
		b.refuse(toName.Line, "the part would move to the place where it is", "name two places")
	}
	return logic.If(from.exists, b.fill(to, logic.Do(phrase.Sprintf("move the record from %s to %s", fromName.Text, toName.Text), func() {
		to.part, from.part = from.part, control.Part{}
	})))
}

func (b *builder) record(s expression.Statement) sequence.Node {
	u, verb := b.unit, s.Words[0]
	if len(s.Words) != 2 || s.Value.Given() || (verb == "reject") != (s.Text != "") || verb != "start" && verb != "good" && verb != "reject" {
		b.refuse(s.Line, yamlfile.Quote(strings.Join(s.Words, " "))+" is not a record", `write start PART, good PART or reject PART "the reason"`)
		return nil
	}
	name := s.Words[1]
	p := b.place(text{Text: name, Line: s.Line})
	switch verb {
	case "start":
		start := b.fill(p, u.Start(&p.part))
		if b.newPart != logic.Always {
			start = logic.If(b.newPart, start)
		}
		return u.Record("start "+name, start)
	case "good":
		p.emptied = true
		return u.Record("finish "+name, logic.If(p.exists, b.good(p)))
	}
	if len(s.Text) > form.MaxText || strings.ContainsFunc(s.Text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		b.refuse(s.Line, "the reason is too long, or has an invisible character", fmt.Sprintf("type it again, in at most %d bytes", form.MaxText))
	}
	p.emptied = true
	return u.Record("reject "+name, logic.If(p.exists, u.Reject(&p.part, s.Text)))
}

func (b *builder) good(p *place) logic.Action {
	good := b.unit.Good(&p.part)
	if p.inLimits == nil {
		return good
	}
	return unless(logic.Not(p.inLimits()), b.unit.Alarm(notInLimits), good)
}

// checkParts finds the places that no part reaches or leaves, and the characteristics that nothing measures.
func (b *builder) checkParts() {
	for _, c := range b.Recipe.Characteristics {
		if !c.Entered && !slices.Contains(b.measured, c.Name) {
			b.refuse(c.Line, "nothing measures the characteristic "+c.Name, fmt.Sprintf("add the action PART.%s := VALUE, or give it entered", c.Name))
		}
	}
	for _, name := range b.Parts {
		if p := b.places[name.Text]; !p.filled {
			b.refuse(name.Line, "the cycle puts no part in "+name.Text, fmt.Sprintf("add the step record: start %s, or move a part there", name.Text))
		} else if !p.emptied {
			b.refuse(name.Line, "the cycle never finishes the part in "+name.Text, fmt.Sprintf("add the step record: good %s, or move it on", name.Text))
		}
	}
}
