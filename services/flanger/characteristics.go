package flanger

import (
	"github.com/taktworks/takt/internal/recipe"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Characteristics returns the limits that each turn is judged by.
func (Tray) Characteristics() []*taktv1.Characteristic {
	return recipe.Specify(
		recipe.Tolerance{Name: "path_error", Unit: "mm", Max: new(maxPathErrorMM), Assumed: true},
		recipe.Tolerance{Name: "angle_error", Unit: "°", Max: new(maxAngleErrorDeg), Assumed: true},
	)
}
