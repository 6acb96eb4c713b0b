package recipefile_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/recipe"
)

// FuzzParse wants a refusal of one line, or a recipe that reads back the same from the file that is stored for it.
func FuzzParse(f *testing.F) {
	f.Add(recipefile.Template(shipped))
	f.Add(head + "width_mm: 1.25e-7\ncoats: '3'\nholes:\n- &a {at_deg: -1.5, size: 4}\n- {<<: *a, size: 5}")
	f.Add("{version: 1, based_on: disc-1, name: \"null\", holes: []}")
	f.Add(head + "width_mm: 1,5\nholes: [{}]")
	f.Fuzz(func(t *testing.T, text string) {
		read, base, err := recipefile.Parse("r.yaml", text, []recipe.Recipe{shipped})
		if err != nil {
			if _, typed := errors.AsType[*yamlfile.Error](err); !typed && len(text) <= recipefile.MaxBytes || strings.ContainsAny(err.Error(), "\r\n") {
				t.Errorf("not one typed line: %q", err)
			}
			return
		}
		if name, err := recipefile.BasedOn(text); name != base.Name() || err != nil {
			t.Errorf("BasedOn gives %q, %v", name, err)
		}
		stored := recipefile.Write(read, base)
		again, _, err := recipefile.Parse("stored.yaml", stored, []recipe.Recipe{shipped})
		if diff := cmp.Diff(read, again); err != nil || diff != "" {
			t.Errorf("%q reads back with %v\n%s", stored, err, diff)
		}
	})
}

// costly are files within the limit of size that take the longest to read.
func costly() map[string]string {
	keys := func(format string, n int) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	return map[string]string{
		"brackets":      head + "holes: " + strings.Repeat("[", 32_000),
		"keys":          head + keys("%d:\n", 4900),
		"aliases":       head + "holes:\n- &a {" + keys("%d: 1,", 150) + "}\n- &b [" + strings.Repeat("*a,", 150) + "]\n" + strings.Repeat("- *b\n", 20),
		"unknown keys":  head + "holes:\n" + strings.Repeat("- {"+keys("k%d,", 70)+"}\n", 100),
		"empty entries": head + keys("k%d:\n"+strings.Repeat("-\n", 150), 100),
	}
}

func TestARecipeHasTighterLimitsThanAPlant(t *testing.T) {
	for name, want := range map[string]string{"brackets": "more than 32 deep", "keys": "more than 200 entries", "aliases": "more than 20000 values"} {
		if _, err := read(t, costly()[name]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func BenchmarkRefuse(b *testing.B) {
	for name, text := range costly() {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := recipefile.Parse("r.yaml", text, []recipe.Recipe{shipped}); err == nil {
					b.Fatal("the file is accepted")
				}
			}
		})
	}
}
