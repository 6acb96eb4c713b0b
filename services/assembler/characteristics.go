package assembler

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// Characteristics returns the windows that each joint is judged by.
func (v Valve) Characteristics() []*taktv1.Characteristic {
	return control.Specify(
		control.Tolerance{Name: "torque", Unit: "N·m", Min: &v.MinTorqueNM, Max: &v.MaxTorqueNM, Assumed: true},
		control.Tolerance{Name: "angle", Unit: "°", Min: &v.MinAngleDeg, Max: &v.MaxAngleDeg, Assumed: true},
	)
}
