package machinefile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
)

// maxLabel keeps a tag short enough for the drawings and the alarms.
const maxLabel = 16

// listSignals returns the I/O list, in the order of the file.
func (m *machine) listSignals(refuse refuser) *signal.List {
	list, labels := new(signal.List), map[string]int{}
	def := func(name string, label, meaning, unit text) signal.Def {
		if len(label.Text) > maxLabel {
			refuse(label.Line, fmt.Sprintf("the label %s is too long", yamlfile.Quote(label.Text)), fmt.Sprintf("use at most %d characters", maxLabel))
		}
		if other, taken := labels[label.Text]; taken {
			refuse(label.Line, fmt.Sprintf("the label %s is already used on line %d", yamlfile.Quote(label.Text), other), "give each wire its own")
		}
		labels[label.Text] = label.Line
		unitOf(unit, refuse)
		return signal.Def{Name: name, Label: label.Text, Meaning: meaning.Text, Unit: unit.Text}
	}
	for _, in := range m.Inputs {
		d := def(in.Name, in.Label, in.Meaning, in.Unit)
		d.Safety = in.Name == m.Safety.EStop.Text || in.Name == m.Safety.Guard.Text
		if in.Unit.Given() {
			list.AnalogIn(d)
		} else {
			list.DigitalIn(d)
		}
	}
	for _, out := range m.Outputs {
		d := def(out.Name, out.Label, out.Meaning, out.Unit)
		d.Lamp, d.Safe = out.Lamp, out.safeValue(refuse)
		switch i := signal.Index(list.Inputs, out.Name); {
		case i >= 0:
			refuse(out.Line, fmt.Sprintf("the name %q is already used on line %d", out.Name, m.Inputs[i].Line), "give each its own name")
		case out.Unit.Given():
			list.AnalogOut(d)
		default:
			list.DigitalOut(d)
		}
	}
	return list
}

func (out output) safeValue(refuse refuser) float64 {
	constants := expression.NewScope(refuse, nil)
	if out.Unit.Given() {
		v, _ := constants.Fixed(out.Safe, unitOf(out.Unit, refuse))
		return v.Float()
	}
	on := constants.Condition(out.Safe).Holds()
	if on && !out.Lamp {
		refuse(out.Safe.Line, out.Name+" would be on with nothing in control of it", "remove safe, and invert its channel in the plant file if it is wired that way")
	}
	return signal.Level(on)
}

func unitOf(unit text, refuse refuser) expression.Unit {
	u, ok := expression.ParseUnit(unit.Text)
	if !ok {
		refuse(unit.Line, yamlfile.Quote(unit.Text)+" is not a unit that expressions can use", "write it like mm, N/mm2 or N·m, and give a time in s")
	}
	return u
}

// defineSignals gives expressions every input, and every output as it was last sent.
func (b *builder) defineSignals() {
	u := b.unit
	for i, in := range b.Inputs {
		if in.Unit.Given() {
			b.scope.Define(in.Name, in.Line, expression.Number(u.Reading(signal.AI(i)), unitOf(in.Unit, b.refuse)))
		} else {
			b.scope.Define(in.Name, in.Line, expression.Condition(u.On(signal.DI(i))))
		}
	}
	for i, out := range b.Outputs {
		if !out.Unit.Given() {
			b.scope.Define(out.Name, out.Line, expression.Condition(u.Driving(signal.DO(i))))
		}
	}
}

// sensor returns the input of a device or a safety contact, which has no other such job.
func (b *builder) sensor(name text) signal.DI {
	if other, taken := b.sensors[name.Text]; taken {
		b.refuse(name.Line, fmt.Sprintf("the input %s already has a job on line %d", name.Text, other), "give each end, switch and contact its own input")
	}
	b.sensors[name.Text] = name.Line
	return b.digitalInput(name)
}

func (b *builder) digitalInput(name text) signal.DI {
	i, _ := expression.FindSignal(b.refuse, "input", b.signals.Inputs, signal.Digital, name)
	return signal.DI(i)
}

// coil returns a digital output, and notes what drives it.
func (b *builder) coil(name text, driver string) signal.DO {
	i, ok := expression.FindSignal(b.refuse, "output", b.signals.Outputs, signal.Digital, name)
	if ok && b.Outputs[i].Lamp {
		b.refuse(name.Line, fmt.Sprintf("%s is a lamp, and %s moves something", name.Text, driver), "remove lamp from that output")
	}
	if ok {
		b.claim(i, text{Text: driver, Line: name.Line})
	}
	return signal.DO(i)
}

func (b *builder) claim(output int, driver text) {
	if other := b.drivers[output]; other.Given() {
		b.refuse(driver.Line, fmt.Sprintf("%s is driven by %s, and also by %s on line %d", b.Outputs[output].Name, driver.Text, other.Text, other.Line),
			"give each its own output, so that they cannot oppose each other")
	}
	b.drivers[output] = driver
}

// motions returns the digital outputs that can move something.
func (b *builder) motions() (outputs []signal.DO) {
	for i, out := range b.Outputs {
		if !out.Lamp && !out.Unit.Given() {
			outputs = append(outputs, signal.DO(i))
		}
	}
	return outputs
}

func (b *builder) declareFollowers() {
	for i, out := range b.Outputs {
		if !out.Follows.Given() {
			continue
		}
		b.claim(i, text{Text: "its follows", Line: out.Follows.Line})
		if out.Unit.Given() {
			v, _ := b.scope.Number(out.Follows, unitOf(out.Unit, b.refuse))
			b.unit.Setpoint(signal.AO(i), v.Number)
		} else {
			b.unit.Follow(signal.DO(i), b.scope.Condition(out.Follows))
		}
	}
}

// checkReason refuses yes or no in place of a reason, since even "unguarded: false" would waive the check.
func (b *builder) checkReason(key string, reason text) {
	if reason.Given() && !strings.Contains(reason.Text, " ") {
		b.refuse(reason.Line, fmt.Sprintf("%s is %s, which is no reason", key, yamlfile.Quote(reason.Text)), "say why in a few words, or remove the key")
	}
}

// checkOutputs finds the outputs that nothing drives, or nothing guards.
func (b *builder) checkOutputs() {
	for i, out := range b.Outputs {
		guarded := slices.ContainsFunc(b.Interlocks, func(l interlock) bool {
			return slices.ContainsFunc(l.Outputs, func(name text) bool { return name.Text == out.Name })
		})
		b.checkReason("unguarded", out.Unguarded)
		switch {
		case !b.drivers[i].Given():
			b.refuse(out.Line, "nothing drives the output "+out.Name, "make it the coil of a cylinder or the output of a drive, or give it follows")
		case guarded && out.Unguarded.Given():
			b.refuse(out.Unguarded.Line, "an interlock guards "+out.Name, "remove unguarded")
		case !guarded && !out.Lamp && !out.Unguarded.Given() && (b.Air == nil || b.Air.Valve.Text != out.Name):
			b.refuse(out.Line, "no interlock guards the output "+out.Name, "list it in an interlock, or say with unguarded why it can do no harm")
		}
	}
}
