package punch

import (
	"math"
	"strings"
	"testing"

	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/recipe/recipetest"
)

func TestShippedRecipesCanBeMade(t *testing.T) {
	for _, name := range []string{"rim-13", "rim-14", "rim-15", "rim-16", "rim-17"} {
		if err := recipe.Check(Kind.Recipe(name)); err != nil {
			t.Error(err)
		}
	}
}

// The source design works its figures for a 14 kg rim. Its tilt load is corrected for a slip in
// the sum, and its air for the chart value; the punch force is worked by hand.
func TestFiguresOfTheHeaviestRim(t *testing.T) {
	want := recipetest.Figures{
		"tilt load": 655.85, "push and eject load": 101.528, "free air per rim": 104.6 / 8,
		"punch force": 72.076, "die clearance per side": 0.399, "tilt margin": 990 / 655.85,
	}
	recipetest.Expect(t, Kind.Recipe("rim-17"), 1.0/1000, want)
}

func TestRefusalsGiveTheFigureAndTheLimit(t *testing.T) {
	for want, r := range map[string]Rim{
		"thickness is 12 mm, over the most of 11.5 mm (the hole's diameter)":  rim(15, 6, 12, 10),
		"width is 304.8 mm, over the most of 260 mm (the cradle's floor)":     rim(15, 12, 3, 10),
		"tilt load is 1035.501 N, over the most of 990 N (the tilt cylinder)": rim(17, 7, 5, 40),
		"push and eject load is 507.64 N, over the most of 483 N":             rim(17, 7, 5, 70),
		"size is 12 in, under the least of 13 in":                             rim(12, 6, 3, 6),
		"mass is not a number": rim(15, 6, 3, math.NaN()),
	} {
		if err := recipe.Check(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}
