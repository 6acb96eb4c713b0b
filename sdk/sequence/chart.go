package sequence

import (
	"fmt"
	"slices"
	"time"
)

// Chart runs one declaration. It allocates nothing while it runs.
type Chart struct {
	// SingleStep makes the chart pause after each step, until Resume.
	SingleStep bool
	// Left, if set, is told of each step that ends, and when it began.
	Left func(step *Step, entered time.Duration)
	// Terminals, if set, says when the outputs took effect. Without it they do so at once.
	Terminals Terminals

	root    runner
	steps   []*stepRun
	now     time.Duration
	running bool
	paused  bool
	// waited is whether a step has taken time since the last pause: a pause after steps that
	// did nothing would look like a dead button.
	waited  bool
	overdue *Step
}

// Terminals is what a chart needs to know of the outputs.
type Terminals interface {
	// Confirmed reports whether every change that was sent by a time has taken effect, and gives a time by which they all had.
	Confirmed(sentBy time.Duration) (at time.Duration, ok bool)
}

// runner is a node with its state.
type runner interface {
	// reset makes the next advance start the node from its beginning.
	reset()
	// advance reports whether the node has ended.
	advance() bool
}

// New prepares a declaration to run; nil is a chart with no steps. It panics on a wait with no
// timeout, which is a mistake in the program.
func New(root Node) *Chart {
	if root == nil {
		root = Series{}
	}
	c := new(Chart)
	c.root = root.compile(c, true)
	return c
}

// Begin puts the chart at its start. The first step is entered by the next Advance.
func (c *Chart) Begin() {
	c.Halt()
	c.root.reset()
	c.running = true
}

// Halt abandons the chart where it is.
func (c *Chart) Halt() {
	c.running = false
	c.paused = false
	c.waited = false
	c.overdue = nil
	for _, s := range c.steps {
		s.active = false
	}
}

// Advance takes every transition that it can. It returns a step that has timed out, or nil.
func (c *Chart) Advance(now time.Duration) *Step {
	if c.running && !c.paused {
		c.now = now
		c.running = !c.root.advance()
	}
	return c.overdue
}

// Running reports whether the chart has begun and not ended.
func (c *Chart) Running() bool { return c.running }

// Paused reports whether the chart is between two steps, waiting for Resume.
func (c *Chart) Paused() bool { return c.paused }

// Resume ends a pause.
func (c *Chart) Resume() { c.paused = false }

// NoMotion reports whether every active step is one in which nothing moves.
func (c *Chart) NoMotion() bool {
	for _, s := range c.steps {
		if s.active && !s.NoMotion {
			return false
		}
	}
	return true
}

// Active returns the active steps.
func (c *Chart) Active() []*Step {
	var active []*Step
	for _, s := range c.steps {
		if s.active {
			active = append(active, &s.Step)
		}
	}
	return active
}

// In reports whether a step of that name is active.
func (c *Chart) In(name string) bool {
	return slices.ContainsFunc(c.steps, func(s *stepRun) bool { return s.active && s.Name == name })
}

// Steps returns every step, in the order of declaration.
func (c *Chart) Steps() []*Step {
	steps := make([]*Step, len(c.steps))
	for i, s := range c.steps {
		steps[i] = &s.Step
	}
	return steps
}

type stepRun struct {
	Step

	chart   *Chart
	active  bool
	entered time.Duration
	// timedFrom is when its time began to count. It is not known while the step is unconfirmed.
	timedFrom   time.Duration
	unconfirmed bool
}

func (s Step) compile(c *Chart, _ bool) runner {
	if s.Until.Holds != nil && !s.NoMotion && (s.Timeout <= s.Dwell || s.Alarm == nil) {
		panic(fmt.Sprintf("step %q waits with no timeout: give it an Alarm, and a Timeout longer than its Dwell", s.Name))
	}
	r := &stepRun{Step: s, chart: c}
	c.steps = append(c.steps, r)
	return r
}

func (s *stepRun) reset() { s.active = false }

func (s *stepRun) advance() bool {
	c := s.chart
	if !s.active {
		s.active = true
		s.entered = c.now
		s.timedFrom = c.now
		if s.DwellFor != nil {
			s.Dwell = s.DwellFor()
		}
		s.unconfirmed = s.Dwell > 0 && c.Terminals != nil
		call(s.Enter)
	}
	call(s.During)
	elapsed := s.elapsed()
	if elapsed >= s.Dwell && (s.Until.Holds == nil || s.Until.Holds()) {
		s.active = false
		if c.Left != nil {
			c.Left(&s.Step, s.entered)
		}
		call(s.Exit)
		return true
	}
	c.waited = c.waited || !s.NoMotion
	if s.Timeout > 0 && elapsed >= max(s.Timeout, s.Dwell) && c.overdue == nil && (s.Arrived == nil || !s.Arrived()) {
		c.overdue = &s.Step
	}
	return false
}

func (s *stepRun) elapsed() time.Duration {
	c := s.chart
	// The outputs that a step begins with are sent at the end of its first scan.
	if s.unconfirmed && c.now > s.entered {
		at, ok := c.Terminals.Confirmed(s.entered)
		if !ok {
			return 0
		}
		s.timedFrom = max(s.entered, at)
		s.unconfirmed = false
	}
	return c.now - s.timedFrom
}

func call(action func()) {
	if action != nil {
		action()
	}
}
