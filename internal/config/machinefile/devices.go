package machinefile

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// confirmVerb stands in the place of a stroke's verb, for Cylinder.Confirm.
const confirmVerb = "confirm"

// motion is something that a step can tell a device to do. It has either a node or an action.
type motion struct {
	device string
	node   sequence.Node
	action logic.Action
	// starts marks an action that switches on a drive which is not continuous.
	starts bool
}

// declareSupplies returns the steps that bring the air up, if any.
func (b *builder) declareSupplies() sequence.Node {
	u, estop := b.unit, b.sensor(b.Safety.EStop)
	u.EStop(estop, b.motions()...)
	if b.Safety.Guard.Given() {
		u.Guard(b.sensor(b.Safety.Guard), b.motions()...)
	}
	switch {
	case b.Air == nil:
	case b.Air.Valve.Given():
		return device.NewPower(u.Rack, b.coil(b.Air.Valve, "the soft-start valve"), b.sensor(b.Air.Pressure)).SwitchOn()
	default:
		u.Air(b.sensor(b.Air.Pressure), estop)
	}
	return nil
}

// spec returns the cylinder's declaration, with ends that a function makes.
func (c cylinder) spec(makeEnd func(end, time.Duration) device.End, refuse refuser) device.CylinderSpec {
	spec := device.CylinderSpec{
		Name: c.Name, Valve: device.Monostable,
		Work: makeEnd(c.Work, constantTime(c.Work.Travel, longestTravel, refuse)),
		Home: makeEnd(c.Home, constantTime(c.Home.Travel, longestTravel, refuse)),
	}
	switch c.Valve.Text {
	case "bistable":
		spec.Valve = device.Bistable
	case "closed-centre":
		spec.Valve = device.ClosedCentre
	}
	return spec
}

func (b *builder) declareCylinder(c cylinder) {
	spec := c.spec(func(e end, travel time.Duration) device.End { return b.end(c, e, travel) }, b.refuse)
	b.checkCylinder(c, spec.Valve)
	if c.MeetsPart.Given() {
		spec.Part = b.scope.Condition(c.MeetsPart)
	}
	built := device.NewCylinder(b.unit.Rack, spec)
	b.strokes[c.Name+"."+c.Work.Verb.Text] = motion{device: c.Name, node: built.ToWork()}
	b.strokes[c.Name+"."+c.Home.Verb.Text] = motion{device: c.Name, node: built.ToHome()}
	b.strokes[c.Name+"."+confirmVerb] = motion{device: c.Name, node: built.Confirm()}

	define := func(name string, v expression.Value) { b.scope.Define(c.Name+"."+name, c.Line, v) }
	define("at_home", expression.Condition(built.AtHome()))
	define("at_work", expression.Condition(built.AtWork()))
	define("released_for", expression.Number(built.ReleasedFor(), expression.Seconds))
	define("took", expression.Number(built.Took(), expression.Seconds))
	if c.MeetsPart.Given() {
		b.pushers[c.Name] = built
		define("on_part", expression.Condition(built.OnPart()))
		define("driven_to_part", expression.Condition(built.DrivenToPart()))
	}
}

func (b *builder) end(c cylinder, e end, travel time.Duration) device.End {
	sensor := b.sensor(e.Sensor)
	built := device.Sprung(e.Verb.Text, sensor, travel)
	if e.Coil.Given() {
		built = device.Driven(e.Verb.Text, b.coil(e.Coil, "the stroke "+c.Name+"."+e.Verb.Text), sensor, travel)
	}
	if e.Needed {
		return built.Needed()
	}
	return built
}

func (b *builder) checkCylinder(c cylinder, valve device.Valve) {
	switch {
	case c.Work.Verb.Text == confirmVerb || c.Home.Verb.Text == confirmVerb:
		b.refuse(c.Line, fmt.Sprintf("the verb %q is built in", confirmVerb), "choose another")
	case !c.Work.Coil.Given():
		b.refuse(c.Work.Line, "the working stroke has no coil", "add coil, with its output")
	case valve == device.Monostable && c.Home.Coil.Given():
		b.refuse(c.Home.Coil.Line, "a monostable valve has no coil for the stroke back", "remove it, or make the valve bistable")
	case valve != device.Monostable && !c.Home.Coil.Given():
		b.refuse(c.Home.Line, "the stroke back has no coil", "add coil, with its output, or make the valve monostable")
	case valve == device.Monostable && c.MeetsPart.Given():
		b.refuse(c.MeetsPart.Line, "a monostable valve would let go of the part as soon as a push ends", "remove meets_part, or use another valve")
	case valve == device.Bistable && (b.Air == nil || !b.Air.Valve.Given()):
		b.refuse(c.Valve.Line, "a bistable valve would finish its stroke by itself when the e-stop is released", "add a soft-start valve as valve under air")
	}
}

func (b *builder) declareDrive(d drive) {
	spec := device.DriveSpec{Name: d.Name, Forward: device.Way("run", b.coil(d.Output, "the drive "+d.Name)), Coast: d.coast(b.refuse)}
	if d.Reverse.Given() {
		spec.Reverse = device.Way("reverse", b.coil(d.Reverse, "the reverse of the drive "+d.Name))
		if !d.Coast.Given() {
			b.refuse(d.Reverse.Line, "a drive that reverses has to stop first", "add coast, with the time that it takes")
		}
	}
	if _, taken := b.strokes[d.Name+"."+confirmVerb]; taken {
		b.refuse(d.Line, fmt.Sprintf("%q is already a cylinder", d.Name), "give each its own name")
	}
	built := device.NewDrive(b.unit.Rack, spec)
	b.switches[d.Name+".run"] = motion{device: d.Name, action: built.Run(), starts: !d.Continuous}
	b.switches[d.Name+".stop"] = motion{device: d.Name, action: built.Stop()}
	if d.Reverse.Given() {
		b.switches[d.Name+".reverse"] = motion{device: d.Name, action: built.RunReverse(), starts: !d.Continuous}
	}
	b.scope.Define(d.Name+".running", d.Line, expression.Condition(built.Running()))
	b.scope.Define(d.Name+".stopped", d.Line, expression.Condition(built.Stopped()))
}

func (b *builder) declareInterlock(l interlock) {
	if l.Name == "estop" || l.Name == "guard" {
		b.refuse(l.Line, fmt.Sprintf("the interlock %q is built in", l.Name), "choose another name")
	}
	b.checkReason("unseen", l.Unseen)
	lock := device.Interlock{Name: l.Name, Permit: b.scope.Condition(l.Permit), Remedy: phrase.Text(l.Remedy.Text), Unseen: l.Unseen.Text}
	for _, name := range l.Outputs {
		if i, _ := expression.FindSignal(b.refuse, "output", b.signals.Outputs, 0, name); b.Outputs[i].Unit.Given() {
			lock.Setpoints = append(lock.Setpoints, signal.AO(i))
		} else {
			lock.Outputs = append(lock.Outputs, signal.DO(i))
		}
	}
	b.unit.Interlock(lock)
}
