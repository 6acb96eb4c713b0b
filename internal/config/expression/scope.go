package expression

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/logic"
)

// Refuse reports a fault at a line of the file.
type Refuse func(line int, cause, remedy string)

// Scope holds the names that expressions may use. After a fault its methods return a value that is safe to build with.
type Scope struct {
	refuse Refuse
	// history is nil where nothing is scanned, so that there are no edges or delays.
	history *logic.History
	names   map[string]*definition
	// open counts the terms that are being worked out.
	open int
}

type definition struct {
	// line is 0 for a built-in name.
	line  int
	value Value
	// work, if set, gives the value when it is first used. working marks that this has begun.
	work    func() Value
	working bool
}

// NewScope returns a scope with only true, false and pi.
func NewScope(refuse Refuse, history *logic.History) *Scope {
	s := &Scope{refuse: refuse, history: history, names: map[string]*definition{}}
	s.Define("true", 0, Condition(logic.Always))
	s.Define("false", 0, Condition(logic.Never))
	s.Define("pi", 0, Constant(math.Pi, ""))
	return s
}

// Define adds a name. line is where the file declares it, or 0 if it is built in.
func (s *Scope) Define(name string, line int, v Value) {
	s.add(name, &definition{line: line, value: v})
}

// DefineLater adds a name whose value is worked out when it is first used, and so may use names that come later.
func (s *Scope) DefineLater(name string, line int, work func() Value) {
	s.add(name, &definition{line: line, work: work})
}

func (s *Scope) add(name string, d *definition) {
	switch other := s.names[name]; {
	case slices.Contains([]string{"and", "or", "not"}, name), other != nil && min(other.line, d.line) == 0:
		s.refuse(max(d.line, s.lineOf(name)), fmt.Sprintf("the name %q is built in", name), "choose another")
	case other != nil:
		s.refuse(max(other.line, d.line), fmt.Sprintf("the name %q is already used on line %d", name, min(other.line, d.line)), "give each its own name")
	default:
		s.names[name] = d
	}
}

func (s *Scope) lineOf(name string) int {
	if d := s.names[name]; d != nil {
		return d.line
	}
	return 0
}

// Names returns every name, in order.
func (s *Scope) Names() []string { return slices.Sorted(maps.Keys(s.names)) }

// Lookup returns the value of a name that is used on a line.
func (s *Scope) Lookup(name string, line int) Value {
	switch d := s.names[name]; {
	case d == nil:
		s.refuse(line, "unknown name "+yamlfile.Quote(name), Suggest(name, s.Names()))
	case d.working:
		s.refuse(d.line, fmt.Sprintf("%q depends on itself", name), "write it without its own name, or use a variable")
	case d.work != nil && s.open >= MaxDepth:
		s.refuse(line, fmt.Sprintf("terms nest more than %d deep", MaxDepth), "write some of them out")
	default:
		if d.work != nil {
			d.working, s.open = true, s.open+1
			d.value = d.work()
			d.work, d.working, s.open = nil, false, s.open-1
		}
		v := d.value
		v.operands = max(v.operands, 1)
		return v
	}
	return Value{}
}

// Suggest returns the remedy for a name that is not among the valid ones, of which there may be too many to list.
func Suggest(name string, valid []string) string {
	const mostListed = 12
	owner, _, _ := strings.Cut(name, ".")
	same := slices.DeleteFunc(slices.Clone(valid), func(v string) bool { return !strings.HasPrefix(v, owner+".") })
	switch _, slip := yamlfile.Closest(name, valid); {
	case len(valid) == 0:
		return "declare it first"
	case !slip && len(same) > 0 && len(same) <= mostListed:
		return yamlfile.Suggest(name, same)
	case slip || len(valid) <= mostListed:
		return yamlfile.Suggest(name, valid)
	}
	return fmt.Sprintf("declare it, or did you mean %q?", yamlfile.Nearest(name, valid))
}

// Value returns an expression of either type.
func (s *Scope) Value(e Expr) Value {
	if !e.Given() {
		return Value{}
	}
	v := (&compiler{s, e}).disjunction(e.tree)
	if v.operands > MaxOperands {
		s.refuse(e.Line, fmt.Sprintf("%s has more than %d names and numbers, with those of its terms", e, MaxOperands), "keep a part of it in a variable")
		return Value{}
	}
	return v
}

// Condition returns an expression that has to be a condition. One that was left out never holds.
func (s *Scope) Condition(e Expr) logic.Condition {
	v := s.Value(e)
	if v.IsCondition() {
		return v.Condition
	}
	if !v.Faulty() {
		s.refuse(e.Line, fmt.Sprintf("%s is %s, not a condition", e, v.noun()), "compare it with something, as in > "+v.Unit.example())
	}
	return logic.Never
}

// Number returns an expression that has to be a number of a unit. After a fault it is 0, and ok is false.
func (s *Scope) Number(e Expr, unit Unit) (v Value, ok bool) {
	switch v = s.Value(e); {
	case v.zero:
		return Constant(0, unit), true
	case v.Faulty():
	case v.IsCondition() || v.Unit != unit:
		s.refuse(e.Line, fmt.Sprintf("%s is %s, not %s", e, v.noun(), unit.noun()), "write it like "+unit.example())
	default:
		return v, true
	}
	return Constant(0, unit), false
}

// Fixed is Number for one that must not change while the machine runs.
func (s *Scope) Fixed(e Expr, unit Unit) (v Value, ok bool) {
	if v, ok = s.Number(e, unit); ok && !v.Fixed {
		s.refuse(e.Line, e.String()+" can change while the machine runs", "use only numbers and settings here")
		return Constant(0, unit), false
	}
	return v, ok
}

// AnyNumber is Number for one that brings its own unit.
func (s *Scope) AnyNumber(e Expr) (v Value, ok bool) {
	if v = s.Value(e); v.IsCondition() {
		s.refuse(e.Line, e.String()+" is a condition, not a number", "write it like 12 mm")
	}
	if v.Number.IsZero() {
		return Constant(0, ""), false
	}
	return v, true
}
