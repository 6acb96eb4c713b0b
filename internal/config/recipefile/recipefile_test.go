package recipefile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/sdk/recipe"
)

type hole struct {
	AtDeg float64 `recipe:"at_deg"`
	Size  int     `recipe:"size"`
}

type disc struct {
	ID      string  `recipe:"name"`
	WidthMM float64 `recipe:"width_mm"`
	Coats   int     `recipe:"coats"`
	Holes   []hole  `recipe:"holes"`
	Fixed   bool
}

func (d disc) Name() string           { return d.ID }
func (disc) Figures() []recipe.Figure { return nil }

var shipped = disc{"disc-1", 10.5, 2, []hole{{90, 3}}, true}

func read(t *testing.T, text string) (recipe.Recipe, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "r.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	r, _, err := recipefile.Read(path, []recipe.Recipe{shipped})
	return r, err
}

const head = "version: 1\nbased_on: disc-1\nname: mine\n"

func TestAFileChangesOnlyWhatItNames(t *testing.T) {
	for text, want := range map[string]disc{
		recipefile.Template(shipped):                                       shipped,
		head + "width_mm: 012.25":                                          {"mine", 12.25, 2, []hole{{90, 3}}, true},
		head + "holes:\n- {at_deg: -1.5, size: 4}\n- {at_deg: 2, size: 5}": {"mine", 10.5, 2, []hole{{-1.5, 4}, {2, 5}}, true},
		"\ufeff" + strings.ReplaceAll(head, "\n", "\r\n") + "coats: '3'":   {"mine", 10.5, 3, []hole{{90, 3}}, true},
	} {
		got, err := read(t, text)
		if diff := cmp.Diff(recipe.Recipe(want), got); err != nil || diff != "" {
			t.Errorf("%q: %v\n%s", text, err, diff)
		}
	}
	if shipped.Holes[0] != (hole{90, 3}) {
		t.Errorf("reading changed the shipped recipe to %v", shipped)
	}
}

func TestMistakesGiveTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"version: 2\nbased_on: disc-1":   "r.yaml:1: this Takt reads recipe files of version 1, not 2",
		"version: 1\nname: x":            "does not say which recipe it is based on: add a line such as based_on: disc-1",
		"- 1\n- 2":                       "does not say which recipe it is based on",
		"version: 1\nbased_on: disk-1":   `r.yaml:2: there is no recipe "disk-1" among the shipped ones: did you mean "disc-1"`,
		"version: 1\nbased_on: disc-1":   "as in name: my-disc-1",
		head + "widht_mm: 3":             `r.yaml:4: unknown key "widht_mm": did you mean "width_mm"`,
		head + "width_mm: 1,234":         "r.yaml:4: ",
		head + "width_mm:":               "r.yaml:4: width_mm has no value",
		head + "coats: 1.5":              "r.yaml:4: 1.5 is not a count",
		head + "holes:\n  - at_deg: 1\n": "size",
	} {
		if _, err := read(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v\nwant %s", text, err, want)
		}
	}
}
