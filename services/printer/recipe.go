package printer

import (
	"math"
	"strings"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
)

// Drum is a recipe for one pass: one colour of one artwork, on one size of drum.
type Drum struct {
	ID         string  `recipe:"name"`
	DiameterMM float64 `recipe:"diameter_mm"`
	Artwork    string  `recipe:"artwork"`
	// ArtworkMM is the print's length round the drum.
	ArtworkMM float64 `recipe:"artwork_mm"`
	// This pass is number Colour of the artwork's Colours.
	Colour  int `recipe:"colour"`
	Colours int `recipe:"colours"`
	// PrintsOver names the recipe of the pass before, which needs DryingMin before this one.
	PrintsOver string  `recipe:"prints_over"`
	DryingMin  float64 `recipe:"drying_min"`
}

// The diameter and the drying time are given by the design. The artwork is an example.
var recipes = []recipe.Recipe{
	Drum{ID: "drum-55gal", DiameterMM: 575, Artwork: "logo-batch-date", ArtworkMM: 1200, Colour: 1, Colours: 2, DryingMin: 15},
	Drum{
		ID: "drum-55gal-colour-2", DiameterMM: 575, Artwork: "logo-batch-date", ArtworkMM: 1200, Colour: 2, Colours: 2,
		PrintsOver: "drum-55gal", DryingMin: 15,
	},
}

const (
	// supplyBar is the pressure at which the design states its use of air.
	supplyBar = 6
	// blindShare is the part of a turn in which the index arm does not feel the cap. It is assumed.
	blindShare = 1 - 16.0/360
)

// Name returns the recipe's name.
func (d Drum) Name() string { return d.ID }

// Figures returns the pass's values, the screen's slip, and the time and the air that a drum takes, on a printer with the default settings.
func (d Drum) Figures() []recipe.Figure { return fit(d, setting.NewSheet()).Figures() }

// Faults refuses a pass with no artwork, or one whose drying wait could never find the pass before.
func (d Drum) Faults() []phrase.Text { return fittedDrum{d, readSettings(setting.NewSheet())}.Faults() }

// fittedDrum is a pass on one printer.
type fittedDrum struct {
	Drum
	settings
}

func fit(r recipe.Recipe, s *setting.Sheet) recipe.Recipe {
	return fittedDrum{r.(Drum), readSettings(s)}
}

// scale is how far the screen moves for each millimetre of the drum's surface. Artwork drawn that
// much longer prints at its true length.
func (d fittedDrum) scale() float64 { return d.gearMM / d.DiameterMM }

func (d fittedDrum) slipPercent() float64 { return (d.scale() - 1) * 100 }

func (d fittedDrum) Figures() []recipe.Figure {
	limit := func(value float64, why phrase.Text) *recipe.Limit { return &recipe.Limit{Value: value, Why: why} }
	travelMM, turnS := math.Pi*d.gearMM, math.Pi*d.DiameterMM/d.rollersMMPerS
	meanIndexS := turnS * blindShare * blindShare / 2
	// The tipper and the clamp go out and back, the ejector out, and the squeegee one way.
	swept := sweptL(50, 0, 200) + sweptL(50, 16, 200) + sweptL(20, 0, 100) + sweptL(20, 8, 100) + sweptL(20, 0, 100) + sweptL(12, 0, 25)
	return []recipe.Figure{
		{Name: "diameter", Value: d.DiameterMM, Unit: "mm", Min: limit(d.smallestMM, "the clamp's reach"), Max: limit(d.gearMM, "the clamp's gear")},
		{Name: "artwork on the drum", Value: d.ArtworkMM, Unit: "mm", Assumed: true, Min: limit(1, "something to print")},
		{Name: "colours", Value: float64(d.Colours), Assumed: true, Min: limit(1, "something to print"), Max: limit(float64(d.screens), "the frame's screens")},
		{Name: "colour", Value: float64(d.Colour), Min: limit(1, "the first pass"), Max: limit(float64(d.Colours), "the artwork's colours")},
		{Name: "drying time", Value: d.DryingMin, Unit: "min", Min: limit(d.dryingMin, "the ink"), Max: limit(7*24*60, "a week")},
		{Name: "circumference", Value: math.Pi * d.DiameterMM, Unit: "mm"},
		{Name: "frame travel", Value: travelMM, Unit: "mm"},
		{Name: "screen slip", Value: d.slipPercent(), Unit: "%"},
		{Name: "screen slip per turn", Value: travelMM - math.Pi*d.DiameterMM, Unit: "mm"},
		{Name: "artwork scale", Value: d.scale()},
		{Name: "artwork on the screen", Value: d.ArtworkMM * d.scale(), Unit: "mm", Max: limit(d.screenMM-2*d.inkMarginMM, "the screen, less its ink margins")},
		{Name: "frame speed", Value: travelMM / d.stroke.Seconds(), Unit: "mm/s"},
		{Name: "print time", Value: d.stroke.Seconds(), Unit: "s"},
		{Name: "longest index", Value: turnS, Unit: "s", Max: limit(d.indexTimeout.Seconds(), "the index timeout")},
		{Name: "cycle time", Value: (d.handling + d.stroke).Seconds() + meanIndexS, Unit: "s", Assumed: true},
		{Name: "free air per drum", Value: swept * (supplyBar + 1.013) / 1.013, Unit: "L"},
	}
}

func (d fittedDrum) Faults() []phrase.Text {
	var faults []phrase.Text
	if strings.TrimSpace(d.Artwork) == "" {
		faults = append(faults, "artwork is empty, and each drum's record has to name it")
	}
	switch {
	case d.Colour == 1 && d.PrintsOver != "":
		faults = append(faults, phrase.Sprintf("prints_over is %q, and colour 1 goes on a bare drum", d.PrintsOver))
	case d.Colour > 1 && d.Colour <= d.screens && d.Follows() == "":
		faults = append(faults, phrase.Sprintf("prints_over is %q, and has to name another recipe, of colour %d", d.PrintsOver, d.Colour-1))
	}
	return faults
}

// Follows names the pass before.
func (d Drum) Follows() string {
	if d.Colour <= 1 || d.PrintsOver == d.ID {
		return ""
	}
	return d.PrintsOver
}

// FaultsAfter refuses a pass before that does not exist, is not of the colour before, or says other things of the same drums.
func (d Drum) FaultsAfter(before recipe.Recipe) []phrase.Text {
	pass, found := before.(Drum)
	contradiction := func(key string, own, other float64) []phrase.Text {
		return []phrase.Text{phrase.Sprintf("%s is %g, and %q, which it prints over, has %g", key, own, d.PrintsOver, other)}
	}
	switch {
	case !found:
		return []phrase.Text{phrase.Sprintf("prints_over is %q, and has to name a shipped or stored recipe of colour %d", d.PrintsOver, d.Colour-1)}
	case pass.Colour != d.Colour-1:
		return []phrase.Text{phrase.Sprintf("prints_over is %q, which is of colour %d, not %d", d.PrintsOver, pass.Colour, d.Colour-1)}
	case pass.DiameterMM != d.DiameterMM:
		return contradiction("diameter_mm", d.DiameterMM, pass.DiameterMM)
	case pass.Colours != d.Colours:
		return contradiction("colours", float64(d.Colours), float64(pass.Colours))
	case pass.DryingMin > d.DryingMin:
		// The machine waits for this pass's time alone.
		return contradiction("drying_min", d.DryingMin, pass.DryingMin)
	}
	return nil
}

// Objections returns Faults in English.
func (d Drum) Objections() []string { return phrase.English(d.Faults()) }

// ObjectionsAfter returns FaultsAfter in English.
func (d Drum) ObjectionsAfter(before recipe.Recipe) []string {
	return phrase.English(d.FaultsAfter(before))
}

// sweptL is the volume of one stroke. The rod takes from it only on the way back.
func sweptL(boreMM, rodMM, strokeMM float64) float64 {
	return math.Pi / 4 * (boreMM*boreMM - rodMM*rodMM) * strokeMM / 1e6
}
