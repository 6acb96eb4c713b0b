package expression

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/logic"
)

// compiler turns one expression into a Value. A faulty operand makes a faulty result, with no second report.
type compiler struct {
	*Scope

	expr Expr
}

func (c *compiler) fault(remedy, format string, args ...any) Value {
	c.refuse(c.expr.Line, fmt.Sprintf("in %s, ", c.expr)+fmt.Sprintf(format, args...), remedy)
	return Value{}
}

// conditions reports whether all the operands of an operator are conditions.
func (c *compiler) conditions(operator string, operands ...Value) bool {
	for _, v := range operands {
		if !v.Faulty() && !v.IsCondition() {
			c.fault("compare it with something, as in > "+v.Unit.example(), "%q needs a condition and has %s", operator, v.noun())
		}
	}
	return !slices.ContainsFunc(operands, func(v Value) bool { return !v.IsCondition() })
}

// numbers is conditions for numbers.
func (c *compiler) numbers(operator string, operands ...Value) bool {
	if slices.ContainsFunc(operands, Value.IsCondition) {
		c.fault("join conditions with and, or and not", "%q needs a number and has a condition", operator)
	}
	return !slices.ContainsFunc(operands, func(v Value) bool { return v.Number.IsZero() })
}

// alike reports whether two operands are numbers of one unit. It gives a bare 0 the other's unit.
func (c *compiler) alike(operator string, a, b *Value) bool {
	if !c.numbers(operator, *a, *b) {
		return false
	}
	if a.zero {
		*a = Constant(0, b.Unit)
	} else if b.zero {
		*b = Constant(0, a.Unit)
	}
	if a.Unit != b.Unit {
		c.fault("give both the same unit, as in "+max(a.Unit, b.Unit).example(), "%q has %s and %s", operator, a.noun(), b.noun())
	}
	return a.Unit == b.Unit
}

func each[T any](nodes []T, compile func(T) Value) []Value {
	values := make([]Value, len(nodes))
	for i, n := range nodes {
		values[i] = compile(n)
	}
	return values
}

func (c *compiler) disjunction(n *disjunction) Value {
	return c.join("or", logic.Or, each(n.Any, c.conjunction))
}

func (c *compiler) conjunction(n *conjunction) Value {
	return c.join("and", logic.And, each(n.All, c.comparison))
}

func (c *compiler) join(operator string, join func(...logic.Condition) logic.Condition, operands []Value) Value {
	if len(operands) == 1 {
		return operands[0]
	}
	if !c.conditions(operator, operands...) {
		return Value{}
	}
	conditions := make([]logic.Condition, len(operands))
	for i, v := range operands {
		conditions[i] = v.Condition
	}
	return Condition(join(conditions...)).from(operands...)
}

func (c *compiler) comparison(n *comparison) Value {
	v := c.sum(n.Left)
	if n.Right != nil {
		v = c.compare(v, n.Sign, c.sum(n.Right))
	}
	if len(n.Not) > 0 && !c.conditions("not", v) {
		return Value{}
	}
	if len(n.Not)%2 == 1 {
		return Condition(logic.Not(v.Condition)).from(v)
	}
	return v
}

func (c *compiler) compare(a Value, sign string, b Value) Value {
	if !c.alike(sign, &a, &b) {
		return Value{}
	}
	holds := a.Number.Equals(b.Number)
	switch sign {
	case "<":
		holds = a.Number.Below(b.Number)
	case "<=":
		holds = a.Number.AtMost(b.Number)
	case ">":
		holds = a.Number.Above(b.Number)
	case ">=":
		holds = a.Number.AtLeast(b.Number)
	case "<>", "!=":
		holds = logic.Not(holds)
	}
	return Condition(holds).from(a, b)
}

func (c *compiler) sum(n *sum) Value {
	a := c.product(n.First)
	for _, next := range n.Rest {
		switch b := c.product(next.Product); {
		case !c.alike(next.Sign, &a, &b):
			a = Value{}
		case next.Sign == "+":
			a = c.finite(Number(a.Number.Plus(b.Number), a.Unit).from(a, b))
		default:
			a = c.finite(Number(a.Number.Minus(b.Number), a.Unit).from(a, b))
		}
	}
	return a
}

func (c *compiler) product(n *product) Value {
	a := c.operand(n.First)
	for _, next := range n.Rest {
		switch b := c.operand(next.Operand); {
		case !c.numbers(next.Sign, a, b):
			a = Value{}
		case next.Sign == "*":
			a = c.finite(Number(a.Number.Times(b.Number), a.Unit.times(b.Unit)).from(a, b))
		default:
			a = c.finite(Number(a.Number.Over(b.Number), a.Unit.over(b.Unit)).from(a, b))
		}
	}
	return a
}

// finite refuses a constant that is not. One that follows from settings is judged where it is used.
func (c *compiler) finite(v Value) Value {
	if v.Fixed && v.Settings == nil && (math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0)) {
		return c.fault("look for a division by 0", "a number is too large")
	}
	return v
}

func (c *compiler) operand(n *operand) (v Value) {
	switch {
	case n.Inner != nil:
		v = c.disjunction(n.Inner)
	case n.Arguments != nil:
		v = c.call(n.Name, each(n.Arguments, c.disjunction))
	case n.Name != "":
		v = c.Lookup(n.Name, c.expr.Line)
	case n.Unit == "e2" || n.Unit == "e3" || n.Unit == "E2" || n.Unit == "E3":
		return c.fault("write it in digits alone", "a number has an exponent")
	default:
		v = c.finite(literal(n.Number, n.Unit))
	}
	if !n.Negative || v.zero {
		return v
	}
	if !c.numbers("-", v) {
		return Value{}
	}
	return Number(logic.Constant(0, "").Minus(v.Number), v.Unit).from(v)
}

func literal(number, unit string) Value {
	// A number that is too large to hold becomes infinite.
	value, _ := strconv.ParseFloat(number, 64)
	v := Constant(value, unitOf(Unit(unit).powers()))
	if count, isTime := perSecond(unit); isTime {
		v = Constant(value/count, Seconds)
	}
	v.zero, v.operands = value == 0 && unit == "", 1
	return v
}

// function describes one of the built-in functions.
type function struct {
	name, usage string
	arguments   int
	scanned     bool
}

var functions = []function{
	{"abs", "abs(NUMBER)", 1, false}, {"min", "min(NUMBER, NUMBER)", 2, false}, {"max", "max(NUMBER, NUMBER)", 2, false},
	{"on_delay", "on_delay(CONDITION, TIME)", 2, true}, {"rising", "rising(CONDITION)", 1, true}, {"falling", "falling(CONDITION)", 1, true},
}

func (c *compiler) call(name string, args []Value) Value {
	switch i := slices.IndexFunc(functions, func(f function) bool { return f.name == name }); {
	case i < 0:
		var names []string
		for _, f := range functions {
			names = append(names, f.name)
		}
		return c.fault(yamlfile.Suggest(name, names), "there is no function %s", yamlfile.Quote(name))
	case len(args) != functions[i].arguments:
		return c.fault("write "+functions[i].usage, "%s has the wrong number of arguments", name)
	case !functions[i].scanned:
		return c.arithmetic(name, args)
	case c.history == nil:
		return c.fault("remove it", "%s has no meaning, since this is worked out only once", name)
	case !c.conditions(name, args[0]):
		return Value{}
	case name == "rising":
		return Condition(c.history.Rising(args[0].Condition)).from(args...)
	case name == "falling":
		return Condition(c.history.Rising(logic.Not(args[0].Condition))).from(args...)
	case args[1].Faulty():
		return Value{}
	case args[1].IsCondition() || args[1].Unit != Seconds:
		return c.fault("write it like 200ms", "the delay is %s, not a time", args[1].noun())
	case args[1].Fixed && args[1].Settings == nil && args[1].Float() < 0:
		return c.fault("write it like 200ms", "the delay is less than 0")
	}
	return Condition(c.history.OnDelay(args[0].Condition, args[1].Number)).from(args...)
}

func (c *compiler) arithmetic(name string, args []Value) Value {
	switch a := &args[0]; {
	case name == "abs" && c.numbers(name, *a):
		return Number(logic.Abs(a.Number), a.Unit).from(args...)
	case name == "abs" || !c.alike(name, a, &args[1]):
		return Value{}
	case name == "min":
		return Number(logic.Min(a.Number, args[1].Number), a.Unit).from(args...)
	default:
		return Number(logic.Max(a.Number, args[1].Number), a.Unit).from(args...)
	}
}
