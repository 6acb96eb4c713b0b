// Package simtest holds the tests that every cell written in Go has to pass: those of package acceptance, and more.
// A new machine gets them by filling in a Spec.
package simtest

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

type (
	// T is the part of testing.T that rapid.T has too.
	T = acceptance.T
	// Rig is a cell under test.
	Rig = acceptance.Rig
)

// NewRig returns a cell of acceptance.CellSpec, with the seed of the flag -seed.
func NewRig(t T, kinds sim.Catalog, byHand bool, options ...func(*sim.CellSpec)) *Rig {
	return acceptance.Suite{Kinds: kinds, Seed: *seed}.Rig(t, byHand, options...)
}

// Alarm returns a unit's active alarm, or nil.
func Alarm(u *sim.Unit, code string) *taktv1.Alarm { return acceptance.Alarm(u, code) }

// Steps returns the names of a unit's active steps.
func Steps(u *sim.Unit) []string { return u.Controller.StepNames() }

var seed = flag.Uint64("seed", 1, "the seed of the cells under test")

// Main runs a package's tests with the property tests' seed fixed, so that a run is the same on
// every machine. Pass -seed, -rapid.seed and -rapid.checks to explore further.
func Main(m *testing.M) {
	flags := map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"}
	if !longRun {
		flags["rapid.checks"] = "5"
	}
	for name, value := range flags {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// Sampling reports whether a sweep is to try some of its cases. With the build tag long and no -short it tries every one.
func Sampling() bool { return !longRun || testing.Short() }

// Stories runs each *.story file in a folder. acceptance.Suite.Story lists the words of a story.
func Stories(t *testing.T, kinds sim.Catalog, dir string) {
	files, err := filepath.Glob(filepath.Join(dir, "*.story"))
	if err != nil || files == nil {
		t.Fatalf("no stories in %s", dir)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".story"), func(t *testing.T) {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			report(t, acceptance.Suite{Kinds: kinds, Seed: *seed}.Story(t.Context(), file, string(text)))
		})
	}
}

// report fails a test on notes too, since a Go kind can declare each exception.
func report(t *testing.T, result acceptance.Result) {
	t.Helper()
	for _, f := range result.Failures {
		t.Errorf("%s, seed %d: %s\n%s", f.Trial, f.Seed, f.Problem, strings.Join(f.History, "\n"))
	}
	for _, note := range result.Notes {
		t.Errorf("%s\nMend it, or declare the exception in the Spec or in the interlock's Unseen.", note)
	}
	if result.Failures != nil {
		t.FailNow()
	}
}
