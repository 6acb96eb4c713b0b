package simtest

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
	"github.com/taktworks/takt/sdk/twin"
)

// spread is a slice of what takt sim run --spread 0.3 --bounce 10ms --latency 20ms --faults --runs 100 does.
func (s Spec) spread(t *testing.T) {
	runs := 4
	if Sampling() {
		runs = 1
	}
	spec := acceptance.CellSpec(s.Kinds, false, Rough)
	spec.Spread = 0.3
	got, err := sim.Campaign(t.Context(), spec, s.faultShift(), *seed, runs)
	if err != nil || got.Problems != nil || got.Good == 0 {
		t.Errorf("seed %d: %v %q, with %d good parts\n%s", got.Seed, err, got.Problems, got.Good, strings.Join(got.History, "\n"))
	}
}

// early sticks each sensor on shortly before each of its true edges in a cycle, on steel that is 30% slower than
// its settings. A seed replays a run, so the survey's edges are those of each trial.
func (s Spec) early(t *testing.T) {
	leads := []time.Duration{30 * time.Millisecond, 100 * time.Millisecond, 250 * time.Millisecond, 600 * time.Millisecond}
	if Sampling() {
		leads = leads[2:3]
	}
	started := func() *Rig {
		r := NewRig(t, s.Kinds, false, Slowed(1.3))
		r.Produce()
		return r
	}
	// The first cycle has not been measured yet, and the fourth has.
	edges := surveyEdges(started(), 0, 3)
	for n, e := range edges {
		if Sampling() && n%4 != 0 {
			continue
		}
		for _, lead := range leads {
			r := started()
			r.AttendTo(e.at - lead)
			r.Fault(r.Units[e.unit], e.fault, true)
			r.AttendTo(e.at + time.Duration(s.CycleS*float64(time.Second)))
			r.Fault(r.Units[e.unit], e.fault, false)
			if problems := r.Problems(); problems != nil {
				r.Fail("%s, %s before its edge at %s: %s", e.fault, lead, e.at, problems[0])
			}
			r.Recover()
		}
	}
	if len(edges) == 0 {
		t.Error("no sensor came on")
	}
}

// edge is a sensor coming on.
type edge struct {
	at    time.Duration
	unit  int
	fault string
}

// surveyEdges returns the edges that come while the count of good parts is one of some, which rise.
func surveyEdges(r *Rig, counts ...uint64) (edges []edge) {
	for r.Machine.Log.GetGood() <= counts[len(counts)-1] {
		var before []signal.Inputs
		for _, u := range r.Units {
			before = append(before, slices.Clone(u.Twin.In))
		}
		if r.AttendTo(r.Now + control.Tick); r.Now > 2*acceptance.WaitLimit {
			r.Fail("the cell makes no parts")
		}
		for n, u := range r.Units {
			for i, d := range u.Kind.Signals.Inputs {
				if d.Type == signal.Digital && u.Twin.In[i] > before[n][i] && slices.Contains(counts, r.Machine.Log.GetGood()) {
					edges = append(edges, edge{r.Now, n, twin.StuckFault(d.Name, true)})
				}
			}
		}
	}
	return edges
}

var pairShare = flag.Int("pairs", 7, "try one pair of faults in so many; 1 tries them all")

// pairs is a slice of what takt sim run --pairs does.
func (s Spec) pairs(t *testing.T) {
	r := s.rig(t)
	for _, u := range r.Units {
		for _, h := range u.Twin.Hazards() {
			for _, name := range slices.Concat(h.First, h.Second) {
				if !slices.Contains(r.FaultNames(u), name) {
					t.Errorf("a hazard of the %s names %q, which is no fault of the cell", u.Kind.Name, name)
				}
			}
		}
	}
	share := *pairShare
	if Sampling() {
		share = 499
	}
	got, err := sim.TryPairs(t.Context(), acceptance.CellSpec(s.Kinds, false), s.faultShift(), *seed, share)
	if err != nil || got.Tried == 0 {
		t.Fatalf("%d pairs were tried: %v", got.Tried, err)
	}
	for _, p := range got.Harmful {
		if p.Listed == nil {
			t.Errorf("%s, then %s: %s\nMend it, or declare a twin.Hazard.\n%s", p.First, p.Second, p.Problem, strings.Join(p.History, "\n"))
		}
	}
}
