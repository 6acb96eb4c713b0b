package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func simulate(t *testing.T, machine, recipeFile string) (shiftJSON, error) {
	path := filepath.Join(t.TempDir(), "recipe.yaml")
	if err := os.WriteFile(path, []byte("version: 1\n"+recipeFile), 0o600); err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	var shift shiftJSON
	err := run(t.Context(), []string{"sim", "run", machine, "--for", "3m", "--recipe", path, "--json"}, &out)
	if out.Len() > 0 {
		if err := json.Unmarshal(out.Bytes(), &shift); err != nil {
			t.Fatal(err)
		}
	}
	return shift, err
}

func TestSimRunTriesARecipeFile(t *testing.T) {
	got, err := simulate(t, "assembler-1", "based_on: lpg-15kg\nname: slow\nsequence: source\n")
	if err != nil || got.Recipe != "slow" || got.Stock != "lpg-15kg" || got.CycleS < 8.5 || got.CycleS > 9.5 {
		t.Errorf("the source sequence gives %+v, %v", got, err)
	}
	got, err = simulate(t, "flanger-1", "based_on: tray-650x450\nname: tray-500x400\nlength_mm: 500\nwidth_mm: 400\n")
	if err != nil || got.Stock != "tray-500x400" || got.Good == 0 {
		t.Errorf("a tray with its size in its name gives %+v, %v", got, err)
	}
}

func TestSimRunFailsARecipeFileThatDoesNotFit(t *testing.T) {
	for _, c := range []struct{ machine, file, want string }{
		{"punch-1", "based_on: lpg-15kg\nname: a\n", "of kind assembler, and punch-1 is of kind punch"},
		{"assembler-1", "based_on: lpg-15kg\nname: a\nsequence: sorce\n", `there is no sequence "sorce"`},
		{"assembler-1", "based_on: lpg-15kg\nname: a\ntorque_nm: 250\nmin_torque_nm: 240\n", "a bad part went to the good bin"},
		{"flanger-1", "based_on: tray-650x450\nname: small\nlength_mm: 500\n", "crashed into the mould"},
	} {
		if _, err := simulate(t, c.machine, c.file); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q on %s: got %v, want %s", c.file, c.machine, err, c.want)
		}
	}
}
