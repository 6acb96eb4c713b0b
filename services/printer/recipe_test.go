package printer

import (
	"math"
	"strings"
	"testing"

	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/recipe/recipetest"
	"github.com/taktworks/takt/sdk/setting"
)

func TestShippedRecipesCanBeMade(t *testing.T) {
	for _, name := range []string{"drum-55gal", "drum-55gal-colour-2"} {
		if err := recipe.Check(Kind.Recipe(name)); err != nil {
			t.Error(err)
		}
	}
}

// The values are worked by hand from the source design's dimensions. Its indexing is corrected
// for the 575 mm drum, and its air, 5.02 L at 6 bar gauge, for the tipper's chart value.
func TestFiguresOfTheStandardDrum(t *testing.T) {
	want := recipetest.Figures{
		"circumference": 1806.4, "frame travel": 1947.8, "screen slip per turn": 141.4, "screen slip": 7.8, "artwork scale": 1.078,
		"frame speed": 377.5, "print time": 5.16, "longest index": 6.5, "free air per drum": 5.02 / 6 * 7.013 / 1.013,
	}
	recipetest.Expect(t, Kind.Recipe("drum-55gal"), 1.0/200, want)
}

func TestARecipeIsJudgedWithTheUnitsSettings(t *testing.T) {
	large := Kind.Recipe("drum-55gal").(Drum)
	large.DiameterMM = 700
	if err := recipe.Check(fit(large, setting.NewSheet(setting.Given{Name: "clamp.gear", Value: 750, Unit: "mm"}))); err != nil {
		t.Error(err)
	}
	slow := fit(large, setting.NewSheet(setting.Given{Name: "frame.left.travel", Value: 7.16, Unit: "s"}))
	if more := recipe.CycleS(slow) - recipe.CycleS(large); math.Abs(more-1) > 1e-6 {
		t.Errorf("with every other stroke 2 s longer, the cycle is %g s longer", more)
	}
}

func TestRefusalsGiveTheFigureAndTheLimit(t *testing.T) {
	for want, change := range map[string]func(*Drum){
		"diameter is 700 mm, over the most of 620 mm":                   func(d *Drum) { d.DiameterMM = 700 },
		"diameter is -1 mm, under the least of 550 mm":                  func(d *Drum) { d.DiameterMM = -1 },
		"artwork scale is not a number":                                 func(d *Drum) { d.DiameterMM = 0 },
		"artwork on the screen is 1940.87 mm, over the most of 1910 mm": func(d *Drum) { d.ArtworkMM = 1800 },
		"artwork is empty":                                              func(d *Drum) { d.Artwork = "" },
		"colours is 4, over the most of 3":                              func(d *Drum) { d.Colours = 4 },
		"colour is 3, over the most of 2":                               func(d *Drum) { d.Colour = 3 },
		`prints_over is "drum-55gl", and has to name`:                   func(d *Drum) { d.PrintsOver = "drum-55gl" },
		"colour 1 goes on a bare drum":                                  func(d *Drum) { d.Colour = 1 },
		"another recipe, of colour 1":                                   func(d *Drum) { d.PrintsOver = "" },
		"drying time is 5 min, under the least of 15 min":               func(d *Drum) { d.DryingMin = 5 },
		"over the most of 10080 min":                                    func(d *Drum) { d.DryingMin = 1e12 },
		"drying time is not a number":                                   func(d *Drum) { d.DryingMin = math.NaN() },
	} {
		d := Kind.Recipe("drum-55gal-colour-2").(Drum)
		change(&d)
		if err := recipe.CheckAfter(d, Kind.Recipe(d.PrintsOver)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q; got %v", want, err)
		}
	}
}
