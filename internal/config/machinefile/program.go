package machinefile

import (
	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
)

type refuser = expression.Refuse

// builder builds one unit's program. After a fault it goes on with a stand-in, so that one run finds every fault.
type builder struct {
	*machine

	unit   *control.Unit
	scope  *expression.Scope
	refuse refuser

	// These hold what the file has declared, by the names that it uses.
	strokes, switches map[string]motion
	pushers           map[string]*device.Cylinder
	counters          map[string]control.Counter
	alarms            map[string]*declaredAlarm
	places            map[string]*place
	// targets are what := can assign to.
	targets map[string]func(expr) logic.Action

	// drivers has, for each output, what drives it, and sensors the line that gave each input its job.
	drivers []text
	sensors map[string]int
	// commanded lists the devices that the steps so far have commanded, with their lines.
	commanded []text
	running   running
	// recordLine is that of the last record so far.
	steps, recordLine int
	// inCycle is whether the cycle's chart is being built, and newPart whether this cycle began with a part at the load place.
	inCycle bool
	newPart logic.Condition

	// measured lists the characteristics that an action assigns.
	measured []string

	halted   []logic.Action
	retained []func(retain.Bundle)
}

func (m *machine) newBuilder(u *control.Unit, refuse refuser) *builder {
	return &builder{
		machine: m, unit: u, scope: expression.NewScope(refuse, &u.History), refuse: refuse,
		strokes: map[string]motion{}, switches: map[string]motion{}, pushers: map[string]*device.Cylinder{},
		counters: map[string]control.Counter{}, alarms: map[string]*declaredAlarm{}, places: map[string]*place{},
		targets: map[string]func(expr) logic.Action{}, drivers: make([]text, len(m.Outputs)), sensors: map[string]int{}, running: running{},
	}
}

func (b *builder) program() control.Program {
	b.defineNames()
	power := b.declareSupplies()
	for _, c := range b.Cylinders {
		b.declareCylinder(c)
	}
	for _, d := range b.Drives {
		b.declareDrive(d)
	}
	b.declareFollowers()
	for _, l := range b.Interlocks {
		b.declareInterlock(l)
	}
	b.declareMonitors()

	p := b.loading()
	p.Track = logic.All(b.actions(b.Track), p.Track)
	if clear(b.running); b.commanded != nil {
		b.refuse(b.commanded[0].Line, "track runs in every mode, so it must not switch a drive", "do that in a step, or give the output follows")
	}
	p.SwitchOn, p.Home = sequence.Series{power, b.chart("switch_on", b.SwitchOn)}, b.chart("home", b.Home)
	b.inCycle = true
	p.Cycle = b.chart("the cycle", b.Cycle)
	for _, t := range b.Terms {
		// A term that nothing uses is checked too.
		b.scope.Lookup(t.Name, t.Line)
	}
	p.Halted = logic.All(b.halted...)
	p.Retain = func(bundle retain.Bundle) {
		for _, name := range b.retained {
			name(bundle)
		}
	}
	return p
}

// defineNames declares everything but the devices.
func (b *builder) defineNames() {
	u := b.unit
	b.defineSignals()
	b.defineSettings(b.scope, u.Settings, b.refuse)
	b.defineFields(b.scope, func(i int, name string, unit expression.Unit) expression.Value {
		return expression.Number(logic.Quantity(recipeWords(name), func() float64 { return u.Recipe().(*product).values[i] }), unit)
	}, b.refuse)
	b.scope.Define("dry", 0, expression.Condition(u.DryCycle()))
	b.scope.Define("leftover", 0, expression.Condition(u.HasLeftover()))
	b.scope.Define("load.invited", 0, expression.Condition(u.Inviting()))
	b.scope.Define("load.none_in_transit", 0, expression.Condition(u.NoneInTransit()))
	if t := b.Load.Transit; t != nil {
		u.Transit(t.spec(b.refuse), u.On(b.digitalInput(t.Sensor)))
	}
	for _, name := range b.Counters {
		b.counters[name.Text] = u.Counter(name.Text)
		b.scope.Define(name.Text, name.Line, expression.Number(b.counters[name.Text].Number(), ""))
	}
	for _, t := range b.Terms {
		b.scope.DefineLater(t.Name, t.Line, func() expression.Value { return b.scope.Value(t.Value) })
	}
	for _, v := range b.Variables {
		b.declareVariable(v)
	}
	b.declareAlarms()
	b.declarePlaces()
}

// loading returns the part of the program that asks for parts and begins cycles.
func (b *builder) loading() control.Program {
	u := b.unit
	check, fits := b.declareTool()
	present, vacant := b.scope.Condition(b.Load.Present), b.scope.Condition(b.Load.Clear)
	p := control.Program{
		Await: logic.All(check, logic.If(logic.And(fits, vacant), u.Ask())),
		Ready: logic.And(fits, present, logic.Not(u.TransferOpen())),
		Empty: logic.And(vacant, logic.Not(u.PartExpected())),
	}
	if b.Load.Unsure.Given() {
		p.Track = logic.If(b.scope.Condition(b.Load.Unsure), u.MarkUnsure())
	}
	b.newPart = logic.Always
	if len(b.Parts) > 1 {
		// Parts stay from one cycle to the next, so cycles with no new part follow the order's last.
		loaded, taken := logic.And(p.Ready, u.NeedsPart()), logic.NewFlag("a new part is there", "no new part is there")
		p.Await = logic.All(check, logic.If(logic.And(fits, vacant, u.NeedsPart()), u.Ask()), taken.Assign(loaded))
		p.Ready = logic.Or(loaded, logic.And(logic.Not(u.NeedsPart()), b.anyPart()))
		b.newPart = taken.On()
	}
	return p
}
