package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/drilltest"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

func TestOnlyAFalseStoryFailsTheDrill(t *testing.T) {
	if testing.Short() {
		t.Skip("its hours of virtual time take minutes under the race detector")
	}
	t.Parallel()
	p := drilltest.New(t, false)
	dir := filepath.Dir(p.Machine)
	must.Do(t, os.MkdirAll(filepath.Join(dir, "stories"), 0o750))
	p.Write(filepath.Join(dir, "true.story"), "expect good 0\n")
	p.Write(filepath.Join(dir, "stories", "false.story"), "wait 1s\nexpect good 1\n")
	out, err := takt(t, "machine", "test", dir, "--seed", "5", "--json")
	wantWords(t, err, "false.story:2: expect good 1: it is not so")
	report := must.Decode[machineTestJSON](t, out)
	var names []string
	for _, c := range report.Checks {
		names = append(names, c.Name)
		if c.OK == strings.Contains(c.Summary, "false.story") || !c.OK && c.Failures[0].Repeat != "takt machine test "+dir+" --seed 5" {
			t.Errorf("a check is %+v", c)
		}
	}
	if want := []string{"shift", "story", "dry cycle", "e-stop", "sensors", "jogging", "faults", "interlocks"}; report.OK || !slices.Equal(slices.Compact(names), want) || !strings.Contains(out, "true.story") {
		t.Errorf("the report is %s", out)
	}
}

func TestSimRunRepeatsACampaign(t *testing.T) {
	t.Parallel()
	dir := drilltest.Example()
	kinds, err := (&session{kinds: catalog.Kinds}).loadCell(dir)
	must.Do(t, err)
	shift := sim.Shift{Recipe: kinds[0].Control.Recipes[0].Name(), For: 20 * time.Minute, Faults: true}
	want, _ := acceptance.Suite{Kinds: kinds, Seed: 9}.Campaign(t.Context(), true, shift, 1)
	m := machineTest{dir: dir, report: machineTestJSON{Kind: "drill"}}
	out, err := takt(t, append(strings.Fields(m.repeat(&shift, 9))[1:], "--json")...)
	must.Do(t, err)
	if got := must.Decode[shiftJSON](t, out); got.Faults == 0 || got.Faults != want.Faults || got.Good != want.Good || got.CycleS != want.CycleS {
		t.Errorf("takt sim run gives %+v, and the campaign %+v", got, want)
	}
}

func TestMachineTestNamesWhatItCannotRead(t *testing.T) {
	p := drilltest.New(t, false)
	dir := filepath.Dir(p.Machine)
	must.Do(t, os.Mkdir(filepath.Join(dir, "folder.story"), 0o750))
	_, err := takt(t, "machine", "test", dir)
	wantWords(t, err, "folder.story is not a story")
	for _, file := range []string{p.Twin, p.Machine} {
		must.Do(t, os.Remove(file))
		_, err = takt(t, "machine", "test", dir)
		wantWords(t, err, file)
	}
}

func TestMachineDocsDescribesAFolderOrAKindInGo(t *testing.T) {
	p := drilltest.New(t, false)
	for name, input := range map[string]string{filepath.Dir(p.Machine): p.Kind.Signals.Inputs[0].Name, "flanger": "carriage_in"} {
		out, err := takt(t, "machine", "docs", name)
		must.Do(t, err)
		for _, want := range []string{"### Cycle", "### Alarms", "`" + input + "`"} {
			if !strings.Contains(out, want) {
				t.Errorf("%s has no %s in\n%s", name, want, out)
			}
		}
	}
}
