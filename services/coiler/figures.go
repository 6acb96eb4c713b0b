package coiler

import (
	"math"
	"slices"

	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
)

const (
	// pitchPlayMM is how far the cam's pitch may be from the recipe's, unless its tolerance is less. It is assumed.
	pitchPlayMM = 0.05
	// overheadS is what the coiler spends beside turning at full speed: ramps, lag, records and messages.
	overheadS = 0.25
	// The straightener's drag grows with the wire's bending moment. The design has 2,253 N
	// in all, from a moment of 8,845 N·mm.
	reelPullN  = 45.3
	dragPerNMM = (2253 - reelPullN) / 8845
)

func limit(value float64, why phrase.Text) *recipe.Limit {
	return &recipe.Limit{Value: value, Why: why}
}

func (s fitted) Figures() []recipe.Figure {
	return slices.Concat(s.shape(), s.camFit(), s.loads(), s.speeds(), s.inspection())
}

func (s fitted) rateNPerMM() float64 {
	return s.wire.rigidityMPa * math.Pow(s.WireMM, 4) / (8 * math.Pow(s.meanMM(), 3) * s.activeCoils())
}

func (s fitted) shape() []recipe.Figure {
	index, mandrel := s.meanMM()/s.WireMM, phrase.Sprintf("the %g mm mandrel", s.mandrelMM)
	return []recipe.Figure{
		{Name: "wire", Value: s.WireMM, Unit: "mm", Assumed: s.assumed, Min: limit(s.wire.thinnestMM, "the thinnest wire used")},
		{Name: "inner diameter", Value: s.InnerMM, Unit: "mm", Assumed: s.assumed},
		{Name: "springback", Value: s.SpringbackMM, Unit: "mm", Assumed: s.assumed, Min: limit(0.05, "a spring that comes off the mandrel")},
		{
			Name: "mandrel", Value: s.InnerMM - s.SpringbackMM, Unit: "mm",
			Min: limit(s.mandrelMM-0.05, mandrel), Max: limit(s.mandrelMM+0.05, mandrel),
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
			Min: limit(s.leastTrimMM, "a whole last coil"), Max: limit(s.mostTrimMM, "a tail that clears the forming rollers"),
		},
		{Name: "blank length", Value: s.blankMM(), Unit: "mm", Max: limit(s.feeder.troughMM, "the feeder's trough")},
	}
}

func (s fitted) camFit() []recipe.Figure {
	closed, active := s.camPitches()
	play := min(pitchPlayMM, s.PitchToleranceMM)
	const ownLength = "the recipe's length and its tolerance"
	return []recipe.Figure{
		{Name: "cam", Value: float64(s.Cam), Assumed: s.assumed, Min: limit(1, "the cams that exist"), Max: limit(float64(s.lastCam()), "the cams that exist")},
		{Name: "coils of the cam", Value: s.profile().turns, Min: limit(3, phrase.Sprintf("a cam that is given in %s", camSetting(s.Cam, "coils")))},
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

func (s fitted) loads() []recipe.Figure {
	momentNMM := s.wire.yieldMPa * s.WireMM * s.WireMM * s.WireMM / 6
	cutN := s.wire.cutMPa * math.Pi / 4 * s.WireMM * s.WireMM
	pullN := reelPullN + dragPerNMM*momentNMM
	// Above its rated speed a motor gives its rated power, and so less torque.
	torqueNM := s.feeder.rollerTorqueNM / max(1, s.FeedPercent/100)
	return []recipe.Figure{
		{Name: "coiling moment", Value: momentNMM / 1000, Unit: "N·m", Max: limit(s.mandrelTorqueNM, "the mandrel's motor")},
		{Name: "cut force", Value: cutN, Unit: "N", Max: limit(s.feeder.shearForceN, "the shear")},
		{Name: "cut pressure", Value: 10 * cutN / (math.Pi / 4 * s.feeder.shearBoreMM * s.feeder.shearBoreMM), Unit: "bar"},
		{Name: "feed pull", Value: pullN, Unit: "N"},
		{Name: "feed torque", Value: pullN * s.feeder.rollerMM / 2000, Unit: "N·m", Max: limit(torqueNM, "the feed motor")},
		{Name: "free air per spring", Value: 2 * flapAirL, Unit: "L", Assumed: true},
	}
}

// flapAirL is what the sorter or the feeder's gate takes at 6 bar, at the pressure of the room:
// each has a single-acting cylinder of 20 mm bore and 25 mm stroke.
const flapAirL = math.Pi / 4 * 20 * 20 * 25 / 1e6 * (6 + 1.013) / 1.013

func (s fitted) speeds() []recipe.Figure {
	windS, feedS := s.woundDeg/degPerS/s.windingRPM(), s.blankMM()/s.feedMMPerS()
	return []recipe.Figure{
		{Name: "ratio", Value: s.ratio()},
		{Name: "cam speed", Value: s.CamRPM, Unit: "rpm", Max: limit(s.cam.ratedRPM, "the cam's motor")},
		{Name: "mandrel speed", Value: s.CamRPM * s.ratio(), Unit: "rpm", Max: limit(s.mandrel.ratedRPM, "the mandrel's motor")},
		{Name: "planned cam speed", Value: s.windingRPM(), Unit: "rpm", Min: limit(slowestRPM, "the inverter's slowest")},
		{
			Name: "feed motor speed", Value: s.FeedPercent, Unit: "%", Assumed: true,
			Min: limit(transfer.LeastFeedPercent, "the inverter's slowest"), Max: limit(transfer.TopFeedPercent, "the feed inverter"),
		},
		{Name: "feed speed", Value: s.feedMMPerS(), Unit: "mm/s"},
		{Name: "winding time", Value: windS, Unit: "s"},
		{Name: "feed time", Value: feedS, Unit: "s"},
		{Name: "cycle time", Value: max(windS+s.returnS()+overheadS, feedS+s.feeder.cutTime.Seconds()), Unit: "s", Assumed: true},
	}
}
