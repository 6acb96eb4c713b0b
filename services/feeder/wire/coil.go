package wire

import (
	"math"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

const (
	steelGPerMM3 = 7.85e-3
	// noWireMM is a reading of the gauge that no wire gives.
	noWireMM = 1
)

// coil is the one on the reel.
type coil struct {
	usedG control.Counter
	// spareG is the fraction of a gram that is not in usedG yet.
	spareG  float64
	wheelMM *logic.Variable
	// present is what the gauge last said. tracked is set once it has been read.
	present, tracked *logic.Flag
	unnamed          *logic.Flag
}

func newCoil(u *control.Unit) coil {
	return coil{
		usedG:   u.Counter("coil_used_g"),
		wheelMM: logic.NewVariable("the wheel's last reading"),
		present: logic.NewFlag("the gauge has wire", "the gauge has no wire"),
		tracked: logic.NewFlag("tracking has begun", "tracking has not begun"),
		unnamed: logic.NewFlag("the coil's lot needs a name", "the coil's lot needs no name"),
	}
}

func (f *feeder) leftG() float64 { return max(0, f.set.fullCoilG-float64(f.coil.usedG.Total())) }

// gramsPerMM takes the wire at the top of its tolerance, as the design's masses do, so
// the count errs toward an early warning.
func gramsPerMM(wireMM float64) float64 {
	d := wireMM + transfer.WireDiameterTolerance
	return math.Pi / 4 * d * d * steelGPerMM3
}

// trackCoil adds up the wire that the measuring wheel sees. It ends the lot when the gauge loses the wire,
// and starts counting a full coil when the gauge sees wire again.
func (f *feeder) trackCoil() logic.Action {
	c := &f.coil
	wheel := logic.Quantity("the wheel's reading", func() float64 { return f.feed.Position(sig.Wire) })
	present := f.gauge.Above(logic.Constant(noWireMM, "mm"))
	lost := logic.And(logic.Not(present), logic.Or(c.present.On(), c.tracked.Off()))
	renewed := logic.And(c.tracked.On(), present, c.present.Off())
	drawn := logic.And(c.tracked.On(), wheel.Above(c.wheelMM.Number()))
	ended := logic.State("the named lot has ended", "no named lot has ended", func() bool { return f.LotEnded(material) })

	endLot := logic.Do("end the coil's lot", func() { f.EndLot(material) })
	restart := logic.Do("count from a full coil", c.usedG.Reset)
	count := logic.Do("count the wire that was drawn", func() { c.use((wheel.Value() - c.wheelMM.Value) * gramsPerMM(f.gauge.Value())) })
	return logic.All(
		logic.If(lost, endLot).Else(logic.If(renewed, restart).Else(logic.If(drawn, count))),
		c.present.Assign(present),
		c.tracked.Set(),
		c.wheelMM.Assign(wheel),
		c.unnamed.Assign(ended),
	)
}

func (c *coil) use(grams float64) {
	c.spareG += grams
	whole := math.Floor(c.spareG)
	c.usedG.Add(uint64(whole))
	c.spareG -= whole
}

// lotNamed runs when a person names a lot, which normally means a full coil. If the gauge has already seen
// the coil change, the name is for that coil, and its count goes on.
func (f *feeder) lotNamed() {
	if !f.coil.unnamed.Value {
		f.coil.usedG.Reset()
	}
}

func (f *feeder) threaded() logic.Condition {
	return logic.And(f.coil.present.On(), f.On(sig.WirePresent))
}

func (f *feeder) rightWire() logic.Condition {
	ordered := logic.Quantity("the order's wire diameter", func() float64 { return f.order.wireMM })
	return logic.Not(logic.Abs(f.gauge.Minus(ordered)).Above(logic.Constant(transfer.WireDiameterTolerance, "mm")))
}
