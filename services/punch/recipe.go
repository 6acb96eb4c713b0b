package punch

import (
	"fmt"
	"math"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
)

// Rim is a recipe for one size of rim.
type Rim struct {
	ID          string  `recipe:"name"`
	SizeIn      float64 `recipe:"size_in"`
	WidthIn     float64 `recipe:"width_in"`
	ThicknessMM float64 `recipe:"thickness_mm"`
	MassKG      float64 `recipe:"mass_kg"`
	HoleMM      float64 `recipe:"hole_mm"`
}

// Only the sizes and the 17 in rim's mass are given by the design. The rest lie within its ranges.
var recipes = []recipe.Recipe{rim(15, 6, 3.5, 10), rim(13, 4.5, 2.5, 6.5), rim(14, 5.5, 3, 8), rim(16, 6.5, 4.5, 12), rim(17, 7, 5.7, 14)}

func rim(sizeIn, widthIn, thicknessMM, massKG float64) Rim {
	return Rim{ID: fmt.Sprintf("rim-%g", sizeIn), SizeIn: sizeIn, WidthIn: widthIn, ThicknessMM: thicknessMM, MassKG: massKG, HoleMM: 11.5}
}

// The machine, from the design's drawings and datasheets.
const (
	gravity       = 9.8
	cradleFloorMM = 260
	leverMM       = 100
	// The cradle and its fittings turn about the shaft with this moment, in kg·mm.
	cradleMoment = 32.51*134 + 2*125
	// The rim's weight acts midway between its two flanges, at 56 and 242 mm.
	rimArmMM = 149
	// Soft iron wants this share of the sheet's thickness between punch and die, on each side.
	clearanceRatio = 0.07
	// shearMPa is assumed, for SAE 1010 and 1015.
	shearMPa = 350
)

// Name returns the recipe's name.
func (r Rim) Name() string { return r.ID }

// Figures returns the rim's values, and the forces and the air that it needs, on a punch with the default settings.
func (r Rim) Figures() []recipe.Figure { return fit(r, setting.NewSheet()).Figures() }

// fittedRim is a rim on one punch.
type fittedRim struct {
	Rim
	settings
}

func fit(r recipe.Recipe, s *setting.Sheet) recipe.Recipe { return fittedRim{r.(Rim), readSettings(s)} }

func (r fittedRim) Figures() []recipe.Figure {
	limit := func(value float64, why phrase.Text) *recipe.Limit { return &recipe.Limit{Value: value, Why: why} }
	tiltN := (cradleMoment + r.MassKG*rimArmMM) * gravity / leverMM
	slideN := r.friction * r.MassKG * gravity
	return []recipe.Figure{
		{Name: "size", Value: r.SizeIn, Unit: "in", Min: limit(13, "the centring guides"), Max: limit(17, "the centring guides")},
		{
			Name: "width", Value: r.WidthIn * 25.4, Unit: "mm", Assumed: true,
			Min: limit(4.5*25.4, "the narrowest rim made"), Max: limit(cradleFloorMM, "the cradle's floor"),
		},
		{
			Name: "thickness", Value: r.ThicknessMM, Unit: "mm", Assumed: true,
			Min: limit(2.5, "the thinnest sheet used"), Max: limit(r.HoleMM, "the hole's diameter"),
		},
		{Name: "mass", Value: r.MassKG, Unit: "kg", Assumed: r.SizeIn != 17, Min: limit(1, "a rim that rolls down the chute")},
		{Name: "hole", Value: r.HoleMM, Unit: "mm", Assumed: true, Max: limit(r.largestHoleMM, "the largest valve hole")},
		{Name: "punch force", Value: math.Pi * r.HoleMM * r.ThicknessMM * shearMPa / 1000, Unit: "kN", Assumed: true},
		{Name: "die clearance per side", Value: clearanceRatio * r.ThicknessMM, Unit: "mm"},
		{Name: "tilt load", Value: tiltN, Unit: "N", Max: limit(r.tiltForceN, "the tilt cylinder")},
		{Name: "tilt margin", Value: r.tiltForceN / tiltN},
		{Name: "push and eject load", Value: slideN, Unit: "N", Max: limit(r.pushForceN, "the pusher and the ejector")},
		{Name: "push and eject margin", Value: r.pushForceN / slideN},
		{Name: "cycle time", Value: r.cycle.Seconds(), Unit: "s", Assumed: true},
		{Name: "free air per rim", Value: freeAirL(50, 20, 200) + freeAirL(32, 12, 320) + freeAirL(32, 12, 460), Unit: "L"},
	}
}

// freeAirL is what one stroke out and back takes at 6 bar, at the pressure of the room.
func freeAirL(boreMM, rodMM, strokeMM float64) float64 {
	const compression = (6 + 1.013) / 1.013
	return math.Pi / 4 * (2*boreMM*boreMM - rodMM*rodMM) * strokeMM / 1e6 * compression
}
