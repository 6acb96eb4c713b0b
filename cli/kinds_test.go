package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/cli/internal/manifests"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/testkit/drilltest"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/sim"
)

func TestAMistakeInAnOwnKindIsAnError(t *testing.T) {
	punch := catalog.Kinds.Named("punch")
	press := func(change func(*control.Kind)) sim.Kind {
		k := *punch.Control
		k.Name = "press"
		change(&k)
		return sim.Kind{Control: &k, Twin: punch.Twin}
	}
	plain, monitor := press(func(*control.Kind) {}), catalog.Kinds.Named("monitor").Control
	for want, kinds := range map[string][]sim.Kind{
		"<nil>":                       {plain},
		`two kinds are named "punch"`: {punch},
		`two kinds are named "press"`: {plain, plain},
		"incomplete":                  {{Control: plain.Control}},
		"for a machine, a recipe":     {press(func(k *control.Kind) { k.Recipes = nil })},
		"give it Ready":               {press(func(k *control.Kind) { k.Build = func(*control.Unit) control.Program { return control.Program{} } })},
		"leave PLC out":               {press(func(k *control.Kind) { k.Build, k.Signals = monitor.Build, monitor.Signals })},
		`fed by "coiler"`:             {press(func(k *control.Kind) { k.FedBy = "coiler" })},
	} {
		if err := run(t.Context(), []string{"version"}, io.Discard, kinds...); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAMistakeInADeclarationEndsACommandBeforeItRunsAnything(t *testing.T) {
	punch := catalog.Kinds.Named("punch")
	press := *punch.Control
	press.Name = "press"
	press.Build = func(u *control.Unit) control.Program {
		program := punch.Control.Build(u)
		program.Home = sequence.Step{Name: "hang", Until: logic.Never}
		return program
	}
	text, err := os.ReadFile("../test/e2e/testdata/punch.yaml")
	must.Do(t, err)
	file := must.File(t, "plant.yaml", strings.Replace(string(text), "kind: punch", "kind: press", 1))
	for _, line := range []string{"plant check", "sim run punch-1", "up --port-base 0 --data " + t.TempDir()} {
		err := run(t.Context(), append(strings.Fields(line), "--plant", file), io.Discard, sim.Kind{Control: &press, Twin: punch.Twin})
		wantWords(t, err, `kind press cannot run: step "hang" waits with no timeout`)
	}
}

func TestEveryCommandLearnsAKindFromThePlantFile(t *testing.T) {
	p := drilltest.New(t, false)
	first := p.Kind.Recipes[0].Name()
	orders := must.File(t, "orders.csv", "id,machine,recipe,quantity\nA,drill-1,"+first+",3\n")
	shown, err := takt(t, "recipe", "show", first, "--kind", "drill", "--plant", p.File, "--server", "127.0.0.1:1")
	must.Do(t, err)
	own := must.File(t, "own.yaml", regexp.MustCompile(`(?m)^name: .*`).ReplaceAllString(shown, "name: own"))
	for line, want := range map[string]string{
		"plant check":           "has no fault",
		"io list":               p.Kind.Signals.Outputs[0].Name,
		"unit settings drill-1": "ideal_cycle",
		"order import --dry-run --json " + orders:  `"drill-1"`,
		"recipe list --server 127.0.0.1:1":         "drill",
		"recipe check " + own:                      "of kind drill",
		"sim run drill-1 --for 1m --recipe " + own: "own",
		"deploy render":                            "localhost/takt-machine:dev",
	} {
		if out, err := takt(t, append(strings.Fields(line), "--plant", p.File)...); err != nil || !strings.Contains(out, want) {
			t.Errorf("takt %s gives %v, and not %q in\n%s", line, err, want, out)
		}
	}
	out, err := takt(t, "sim", "run", "drill-1", "--for", "5m", "--json", "--plant", filepath.Join(drilltest.Example(), "plant.yaml"))
	must.Do(t, err)
	if shift := must.Decode[shiftJSON](t, out); shift.Good == 0 || shift.Violations != 0 {
		t.Errorf("the shift is %+v", shift)
	}
}

func TestAMistakeUnderKindsHasItsLineAndRemedy(t *testing.T) {
	var tooMany []string
	for i := range plant.MaxKinds + 1 {
		tooMany = append(tooMany, fmt.Sprint("m", i))
	}
	for kinds, want := range map[string]string{
		"machines/lathe":                   `there is no folder "machines/lathe"`,
		"machines":                         `folder "machines" has no machine.yaml that can be read`,
		"machines/drill/machine.yaml":      "is not a folder: name the folder that holds machine.yaml",
		"machines/drill, machines/drill/.": `folder "machines/drill/." is already listed on line 1`,
		"machines/drill, copy":             `folder "copy" has the kind "drill", and so has folder "machines/drill" on line 1: give the kind another name`,
		"machines/drill, punch":            `folder "punch" has the kind "punch", which is built in: give the kind another name`,
		`""`:                               `"kinds" is empty`,
		strings.Join(tooMany, ", "):        "there are 33 kinds, and the limit is 32",
	} {
		p := drilltest.New(t, false)
		for _, copied := range []string{"copy", "punch"} {
			must.Do(t, os.CopyFS(filepath.Join(filepath.Dir(p.File), copied), os.DirFS(filepath.Dir(p.Machine))))
		}
		p.Replace(filepath.Join(filepath.Dir(p.File), "punch", "machine.yaml"), "kind: drill", "kind: punch")
		p.Replace(p.File, "[machines/drill]", "["+kinds+"]")
		_, err := takt(t, "plant", "check", p.File)
		wantWords(t, err, p.File+":1: ")
		wantWords(t, err, want)
	}
}

func TestAFaultInAMachineFileNamesThatFile(t *testing.T) {
	p := drilltest.New(t, false)
	p.Append(p.Machine, "broken: [")
	out, err := takt(t, "plant", "check", "--json", p.File)
	wantWords(t, err, p.Machine+":")
	if faults := must.Decode[struct{ Faults []faultInPlantJSON }](t, out).Faults; len(faults) != 1 || faults[0].File != p.Machine {
		t.Errorf("the faults are %+v", faults)
	}
	// These need no kinds.
	_, err = takt(t, "access", "init", "--plant", p.File, "--out", t.TempDir())
	must.Do(t, err)
}

func TestOnlyASimulationNeedsTheTwinFile(t *testing.T) {
	p := drilltest.New(t, false)
	must.Do(t, os.Remove(p.Twin))
	for _, line := range []string{"plant check", "io list", "unit settings drill-1", "deploy render"} {
		_, err := takt(t, append(strings.Fields(line), "--plant", p.File)...)
		must.Do(t, err)
	}
	for _, line := range []string{"sim run drill-1", "sim history --data " + t.TempDir(), "up --port-base 0 --data " + t.TempDir(), "deploy render --twin"} {
		_, err := takt(t, append(strings.Fields(line), "--plant", p.File)...)
		wantWords(t, err, `plant.yaml:1: folder "machines/drill" has no twin.yaml, so drill-1 cannot be simulated`)
	}
}

func TestRenderRefusesAFolderThatCannotBeMounted(t *testing.T) {
	p := drilltest.New(t, false)
	dir, plain := filepath.Dir(p.File), p.Read(p.File)
	for _, name := range []string{"..drill", "my drill"} {
		must.Do(t, os.CopyFS(filepath.Join(dir, name), os.DirFS(filepath.Dir(p.Machine))))
	}
	for _, folder := range []string{filepath.Dir(p.Machine), "../" + filepath.Base(dir) + "/machines/drill", "..drill", "my drill"} {
		p.Write(p.File, strings.Replace(plain, "machines/drill", folder, 1))
		out, err := takt(t, "deploy", "render", "--plant", p.File)
		if wantWords(t, err, "folder "+yamlfile.Quote(folder)+" cannot be mounted"); out != "" {
			t.Errorf("it printed %d bytes", len(out))
		}
	}
	p.Write(p.File, plain+"#"+strings.Repeat("x", manifests.MaxPlantBytes-len(plain)-10)+"\n")
	_, err := takt(t, "deploy", "render", "--plant", p.File)
	wantWords(t, err, `with folder "machines/drill", the plant's files are over 128 KiB`)
}
