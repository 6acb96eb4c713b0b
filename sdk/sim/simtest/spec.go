package simtest

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

// Spec is what the common tests need to know of a cell.
type Spec struct {
	// Kinds holds the machine, and then its feeder if it has one.
	Kinds sim.Catalog
	// CycleS is the most that the mean cycle may be.
	CycleS float64
	// Instant, Latent, OnlyWarned and Routine are the exceptions of an acceptance.Suite.
	Instant, OnlyWarned, Routine []string
	Latent                       map[string]func(r *Rig)
	// Changeover names the alarms that a sound cell raises while its twins change from the first recipe's tools and stock.
	Changeover []string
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
		"spread": s.spread, "early": s.early, "pairs": s.pairs, "deletion": s.deletion, "skipping": func(t *testing.T) { SkippedScans(t, s.Kinds) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t)
		})
	}
}

func (s Spec) suite() acceptance.Suite {
	return acceptance.Suite{
		Kinds: s.Kinds, Seed: *seed, CycleS: s.CycleS, Sample: Sampling(),
		Instant: s.Instant, Latent: s.Latent, OnlyWarned: s.OnlyWarned, Routine: s.Routine,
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

// shift makes every recipe, fed and by hand, and the first at its rate.
func (s Spec) shift(t *testing.T) {
	for i, recipe := range s.Kinds[0].Control.RecipeNames() {
		suite := s.suite()
		if i > 0 {
			suite.Routine = slices.Concat(s.Routine, s.Changeover)
		}
		for j, byHand := range s.feedings(t) {
			made, result := suite.Shift(t.Context(), byHand, sim.Shift{Recipe: recipe, For: 10 * time.Minute})
			report(t, result)
			if i == 0 && j == 0 && made.CycleS > s.CycleS {
				t.Errorf("%s: the cycle is %.3f s, over %.3f s", recipe, made.CycleS, s.CycleS)
			}
		}
	}
}

func (s Spec) estop(t *testing.T) { report(t, s.suite().EStop(t.Context())) }

func (s Spec) sensors(t *testing.T) { report(t, s.suite().StuckSensors(t.Context())) }

// deletionSessions is how often a unit is jogged, at most, to show what one interlock prevents.
const deletionSessions = 1500

// deletion shows that jogging does no harm with every interlock in place, and does without any one of them.
func (s Spec) deletion(t *testing.T) {
	if Sampling() {
		report(t, s.suite().Jogging(t.Context(), 2))
		return
	}
	report(t, s.suite().Jogging(t.Context(), deletionSessions/10))
	report(t, s.suite().Deletion(t.Context(), deletionSessions))
	for _, u := range s.rig(t).Units {
		all := controller.Declare(u.Kind).Unit.Interlocks
		deleted := slices.DeleteFunc(slices.Clone(all), func(l device.Interlock) bool { return l.Unseen != "" })
		t.Logf("%s: %d interlocks were deleted, and %d are listed as unseen", u.Kind.Name, len(deleted), len(all)-len(deleted))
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
	work := func(byHand bool) sim.Result {
		made, result := s.suite().Campaign(t.Context(), byHand, shift, 1)
		report(t, result)
		return made
	}
	for _, byHand := range s.feedings(t) {
		work(byHand)
	}
	shift.For = min(shift.For, 10*time.Minute)
	if diff := cmp.Diff(work(false), work(false)); diff != "" {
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
