package control

import (
	"math"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Sized is a recipe that tells the machine's feeder what each part has to be like.
type Sized interface {
	FeederSettings() []*taktv1.Measurement
}

// Toleranced is a recipe whose parts are measured.
type Toleranced interface {
	// Characteristics returns what is charted, with its specification.
	Characteristics() []*taktv1.Characteristic
}

// Plotted is a recipe that is easier to judge from a picture.
type Plotted interface {
	// Plots returns nothing if the values make no sense.
	Plots() []*taktv1.Plot
}

// Tolerance is one line of a recipe's specification.
type Tolerance struct {
	Name, Unit string
	// Min and Max are nil where there is no limit.
	Min, Max *float64
	// Entered marks what a person measures on samples.
	Entered bool
	// Assumed marks limits that the machine's source design does not give.
	Assumed bool
}

// RoundLimit rounds a limit to six decimals, or 6.2 would be over 6.1 + 0.1.
func RoundLimit(limit float64) float64 { return math.Round(limit*1e6) / 1e6 }

// Specify returns tolerances as the records hold them, with rounded limits.
func Specify(tolerances ...Tolerance) []*taktv1.Characteristic {
	round := func(limit *float64) (float64, bool) {
		if limit == nil {
			return 0, false
		}
		return RoundLimit(*limit), true
	}
	all := make([]*taktv1.Characteristic, len(tolerances))
	for i, t := range tolerances {
		c := &taktv1.Characteristic{Name: t.Name, Unit: t.Unit, Entered: t.Entered, Assumed: t.Assumed}
		c.Lower, c.HasLower = round(t.Min)
		c.Upper, c.HasUpper = round(t.Max)
		all[i] = c
	}
	return all
}
