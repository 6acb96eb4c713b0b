package sequence

import (
	"fmt"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
)

// Chart runs one declaration. It allocates nothing while it runs.
type Chart struct {
	// SingleStep makes the chart pause after each step, until Resume.
	SingleStep bool
	// Left, if set, is told of each step that ends, and when it began.
	Left func(step *Step, entered time.Duration)
	// Terminals, if set, says when the outputs took effect. Without it they do so at once.
	Terminals Terminals
	// Clock, if set, is told of each change of step, and of the times that the active steps wait for.
	Clock *logic.Clock

	root    runner
	steps   []*stepRun
	now     time.Duration
	running bool
	paused  bool
	// waited is whether a step has taken time since the last pause: a pause after steps that
	// did nothing would look like a dead button.
	waited  bool
	overdue *Step

	alarms   []*alarm.Def
	mistakes []string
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

// New prepares a declaration to run; nil is a chart with no steps. A chart that has Mistakes must not be begun.
func New(root Node) *Chart {
	c := new(Chart)
	c.root = compile(root, c, true)
	return c
}

// Mistakes says what is wrong with the declaration.
func (c *Chart) Mistakes() []string { return c.mistakes }

// Alarms returns those of the steps and the loops. One may be there more than once.
func (c *Chart) Alarms() []*alarm.Def { return c.alarms }

func (c *Chart) mistake(format, name string) {
	c.mistakes = append(c.mistakes, fmt.Sprintf(format, name))
}

// declare notes the alarm of a step or a loop. One that does not abort would leave the step driving its outputs.
func (c *Chart) declare(def *alarm.Def) {
	c.alarms = append(c.alarms, def)
	if def.Reaction != alarm.Abort {
		c.mistake("alarm %s ends a wait or a loop, and does not abort: give it the reaction Abort", def.Code)
	}
}

// Begin puts the chart at its start. The first step is entered by the next Advance.
func (c *Chart) Begin() {
	c.Halt()
	c.Clock.NoteChange()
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

// Wait is an active step, with the condition that will end it.
type Wait struct {
	*Step

	Transition logic.Condition
}

// Waits returns the active steps. Their conditions are valid until the next Advance.
func (c *Chart) Waits() (waits []Wait) {
	for _, s := range c.steps {
		if s.active {
			waits = append(waits, Wait{&s.Step, s.transition(func() bool { return s.dwelt })})
		}
	}
	return waits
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
	// dwelt is whether its Dwell is over.
	dwelt bool
	// ending, if set, runs when the transition holds, before Exit can change anything.
	ending func()
}

func (s Step) compile(c *Chart, _ bool) runner {
	if !s.Until.IsZero() && !s.NoMotion && s.Timeout <= s.Dwell || s.Timeout > 0 && s.Alarm == nil {
		c.mistake("step %q waits with no timeout: give it an alarm, and a timeout longer than its dwell", s.Name)
	}
	if s.Alarm != nil {
		c.declare(s.Alarm)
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
		if !s.DwellFor.IsZero() {
			s.Dwell = s.DwellFor.Duration()
		}
		s.unconfirmed = s.Dwell > 0 && c.Terminals != nil
		s.Enter.Run()
		c.Clock.NoteChange()
	}
	if s.During.Run() {
		c.Clock.NoteChange()
	}
	elapsed := s.elapsed()
	s.dwelt = elapsed >= s.Dwell
	if s.dwelt && (s.Until.IsZero() || s.Until.Holds()) {
		s.active = false
		if s.ending != nil {
			s.ending()
		}
		if c.Left != nil {
			c.Left(&s.Step, s.entered)
		}
		s.Exit.Run()
		c.Clock.NoteChange()
		return true
	}
	for _, limit := range [...]time.Duration{s.Dwell, s.Timeout} {
		if elapsed < limit {
			c.Clock.WakeAt(c.now + limit - elapsed)
		}
	}
	c.waited = c.waited || !s.NoMotion
	if s.Timeout > 0 && elapsed >= max(s.Timeout, s.Dwell) && c.overdue == nil && (s.Arrived.IsZero() || !s.Arrived.Holds()) {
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
