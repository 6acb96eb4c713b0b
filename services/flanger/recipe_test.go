package flanger

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/recipe/recipetest"
)

func TestShippedRecipesCanBeMade(t *testing.T) {
	for _, name := range []string{"tray-650x450", "tray-600x400"} {
		if err := recipe.Check(Kind.Recipe(name)); err != nil {
			t.Error(err)
		}
	}
}

// The source design's bend force is corrected: it entered 10 mm for its 1 mm sheet.
func TestFiguresOfTheSourceDesignsTray(t *testing.T) {
	want := recipetest.Figures{
		"bend force": 50.16, "largest radius": 384.01, "carriage nearest": 196, "carriage furthest": 355.01,
		"swivel each way": 90 - 33.511, "path time with no ramps": 26.87, "tray torque": 0.47 * 50.16 * 0.38401, "cycle time": 41.43,
	}
	recipetest.Expect(t, source, 1.0/1000, want)
}

func TestRefusalsGiveTheFigureAndTheLimit(t *testing.T) {
	for want, change := range map[string]func(*Tray){
		"rim is 14 mm, under the least of 15 mm":                   func(t *Tray) { t.RimMM = 14 },
		"carriage nearest is 121 mm, under the least of 160 mm":    func(t *Tray) { t.WidthMM = 300 },
		"over the most of 540 mm (the carriage's outer switch)":    func(t *Tray) { t.LengthMM = 1200 },
		"length is 440 mm, under the least of 450 mm":              func(t *Tray) { t.LengthMM = 440 },
		"corner radius is 0 mm, under the least of 15 mm":          func(t *Tray) { t.CornerMM = 0 },
		"over the most of 716 N·m (the tray's motor)":              func(t *Tray) { t.ThicknessMM = 10 },
		"largest correction is 3 mm, over the most of 2 mm":        func(t *Tray) { t.Corrections = []Correction{{10, -3}} },
		"least step between corrections is -10 °, under the least": func(t *Tray) { t.Corrections = []Correction{{20, 0}, {10, 0}} },
		"least step between corrections is 2 °, under the least":   func(t *Tray) { t.Corrections = []Correction{{1, 0}, {359, 0}} },
	} {
		tray := source
		change(&tray)
		if err := recipe.Check(tray); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnyWildValueIsRefused(t *testing.T) {
	for _, wild := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -1e300, -5} {
		for i := range 8 {
			tray := source
			tray.Corrections = []Correction{{10, 0}, {50, 0}}
			c := &tray.Corrections[1]
			*[]*float64{&tray.LengthMM, &tray.WidthMM, &tray.CornerMM, &tray.ThicknessMM, &tray.RimMM, &tray.WireMM, &c.AngleDeg, &c.OffsetMM}[i] = wild
			if recipe.Check(tray) == nil {
				t.Errorf("accepted %+v", tray)
			}
		}
	}
}

func TestOnlyATrayOfASaneSizeIsPlanned(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tray := source
		size := rapid.OneOf(rapid.Float64(), rapid.Float64Range(0, 1200))
		tray.LengthMM, tray.WidthMM, tray.CornerMM = size.Draw(t, "length"), size.Draw(t, "width"), size.Draw(t, "corner")
		if recipe.Check(tray) == nil && (tray.WidthMM < 350 || tray.LengthMM > 1200) {
			t.Fatalf("accepted %+v", tray)
		}
	})
}
