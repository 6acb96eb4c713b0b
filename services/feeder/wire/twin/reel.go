package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

const (
	// tailMM is the wire between the sensors at the reel and the rollers.
	tailMM = 900
	// threadedMM is how far the person pushes a new coil's end past the shear.
	threadedMM = 30
	// The person begins once the rollers have stood for noticeS.
	noticeS = 2
)

// wire is one of the plant's wires, with the mass given by the design.
type wire struct {
	name          string
	diameterMM    float64
	kilogramsPerM float64
}

var wires = map[string]wire{
	"bph-01": {"3.05", 3.05, 0.059},
	"bph-02": {"3.25", 3.25, 0.067},
	"bph-03": {"3.45", 3.45, 0.076},
}

// reel is the coil in use, and the person who changes it.
type reel struct {
	wire wire
	// leftMM is the wire that has yet to pass the sensors.
	leftMM float64
	// wanted is the wire of the last job card that the person knew.
	card   string
	wanted wire
	// spentS is how long the person has been on a change, which takes changeS.
	spentS, changeS float64
	// zeroMM is the gauge's error.
	coilKG, zeroMM float64
}

func newReel(b *twin.Body) reel {
	return reel{
		wanted: wires["bph-02"], changeS: b.Seconds("operator.coil_time", 60),
		coilKG: b.Fixed("coil.mass", "kg", 45, 1, 2000), zeroMM: b.Fixed("gauge.zero", "mm", 0, -0.5, 0.5),
	}
}

// tendReel changes a coil that has ended, or is not the job card's.
func (f *feeder) tendReel() {
	r := &f.reel
	if r.card != f.Stock {
		r.card = f.Stock
		if w, ok := wires[r.card]; ok {
			r.wanted = w
		}
	}
	if f.empty.Active {
		r.leftMM = min(r.leftMM, 0)
	}
	if r.leftMM > 0 && r.wire.diameterMM == r.wanted.diameterMM || f.feed.Running() {
		r.spentS = 0
		return
	}
	r.spentS, f.Doing = r.spentS+f.DT, "a person is fetching a new coil"
	if r.spentS >= noticeS {
		r.leftMM = -tailMM
	}
	if r.spentS >= noticeS+r.changeS && !f.empty.Active {
		f.thread()
	}
}

func (f *feeder) thread() {
	r := &f.reel
	r.wire = r.wanted
	r.leftMM = r.coilKG/r.wanted.kilogramsPerM*1000 - tailMM
	f.outMM = threadedMM
}

func (f *feeder) senseReel() {
	present := f.reel.leftMM > 0
	f.Sense(sig.WirePresent, present)
	f.In[sig.WireGauge] = f.reel.zeroMM
	if present {
		f.In[sig.WireGauge] += f.reel.wire.diameterMM
	}
}
