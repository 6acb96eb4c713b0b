package files_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

const drillDir = "../../../examples/drill"

func drillText(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(drillDir, machinefile.File))
	must.Do(t, err)
	return string(text)
}

// changedDrill returns the drill with pairs of old and new text in its machine file.
func changedDrill(t *testing.T, pairs ...string) sim.Catalog {
	t.Helper()
	dir, text := t.TempDir(), drillText(t)
	must.Do(t, os.CopyFS(dir, os.DirFS(drillDir)))
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the drill has no %q", pairs[i])
		}
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	must.Do(t, os.WriteFile(filepath.Join(dir, machinefile.File), []byte(text), 0o600))
	return cell(t, dir)
}

func TestTheDrillsStories(t *testing.T) { simtest.Stories(t, cell(t, drillDir), drillDir) }

// A kind from files gets the checks of a kind in Go, such as standbys, teach-in, a spread and pairs of faults.
func TestTheDrillAsACell(t *testing.T) {
	kinds := cell(t, drillDir)
	outputs := func(names ...string) (all []signal.DO) {
		for _, name := range names {
			all = append(all, signal.DO(signal.Index(kinds[0].Control.Signals.Outputs, name)))
		}
		return all
	}
	pulse := func(names ...string) func(*simtest.Bench) {
		return func(b *simtest.Bench) {
			b.Drive(outputs("power_on")...)
			for _, name := range names {
				b.Pulse(2*time.Second, outputs(name)...)
			}
		}
	}
	fault := func(name string) func(*simtest.Rig) { return func(r *simtest.Rig) { r.Fault(r.Machine, name, true) } }
	lower := simtest.Pulse(time.Second, outputs("quill_lower")...)
	simtest.Spec{
		Kinds: kinds, CycleS: 5.1,
		Instant: []string{"check gauge empty", "count reject", "check block moved", "confirm lower quill"},
		Latent: map[string]func(*simtest.Rig){
			"machine estop_ok-stuck-on": fault("estop"), "machine guard_closed-stuck-on": fault("guard-open"), "machine air_ok-stuck-on": fault("air-loss"),
		},
		Breaches: []simtest.Breach{
			{Interlock: "estop", Before: func(b *simtest.Bench) { b.SetFault("estop", true) }, Break: lower, Violation: "with the e-stop pressed"},
			{Interlock: "guard", Before: func(b *simtest.Bench) { b.SetFault("guard-open", true) }, Break: lower, Violation: "with the guard open"},
			{Interlock: "jig_closed", Before: pulse(), Break: pulse("quill_lower"), Violation: "the drill hit the open jig"},
			{Interlock: "spindle_turning", Before: pulse("lamp_load", "clamp_close"), Break: pulse("quill_lower"), Violation: "without turning"},
			{Interlock: "quill_up", Before: pulse("clamp_close", "quill_lower"), Break: pulse("clamp_open"), Violation: "the drill hit the open jig"},
			{Interlock: "jig_open", Before: pulse("clamp_close"), Break: pulse("transfer_extend"), Violation: "the transfer hit the clamp"},
			{Interlock: "transfer_in", Before: pulse("transfer_extend"), Break: pulse("ejector_extend"), Violation: "the transfer hit the ejector"},
			{Interlock: "ejector_in", Before: pulse("ejector_extend"), Break: pulse("transfer_extend"), Violation: "the transfer hit the ejector"},
			{
				Interlock: "gauge_empty", Before: pulse("lamp_load", "transfer_extend", "transfer_retract", "lamp_load"),
				Break: pulse("transfer_extend"), Violation: "a second part ran into the one in gauge",
			},
		},
	}.Run(t)
}

// An interlock that always permits gets past the check of the file, so only the twin can tell.
func TestTheDrillFailsItsTestWithoutAnyOneInterlock(t *testing.T) {
	interlocks := regexp.MustCompile(`(?m)^  (\w+): \{outputs: .*(permit: .*)\}$`).FindAllStringSubmatch(drillText(t), -1)
	if len(interlocks) != 7 {
		t.Fatalf("the interlocks are %q", interlocks)
	}
	for _, lock := range interlocks {
		kinds := changedDrill(t, lock[0], strings.Replace(lock[0], lock[2], "permit: true", 1))
		result := acceptance.Suite{Kinds: kinds, Seed: 1, CycleS: 5}.Jogging(t.Context(), 300)
		if len(result.Failures) != 1 || !strings.HasPrefix(result.Failures[0].Problem, "machine: ") {
			t.Errorf("without %s the twin sees no violation: %+v", lock[1], result.Failures)
		}
	}
}

func TestTheDrillsRecipeFiles(t *testing.T) {
	k := cell(t, drillDir)[0].Control
	read := func(values string) recipe.Recipe {
		r, base, err := recipefile.Parse("r.yaml", "version: 1\nbased_on: block-20\nname: deep\n"+values, k.Recipes)
		must.Do(t, err)
		if again, _, err := recipefile.Parse("again", recipefile.Write(r, base), k.Recipes); err != nil || recipefile.Write(again, base) != recipefile.Write(r, base) {
			t.Errorf("%q is read back as %v: %v", recipefile.Write(r, base), again, err)
		}
		return r
	}
	if got, want := recipefile.Write(read("depth: 25.5"), k.Recipes[1]), "version: 1\nbased_on: block-20\nname: \"deep\"\ndepth: 25.5\ndiameter: 8\nspeed: 1100\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := recipefile.Template(k.Recipes[1]); !strings.Contains(got, "depth: 20\n") {
		t.Errorf("reading a file has changed the shipped recipe: %q", got)
	}
	// π × 8 mm × 1500 rpm is 37.699 m/min.
	want := "recipe deep cannot be made: cutting speed is 37.699 m/min, over the most of 35 m/min (a high-speed steel drill in mild steel): correct the recipe"
	if err := recipe.Check(read("speed: 1500")); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
	sheet := setting.NewSheet(setting.Given{Name: "quill.lower.travel", Value: 2.5, Unit: setting.Seconds})
	if usual, slow := recipe.CycleS(k.Recipes[0]), recipe.CycleS(k.Fit(k.Recipes[0], sheet)); usual != 5 || slow != 6 {
		t.Errorf("the cycle takes %g s, and %g s with a quill that takes a second more", usual, slow)
	}
}
