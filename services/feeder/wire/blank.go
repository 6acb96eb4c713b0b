package wire

import (
	"cmp"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/motion"
)

// size is what a recipe asks of a blank.
type size struct{ lengthMM, wireMM float64 }

// order is what the machine last asked for.
type order struct {
	size

	revision uint64
	// job feeds one blank. It is nil until the machine has had an order.
	job *device.Job
}

// blank is the last one that was begun, with everything that its record will say.
type blank struct {
	// waiting is whether it lies in the trough, whole and untouched.
	waiting  bool
	cutFor   size
	measured size
	lots     []*taktv1.Lot
}

func (f *feeder) readOrder() {
	o, out := &f.order, f.Outlet
	if o.revision == out.Revision() {
		return
	}
	o.revision = out.Revision()
	o.job = nil
	o.size = size{lengthMM: out.Setting(transfer.BlankLength), wireMM: out.Setting(transfer.WireDiameter)}
	limits := f.set.wire.Planned()
	asked := cmp.Or(f.set.wire.Speed*out.Setting(transfer.FeedPercent)/transfer.TopFeedPercent, out.Setting(transfer.FeedSpeed))
	if limits.Speed = min(limits.Speed, asked); limits.Speed > 0 && o.lengthMM > 0 {
		o.job = f.feed.Prepare(motion.Move(motion.By(o.lengthMM, limits)))
	}
}

// blankFits reports whether a blank is waiting that was cut for what the machine asks now.
func (f *feeder) blankFits() bool { return f.blank.waiting && f.blank.cutFor == f.order.size }

// blankNeeded reports whether the order is sure to use a blank that is cut now.
func (f *feeder) blankNeeded() bool { return f.Outlet.Wanted() || f.Outlet.Needed() > 0 }

// beginBlank notes what the blank is for and what it is drawn from, since both can change before it is transferred.
func (f *feeder) beginBlank() {
	f.blank = blank{cutFor: f.order.size, measured: size{wireMM: f.gaugeMM()}, lots: f.DrawnLots()}
}

func (f *feeder) releaseBlank() {
	b := &f.blank
	b.waiting = false
	f.ReleaseFrom(b.lots,
		&taktv1.Measurement{Name: transfer.BlankLength, Value: b.measured.lengthMM, Unit: "mm"},
		&taktv1.Measurement{Name: transfer.WireDiameter, Value: b.measured.wireMM, Unit: "mm"})
}
