package simtest

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/sim"
)

// span is a time during which a unit's active steps stay the same.
type span struct {
	from, to time.Duration
	steps    []string
}

func (s span) middle() time.Duration { return (s.from + s.to) / 2 }

// attendTo runs the cell up to a time, with an operator who answers at once.
func (r *Rig) attendTo(at time.Duration) {
	for r.Now < at {
		r.Attend()
		r.Tick()
	}
}

// spans attends to the cell until done holds, and returns what a unit went through.
func (r *Rig) spans(u *sim.Unit, done func() bool) []span {
	var spans []span
	r.Until("the end of the steps", func() bool {
		steps := Steps(u)
		if last := len(spans) - 1; last >= 0 && slices.Equal(spans[last].steps, steps) {
			spans[last].to = r.Now
		} else {
			spans = append(spans, span{r.Now, r.Now, steps})
		}
		if done() {
			return true
		}
		r.Attend()
		return false
	})
	return spans
}

// ordered returns a cell with work to do and nothing started, and its unit number i.
func (s Spec) ordered(t T, i int) (*Rig, *sim.Unit) {
	r := s.rig(t)
	r.Must(r.Order(r.Machine.Kind.Recipes[0].Name(), 1_000_000))
	return r, r.Units[i]
}

// estop presses each unit's e-stop at the start, the middle and the end of every step of its first
// cycles, and then in every step of the homing that follows. A seed replays a run, so each trial
// reaches its moment in just the state that the survey saw.
func (s Spec) estop(t *testing.T) {
	var missed []string
	for i := range s.rig(t).Units {
		r, u := s.ordered(t, i)
		var visited, homings []string
		for n, sp := range r.spans(u, func() bool { return r.Machine.Log.GetGood() >= 2 }) {
			key := strings.Join(sp.steps, "|")
			visited = append(visited, sp.steps...)
			for _, at := range slices.Compact([]time.Duration{sp.from, sp.middle(), sp.to}) {
				if !Sampling() || at == sp.middle() && n%4 == 0 {
					s.replay(t, i, at).Recover()
				}
			}
			if !slices.Contains(homings, key) && !Sampling() {
				homings = append(homings, key)
				visited = append(visited, s.estopWhileHoming(t, i, sp.middle())...)
			}
		}
		d := controller.Declare(u.Kind)
		for _, step := range sequence.New(sequence.Series(slices.DeleteFunc(
			[]sequence.Node{d.Program.SwitchOn, d.Program.Home, d.Program.Cycle}, func(n sequence.Node) bool { return n == nil }))).Steps() {
			if !slices.Contains(visited, step.Name) && !slices.Contains(s.Instant, step.Name) {
				missed = append(missed, step.Name)
			}
		}
	}
	if missed != nil && !Sampling() {
		t.Errorf("no e-stop fell in these steps: %q", missed)
	}
}

func (s Spec) estopWhileHoming(t T, i int, first time.Duration) (visited []string) {
	r := s.replay(t, i, first)
	u := r.Units[i]
	for _, sp := range r.spans(u, func() bool { return u.State() == packml.Idle }) {
		if sp.steps != nil {
			visited = append(visited, sp.steps...)
			s.replay(t, i, first, sp.middle()).Recover()
		}
	}
	return visited
}

// replay presses and releases the e-stop of unit i at each of the times.
func (s Spec) replay(t T, i int, times ...time.Duration) *Rig {
	r, u := s.ordered(t, i)
	for _, at := range times {
		r.attendTo(at)
		steps := Steps(u)
		r.Fault(u, "estop", true)
		r.Run(2 * control.Tick)
		if u.State() != packml.Aborted || !u.Twin.Out.Safe() || !Alarm(u, "estop").GetFirstOut() {
			r.Fail("two scans after an e-stop in %q, %s is %s with outputs %v", steps, u.Name, u.State(), u.Twin.Out.Values)
		}
		// Long enough for what was rolling or coasting to come to rest.
		r.Run(3 * time.Second)
		r.Fault(u, "estop", false)
		r.Run(control.Tick)
		if r.RunUntil(2*time.Second, func() bool { return u.State() != packml.Aborted || !u.Twin.Out.Safe() || u.Twin.Moving() }) {
			r.Fail("%s moved by itself when the e-stop was released, after %q", u.Name, steps)
		}
	}
	return r
}
