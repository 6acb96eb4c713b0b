package cli

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, leaf := range newParser(new(commandLine)).Model.Leaves(true) {
		if command := leaf.Path(); examplesOf(command) == nil {
			t.Errorf("examples.txt has none for takt %s", command)
		}
	}
}

func TestEveryExampleIsACommandLine(t *testing.T) {
	t.Parallel()
	for line := range strings.Lines(examples) {
		command := strings.TrimSpace(line[:strings.IndexAny(line, "#>\n")])
		quoted := csv.NewReader(strings.NewReader(command))
		quoted.Comma = ' '
		words, err := quoted.Read()
		if err == nil {
			_, err = newParser(new(commandLine)).Parse(words[1:])
		}
		if err != nil {
			t.Errorf("%s: %v", command, err)
		}
	}
}

func TestHelpEndsWithTheCommandsOwnExamples(t *testing.T) {
	var out bytes.Buffer
	parser := newParser(new(commandLine))
	parser.Stdout, parser.Exit = &out, func(int) {}
	_, _ = parser.Parse([]string{"unit", "suspend", "--help"})
	if want := "\nExamples:\n  takt unit suspend punch-1\n"; !strings.HasSuffix(out.String(), want) {
		t.Errorf("the help is\n%s", &out)
	}
}

func TestWhateverNamesAUnitIsCompleted(t *testing.T) {
	for _, leaf := range newParser(new(commandLine)).Model.Leaves(true) {
		values := slices.Clone(leaf.Positional)
		for _, f := range leaf.Flags {
			values = append(values, f.Value)
		}
		for _, v := range values {
			if (v.Name == "unit" || v.Name == "machine") && v.Tag.PlaceHolder != "KIND" && v.Tag.Get("predictor") != v.Name {
				t.Errorf("takt %s needs predictor:%q", leaf.Path(), v.Name)
			}
		}
	}
}

func TestCompletion(t *testing.T) {
	own := filepath.Join(t.TempDir(), "plant.yaml")
	if err := os.WriteFile(own, []byte("version: 1\nsite: s\nmodules: [{name: m}]\nunits: [{name: press-9, kind: punch, module: m, wiring: {a: I1}}]\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ line, plant, want string }{
		{"takt re", "", "recipe report restore"},
		{"takt unit un", "", "unhold unsuspend"},
		{"takt sim run punch-1 --f", "", "--faults --for"},
		{"takt unit reset pu", "", "punch-1 punch-1-feeder"},
		{"takt order add --machine p", "", "printer-1 punch-1"},
		{"takt order add --machine p", own, "press-9"},
		{"takt order add --machine p", own + ".gone", ""},
		{"takt plant init --machine p", "", ""},
		{"takt plant init --io m", "", "modbus"},
	} {
		t.Setenv("COMP_LINE", c.line)
		t.Setenv("TAKT_PLANT", c.plant)
		var out bytes.Buffer
		// Bash also passes words, which must not be run.
		err := run(t.Context(), []string{"unit", "abort", "punch-1"}, &out)
		if got := strings.Join(slices.Sorted(strings.FieldsSeq(out.String())), " "); err != nil || got != c.want {
			t.Errorf("%q gives %q, %v; want %q", c.line, got, err, c.want)
		}
	}
}
