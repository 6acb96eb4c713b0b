package acceptance

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

// span is a time during which a unit's active steps stay the same.
type span struct {
	from, to time.Duration
	steps    []string
}

func (s span) middle() time.Duration { return (s.from + s.to) / 2 }

// spans attends to the cell until done holds, and returns what a unit went through.
func (r *Rig) spans(u *sim.Unit, done func() bool) []span {
	var spans []span
	r.Until("the end of the steps", func() bool {
		steps := u.Controller.StepNames()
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

// EStop presses each unit's e-stop at the start, the middle and the end of every step of its first
// cycles, and then in every step of the homing that follows. A seed replays a run, so each trial
// reaches its moment in just the state that the survey saw. It notes the steps that it could not reach.
func (s Suite) EStop(ctx context.Context) (result Result) {
	for i, u := range s.units() {
		w := &sweep{Suite: s, ctx: ctx, unit: i, missed: s.stepsOf(u.Kind)}
		result.try(ctx, s.Seed, "an e-stop of the "+u.Name, func(t *trial) {
			w.t = t
			w.production()
			for _, f := range u.Twin.Faults() {
				if len(w.missed) > 0 && !s.Sample && !isStuck(u, f) {
					w.detour(f.Name)
				}
			}
		})
		result.Trials += w.presses - 1
		if len(w.missed) > 0 && !s.Sample && result.Failures == nil {
			result.note("no e-stop fell in these steps of the %s, which never waited or were never reached: %s", u.Name, strings.Join(w.missed, "; "))
		}
	}
	return result
}

// stepsOf returns the names of a kind's steps, but for the Instant ones.
func (s Suite) stepsOf(k *control.Kind) (names []string) {
	p := controller.Declare(k).Program
	charts := slices.DeleteFunc([]sequence.Node{p.SwitchOn, p.Home, p.Cycle}, func(n sequence.Node) bool { return n == nil })
	for _, step := range sequence.New(sequence.Series(charts)).Steps() {
		if !slices.Contains(s.Instant, step.Name) && !slices.Contains(names, step.Name) {
			names = append(names, step.Name)
		}
	}
	return names
}

func isStuck(u *sim.Unit, f *twin.Fault) bool {
	return slices.ContainsFunc(u.Kind.Signals.Inputs, func(d signal.Def) bool {
		return f.Name == twin.StuckFault(d.Name, true) || f.Name == twin.StuckFault(d.Name, false)
	})
}

// sweep is the e-stops of one unit.
type sweep struct {
	Suite

	ctx  context.Context
	t    *trial
	unit int
	// missed names the steps that no e-stop has fallen in yet.
	missed  []string
	presses int
}

// ordered returns a cell with work to do and nothing started, and the unit, which has the fault unless that is "".
func (w *sweep) ordered(fault string) (*Rig, *sim.Unit) {
	r := w.Rig(w.t, false)
	r.Must(r.Order(r.Machine.Kind.Recipes[0].Name(), 1_000_000))
	u := r.Units[w.unit]
	if fault != "" {
		r.Fault(u, fault, true)
	}
	return r, u
}

func (w *sweep) production() {
	r, u := w.ordered("")
	var homings []string
	for n, sp := range r.spans(u, func() bool { return r.Machine.Log.GetGood() >= 2 }) {
		for _, at := range slices.Compact([]time.Duration{sp.from, sp.middle(), sp.to}) {
			if !w.Sample || at == sp.middle() && n%4 == 0 {
				w.replay("", at).Recover()
			}
		}
		if key := strings.Join(sp.steps, "|"); !slices.Contains(homings, key) && !w.Sample {
			homings = append(homings, key)
			w.homing(sp.middle())
		}
	}
}

func (w *sweep) homing(first time.Duration) {
	r := w.replay("", first)
	u := r.Units[w.unit]
	for _, sp := range r.spans(u, func() bool { return u.State() == packml.Idle }) {
		if sp.steps != nil {
			w.replay("", first, sp.middle()).Recover()
		}
	}
}

// detour reaches the steps that only a fault of the twin leads to, such as those that reject a part.
func (w *sweep) detour(fault string) {
	w.t.name = "a start with the fault " + fault + ", to reach the steps that it leads to"
	r, u := w.ordered(fault)
	ended := func() bool {
		return r.Machine.Log.GetGood()+r.Machine.Log.GetReject() >= 2 || r.Aborts() > 0 || r.Now >= WaitLimit/2
	}
	for _, sp := range r.spans(u, ended) {
		if slices.ContainsFunc(sp.steps, func(step string) bool { return slices.Contains(w.missed, step) }) {
			w.replay(fault, sp.middle()).Recover()
		}
	}
}

// replay presses and releases the e-stop at each of the times, and then mends the fault.
func (w *sweep) replay(fault string, times ...time.Duration) *Rig {
	r, u := w.ordered(fault)
	r.Must(w.ctx.Err())
	w.presses++
	for _, at := range times {
		r.AttendTo(at)
		steps := u.Controller.StepNames()
		w.missed = slices.DeleteFunc(w.missed, func(step string) bool { return slices.Contains(steps, step) })
		w.t.name = fmt.Sprintf("an e-stop of the %s at %.2f s, in steps %q", u.Name, at.Seconds(), steps)
		r.Fault(u, "estop", true)
		r.Run(2 * control.Tick)
		if u.State() != packml.Aborted || !u.Twin.Out.Safe() || !Alarm(u, "estop").GetFirstOut() {
			r.Fail("two scans later it is %s with outputs %v, and must be Aborted by the alarm estop with every output safe", u.State(), u.Twin.Out.Values)
		}
		// Long enough for what was rolling or coasting to come to rest.
		r.Run(3 * time.Second)
		r.Fault(u, "estop", false)
		r.Run(control.Tick)
		if r.RunUntil(2*time.Second, func() bool { return u.State() != packml.Aborted || !u.Twin.Out.Safe() || u.Twin.Moving() }) {
			r.Fail("it moved by itself when the e-stop was released")
		}
	}
	u.Twin.ClearFaults()
	return r
}
