package flanger

import (
	"math"
	"reflect"
	"slices"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
)

// Tray is a recipe for one size of tray.
type Tray struct {
	ID          string  `recipe:"name"`
	LengthMM    float64 `recipe:"length_mm"`
	WidthMM     float64 `recipe:"width_mm"`
	CornerMM    float64 `recipe:"corner_radius_mm"`
	ThicknessMM float64 `recipe:"thickness_mm"`
	RimMM       float64 `recipe:"rim_mm"`
	WireMM      float64 `recipe:"wire_mm"`
	// Corrections are in order of angle.
	Corrections []Correction `recipe:"corrections"`
}

// Correction is a measured difference between the real rim and the ideal outline.
type Correction struct {
	// AngleDeg is the tray's angle, from the middle of a short side.
	AngleDeg float64 `recipe:"angle_deg"`
	// OffsetMM moves the carriage away from the tray's centre.
	OffsetMM float64 `recipe:"offset_mm"`
}

// The first tray is given by the design. The second is assumed to differ only in size.
var recipes = []recipe.Recipe{
	Tray{ID: "tray-650x450", LengthMM: 650, WidthMM: 450, CornerMM: 29, ThicknessMM: 1, RimMM: 16, WireMM: 6},
	Tray{ID: "tray-600x400", LengthMM: 600, WidthMM: 400, CornerMM: 29, ThicknessMM: 1, RimMM: 16, WireMM: 6},
}

const (
	// The design's bending formula, K·Sy·w/D, for 3003-H14. It is multiplied by the thickness squared.
	bendNPerMM2 = 0.33 * 152 * 5 / 5
	// Both cylinders have a 38 mm bore and a 200 mm stroke.
	strokeL = math.Pi / 4 * 38 * 38 * 200 / 1e6

	// A path keeps this far inside the ends of the axes, corrections included.
	railMarginMM     = 10
	swivelMarginDeg  = 5
	maxCorrectionMM  = 2
	minCorrectionDeg = 5
)

// Name returns the recipe's name.
func (t Tray) Name() string { return t.ID }

func (t Tray) equal(other Tray) bool { return reflect.DeepEqual(t, other) }

func limit(value float64, why phrase.Text) *recipe.Limit {
	return &recipe.Limit{Value: value, Why: why}
}

// figures is a recipe of given figures, so that some can be checked before the rest are worked out.
type figures []recipe.Figure

func (figures) Name() string               { return "" }
func (f figures) Figures() []recipe.Figure { return f }

// Figures returns the tray's values, its loads and, if a flanger with the default settings can follow it, its times.
func (t Tray) Figures() []recipe.Figure { return t.usual().Figures() }

// fittedTray is a tray on one flanger.
type fittedTray struct {
	Tray
	settings
}

func fit(r recipe.Recipe, s *setting.Sheet) recipe.Recipe {
	return &fittedTray{r.(Tray), readSettings(s)}
}

func (t Tray) usual() *fittedTray { return &fittedTray{t, readSettings(setting.NewSheet())} }

// followable reports whether the tray has an outline that the axes can follow.
func (t *fittedTray) followable() bool {
	return recipe.Check(figures(slices.Concat(t.shapeFigures(), t.correctionFigures()))) == nil
}

func (t *fittedTray) Figures() []recipe.Figure {
	all := slices.Concat(t.shapeFigures(), t.correctionFigures(), t.loadFigures())
	if !t.followable() {
		return all
	}
	turn, free := t.plan(t.planned(), t.rimSpeed).seconds()
	return append(all,
		recipe.Figure{Name: "path time with no ramps", Value: free, Unit: "s"},
		recipe.Figure{Name: "path time", Value: turn, Unit: "s", Assumed: true},
		recipe.Figure{Name: "cycle time", Value: turn + t.besidesTurn.Seconds(), Unit: "s", Assumed: true},
	)
}

func (t *fittedTray) shapeFigures() []recipe.Figure {
	short, long := t.reach()
	return []recipe.Figure{
		{Name: "length", Value: t.LengthMM, Unit: "mm", Min: limit(t.WidthMM, "the width")},
		{Name: "width", Value: t.WidthMM, Unit: "mm"},
		{Name: "corner radius", Value: t.CornerMM, Unit: "mm", Min: limit(t.leastCornerMM, "the tool's offset"), Max: limit(t.mostCornerMM, "the tool's offset")},
		{Name: "carriage nearest", Value: long, Unit: "mm", Min: limit(t.innerMM()+railMarginMM, "the carriage's inner switch")},
		{Name: "carriage furthest", Value: math.Hypot(short, long), Unit: "mm", Max: limit(t.outerMM-railMarginMM, "the carriage's outer switch")},
		{Name: "swivel each way", Value: math.Atan2(short, long) / degree, Unit: "°", Max: limit(min(-t.leftDeg(), t.rightDeg)-swivelMarginDeg, "the swivel's switch")},
	}
}

func (t Tray) correctionFigures() []recipe.Figure {
	if len(t.Corrections) == 0 {
		return nil
	}
	largest, closest := 0.0, 360.0
	for i, c := range t.Corrections {
		largest, closest = max(largest, math.Abs(c.OffsetMM)), min(closest, t.gapAfter(i))
	}
	const turn = "one turn"
	return []recipe.Figure{
		{Name: "first correction", Value: t.Corrections[0].AngleDeg, Unit: "°", Min: limit(0, turn), Max: limit(360, turn)},
		{Name: "least step between corrections", Value: closest, Unit: "°", Min: limit(minCorrectionDeg, "a smooth path, in order of angle")},
		{Name: "largest correction", Value: largest, Unit: "mm", Max: limit(maxCorrectionMM, "more means a wrong size")},
	}
}

func (t *fittedTray) loadFigures() []recipe.Figure {
	bendN := bendNPerMM2 * t.ThicknessMM * t.ThicknessMM
	radiusMM := math.Hypot(t.reach()) + t.CornerMM
	return []recipe.Figure{
		{Name: "thickness", Value: t.ThicknessMM, Unit: "mm", Min: limit(0.3, "sheet that holds a curl"), Max: limit(t.WireMM/2, "the wire's radius")},
		{Name: "wire", Value: t.WireMM, Unit: "mm", Max: limit(t.CornerMM, "the corner radius")},
		{Name: "rim", Value: t.RimMM, Unit: "mm", Min: limit(2.5*t.WireMM, "2.5 wire diameters"), Max: limit(4*t.WireMM, "4 wire diameters, a whole curl")},
		{Name: "largest radius", Value: radiusMM, Unit: "mm"},
		{Name: "bend force", Value: bendN, Unit: "N", Max: limit(t.pushForceN, "the pusher")},
		{Name: "tray torque", Value: t.friction * bendN * radiusMM / 1000, Unit: "N·m", Max: limit(t.trayNM, "the tray's motor")},
		// The rods' diameters are not known, so the strokes back count as full ones. It uses no air.
		{Name: "oil per tray", Value: 4 * strokeL, Unit: "L", Assumed: true},
	}
}
