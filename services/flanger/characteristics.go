package flanger

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// Characteristics returns the limits that each turn is judged by, on a flanger with the default settings.
func (t Tray) Characteristics() []*taktv1.Characteristic { return t.usual().Characteristics() }

func (t *fittedTray) Characteristics() []*taktv1.Characteristic {
	return control.Specify(
		control.Tolerance{Name: "path_error", Unit: "mm", Max: new(t.maxPathMM), Assumed: true},
		control.Tolerance{Name: "angle_error", Unit: "°", Max: new(t.maxAngleDeg), Assumed: true},
	)
}
