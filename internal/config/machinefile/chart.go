package machinefile

import (
	"fmt"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

func (b *builder) series(steps []step) sequence.Series {
	nodes := make(sequence.Series, len(steps))
	for i, s := range steps {
		nodes[i] = b.node(s)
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
		return b.record(s.Record.Record)
	case s.If != nil:
		return sequence.If{Cond: b.scope.Condition(s.If.If), Then: b.series(s.If.Then), Else: b.branch(s.If.Else)}
	case s.Together != nil:
		return b.together(s.Together.Branches)
	case s.First != nil:
		return b.first(s.First)
	case s.While != nil:
		w := s.While
		return sequence.While{Cond: b.scope.Condition(w.While), Do: b.series(w.Steps), Most: int(w.Most.Value), Alarm: b.aborting(w.Alarm)}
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
		wait.DwellFor = dwell.Number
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

func (b *builder) first(s *firstStep) sequence.Node {
	first := sequence.First{Wait: sequence.Step{Name: s.Name.Text, Enter: b.actions(s.Do), Alarm: b.aborting(s.Alarm)}}
	first.Wait.Timeout, first.Wait.Settings = b.duration(s.Timeout, 0, "not more than 0")
	for _, way := range s.Branches {
		first.Branches = append(first.Branches, sequence.Branch{When: b.scope.Condition(way.When), Then: b.branch(way.Then)})
	}
	return first
}

// together refuses branches that command one device, since they could drive it both ways.
func (b *builder) together(branches []step) sequence.Node {
	var nodes sequence.Parallel
	first := len(b.commanded)
	for _, s := range branches {
		before := len(b.commanded)
		nodes = append(nodes, b.node(s))
		others := b.commanded[first:before]
		for _, own := range b.commanded[before:] {
			if i := slices.IndexFunc(others, func(other text) bool { return other.Text == own.Text }); i >= 0 {
				b.refuse(own.Line, fmt.Sprintf("this branch and the one on line %d both command the %s, and could oppose each other", others[i].Line, own.Text),
					"put both in one branch, as a list")
			}
		}
	}
	return nodes
}
