package printer

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// lengthTolerance is a share of the artwork's length. It is assumed.
const lengthTolerance = 0.01

// Characteristics returns the print's length round the drum, which a person measures. It shows a drum that slips.
func (d Drum) Characteristics() []*taktv1.Characteristic {
	return control.Specify(control.Tolerance{
		Name: "print_length", Unit: "mm", Min: new(d.ArtworkMM * (1 - lengthTolerance)), Max: new(d.ArtworkMM * (1 + lengthTolerance)),
		Entered: true, Assumed: true,
	})
}
