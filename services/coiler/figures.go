package coiler

import (
	"math"
	"slices"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
)

// Assumed limits.
const (
	// The trim is the tail that is left in the forming rollers. These keep it where B2 sees it
	// and I6 does not, whatever the feeder's tolerance does to it.
	leastTrimMM = 8
	mostTrimMM  = 14
	troughMM    = 700
	// pitchPlayMM is how far the cam's pitch may be from the recipe's, unless its tolerance is less.
	pitchPlayMM = 0.05
)

// What the two units spend beside their moves, in seconds: ramps, strokes, records and messages.
const (
	coilerOverheadS = 0.25
	feederOverheadS = 0.8
)

func limit(value float64, why phrase.Text) *recipe.Limit {
	return &recipe.Limit{Value: value, Why: why}
}

// Figures returns the spring's values, and the speeds and forces that it needs.
func (s Spring) Figures() []recipe.Figure {
	return slices.Concat(s.shape(), s.camFit(), s.loads(), s.speeds(), s.inspection())
}

func (s Spring) rateNPerMM() float64 {
	return rigidityMPa * math.Pow(s.WireMM, 4) / (8 * math.Pow(s.meanMM(), 3) * s.activeCoils())
}

func (s Spring) shape() []recipe.Figure {
	index := s.meanMM() / s.WireMM
	return []recipe.Figure{
		{Name: "wire", Value: s.WireMM, Unit: "mm", Assumed: s.assumed, Min: limit(3.05, "the thinnest wire used")},
		{Name: "inner diameter", Value: s.InnerMM, Unit: "mm", Assumed: s.assumed},
		{Name: "springback", Value: s.SpringbackMM, Unit: "mm", Assumed: s.assumed, Min: limit(0.05, "a spring that comes off the mandrel")},
		{
			Name: "mandrel", Value: s.InnerMM - s.SpringbackMM, Unit: "mm",
			Min: limit(mandrelMM-0.05, "the 10 mm mandrel"), Max: limit(mandrelMM+0.05, "the 10 mm mandrel"),
		},
		{Name: "mean diameter", Value: s.meanMM(), Unit: "mm"},
		{Name: "outer diameter", Value: s.meanMM() + s.WireMM, Unit: "mm"},
		{Name: "pitch", Value: s.PitchMM, Unit: "mm", Assumed: s.assumed, Min: limit(s.WireMM, "the wire's diameter")},
		{Name: "coils", Value: s.Coils, Assumed: s.assumed, Min: limit(3, "two closed coils and an active one")},
		{Name: "index", Value: index},
		{Name: "Wahl factor", Value: (4*index-1)/(4*index-4) + 0.615/index},
		{Name: "spring rate", Value: s.rateNPerMM(), Unit: "N/mm", Assumed: true},
		{Name: "solid height", Value: s.Coils * s.WireMM, Unit: "mm"},
		{Name: "wire in the coils", Value: s.woundMM(), Unit: "mm"},
		{
			Name: "trim", Value: s.TrimMM, Unit: "mm", Assumed: s.assumed,
			Min: limit(leastTrimMM, "a whole last coil"), Max: limit(mostTrimMM, "a tail that clears the forming rollers"),
		},
		{Name: "blank length", Value: s.blankMM(), Unit: "mm", Max: limit(troughMM, "the feeder's trough")},
	}
}

func (s Spring) camFit() []recipe.Figure {
	closed, active := s.camPitches()
	play := min(pitchPlayMM, s.PitchToleranceMM)
	const ownLength = "the recipe's length and its tolerance"
	return []recipe.Figure{
		{Name: "cam", Value: float64(s.Cam), Assumed: s.assumed, Min: limit(1, "the cams that exist"), Max: limit(float64(len(cams)), "the cams that exist")},
		{Name: "cam rise", Value: s.camRiseMM(), Unit: "mm"},
		{
			Name: "length from the cam", Value: s.groundMM(), Unit: "mm", Assumed: true,
			Min: limit(s.LengthMM-s.LengthToleranceMM, ownLength), Max: limit(s.LengthMM+s.LengthToleranceMM, ownLength),
		},
		{
			Name: "pitch from the cam", Value: active, Unit: "mm",
			Min: limit(s.PitchMM-play, "the recipe's pitch"), Max: limit(s.PitchMM+play, "the recipe's pitch"),
		},
		{
			Name: "end pitch from the cam", Value: closed, Unit: "mm",
			Min: limit(s.WireMM-pitchPlayMM, "coils that touch"), Max: limit(s.WireMM+pitchPlayMM, "coils that touch"),
		},
	}
}

func (s Spring) loads() []recipe.Figure {
	momentNMM := yieldMPa * s.WireMM * s.WireMM * s.WireMM / 6
	cutN := cutMPa * math.Pi / 4 * s.WireMM * s.WireMM
	pullN := reelPullN + dragPerNMM*momentNMM
	// Above its rated speed a motor gives its rated power, and so less torque.
	torqueNM := rollerTorqueNM / max(1, s.FeedPercent/100)
	return []recipe.Figure{
		{Name: "coiling moment", Value: momentNMM / 1000, Unit: "N·m", Max: limit(mandrelTorqueNM, "the mandrel's motor")},
		{Name: "cut force", Value: cutN, Unit: "N", Max: limit(shearForceN, "the shear")},
		{Name: "cut pressure", Value: 10 * cutN / (math.Pi / 4 * shearBoreMM * shearBoreMM), Unit: "bar"},
		{Name: "feed pull", Value: pullN, Unit: "N"},
		{Name: "feed torque", Value: pullN * rollerMM / 2000, Unit: "N·m", Max: limit(torqueNM, "the feed motor")},
		{Name: "free air per spring", Value: 2 * flapAirL, Unit: "L", Assumed: true},
	}
}

// flapAirL is what the sorter or the feeder's gate takes at 6 bar, at the pressure of the room:
// each has a single-acting cylinder of 20 mm bore and 25 mm stroke.
const flapAirL = math.Pi / 4 * 20 * 20 * 25 / 1e6 * (6 + 1.013) / 1.013

func (s Spring) speeds() []recipe.Figure {
	windS, feedS := 60*woundDeg/360/s.CamRPM, s.blankMM()/s.feedMMPerS()
	returnS := 60.0 * (360 - woundDeg) / 360 / returnRPM
	return []recipe.Figure{
		{Name: "ratio", Value: s.ratio()},
		{Name: "cam speed", Value: s.CamRPM, Unit: "rpm", Min: limit(2, "the inverter's slowest"), Max: limit(camRatedRPM, "the cam's motor")},
		{Name: "mandrel speed", Value: s.CamRPM * s.ratio(), Unit: "rpm", Max: limit(mandrelRPM, "the mandrel's motor")},
		{
			Name: "feed motor speed", Value: s.FeedPercent, Unit: "%", Assumed: true,
			Min: limit(50, "the inverter's slowest"), Max: limit(125, "the feed inverter"),
		},
		{Name: "feed speed", Value: s.feedMMPerS(), Unit: "mm/s"},
		{Name: "winding time", Value: windS, Unit: "s"},
		{Name: "feed time", Value: feedS, Unit: "s"},
		{Name: "cycle time", Value: max(windS+returnS+coilerOverheadS, feedS+feederOverheadS), Unit: "s", Assumed: true},
	}
}
