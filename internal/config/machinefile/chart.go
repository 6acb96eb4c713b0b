package machinefile

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

// maxPasses keeps a loop from holding up a Stop for long.
const maxPasses = 1000

func (b *builder) chart(name string, steps []step) sequence.Series {
	nodes := b.series(steps)
	b.requireRest("at the end of " + name)
	return nodes
}

// series joins the steps between which a drive may be on, so that single-stepping does not pause there.
func (b *builder) series(steps []step) (nodes sequence.Series) {
	var joined sequence.NoPause
	for i, s := range steps {
		switch joined = append(joined, b.node(s)); {
		case len(b.running) > 0 && i < len(steps)-1:
			continue
		case len(joined) == 1:
			nodes = append(nodes, joined[0])
		default:
			nodes = append(nodes, joined)
		}
		joined = nil
	}
	return nodes
}

// branch returns nil for no steps, which is how a chart is told that there is no branch.
func (b *builder) branch(steps []step) sequence.Node {
	if len(steps) == 0 {
		return nil
	}
	return b.series(steps)
}

func (b *builder) node(s step) sequence.Node {
	if b.steps++; b.steps == MaxSteps+1 {
		b.refuse(s.Line, fmt.Sprintf("the charts have more than %d steps and branches", MaxSteps), "repeat steps with while, or split the machine into two units")
	}
	switch {
	case s.Stroke != nil:
		return b.stroke(s.Stroke)
	case s.Push != nil:
		return b.push(s.Push)
	case s.Wait != nil:
		return b.wait(s.Wait)
	case s.Record != nil:
		b.recordLine = s.Line
		b.requireRest(fmt.Sprintf("at the record on line %d", s.Line))
		return b.record(s.Record.Record)
	case s.If != nil:
		n := sequence.If{Cond: b.scope.Condition(s.If.If)}
		b.either(func() { n.Then = b.series(s.If.Then) }, func() { n.Else = b.branch(s.If.Else) })
		return n
	case s.Together != nil:
		return b.together(s.Together.Branches)
	case s.First != nil:
		return b.first(s.First)
	case s.While != nil:
		return b.while(s.While)
	case s.NoPause != nil:
		return sequence.NoPause(b.series(s.NoPause.Steps))
	}
	return b.series(s.Series)
}

func (b *builder) stroke(s *strokeStep) sequence.Node {
	if _, isAction := b.switches[s.Stroke.Text]; isAction {
		b.refuse(s.Stroke.Line, s.Stroke.Text+" is an action, not a step", "put it in a step, as in {step: start motor, do: "+s.Stroke.Text+"}")
		return nil
	}
	m, ok := expression.Find(b.refuse, "stroke", b.strokes, s.Stroke)
	if !ok {
		return nil
	}
	b.commanded = append(b.commanded, text{Text: m.device, Line: s.Stroke.Line})
	if single, ok := m.node.(sequence.Step); ok {
		return single.OnEnter(b.actions(s.Do)).OnExit(b.actions(s.After))
	}
	if s.Do != nil || s.After != nil {
		b.refuse(s.Stroke.Line, s.Stroke.Text+" may make no stroke, so it takes no actions", "put them in a step of their own")
	}
	return m.node
}

func (b *builder) push(s *pushStep) sequence.Node {
	c, ok := expression.Find(b.refuse, "cylinder with meets_part called", b.pushers, s.Cylinder)
	if !ok {
		return nil
	}
	b.commanded = append(b.commanded, s.Cylinder)
	push := c.ToPart(s.Name.Text, b.aborting(s.Alarm))
	if s.MayMiss {
		push.Until = logic.Or(push.Until, c.AtWork())
	}
	return push
}

func (b *builder) wait(s *waitStep) sequence.Node {
	wait := sequence.Step{Name: s.Name.Text, Enter: b.actions(s.Do), During: b.actions(s.During), Exit: b.actions(s.After)}
	dwell, ok := b.scope.Number(s.Dwell, expression.Seconds)
	if ok && dwell.Fixed {
		wait.Dwell, _ = b.duration(s.Dwell, -time.Nanosecond, "less than 0")
	} else if ok {
		wait.DwellFor, wait.Enter = dwell.Number, logic.All(b.checkDwell(dwell.Number), wait.Enter)
	}
	switch {
	case s.Until.Given() && (!s.Timeout.Given() || !s.Alarm.Given()):
		b.refuse(s.Until.Line, fmt.Sprintf("step %q waits with no timeout, or no alarm for it", wait.Name), "add timeout and alarm")
	case s.Until.Given():
		wait.Until, wait.Alarm = b.scope.Condition(s.Until), b.aborting(s.Alarm)
		wait.Timeout, wait.Settings = b.duration(s.Timeout, wait.Dwell, "no longer than the step's dwell", dwell.Settings...)
	case s.Timeout.Given() || s.Alarm.Given():
		b.refuse(s.Name.Line, fmt.Sprintf("step %q has a timeout or an alarm, and waits for nothing", wait.Name), "add until, or remove them")
	}
	return wait
}

// badDwell keeps a dwell that is worked out wrongly from passing at once.
var badDwell = &alarm.Def{
	Code: "dwell_out_of_range", Reaction: alarm.Abort,
	Cause:  "A step's dwell has come out as less than 0, as more than 24 hours, or as no number.",
	Remedy: "Correct the recipe, or that step in the machine file.",
}

func (b *builder) checkDwell(dwell logic.Number) logic.Action {
	raise := b.unit.Alarm(badDwell)
	return logic.Do("", func() {
		if seconds := dwell.Value(); math.IsNaN(seconds) || seconds < 0 || seconds > longestWait.Seconds() {
			raise.Run()
		}
	})
}

func (b *builder) while(s *whileStep) sequence.Node {
	if s.Most.Value > maxPasses {
		b.refuse(s.Most.Line, fmt.Sprintf("a loop may make at most %d passes", maxPasses), "lower most, and wait with until")
	}
	loop, recorded := sequence.While{Cond: b.scope.Condition(s.While), Most: int(s.Most.Value), Alarm: b.aborting(s.Alarm)}, b.recordLine
	b.either(func() { loop.Do = b.series(s.Steps) }, func() {})
	b.requireRestIfRecorded(recorded)
	return loop
}

// requireRestIfRecorded is for a loop or a set of branches, whose record can wait after all their other steps have run.
// before is the line of the last record before them.
func (b *builder) requireRestIfRecorded(before int) {
	if b.recordLine != before {
		b.requireRest(fmt.Sprintf("at the record on line %d", b.recordLine))
	}
}

func (b *builder) first(s *firstStep) sequence.Node {
	first := sequence.First{Wait: sequence.Step{Name: s.Name.Text, Enter: b.actions(s.Do), Alarm: b.aborting(s.Alarm)}}
	first.Wait.Timeout, first.Wait.Settings = b.duration(s.Timeout, 0, "not more than 0")
	var ways []func()
	for _, way := range s.Branches {
		ways = append(ways, func() {
			first.Branches = append(first.Branches, sequence.Branch{When: b.scope.Condition(way.When), Then: b.branch(way.Then)})
		})
	}
	b.either(ways...)
	return first
}

// together refuses branches that command one device, since they could drive it both ways.
func (b *builder) together(branches []step) sequence.Node {
	var nodes sequence.Parallel
	first, recorded := len(b.commanded), b.recordLine
	atStart, atEnd := b.running, maps.Clone(b.running)
	for _, s := range branches {
		before := len(b.commanded)
		b.running = maps.Clone(atStart)
		nodes = append(nodes, b.node(s))
		others := b.commanded[first:before]
		for _, own := range b.commanded[before:] {
			if atEnd[own.Text] = b.running[own.Text]; atEnd[own.Text] == 0 {
				delete(atEnd, own.Text)
			}
			if i := slices.IndexFunc(others, func(other text) bool { return other.Text == own.Text }); i >= 0 {
				b.refuse(own.Line, fmt.Sprintf("this branch and the one on line %d both command the %s, and could oppose each other", others[i].Line, own.Text),
					"put both in one branch, as a list")
			}
		}
	}
	b.running = atEnd
	b.requireRestIfRecorded(recorded)
	return nodes
}
