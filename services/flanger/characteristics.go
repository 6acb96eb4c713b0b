package flanger

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// Characteristics returns the limits that each turn is judged by.
func (Tray) Characteristics() []*taktv1.Characteristic {
	return control.Specify(
		control.Tolerance{Name: "path_error", Unit: "mm", Max: new(maxPathErrorMM), Assumed: true},
		control.Tolerance{Name: "angle_error", Unit: "°", Max: new(maxAngleErrorDeg), Assumed: true},
	)
}
