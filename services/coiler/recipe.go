package coiler

import (
	"math"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/recipe"
)

// Spring is a recipe for one compression spring, as wound: with a closed coil at each end, and not yet ground.
type Spring struct {
	ID           string  `recipe:"name"`
	WireMM       float64 `recipe:"wire_mm"`
	InnerMM      float64 `recipe:"inner_mm"`
	PitchMM      float64 `recipe:"pitch_mm"`
	Coils        float64 `recipe:"coils"`
	SpringbackMM float64 `recipe:"springback_mm"`
	// TrimMM is cut on top of the wire that the coils take.
	TrimMM float64 `recipe:"trim_mm"`
	// Cam is the number of the cam to fit, and CamRPM its speed while the spring is wound.
	Cam    int     `recipe:"cam"`
	CamRPM float64 `recipe:"cam_rpm"`
	// FeedPercent is the feed motor's speed, as a share of its rating.
	FeedPercent float64 `recipe:"feed_percent"`

	// Samples are judged by these. LengthMM is the free length once the ends are ground.
	PitchToleranceMM  float64 `recipe:"pitch_tolerance_mm"`
	LengthMM          float64 `recipe:"length_mm"`
	LengthToleranceMM float64 `recipe:"length_tolerance_mm"`
	MinForceKGF       float64 `recipe:"min_force_kgf"`
	MaxForceKGF       float64 `recipe:"max_force_kgf"`

	// assumed marks a spring of which the design gives only the length and mass of wire.
	assumed bool
}

var recipes = []recipe.Recipe{
	Spring{
		ID: "bph-02", WireMM: 3.25, InnerMM: 10.2, PitchMM: 6.1, Coils: 13, SpringbackMM: 0.2, TrimMM: 10.7, Cam: 2, CamRPM: 10, FeedPercent: 125,
		PitchToleranceMM: 0.1, LengthMM: 72, LengthToleranceMM: 1, MinForceKGF: 7, MaxForceKGF: 10,
	},
	Spring{
		ID: "bph-01", WireMM: 3.05, InnerMM: 10.2, PitchMM: 5.8, Coils: 13.5, SpringbackMM: 0.2, TrimMM: 10.7, Cam: 1, CamRPM: 9.6, FeedPercent: 125,
		PitchToleranceMM: 0.1, LengthMM: 71.3, LengthToleranceMM: 1, MinForceKGF: 7, MaxForceKGF: 10, assumed: true,
	},
	Spring{
		ID: "bph-03", WireMM: 3.45, InnerMM: 10.2, PitchMM: 6.6, Coils: 12, SpringbackMM: 0.2, TrimMM: 10.7, Cam: 3, CamRPM: 10, FeedPercent: 125,
		PitchToleranceMM: 0.1, LengthMM: 71.2, LengthToleranceMM: 1, MinForceKGF: 7, MaxForceKGF: 10, assumed: true,
	},
}

// The wire, SAE 1070.
const (
	yieldMPa = 1280
	// cutMPa is from the design's shear test on 3.76 mm wire.
	cutMPa = 872.4
	// rigidityMPa is borrowed from the cam's follower spring.
	rigidityMPa = 80_800
)

// The machine, from the design's motors, chains and gears.
const (
	mandrelMM       = 10
	mandrelRPM      = 600.0 * 39 / 90
	mandrelTorqueNM = 16.0 * 90 / 39
	camRatedRPM     = 50.0 * 13 / 26
	rollerMM        = 120
	rollerRPM       = 24.0 * 25 / 41
	rollerTorqueNM  = 161.0 * 41 / 25
	shearForceN     = 9810
	shearBoreMM     = 30
	reelPullN       = 45.3
	// The straightener's drag grows with the wire's bending moment. The design has 2,253 N
	// in all, from a moment of 8,845 N·mm.
	dragPerNMM = (2253 - reelPullN) / 8845
)

// Name returns the recipe's name.
func (s Spring) Name() string { return s.ID }

// FeederSettings tells the feeder what to cut.
func (s Spring) FeederSettings() []*taktv1.Measurement {
	return []*taktv1.Measurement{
		{Name: transfer.BlankLength, Value: s.blankMM(), Unit: "mm"},
		{Name: transfer.WireDiameter, Value: s.WireMM, Unit: "mm"},
		{Name: transfer.FeedSpeed, Value: s.feedMMPerS(), Unit: "mm/s"},
	}
}

func (s Spring) meanMM() float64      { return s.InnerMM + s.WireMM }
func (s Spring) activeCoils() float64 { return s.Coils - 2 }
func (s Spring) woundMM() float64     { return math.Pi * s.meanMM() * s.Coils }
func (s Spring) blankMM() float64     { return s.woundMM() + s.TrimMM }
func (s Spring) feedMMPerS() float64 {
	return math.Pi * rollerMM * rollerRPM / 60 * s.FeedPercent / 100
}

// ratio is the mandrel's turns to one of the cam, which winds the whole spring in half of its own.
func (s Spring) ratio() float64 { return s.Coils * 360 / woundDeg }
