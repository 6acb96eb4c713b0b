package punch

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// holeToleranceMM is assumed.
const holeToleranceMM = 0.2

// Characteristics returns the hole, which a person gauges, and the stroke's time, which has no limit.
func (r Rim) Characteristics() []*taktv1.Characteristic {
	return control.Specify(
		control.Tolerance{Name: "punch_stroke", Unit: "s"},
		control.Tolerance{Name: "hole", Unit: "mm", Min: new(r.HoleMM - holeToleranceMM), Max: new(r.HoleMM + holeToleranceMM), Entered: true, Assumed: true},
	)
}
