package wire

import (
	"math"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/transfer"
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
	wheelMM float64
	// present is what the gauge last said, and tracked whether it has been read at all.
	present, tracked bool
	unnamed          bool
}

func (f *feeder) leftG() float64 { return max(0, f.set.fullCoilG-float64(f.coil.usedG.Total())) }

func (f *feeder) gaugeMM() float64 { return f.In.Value(sig.WireGauge) - f.set.zeroMM }

// gramsPerMM takes the wire at the top of its tolerance, as the design's masses do, so
// the count errs toward an early warning.
func gramsPerMM(wireMM float64) float64 {
	d := wireMM + transfer.WireDiameterTolerance
	return math.Pi / 4 * d * d * steelGPerMM3
}

// trackCoil adds up the wire that the measuring wheel sees. It ends the lot when the gauge loses the wire,
// and starts counting a full coil when the gauge sees wire again.
func (f *feeder) trackCoil() {
	c, wireMM, wheelMM := &f.coil, f.gaugeMM(), f.feed.Position(sig.Wire)
	present := wireMM > noWireMM
	switch {
	case !present && (c.present || !c.tracked):
		f.EndLot(material)
	case c.tracked && present && !c.present:
		c.usedG.Reset()
	case c.tracked && wheelMM > c.wheelMM:
		c.spareG += (wheelMM - c.wheelMM) * gramsPerMM(wireMM)
		whole := math.Floor(c.spareG)
		c.usedG.Add(uint64(whole))
		c.spareG -= whole
	}
	c.present = present
	c.tracked = true
	c.wheelMM = wheelMM
	c.unnamed = f.LotEnded(material)
}

// lotNamed runs when a person names a lot, which normally means a full coil. If the gauge has already seen
// the coil change, the name is for that coil, and its count goes on.
func (f *feeder) lotNamed() {
	if !f.coil.unnamed {
		f.coil.usedG.Reset()
	}
}

func (f *feeder) threaded() bool { return f.coil.present && f.In.On(sig.WirePresent) }

func (f *feeder) wrongWire() bool {
	return f.coil.present && f.order.job != nil && math.Abs(f.gaugeMM()-f.order.wireMM) > transfer.WireDiameterTolerance
}
