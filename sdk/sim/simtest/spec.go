package simtest

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
)

// Spec is what the common tests need to know of a cell.
type Spec struct {
	// Kinds holds the machine, and then its feeder if it has one.
	Kinds sim.Catalog
	// CycleS is the most that the mean cycle may be.
	CycleS float64
	// Instant names the steps that no e-stop can fall in, because they never have to wait.
	Instant []string
	// Latent holds, by "machine FAULT" or "feeder FAULT", the stuck sensors that read what production expects of them.
	// Each function provokes what the sensor is there to see.
	Latent map[string]func(r *Rig)
	// OnlyWarned names, in the same way, the stuck sensors that only raise a warning. Good parts must go on with each.
	OnlyWarned []string
	// Routine names the alarms that a sound cell raises in the course of a shift.
	Routine []string
	// Breaches and FeederBreaches hold one entry for each interlock.
	Breaches, FeederBreaches []Breach
}

// Run runs the common tests.
func (s Spec) Run(t *testing.T) {
	for _, k := range s.Kinds {
		if err := controller.Check(k.Control); err != nil {
			t.Fatal(err)
		}
	}
	for name, test := range map[string]func(*testing.T){
		"shift": s.shift, "faults": s.faults, "estop": s.estop, "sensors": s.sensors,
		"interlocks": s.interlocks, "commands": s.commands, "alarms": s.alarms, "standbys": s.switchovers,
		"settings": s.settings, "rough": s.rough, "taught": s.taught, "misled": s.misled, "sensorless": s.sensorless,
		"spread": s.spread, "early": s.early, "pairs": s.pairs, "deletion": s.deletion,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t)
		})
	}
}

func (s Spec) rig(t T) *Rig { return NewRig(t, s.Kinds, false) }

// feedings returns the values of byHand that make a difference to the cell.
func (s Spec) feedings(t T) []bool {
	if s.rig(t).Feeder == nil {
		return []bool{true}
	}
	return []bool{false, true}
}

func (s Spec) work(t *testing.T, byHand bool, shift sim.Shift) sim.Result {
	t.Helper()
	r := NewRig(t, s.Kinds, byHand)
	result, err := r.Work(t.Context(), shift)
	r.Must(err)
	r.Sound()
	return result
}

// shift makes every recipe, fed and by hand, and the first at its rate.
func (s Spec) shift(t *testing.T) {
	for i, recipe := range s.rig(t).Machine.Kind.RecipeNames() {
		for j, byHand := range s.feedings(t) {
			r := s.work(t, byHand, sim.Shift{Recipe: recipe, For: 10 * time.Minute})
			if r.Good < 5 || r.Good != r.Physical || r.Reject != 0 || r.Suspect != 0 {
				t.Errorf("%s, by hand %t: want only good parts, as many as the twin made; got %+v", recipe, byHand, r)
			}
			if i == 0 && j == 0 && r.CycleS > s.CycleS {
				t.Errorf("%s: the cycle is %.3f s, over %.3f s", recipe, r.CycleS, s.CycleS)
			}
		}
	}
}

var faultTime = flag.Duration("faults", 2*time.Hour, "the virtual time for which each cell is run with faults")

func (s Spec) faultShift() sim.Shift {
	shift := sim.Shift{Recipe: s.Kinds[0].Control.Recipes[0].Name(), For: *faultTime, Faults: true}
	if Sampling() {
		shift.For = 6 * time.Minute
	}
	return shift
}

// faults is a slice of what takt sim run --faults --runs 1000 does.
func (s Spec) faults(t *testing.T) {
	shift := s.faultShift()
	for _, byHand := range s.feedings(t) {
		if r := s.work(t, byHand, shift); r.Faults == 0 || r.Good == 0 {
			t.Errorf("by hand %t: want faults and good parts; got %+v", byHand, r)
		}
	}
	shift.For = min(shift.For, 10*time.Minute)
	if diff := cmp.Diff(s.work(t, false, shift), s.work(t, false, shift)); diff != "" {
		t.Errorf("one seed gave two results:\n%s", diff)
	}
}

func (s Spec) alarms(t *testing.T) {
	for _, u := range s.rig(t).Units {
		d := controller.Declare(u.Kind)
		defs := slices.Concat(d.Own, d.Common)
		for i := range d.Unit.Interlocks {
			defs = append(defs, d.Unit.Interlocks[i].Alarm())
		}
		seen := map[string]bool{}
		for _, def := range defs {
			if seen[def.Code] || !strings.HasSuffix(def.Cause.String(), ".") || !strings.HasSuffix(def.Remedy.String(), ".") {
				t.Errorf("%s: alarm %s needs a code of its own, and a cause and a remedy in whole sentences", u.Name, def.Code)
			}
			seen[def.Code] = true
		}
	}
}
