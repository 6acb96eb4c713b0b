package twinfile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

// model is one twin. After a fault in the file it is built with a stand-in, so that one run finds every fault.
type model struct {
	*definition

	body    *twin.Body
	signals *signal.List
	scope   *expression.Scope
	refuse  expression.Refuse
	history logic.History

	// stages are the work of one step, in order.
	stages []func()
	// energy is whether the safety circuit lets any through, oil whether the valve does too, and air whether there is pressure.
	energy, oil, air bool
	guard            *twin.SafetyDevice

	places map[string]*place
	// blank has the marks of a new part.
	blank part
	// scattered is whether any expression uses a part's scatter, which takes a random number.
	scattered bool
	receive   func()
	// targets are what := can assign to.
	targets map[string]func(expr) func()
	// sensed has, for each input, the line that gives it its value.
	sensed []int
}

func build(d *definition, signals *signal.List, b *twin.Body, refuse expression.Refuse) *model {
	m := &model{
		definition: d, body: b, signals: signals, refuse: refuse,
		places: map[string]*place{}, targets: map[string]func(expr) func(){}, sensed: make([]int, len(signals.Inputs)),
	}
	m.scope = expression.NewScope(refuse, &m.history)
	for _, h := range d.Hazards {
		b.Hazard(h.declared())
	}
	m.declareSupplies()
	m.defineNames()
	m.declarePlaces()
	m.declareActuators()
	m.stage(func() { m.history.Update(b.Now) })
	m.declareLoading()
	for _, each := range d.Moves {
		m.declareMove(each)
	}
	m.declareSensors()
	for _, r := range d.Forbidden {
		declared, broken := b.Rule(r.Name), m.scope.Condition(r.When)
		m.stage(func() { declared.Check(broken.Holds()) })
	}
	for _, t := range d.Terms {
		// A term that nothing uses is checked too.
		m.scope.Lookup(t.Name, t.Line)
	}
	return m
}

func (m *model) stage(work func()) { m.stages = append(m.stages, work) }

// Step makes model a twin.Model.
func (m *model) Step() {
	for _, work := range m.stages {
		work()
	}
}

// Receive makes model a twin.Receiver.
func (m *model) Receive(twin.Item) { m.receive() }

// A twin's values are never put into words, so they have none.
func state(holds func() bool) expression.Value {
	return expression.Condition(logic.State("", "", holds))
}

func quantity(unit expression.Unit, read func() float64) expression.Value {
	return expression.Number(logic.Quantity("", read), unit)
}

// constant returns an expression with no names in it.
func (m *model) constant(e expr) expression.Value { return expression.NewScope(m.refuse, nil).Value(e) }

func (m *model) defineNames() {
	b := m.body
	m.scope.Define("dt", 0, quantity(expression.Seconds, func() float64 { return b.DT }))
	for i, out := range m.signals.Outputs {
		if unit, _ := expression.ParseUnit(out.Unit); out.Type == signal.Analog {
			m.scope.Define(out.Name, 0, quantity(unit, func() float64 { return b.Out.Values[i] }))
		} else {
			m.scope.Define(out.Name, 0, state(func() bool { return b.Out.On(signal.DO(i)) }))
		}
	}
	for _, f := range m.Faults {
		declared := b.Fault(hyphenated(f.Name), phrase.Text(f.Description.Text))
		m.scope.Define("fault."+f.Name, f.Line, state(func() bool { return declared.Active }))
	}
	for _, t := range m.Values {
		v, ok := expression.NewScope(m.refuse, nil).AnyNumber(t.Value)
		if ok && v.Float() <= 0 {
			m.refuse(t.Line, t.Name+" is not more than 0", "put it under terms, where the spread leaves it alone")
		}
		m.scope.Define(t.Name, t.Line, expression.Value{Number: logic.Constant(b.Varying(t.Name, string(v.Unit), v.Float()), ""), Unit: v.Unit, Fixed: true})
	}
	for _, t := range m.Variables {
		initial := m.constant(t.Value)
		value := level(initial)
		m.defineVariable(t.Name, t.Line, initial, &value, logic.Always)
	}
	for _, t := range m.Terms {
		m.scope.DefineLater(t.Name, t.Line, func() expression.Value { return m.scope.Value(t.Value) })
	}
	m.defineProducts()
}

func hyphenated(name string) string { return strings.ReplaceAll(name, "_", "-") }

// level returns a constant as a variable holds it.
func level(v expression.Value) float64 {
	if v.IsCondition() {
		return signal.Level(v.Condition.Holds())
	}
	return v.Float()
}

// defineVariable adds a name of the type and unit of like. An assignment changes it only while writable holds.
func (m *model) defineVariable(name string, line int, like expression.Value, value *float64, writable logic.Condition) {
	if like.IsCondition() {
		m.scope.Define(name, line, expression.Condition(logic.On("", value)))
	} else {
		m.scope.Define(name, line, quantity(like.Unit, func() float64 { return *value }))
	}
	m.targets[name] = func(e expr) func() {
		read := m.reader(e, like.IsCondition(), like.Unit)
		return func() {
			if writable.Holds() {
				*value = read()
			}
		}
	}
}

// reader returns a function that gives a condition as 0 or 1, or a number of a unit.
func (m *model) reader(e expr, isCondition bool, unit expression.Unit) func() float64 {
	if isCondition {
		c := m.scope.Condition(e)
		return func() float64 { return signal.Level(c.Holds()) }
	}
	v, _ := m.scope.Number(e, unit)
	return v.Number.Value
}

// defineProducts gives each size the value for the stock, or for the first product.
func (m *model) defineProducts() {
	if len(m.Products) == 0 {
		return
	}
	first := m.Products[0]
	for _, size := range first.Sizes {
		like, _ := expression.NewScope(m.refuse, nil).AnyNumber(size.Value)
		byStock := map[string]float64{}
		for _, p := range m.Products {
			i := slices.IndexFunc(p.Sizes, func(t term) bool { return t.Name == size.Name })
			if i < 0 || len(p.Sizes) != len(first.Sizes) {
				m.refuse(p.Line, fmt.Sprintf("product %s does not have the same sizes as %s", p.Name, first.Name), "give every product the same keys")
				continue
			}
			v, _ := expression.NewScope(m.refuse, nil).Number(p.Sizes[i].Value, like.Unit)
			byStock[p.Name] = v.Float()
		}
		m.scope.Define("product."+size.Name, size.Line, quantity(like.Unit, func() float64 {
			if value, ok := byStock[m.body.Stock]; ok {
				return value
			}
			return like.Float()
		}))
	}
}

// sensor returns an input, and notes that it has a value. want is its type, or 0 for either.
func (m *model) sensor(name text, want signal.Type) (place int, ok bool) {
	place, ok = expression.FindSignal(m.refuse, "input", m.signals.Inputs, want, name)
	if other := m.sensed[place]; ok && other > 0 {
		m.refuse(name.Line, fmt.Sprintf("the input %s already gets its value on line %d", name.Text, other), "remove one of the two")
	} else if ok {
		m.sensed[place] = name.Line
	}
	return place, ok
}

func (m *model) contact(name text) signal.DI {
	place, _ := m.sensor(name, signal.Digital)
	return signal.DI(place)
}

func (m *model) coil(name text) signal.DO {
	place, _ := expression.FindSignal(m.refuse, "output", m.signals.Outputs, signal.Digital, name)
	return signal.DO(place)
}

func (m *model) declareSensors() {
	for _, s := range m.Sensors {
		place, ok := m.sensor(form.Text{Text: s.Name, Line: s.Line}, 0)
		if !ok {
			continue
		}
		in := m.signals.Inputs[place]
		unit, _ := expression.ParseUnit(in.Unit)
		read := m.reader(s.Value, in.Type == signal.Digital, unit)
		m.stage(func() {
			// No module can send a number that is not finite.
			if value := read(); !math.IsNaN(value) && !math.IsInf(value, 0) {
				m.body.In[place] = value
			}
		})
	}
	for i, line := range m.sensed {
		if name := m.signals.Inputs[i].Name; line == 0 {
			m.refuse(m.sensorsLine(), "nothing gives the input "+name+" its value", "make it the sensor of a cylinder here, or add it under sensors")
		}
	}
}

func (m *model) sensorsLine() int {
	if len(m.Sensors) == 0 {
		return m.Version.Line
	}
	return m.Sensors[0].Line
}
