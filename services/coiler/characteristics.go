package coiler

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/recipe"
)

func (s fitted) Characteristics() []*taktv1.Characteristic {
	about := func(nominal, tolerance float64, t control.Tolerance) control.Tolerance {
		t.Unit = "mm"
		t.Min = new(nominal - tolerance)
		t.Max = new(nominal + tolerance)
		return t
	}
	return control.Specify(
		about(s.blankMM(), transfer.BlankLengthTolerance, control.Tolerance{Name: transfer.BlankLength, Assumed: true}),
		about(s.WireMM, transfer.WireDiameterTolerance, control.Tolerance{Name: transfer.WireDiameter, Assumed: s.assumed}),
		control.Tolerance{Name: "ratio_error", Unit: "turns", Max: new(s.maxRatioErrorTurns), Assumed: true},
		about(s.PitchMM, s.PitchToleranceMM, control.Tolerance{Name: "pitch", Entered: true, Assumed: true}),
		about(s.LengthMM, s.LengthToleranceMM, control.Tolerance{Name: "length", Entered: true, Assumed: s.assumed}),
		control.Tolerance{Name: "force", Unit: "kgf", Min: &s.MinForceKGF, Max: &s.MaxForceKGF, Entered: true, Assumed: s.assumed},
	)
}

// inspection returns the figures that samples are judged by. The limits on them are assumed.
func (s fitted) inspection() []recipe.Figure {
	const finest = "what a gauge can tell"
	const newtonsPerKGF = 9.80665
	solidMM := (s.Coils - 1) * s.WireMM
	return []recipe.Figure{
		{
			Name: "pitch tolerance", Value: s.PitchToleranceMM, Unit: "mm", Assumed: true,
			Min: limit(0.01, finest), Max: limit(s.PitchMM-s.WireMM, "the gap between coils"),
		},
		{
			Name: "ground length", Value: s.LengthMM, Unit: "mm", Assumed: s.assumed,
			Min: limit(solidMM, "the solid height after grinding"), Max: limit(s.woundMM(), "the wire in the coils"),
		},
		{
			Name: "length tolerance", Value: s.LengthToleranceMM, Unit: "mm", Assumed: s.assumed,
			Min: limit(0.01, finest), Max: limit(s.PitchMM, "one coil"),
		},
		{
			Name: "least force", Value: s.MinForceKGF, Unit: "kgf", Assumed: s.assumed,
			Min: limit(0.1, finest), Max: limit(s.rateNPerMM()*(s.groundMM()-solidMM)/newtonsPerKGF, "the spring pressed solid"),
		},
		{
			Name: "greatest force", Value: s.MaxForceKGF, Unit: "kgf", Assumed: s.assumed,
			Min: limit(s.MinForceKGF+0.1, "a window above the least force"), Max: limit(1000, "a bench tester"),
		},
	}
}
