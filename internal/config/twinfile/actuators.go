package twinfile

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

func (m *model) declareSupplies() {
	b := m.body
	var motions []signal.DO
	for i, out := range m.signals.Outputs {
		if !out.Lamp && out.Type == signal.Digital {
			motions = append(motions, signal.DO(i))
		}
	}
	for _, contact := range []text{m.Safety.EStop, m.Safety.Guard} {
		if i := signal.Index(m.signals.Inputs, contact.Text); i >= 0 && !m.signals.Inputs[i].Safety {
			m.refuse(contact.Line, "the machine file does not watch the safety contact "+contact.Text, "name it under safety there too")
		}
	}
	estop := b.EStop(m.contact(m.Safety.EStop), motions...)
	m.stage(func() { m.energy = estop.Step() })
	if m.Safety.Guard.Given() {
		m.guard = b.Guard(m.contact(m.Safety.Guard), motions...)
		m.stage(func() { m.energy = m.guard.Step() && m.energy })
	}
	if m.Air == nil {
		m.stage(func() { m.oil, m.air = m.energy, m.energy })
		return
	}
	lost, pressure, valve := b.AirLoss(), m.contact(m.Air.Pressure), signal.DO(0)
	if m.Air.Valve.Given() {
		valve = m.coil(m.Air.Valve)
	}
	m.stage(func() {
		m.oil = m.energy && (!m.Air.Valve.Given() || b.Out.On(valve))
		m.air = m.oil && !lost.Active
		b.Sense(pressure, m.air)
	})
}

// declareActuators works out every stop before any cylinder moves.
func (m *model) declareActuators() {
	cylinders := make([]*twin.Cylinder, len(m.Cylinders))
	for i, c := range m.Cylinders {
		cylinders[i] = m.declareCylinder(c)
	}
	var motors []*twin.Motor
	for _, each := range m.Motors {
		motors = append(motors, m.declareMotor(each))
	}
	for i, c := range m.Cylinders {
		m.declareStops(cylinders[i], c.Stops)
	}
	m.stage(func() {
		for i, c := range cylinders {
			c.Step(m.air || m.oil && m.Cylinders[i].Hydraulic)
		}
		for _, each := range motors {
			each.Step(m.energy)
		}
	})
}

// positive returns a constant that has to be more than 0 and at most a limit. After a fault it is that limit.
func (m *model) positive(e expr, unit expression.Unit, most float64) float64 {
	v, ok := expression.NewScope(m.refuse, nil).Number(e, unit)
	if ok && v.Float() > 0 && v.Float() <= most {
		return v.Float()
	}
	if ok {
		m.refuse(e.Line, e.String()+" is out of range", fmt.Sprintf("make it more than 0, and at most %g%s", most, unit))
	}
	return most
}

// longestS bounds a travel or a ramp.
const longestS = 600

func (m *model) declareCylinder(c cylinder) *twin.Cylinder {
	valve := twin.Monostable + twin.Valve(slices.Index([]string{"monostable", "spring-return", "bistable", "closed-centre"}, c.Valve.Text))
	share := m.positive(c.Share, "", 1)
	declare := func(s stroke, driven bool) twin.Stroke {
		declared := twin.Stroke{Verb: s.Verb.Text, Sensor: m.contact(s.Sensor), Seconds: m.positive(s.Travel, expression.Seconds, longestS), Share: share}
		switch {
		case driven && s.Coil.Given():
			declared.Coil = m.coil(s.Coil)
		case driven:
			m.refuse(s.Line, "the stroke has no coil", "add coil, with its output")
		case s.Coil.Given():
			m.refuse(s.Coil.Line, "this valve has no coil for the stroke back", "remove it, or make the valve bistable")
		}
		return declared
	}
	declared := m.body.Cylinder(hyphenated(c.Name), valve, declare(c.Work, true), declare(c.Home, valve >= twin.Bistable))
	m.scope.Define(c.Name+".position", c.Line, quantity("", func() float64 { return declared.Position }))
	m.scope.Define(c.Name+".out", c.Line, state(declared.Out))
	m.scope.Define(c.Name+".arrived", c.Line, state(declared.Arrived))
	m.scope.Define(c.Name+".driven", c.Line, state(declared.Driven))
	m.scope.Define(c.Name+".moving", c.Line, state(func() bool { return declared.Moving }))
	return declared
}

func (m *model) declareStops(c *twin.Cylinder, stops []stop) {
	if len(stops) == 0 {
		return
	}
	when, at := make([]logic.Condition, len(stops)), make([]logic.Number, len(stops))
	for i, s := range stops {
		share, _ := m.scope.Number(s.At, "")
		when[i], at[i] = m.scope.Condition(s.When), share.Number
	}
	m.stage(func() {
		c.Stop = 1
		if i := slices.IndexFunc(when, logic.Condition.Holds); i >= 0 {
			c.Stop = min(at[i].Value(), 1)
		}
	})
}

func (m *model) declareMotor(each motor) *twin.Motor {
	outputs := []signal.DO{m.coil(each.Output)}
	if each.Reverse.Given() {
		outputs = append(outputs, m.coil(each.Reverse))
	}
	declared := m.body.Motor(hyphenated(each.Name), m.body.Seconds(each.Name+".ramp", m.positive(each.Ramp, expression.Seconds, longestS)), outputs...)
	m.scope.Define(each.Name+".speed", each.Line, quantity("", func() float64 { return declared.Speed }))
	m.scope.Define(each.Name+".moving", each.Line, state(func() bool { return declared.Moving }))
	return declared
}
