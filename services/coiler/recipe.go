package coiler

import (
	"math"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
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
	// Cam is the number of the cam to fit, and CamRPM its speed while the spring is wound, if the drives can keep to that.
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

// Name returns the recipe's name.
func (s Spring) Name() string { return s.ID }

// fitted is a spring on one coiler.
type fitted struct {
	Spring
	*settings
}

func fit(r recipe.Recipe, s *setting.Sheet) recipe.Recipe { return fitted{r.(Spring), readSettings(s)} }

func (s Spring) byDefault() fitted { return fitted{s, readSettings(setting.NewSheet())} }

// Figures returns the spring's values, and the speeds and forces that it needs, on a coiler with the default settings.
func (s Spring) Figures() []recipe.Figure { return s.byDefault().Figures() }

// Characteristics returns what the cell measures on every spring, and what a person measures on samples.
func (s Spring) Characteristics() []*taktv1.Characteristic { return s.byDefault().Characteristics() }

// FeederSettings tells the feeder what to cut.
func (s Spring) FeederSettings() []*taktv1.Measurement { return s.byDefault().FeederSettings() }

func (s fitted) FeederSettings() []*taktv1.Measurement {
	return []*taktv1.Measurement{
		{Name: transfer.BlankLength, Value: s.blankMM(), Unit: "mm"},
		{Name: transfer.WireDiameter, Value: s.WireMM, Unit: "mm"},
		{Name: transfer.FeedSpeed, Value: s.feedMMPerS(), Unit: "mm/s"},
		{Name: transfer.FeedPercent, Value: s.FeedPercent, Unit: "%"},
	}
}

func (s Spring) meanMM() float64      { return s.InnerMM + s.WireMM }
func (s Spring) activeCoils() float64 { return s.Coils - 2 }
func (s Spring) woundMM() float64     { return math.Pi * s.meanMM() * s.Coils }
func (s Spring) blankMM() float64     { return s.woundMM() + s.TrimMM }

// feedMMPerS is the recipe's speed, or the most that the feeder plans for.
func (s fitted) feedMMPerS() float64 {
	feed := device.AxisSpec{Limits: motion.Limits{Speed: s.feeder.topMMPerS}}
	return min(feed.Speed*s.FeedPercent/transfer.TopFeedPercent, feed.Planned().Speed)
}

// ratio is the mandrel's turns to one of the cam, which winds the whole spring in a part of its own.
func (s fitted) ratio() float64 { return s.Coils * 360 / s.woundDeg }

// windingRPM is the recipe's speed for the cam, or the most that leaves both drives their headroom.
func (s fitted) windingRPM() float64 {
	return min(s.CamRPM, s.cam.Planned().Speed/degPerS, s.mandrel.Planned().Speed*60/s.ratio())
}
