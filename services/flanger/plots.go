package flanger

import (
	"math"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// plotPoints is how many points each side and corner has.
const plotPoints = 24

// Plots returns the tool's path on the tray, and each axis against the tray's angle.
func (t Tray) Plots() []*taktv1.Plot { return t.usual().Plots() }

func (t *fittedTray) Plots() []*taktv1.Plot {
	if !t.followable() {
		return nil
	}
	tool, pivot := &taktv1.Curve{Name: "tool"}, &taktv1.Curve{Name: "swivel's axis"}
	carriage, swivel := &taktv1.Curve{Name: "carriage"}, &taktv1.Curve{Name: "swivel"}
	add := func(c *taktv1.Curve, x, y float64) { c.X, c.Y = append(c.X, x), append(c.Y, y) }
	for _, s := range t.outline() {
		for i := range plotPoints + 1 {
			p := s.at(s.lengthMM * float64(i) / plotPoints)
			sin, cos := math.Sincos(p[sig.Tray] * degree)
			outSin, outCos := math.Sincos((p[sig.Tray] + p[sig.Swivel]) * degree)
			add(pivot, p[sig.Carriage]*cos, p[sig.Carriage]*sin)
			add(tool, p[sig.Carriage]*cos+t.CornerMM*outCos, p[sig.Carriage]*sin+t.CornerMM*outSin)
			add(carriage, p[sig.Tray], p[sig.Carriage])
			add(swivel, p[sig.Tray], p[sig.Swivel])
		}
	}
	return []*taktv1.Plot{
		{Name: "path on the tray", XUnit: "mm", YUnit: "mm", Curves: []*taktv1.Curve{tool, pivot}},
		{Name: "carriage against the tray's angle", XUnit: "°", YUnit: "mm", Curves: []*taktv1.Curve{carriage}},
		{Name: "swivel, in degrees, against the tray's angle", XUnit: "°", Curves: []*taktv1.Curve{swivel}},
	}
}
