// Package sequence owns step charts in the manner of IEC 60848: steps, transitions and branches.
// A chart is declared as data, so the same declaration is run and drawn.
package sequence

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
)

// Node is a Step, or a Series, NoPause, Parallel, If or While of other nodes.
type Node interface {
	compile(c *Chart, pausable bool) runner
}

// Condition is a transition's test, with the words that explain it.
type Condition struct {
	Text  phrase.Text
	Holds func() bool
}

// Step does something, then waits. It ends when Dwell has passed and Until holds.
// A Dwell, and the Timeout of a step that has one, count from when the outputs that the step began with are confirmed.
type Step struct {
	Name string
	// Enter, During and Exit run once at the start, on every scan, and once at the end.
	// Exit does not run if the chart is halted. Each may be nil.
	Enter, During, Exit func()
	Dwell               time.Duration
	// DwellFor, if set, gives the Dwell each time that the step begins, for one that follows a measured time.
	DwellFor func() time.Duration
	Until    Condition
	// Alarm is raised if the step is still waiting Timeout after it began.
	Timeout time.Duration
	Alarm   *alarm.Def
	// Settings names the settings that Timeout follows from. The alarm shows them.
	Settings []string
	// Arrived, if set, suspends the Timeout while it holds: the step only waits out a time, and nothing is late.
	Arrived func() bool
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
	Cond       Condition
	Then, Else Node
}

// While runs Do again and again for as long as Cond holds before it. Do has to bring that to an
// end, or raise an alarm: the loop itself has no timeout.
type While struct {
	Cond Condition
	Do   Node
}

// WaitingFor says in words what ends the step.
func (s *Step) WaitingFor() phrase.Text {
	switch {
	case s.DwellFor != nil && s.Until.Holds == nil:
		return "the usual time"
	case s.DwellFor != nil:
		return phrase.Sprintf("%s and %s", phrase.Text("the usual time"), s.Until.Text)
	case s.Until.Holds == nil && s.Dwell == 0:
		return "nothing"
	case s.Until.Holds == nil:
		return phrase.Literal(s.Dwell.String())
	case s.Dwell > 0:
		return phrase.Sprintf("%s and %s", s.Dwell, s.Until.Text)
	}
	return s.Until.Text
}

// OnEnter returns the step with one more action at its start, for adding to a device's step.
func (s Step) OnEnter(action func()) Step {
	first := s.Enter
	s.Enter = func() {
		call(first)
		action()
	}
	return s
}

// OnExit returns the step with one more action at its end, after the step's own.
func (s Step) OnExit(action func()) Step {
	first := s.Exit
	s.Exit = func() {
		call(first)
		action()
	}
	return s
}
