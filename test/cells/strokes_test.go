package cells

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// leakRig is a producing cell, and one of its cylinders.
type leakRig struct {
	*simtest.Rig
	sim.Cylinder

	// provoke runs after each part, for a cylinder that steady production does not move.
	provoke func()
}

func newLeakRig(t *testing.T, machine, cylinder string) *leakRig {
	r := &leakRig{Rig: simtest.NewRig(t, catalog.Kinds.Cell(machine), false), provoke: func() {}}
	var err error
	r.Cylinder, err = r.Cell.Cylinder(cylinder)
	r.Must(err)
	switch cylinder {
	case "flap":
		r.provoke = func() { r.Fault(r.Unit, "stripped-thread", r.parts()%2 == 0) }
	case "dump":
		r.provoke = func() {
			// A change of size scraps the blank that was cut ahead.
			if job := r.Machine.Log.GetJob(); job.GetGood() > 0 {
				next := map[string]string{"bph-01": "bph-02", "bph-02": "bph-01"}[job.GetRecipe()]
				r.Must(r.Withdraw())
				r.Until("the order to be given back", func() bool { return r.Machine.Log.GetJob() == nil })
				r.Must(r.Order(next, 1000))
			}
		}
	}
	r.Produce()
	return r
}

func (r *leakRig) parts() uint64 { return r.Machine.Log.GetGood() + r.Machine.Log.GetReject() }

// makeUntil makes up to most parts, with no abort, and reports whether done came to hold.
func (r *leakRig) makeUntil(most int, done func() bool) bool {
	r.T.Helper()
	for range most {
		before := r.parts()
		r.Until("a part", func() bool {
			if r.Now%(500*time.Millisecond) == 0 {
				if a := r.Abort(); a != nil {
					r.Fail("%s aborted the cell; the strokes are %v", a.GetCode(), r.strokes())
				}
				r.Attend()
			}
			return r.parts() > before
		})
		if done() {
			return true
		}
		r.provoke()
	}
	return false
}

func (r *leakRig) await(what string, most int, done func() bool) {
	r.T.Helper()
	if !r.makeUntil(most, done) {
		r.Fail("%d parts did not bring %s; the strokes are %v", most, what, r.strokes())
	}
}

func (r *leakRig) never(what string, parts int, happened func() bool) {
	r.T.Helper()
	if r.makeUntil(parts, happened) {
		r.Fail("%s; the strokes are %v", what, r.strokes())
	}
}

func (r *leakRig) warned() bool { return r.Warning() != nil }
func (r *leakRig) quiet() bool  { return r.Warning() == nil }

func (r *leakRig) strokes() []*taktv1.Stroke {
	return slices.DeleteFunc(r.Unit.Controller.Status().GetStrokes(), func(s *taktv1.Stroke) bool {
		return !strings.HasPrefix(s.GetMotion(), r.Name+".")
	})
}

// leakUntilWarned learns the normal times, and returns them as they are stored.
func (r *leakRig) leakUntilWarned() []*taktv1.StrokeLearnt {
	r.T.Helper()
	r.await("a normal time", 80, r.Learnt)
	r.never("a healthy cylinder has a warning", 20, r.warned)
	learnt := slices.Clone(r.Unit.Log.GetStrokes())
	if !r.Leak(true) {
		r.Fail("the twin of the %s cannot leak", r.Name)
	}
	r.await("the warning", 800, r.warned)
	return learnt
}

func (r *leakRig) wantStored(learnt []*taktv1.StrokeLearnt) {
	r.T.Helper()
	for _, want := range learnt {
		if !slices.ContainsFunc(r.Unit.Log.GetStrokes(), func(s *taktv1.StrokeLearnt) bool { return proto.Equal(s, want) }) {
			r.Fail("%v is no longer among the normal times, %v", want, r.Unit.Log.GetStrokes())
		}
	}
}

func (r *leakRig) relearn() {
	r.T.Helper()
	r.Must(r.Unit.Controller.RelearnStrokes(r.Unit.Now(), sim.Operator, r.Name))
	r.Run(2 * control.Tick)
}

func forEachMachine(t *testing.T, test func(t *testing.T, kind *control.Kind)) {
	for _, k := range catalog.Kinds.Controlled() {
		if !k.Control.Feeder {
			t.Run(k.Control.Name, func(t *testing.T) {
				t.Parallel()
				test(t, k.Control)
			})
		}
	}
}

func forEachCylinder(t *testing.T, test func(r *leakRig)) {
	forEachMachine(t, func(t *testing.T, kind *control.Kind) {
		cylinders := simtest.NewRig(t, catalog.Kinds.Cell(kind.Name), false).Cylinders()
		if simtest.Sampling() {
			cylinders = cylinders[len(cylinders)-1:]
		}
		for _, y := range cylinders {
			t.Run(y.Name, func(t *testing.T) { test(newLeakRig(t, kind.Name, y.Name)) })
		}
	})
}

func TestALeakIsWarnedOfUntilItIsMended(t *testing.T) {
	await.Long(t)
	forEachCylinder(t, func(r *leakRig) {
		learnt := r.leakUntilWarned()
		for _, u := range r.Units {
			for _, a := range u.Log.GetAlarms() {
				if strings.HasSuffix(a.GetCode(), alarm.SlowSuffix) && a != r.Warning() {
					r.Fail("%s blames a healthy cylinder", a.GetCode())
				}
			}
		}
		if a := r.Warning(); a.GetReaction() != taktv1.Reaction_REACTION_WARN || !strings.Contains(a.GetDetail(), " s, normally ") {
			r.Fail("the warning is %v", a)
		}
		r.never("the warning went while the leak grew", 20, r.quiet)
		r.Leak(false)
		r.await("the warning's end", 80, r.quiet)
		r.wantStored(learnt)
	})
}

// Each warning is answered by learning the leak as normal, for as long as that silences it.
func TestACylinderThatWasLearntSlowIsStillWarnedOfInTime(t *testing.T) {
	await.Long(t)
	forEachCylinder(t, func(r *leakRig) {
		r.Leak(true)
		for r.await("the warning", 800, r.warned); r.Learnt(); r.await("the warning", 800, r.warned) {
			r.relearn()
		}
		r.never("the warning went, or a time beyond it was learnt", 50, func() bool { return r.quiet() || r.Learnt() })
	})
}

func TestAHealthyCellIsNeverWarnedOf(t *testing.T) {
	await.Long(t)
	// Each runs on every tick. Trouble begins or ends only after the normal times have been learnt.
	late := func(c *sim.Cell) bool { return c.Machine.Log.GetGood() >= 20 }
	networks := map[string]func(c *sim.Cell, random *rand.Rand) sim.Trouble{
		"perfect": func(*sim.Cell, *rand.Rand) sim.Trouble { return sim.Trouble{} },
		"slowing": func(c *sim.Cell, _ *rand.Rand) sim.Trouble {
			if late(c) {
				return sim.Trouble{Delay: 150 * time.Millisecond}
			}
			return sim.Trouble{}
		},
		"jittery": func(_ *sim.Cell, random *rand.Rand) sim.Trouble {
			return sim.Trouble{Delay: time.Duration(random.IntN(12)) * control.Tick}
		},
		"lossy": func(*sim.Cell, *rand.Rand) sim.Trouble { return sim.Trouble{Loss: 0.15} },
	}
	p, err := plant.LoadChecked("", catalog.Kinds.Infos())
	if err != nil {
		t.Fatal(err)
	}
	forEachMachine(t, func(t *testing.T, kind *control.Kind) {
		machines := p.Machines()
		machine := machines[slices.IndexFunc(machines, func(u *plant.Unit) bool { return u.Kind == kind.Name })]
		for i, network := range slices.Sorted(maps.Keys(networks)) {
			c, random := sim.NewCell(simulation.Cell(catalog.Kinds, p, machine), uint64(i+1)), rand.New(rand.NewPCG(uint64(i), 0))
			c.OnTick = func() {
				for _, u := range c.Units {
					u.Inputs.Trouble, u.Outputs.Trouble = networks[network](c, random), networks[network](c, random)
				}
			}
			recipe := kind.Recipes[i%len(kind.Recipes)].Name()
			got, err := c.Work(t.Context(), sim.Shift{Recipe: recipe, For: 30 * time.Minute})
			if err != nil || got.Problems != nil || got.Slow != 0 || got.Good < 30 || len(c.Machine.Log.GetStrokes()) == 0 {
				t.Errorf("%s on a %s network: got %+v, %v, having learnt %v", recipe, network, got, err, c.Machine.Log.GetStrokes())
			}
		}
	})
}

func TestNormalTimesServeForEveryRecipe(t *testing.T) {
	r := &leakRig{Rig: punchRig(t), provoke: func() {}}
	r.Unit = r.Machine
	r.Machine.OnStored = func(event proto.Message) {
		if e, ok := event.(*taktv1.AlarmRaised); ok && strings.HasSuffix(e.GetAlarm().GetCode(), alarm.SlowSuffix) {
			t.Errorf("got %v", e)
		}
	}
	for _, recipe := range r.Machine.Kind.RecipeNames() {
		r.Must(r.Order(recipe, 20))
		r.await("the order's end", 20, func() bool { return r.Machine.Log.GetJob() == nil })
	}
	// The twin's strokes are up to 2% slow, and its sensors are 96% of a stroke apart. The pusher
	// goes out from 2% of its stroke to the rim, and comes back from there to within 2% of home.
	want := map[string]float64{
		"cradle.tilt": 1.2 * 0.97, "cradle.return": 0.6 * 0.97, "pusher.extend": 1.2 * 0.99, "pusher.retract": 0.4 * 0.95,
		"punch.lower": 0.5 * 0.97, "punch.withdraw": 0.4 * 0.97, "ejector.extend": 0.7 * 0.97, "ejector.retract": 0.5 * 0.97,
	}
	got := map[string]float64{}
	for _, s := range r.Machine.Controller.Status().GetStrokes() {
		got[s.GetMotion()] = s.GetNormalS()
	}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(a, b float64) bool { return max(a-b, b-a) < 0.015 })); diff != "" {
		t.Error(diff)
	}
}

func TestAFewSlowStrokesRaiseNothing(t *testing.T) {
	r := newLeakRig(t, "punch", "cradle")
	r.await("a normal time", 20, r.Learnt)
	for range 5 {
		r.Until("the cradle to tilt", func() bool { return slices.Contains(simtest.Steps(r.Unit), "tilt cradle") })
		r.Run(300 * time.Millisecond)
		r.Fault(r.Unit, "cradle-seized", true)
		r.Run(time.Second)
		r.Fault(r.Unit, "cradle-seized", false)
		r.never("a stroke that stuck is warned of", 1, r.warned)
	}
	if s := r.strokes()[0]; s.GetRecentS() > s.GetNormalS()+0.03 {
		t.Errorf("five slow strokes have moved the recent time: %v", s)
	}
}

func TestHomingJogsAndDryCyclesAreNotTimed(t *testing.T) {
	await.Long(t)
	r := punchRig(t)
	m := r.Machine
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Manual))
	r.Bring(m, packml.Reset)
	for range 20 {
		r.Must(r.Jog(m, "cradle.tilt", 2*time.Second))
		r.Must(r.Jog(m, "cradle.return", time.Second))
	}
	r.Bring(m, packml.Stop)
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Maintenance))
	for range 20 {
		r.Bring(m, packml.Reset)
		r.Bring(m, packml.Start)
		r.Must(m.Controller.RunOnce(m.Now(), sim.Operator, taktv1.Run_RUN_DRY_CYCLE))
		r.Run(time.Second)
		r.Until("the dry cycle's end", func() bool { return slices.Contains(simtest.Steps(m), "paused") })
		r.Bring(m, packml.Stop)
	}
	for _, s := range m.Controller.Status().GetStrokes() {
		if s.GetRecentS() != 0 || s.GetNormalS() != 0 {
			t.Errorf("got %v", s)
		}
	}
}

func TestARestartKeepsTheNormalTimesAndTheWarning(t *testing.T) {
	r := newLeakRig(t, "punch", "pusher")
	learnt := r.leakUntilWarned()
	before, warning := r.strokes()[1], r.Warning()
	r.Unit.Restart()
	r.Recover()
	r.never("the warning did not outlast a restart", 20, func() bool { return r.Warning() != warning })
	if after := r.strokes()[1]; after.GetNormalS() != before.GetNormalS() || after.GetWarningS() != before.GetWarningS() {
		t.Errorf("%v has become %v", before, after)
	}
	r.Leak(false)
	r.await("the warning's end", 20, r.quiet)
	r.wantStored(learnt)
}

func TestAStandbyKeepsTheStrokeTimesAndTheWarning(t *testing.T) {
	await.Long(t)
	r := newLeakRig(t, "punch", "pusher")
	m := r.Machine
	// No controller sees enough strokes of its own to learn or to warn.
	r.provoke = m.SwitchOver
	learnt := r.leakUntilWarned()
	warning := r.Warning()
	r.never("the warning did not outlast a switchover", 5, func() bool { return r.Warning() != warning })
	r.wantStored(learnt)
	if m.Switchovers < 50 {
		t.Fatalf("there were %d switchovers", m.Switchovers)
	}

	values, err := m.Controller.SaveState()
	r.Must(err)
	restore := func(values retain.Values) []*taktv1.Stroke {
		standby, err := controller.Restore(controller.Config{Name: m.Name, Kind: m.Kind, Files: recipefile.Format{}, Feeder: "feeder"}, proto.CloneOf(m.Log), m.Now(), values)
		r.Must(err)
		return standby.Status().GetStrokes()
	}
	want := m.Controller.Status().GetStrokes()
	if diff := cmp.Diff(want, restore(values), protocmp.Transform()); diff != "" {
		t.Error(diff)
	}
	maps.DeleteFunc(values, func(name string, _ []byte) bool {
		return strings.HasPrefix(name, "strokes.") || strings.Contains(name, ".watch.") || strings.Contains(name, alarm.SlowSuffix)
	})
	if diff := cmp.Diff(want, restore(values), protocmp.Transform(), protocmp.IgnoreFields(new(taktv1.Stroke), "recent_s")); diff != "" {
		t.Errorf("from a version that times no strokes:\n%s", diff)
	}
}

func TestRelearningTakesTheNewTimeAsNormal(t *testing.T) {
	r := newLeakRig(t, "punch", "cradle")
	r.leakUntilWarned()
	old, stored := r.strokes()[0].GetNormalS(), len(r.Unit.Log.GetStrokes())
	if r.relearn(); r.warned() || r.Learnt() || len(r.Unit.Log.GetStrokes()) != stored-2 {
		r.Fail("the warning is %v, and the normal times %v", r.Warning(), r.Unit.Log.GetStrokes())
	}
	r.never("the warning came back", 20, r.warned)
	if now := r.strokes()[0].GetNormalS(); now < old*1.15 {
		t.Errorf("the normal time was %g s, and is %g s", old, now)
	}
	err := r.Unit.Controller.RelearnStrokes(r.Unit.Now(), sim.Operator, "cradle.tilt")
	if want := "use one of rim, cradle, pusher, punch, ejector"; !strings.Contains(fmt.Sprint(err), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestTimingAStrokeAllocatesNothing(t *testing.T) {
	must.NotAllocate(t, "a second of scans", func() float64 {
		r := newLeakRig(t, "punch", "cradle")
		r.never("a healthy cylinder has a warning", 20, r.warned)
		r.Until("a rim to be started", func() bool { return len(r.Machine.Log.GetInWork()) > 0 })
		// Only the second run counts, and the tilt ends in it.
		n := testing.AllocsPerRun(1, func() { r.Run(time.Second) })
		if !slices.Contains(simtest.Steps(r.Unit), "push rim") {
			t.Errorf("the second ends in %v", simtest.Steps(r.Unit))
		}
		return n
	})
}
