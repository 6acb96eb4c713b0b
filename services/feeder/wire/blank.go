package wire

import (
	"cmp"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/motion"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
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
	// waiting is set while it lies in the trough, whole and untouched.
	waiting  *logic.Flag
	cutFor   size
	measured size
	lots     []*taktv1.Lot
	// job feeds it. It is needed only in the cycle that cuts it.
	job *device.Job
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

func (f *feeder) ordered() logic.Condition {
	return logic.State("the machine has given a blank's size", "the machine has given no blank's size", func() bool { return f.order.job != nil })
}

// blankFits holds when a blank is waiting that was cut for what the machine asks now.
func (f *feeder) blankFits() logic.Condition {
	sized := logic.State("the last blank has the order's size", "the last blank does not have the order's size", func() bool { return f.blank.cutFor == f.order.size })
	return logic.And(f.blank.waiting.On(), sized)
}

// blankNeeded holds when the order is sure to use a blank that is cut now.
func (f *feeder) blankNeeded() logic.Condition {
	more := logic.State("the machine needs more blanks", "the machine needs no more blanks", func() bool { return f.Outlet.Needed() > 0 })
	return logic.Or(f.Wanted(), more)
}

// beginBlank notes what the blank is for and what it is drawn from, since both can change before it is transferred.
func (f *feeder) beginBlank() logic.Action {
	b := &f.blank
	return logic.All(b.waiting.Reset(), logic.Do("note the order's size, the wire's diameter and the coil's lot", func() {
		b.job, b.cutFor, b.measured, b.lots = f.order.job, f.order.size, size{wireMM: f.gauge.Value()}, f.DrawnLots()
	}))
}

func (f *feeder) measureBlank() logic.Action {
	return logic.Do("note the length that the wheel measured", func() { f.blank.measured.lengthMM = f.feed.Moved(sig.Wire) })
}

func (f *feeder) releaseBlank() logic.Action {
	b := &f.blank
	return logic.All(b.waiting.Reset(), logic.Do("record the release of the blank", func() {
		f.ReleaseFrom(b.lots,
			&taktv1.Measurement{Name: transfer.BlankLength, Value: b.measured.lengthMM, Unit: "mm"},
			&taktv1.Measurement{Name: transfer.WireDiameter, Value: b.measured.wireMM, Unit: "mm"})
	}))
}
