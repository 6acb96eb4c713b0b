// Package sequence owns step charts in the manner of IEC 60848: steps, transitions and branches.
// A chart is declared as data, so the same declaration is run and drawn.
package sequence

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

// Node is a Step, or a Series, NoPause, Parallel, If, First or While of other nodes.
type Node interface {
	compile(c *Chart, pausable bool) runner
}

// Step does something, then waits. It ends when Dwell has passed and Until holds.
// A Dwell, and the Timeout of a step that has one, count from when the outputs that the step began with are confirmed.
type Step struct {
	Name string
	// Number is given by Numbered.
	Number int
	// Enter, During and Exit run once at the start, on every scan, and once at the end.
	// Exit does not run if the chart is halted. Each may be left out.
	Enter, During, Exit logic.Action
	Dwell               time.Duration
	// DwellFor, if set, gives the Dwell each time that the step begins, for one that follows a measured time.
	DwellFor logic.Number
	Until    logic.Condition
	// Alarm, which has to abort, is raised if the step is still waiting Timeout after it began.
	Timeout time.Duration
	Alarm   *alarm.Def
	// Settings names the settings that Timeout follows from. The alarm shows them.
	Settings []string
	// Arrived, if set, suspends the Timeout while it holds: the step only waits out a time, and nothing is late.
	Arrived logic.Condition
	// NoMotion marks a step during which nothing moves. It needs no Timeout: the chart's
	// controller supervises the wait.
	NoMotion bool
}

// Series runs its nodes one after the other.
type Series []Node

// NoPause is a Series that single-stepping never pauses in, because something is left moving
// from one step to the next.
type NoPause []Node

// Parallel runs its branches at once, and ends when all have. It is never paused in.
type Parallel []Node

// If runs Then when Cond holds on arrival, and otherwise Else, which may be nil.
type If struct {
	Cond       logic.Condition
	Then, Else Node
}

// First waits in a step for whichever of its branches' conditions holds first, and runs that branch.
// If several come together, the earliest in the list is taken.
type First struct {
	// Wait has no Until: see Step.
	Wait     Step
	Branches []Branch
}

// Branch is one way on from a First. Then may be nil.
type Branch struct {
	When logic.Condition
	Then Node
}

// Step returns the step that waits, with the branches' conditions as its Until.
func (f First) Step() Step {
	conditions := make([]logic.Condition, len(f.Branches))
	for i, b := range f.Branches {
		conditions[i] = b.When
	}
	f.Wait.Until = logic.Or(conditions...)
	return f.Wait
}

// While runs Do again and again for as long as Cond holds before it. If Cond still holds after Most passes,
// it raises Alarm, which has to abort.
type While struct {
	Cond  logic.Condition
	Do    Node
	Most  int
	Alarm *alarm.Def
}

// Transition returns the whole condition that ends the step, for its words. Only a running chart knows whether the
// dwell is over: see Chart.Waits.
func (s *Step) Transition() logic.Condition { return s.transition(func() bool { return false }) }

func (s *Step) transition(dwelt func() bool) logic.Condition {
	dwell, until := s.DwellFor, s.Until
	if dwell.IsZero() && s.Dwell > 0 {
		dwell = logic.Time(s.Dwell)
	}
	if until.IsZero() {
		until = logic.Always
	}
	if dwell.IsZero() {
		return until
	}
	return logic.And(logic.State(phrase.Sprintf("%s has passed", dwell.Text()), phrase.Sprintf("%s has not passed", dwell.Text()), dwelt), until)
}

// OnEnter returns the step with more actions at its start, for adding to a device's step.
func (s Step) OnEnter(actions ...logic.Action) Step {
	s.Enter = logic.All(s.Enter, logic.All(actions...))
	return s
}

// OnExit returns the step with more actions at its end, after the step's own.
func (s Step) OnExit(actions ...logic.Action) Step {
	s.Exit = logic.All(s.Exit, logic.All(actions...))
	return s
}
