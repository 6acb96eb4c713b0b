// Package files_test runs the machines of the folder examples that are written as files.
package files_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func TestMain(m *testing.M) { simtest.Main(m) }

// cell returns the kind in a folder, and its feeder if it has one.
func cell(t *testing.T, dir string) sim.Catalog {
	t.Helper()
	k, err := machinefile.Load(dir)
	must.Do(t, err)
	model, err := twinfile.Load(dir, k.Signals)
	must.Do(t, err)
	return append(sim.Catalog{{Control: k, Twin: model, Files: recipefile.Format{}}}, catalog.Kinds...).Cell(k.Name)
}

const punchDir = "../../../examples/punch"

// trace is what a machine has done: each change of its inputs or outputs, and each event.
type trace struct {
	images []string
	events []proto.Message
	result sim.Result
}

func work(t *testing.T, spec sim.CellSpec, seed uint64, shift sim.Shift) (tr trace) {
	t.Helper()
	c := sim.NewCell(spec, seed)
	c.Machine.OnStored = func(event proto.Message) { tr.events = append(tr.events, event) }
	var in, out []float64
	c.OnTick = func() {
		if twin := c.Machine.Twin; !slices.Equal(in, twin.In) || !slices.Equal(out, twin.Out.Values) {
			in, out = slices.Clone(twin.In), slices.Clone(twin.Out.Values)
			tr.images = append(tr.images, fmt.Sprint(c.Now, in, out))
		}
	}
	var err error
	tr.result, err = c.Work(t.Context(), shift)
	must.Do(t, err)
	return tr
}

// The kind's name and its file's hash have to differ. So does the key of a remedy that Go puts together from parts.
var sameEvent = cmp.Options{
	protocmp.Transform(),
	protocmp.IgnoreFields(new(taktv1.ControllerAcquired), "kind", "definition"),
	protocmp.IgnoreFields(new(taktv1.Alarm), "remedy_key"),
}

func TestThePunchAsFilesDoesWhatThePunchInGoDoes(t *testing.T) {
	inGo, inFiles := catalog.Kinds.Cell("punch"), cell(t, punchDir)
	rough := func(spec *sim.CellSpec) {
		spec.Spread, spec.Bounce, spec.Latency = 0.3, 10*time.Millisecond, 20*time.Millisecond
	}
	seeds := uint64(1)
	if !simtest.Sampling() {
		seeds = 12
	}
	for seed := range seeds {
		byHand, options := seed%4 == 3, []func(*sim.CellSpec){}
		if seed%2 == 1 {
			options = append(options, rough)
		}
		shift := sim.Shift{Recipe: inGo[0].Control.RecipeNames()[seed%5], For: time.Hour, Faults: true}
		want, got := work(t, acceptance.CellSpec(inGo, byHand, options...), seed, shift), work(t, acceptance.CellSpec(inFiles, byHand, options...), seed, shift)
		if want.result.Faults < 30 || want.result.Good < 100 || want.result.Problems != nil {
			t.Fatalf("seed %d is no fair trial: %+v", seed, want.result)
		}
		for i := range min(len(want.events), len(got.events)) {
			// proto.Equal is much the quicker.
			if w, g := want.events[i], got.events[i]; !proto.Equal(w, g) && !cmp.Equal(w, g, sameEvent) {
				t.Fatalf("seed %d, event %d (-Go +files):\n%s", seed, i, cmp.Diff(w, g, sameEvent))
			}
		}
		for i := range min(len(want.images), len(got.images)) {
			if want.images[i] != got.images[i] {
				t.Fatalf("seed %d:\n   Go %s\nfiles %s", seed, want.images[i], got.images[i])
			}
		}
		if len(want.events) != len(got.events) || len(want.images) != len(got.images) || !cmp.Equal(want.result, got.result) {
			t.Fatalf("seed %d ends differently:\n   Go %+v\nfiles %+v", seed, want.result, got.result)
		}
		t.Logf("seed %d: %d faults, %d events and %d images are the same", seed, want.result.Faults, len(want.events), len(want.images))
	}
}

func TestThePunchAsFilesPassesTheStoriesOfThePunchInGo(t *testing.T) {
	simtest.Stories(t, cell(t, punchDir), "../punch/testdata")
}

func TestThePunchAsFilesWorksOutTheSameLoads(t *testing.T) {
	inGo, inFiles := catalog.Kinds.Named("punch").Control, cell(t, punchDir)[0].Control
	compared := 0
	for _, name := range inGo.RecipeNames() {
		for _, want := range inGo.Recipe(name).Figures() {
			for _, got := range inFiles.Recipe(name).Figures() {
				if got.Name != want.Name {
					continue
				}
				if compared++; got.Unit != want.Unit || math.Abs(got.Value-want.Value) > 1e-9 {
					t.Errorf("%s of %s is %s, not %s", got.Name, name, got.Format(got.Value), want.Format(want.Value))
				}
			}
		}
	}
	if compared != 5*5 {
		t.Errorf("%d figures were compared", compared)
	}
}

func TestAMachineFromFilesSkipsOnlyScansThatDoNothing(t *testing.T) {
	for _, dir := range []string{punchDir, drillDir} {
		simtest.SkippedScans(t, cell(t, dir))
	}
}
