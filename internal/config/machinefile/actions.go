package machinefile

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

func (b *builder) declareVariable(v variable) {
	initial := expression.NewScope(b.refuse, nil).Value(v.Initial)
	var reset func()
	// A variable that is new, or of a new type, starts from its initial value when a new version of the file is taken.
	var keep func(retain.Bundle)
	switch {
	case initial.IsCondition():
		so := cmp.Or(phrase.Text(v.Meaning.Text), phrase.Sprintf("%s is on", v.Name))
		flag := logic.NewFlag(so, cmp.Or(phrase.Text(v.Otherwise.Text), phrase.Sprintf("%s is off", v.Name)))
		b.scope.Define(v.Name, v.Line, expression.Condition(flag.On()))
		b.targets[v.Name] = func(e expr) logic.Action {
			switch value := b.scope.Condition(e); value {
			case logic.Always:
				return flag.Set()
			case logic.Never:
				return flag.Reset()
			default:
				return flag.Assign(value)
			}
		}
		reset, keep = func() { flag.Value = initial.Condition.Holds() }, func(r retain.Bundle) { r.In("flag").Bool(v.Name, &flag.Value) }
	default:
		number := logic.NewVariable(cmp.Or(phrase.Text(v.Meaning.Text), phrase.Literal(v.Name)))
		b.scope.Define(v.Name, v.Line, expression.Number(number.Number(), initial.Unit))
		b.targets[v.Name] = func(e expr) logic.Action {
			value, _ := b.scope.Number(e, initial.Unit)
			return number.Assign(value.Number)
		}
		reset, keep = func() { number.Value = initial.Float() }, func(r retain.Bundle) { r.In("number").In(string(initial.Unit)).Float(v.Name, &number.Value) }
	}
	reset()
	b.retained = append(b.retained, func(r retain.Bundle) { keep(r.Optional()) })
	if !v.Keep {
		b.halted = append(b.halted, logic.Do("", reset))
	}
}

func (b *builder) actions(all []action) logic.Action {
	built := make([]logic.Action, len(all))
	for i, a := range all {
		if a.If != nil {
			var then, otherwise logic.Action
			b.either(func() { then = b.actions(a.If.Then) }, func() { otherwise = b.actions(a.If.Else) })
			built[i] = logic.If(b.scope.Condition(a.If.If), then).Else(otherwise)
		} else {
			built[i] = b.order(a.Order.Order)
		}
	}
	return logic.All(built...)
}

func (b *builder) order(s expression.Statement) logic.Action {
	word := func(i int) text { return text{Text: s.Words[i], Line: s.Line} }
	is := func(verb string, words int) bool {
		return s.Words[0] == verb && len(s.Words) == words && s.Text == "" && !s.Value.Given()
	}
	switch {
	case len(s.Words) == 1 && s.Value.Given():
		if assign, ok := expression.Find(b.refuse, "variable or characteristic", b.targets, word(0)); ok {
			return assign(s.Value)
		}
	case is("count", 2):
		if counter, ok := expression.Find(b.refuse, "counter", b.counters, word(1)); ok {
			return counter.Count()
		}
	case is("raise", 2):
		return b.raise(word(1))
	case is("move", 4) && s.Words[2] == "to":
		return b.move(word(1), word(3))
	case b.strokes[s.Words[0]].node != nil:
		b.refuse(s.Line, s.Words[0]+" is a stroke, which takes time", "make it a step of the chart")
	case s.Words[0] == "start" || s.Words[0] == "good" || s.Words[0] == "reject":
		b.refuse(s.Line, fmt.Sprintf("%q makes a record, which has to be waited for", s.Words[0]), "make it a step, as in record: "+strings.Join(s.Words, " "))
	case is(s.Words[0], 1):
		m, ok := expression.Find(b.refuse, "action", b.switches, word(0))
		if ok {
			b.switched(m, s.Line)
		}
		return m.action
	default:
		b.refuse(s.Line, yamlfile.Quote(strings.Join(s.Words, " "))+" is not an action",
			"write NAME := VALUE, DRIVE.run, DRIVE.stop, count COUNTER, move PART to PART or raise ALARM")
	}
	return logic.Action{}
}
