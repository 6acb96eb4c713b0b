package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

// applyDiff makes the changes of one block of the tutorial.
func applyDiff(t *testing.T, file, diff string) {
	t.Helper()
	before, after := "\n", "\n"
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	text, err := os.ReadFile(file)
	must.Do(t, err)
	if strings.Count(string(text), before) != 1 {
		t.Fatalf("%s does not have %q once", file, before)
	}
	must.Do(t, os.WriteFile(file, []byte(strings.Replace(string(text), before, after, 1)), 0o600))
}

func TestTheTutorialAddsAClampToANewMachine(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "machines", "press")
	_, err := takt(t, "machine", "new", dir)
	must.Do(t, err)
	out, err := takt(t, "machine", "check", dir)
	if must.Do(t, err); !strings.Contains(out, "has no fault. Kind: press. Inputs: 9. Outputs: 5.") {
		t.Errorf("the check says %q", out)
	}
	page, err := os.ReadFile("../docs/extend/adding-a-machine.md")
	must.Do(t, err)
	for _, block := range regexp.MustCompile("(?s)```(diff|text) (\\S+)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		if block[1] == "diff" {
			applyDiff(t, filepath.Join(dir, block[2]), block[3])
		} else {
			_, err := takt(t, "machine", "check", dir)
			wantWords(t, err, strings.TrimSpace(block[3]))
		}
	}
	out, err = takt(t, "machine", "test", dir)
	if must.Do(t, err); !strings.Contains(out, "the twin sees the loss of 4 of 4") {
		t.Errorf("the test says %s", out)
	}
	out, err = takt(t, "sim", "run", "press-1", "--plant", filepath.Join(dir, usualPlantFile), "--for", "1m", "--json")
	must.Do(t, err)
	if shift := must.Decode[shiftJSON](t, out); shift.Good < 14 || shift.CycleS < 3.5 || shift.CycleS > 3.6 {
		t.Errorf("the shift is %+v", shift)
	}
}

func TestMachineNewReplacesNothingAndLeavesNothingBehind(t *testing.T) {
	t.Parallel()
	root := t.TempDir()
	must.Do(t, os.Mkdir(filepath.Join(root, "taken"), 0o750))
	for name, want := range map[string]string{
		"taken": "is already there", "punch": "is built in", "My Press": "cannot name a kind", strings.Repeat("a", 41): "at most 40 characters",
	} {
		_, err := takt(t, "machine", "new", filepath.Join(root, name))
		wantWords(t, err, want)
	}
	if left, _ := filepath.Glob(filepath.Join(root, "*")); len(left) != 1 {
		t.Errorf("the folder has %q", left)
	}
}

func TestMachineCheckListsEveryMistake(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "press")
	_, err := takt(t, "machine", "new", dir)
	must.Do(t, err)
	applyDiff(t, filepath.Join(dir, "machine.yaml"), " home:\n+  - ram.rise\n+  - {step: rest, dwell: 2}\n")
	out, err := takt(t, "machine", "check", dir)
	if wantWords(t, err, `there is no stroke "ram.rise"`); strings.Count(out, "machine.yaml:") != 2 {
		t.Errorf("it prints %q", out)
	}
	out, _ = takt(t, "machine", "check", dir, "--json")
	report := must.Decode[struct{ Faults []faultInPlantJSON }](t, out)
	if f := report.Faults; len(f) != 2 || f[1].Line != f[0].Line+1 || f[1].Remedy != "write it like 2s" {
		t.Errorf("it prints %s", out)
	}
}
