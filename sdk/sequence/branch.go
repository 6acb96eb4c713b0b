package sequence

import (
	"cmp"
	"slices"

	"github.com/taktworks/takt/sdk/logic"
)

// compile takes nil for a node with no steps.
func compile(n Node, c *Chart, pausable bool) runner {
	if n == nil {
		n = Series{}
	}
	return n.compile(c, pausable)
}

func compileAll(nodes []Node, c *Chart, pausable bool) []runner {
	runners := make([]runner, len(nodes))
	for i, n := range nodes {
		runners[i] = compile(n, c, pausable)
	}
	return runners
}

type seriesRun struct {
	chart    *Chart
	nodes    []runner
	pausable bool
	at       int
}

func (s Series) compile(c *Chart, pausable bool) runner {
	return &seriesRun{chart: c, nodes: compileAll(s, c, pausable), pausable: pausable}
}

func (u NoPause) compile(c *Chart, _ bool) runner { return Series(u).compile(c, false) }

func (s *seriesRun) reset() {
	s.at = 0
	for _, n := range s.nodes {
		n.reset()
	}
}

func (s *seriesRun) advance() bool {
	for c := s.chart; s.at < len(s.nodes); {
		ended := s.nodes[s.at].advance()
		if !ended {
			return false
		}
		s.at++
		if s.at < len(s.nodes) && s.pausable && c.SingleStep && c.waited {
			c.paused = true
			c.waited = false
			return false
		}
	}
	return true
}

type parallelRun struct {
	branches []runner
	ended    []bool
}

func (p Parallel) compile(c *Chart, _ bool) runner {
	return &parallelRun{branches: compileAll(p, c, false), ended: make([]bool, len(p))}
}

func (p *parallelRun) reset() {
	clear(p.ended)
	for _, b := range p.branches {
		b.reset()
	}
}

func (p *parallelRun) advance() bool {
	all := true
	for i, b := range p.branches {
		if !p.ended[i] {
			p.ended[i] = b.advance()
		}
		all = all && p.ended[i]
	}
	return all
}

type ifRun struct {
	cond            logic.Condition
	then, otherwise runner
	chosen          runner
}

func (n If) compile(c *Chart, pausable bool) runner {
	if n.Cond.IsZero() {
		c.mistake("%s has no condition: give it a Cond", "an If")
	}
	return &ifRun{cond: n.Cond, then: compile(n.Then, c, pausable), otherwise: compile(n.Else, c, pausable)}
}

func (r *ifRun) reset() {
	r.chosen = nil
	r.then.reset()
	r.otherwise.reset()
}

func (r *ifRun) advance() bool {
	if r.chosen == nil {
		r.chosen = r.otherwise
		if r.cond.Holds() {
			r.chosen = r.then
		}
	}
	return r.chosen.advance()
}

type firstRun struct {
	wait     runner
	branches []runner
	chosen   runner
}

func (n First) compile(c *Chart, pausable bool) runner {
	if len(n.Branches) == 0 || !n.Wait.Until.IsZero() || slices.ContainsFunc(n.Branches, func(b Branch) bool { return b.When.IsZero() }) {
		c.mistake("step %q chooses a branch: give each branch a condition, and the step none of its own", n.Wait.Name)
		return compile(nil, c, pausable)
	}
	r := &firstRun{wait: n.Step().compile(c, pausable)}
	c.steps[len(c.steps)-1].ending = func() {
		r.chosen = r.branches[slices.IndexFunc(n.Branches, func(b Branch) bool { return b.When.Holds() })]
	}
	for _, b := range n.Branches {
		r.branches = append(r.branches, compile(b.Then, c, pausable))
	}
	return r
}

func (r *firstRun) reset() {
	r.chosen = nil
	r.wait.reset()
	for _, b := range r.branches {
		b.reset()
	}
}

func (r *firstRun) advance() bool {
	return (r.chosen != nil || r.wait.advance()) && r.chosen.advance()
}

type whileRun struct {
	While

	chart *Chart
	body  runner
	// endless stands for the loop when it has made too many passes.
	endless Step
	passes  int
	inBody  bool
}

func (n While) compile(c *Chart, pausable bool) runner {
	first := len(c.steps)
	r := &whileRun{While: n, chart: c, body: compile(n.Do, c, pausable), endless: Step{Alarm: n.Alarm}}
	if len(c.steps) > first {
		r.endless.Name = c.steps[first].Name
	}
	if n.Cond.IsZero() || n.Most < 1 || n.Alarm == nil {
		c.mistake("the loop around step %q has no end: give it a condition, the most passes that it may make, and an alarm", r.endless.Name)
	} else {
		c.declare(n.Alarm)
	}
	return r
}

func (r *whileRun) reset() {
	r.passes, r.inBody = 0, false
	r.body.reset()
}

// advance makes at most one pass in a scan, so a body that never waits cannot hang the controller.
func (r *whileRun) advance() bool {
	switch {
	case r.inBody:
	case !r.Cond.Holds():
		return true
	case r.passes == r.Most:
		r.chart.overdue = cmp.Or(r.chart.overdue, &r.endless)
		return false
	default:
		r.passes++
		r.chart.Clock.NoteChange()
	}
	if r.inBody = !r.body.advance(); !r.inBody {
		r.body.reset()
	}
	return false
}
