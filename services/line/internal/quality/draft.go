package quality

import (
	"cmp"
	"maps"
	"slices"

	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/spc"
)

// draft holds the changes to one series until they are saved.
type draft struct {
	*series

	tx      *history.Tx
	current *spc.Chart
	// slots holds all the points of each slot that has changed.
	slots map[history.Moment][]byte
	// voidedIn holds the epochs in which a value has been voided.
	voidedIn []uint64
}

func (d *draft) slot(start history.Moment) []byte {
	if packed, ok := d.slots[start]; ok {
		return packed
	}
	return d.readSlot(d.tx, start)
}

func (d *draft) add(p point) {
	p.epoch = d.epoch
	if !d.spec.Holds(p.value) {
		p.marks |= outOfSpec
	}
	start := floor(p.at, slot)
	d.slots[start] = p.pack(d.slot(start))
	d.plot(d.current, p)
}

func (d *draft) plot(c *spc.Chart, p point) {
	if !p.is(leftOut) {
		c.Add(d.spec, p.value, p.is(reject))
	}
}

// void removes the values of a sample.
func (d *draft) void(sample int64, at history.Moment) {
	start := floor(at, slot)
	points, err := unpack(start, d.slot(start))
	d.tx.Fail(err)
	var kept []byte
	for _, p := range points {
		if !p.is(entered) || p.source != sample {
			kept = p.pack(kept)
		} else if !slices.Contains(d.voidedIn, p.epoch) {
			d.voidedIn = append(d.voidedIn, p.epoch)
		}
	}
	d.slots[start] = kept
}

func (d *draft) save() {
	changed := slices.Sorted(maps.Keys(d.slots))
	for _, start := range changed {
		d.saveSlot(d.tx, start, d.slots[start])
	}
	d.resum(d.tx, changed)
	d.saveChart(d.tx, d.epoch, d.current)
	for _, epoch := range d.voidedIn {
		d.saveChart(d.tx, epoch, d.replot(epoch))
	}
}

// replot rebuilds an epoch's chart from the values that are left. It reads the whole series, which is short if people enter it.
func (d *draft) replot(epoch uint64) *spc.Chart {
	points := slices.DeleteFunc(slices.Collect(d.points(d.tx, always, oldestFirst)), func(p point) bool { return p.epoch != epoch })
	// The samples' ids have the order of entry, whatever the clock did.
	slices.SortStableFunc(points, func(a, b point) int { return cmp.Compare(a.source, b.source) })
	c := new(spc.Chart)
	for _, p := range points {
		d.plot(c, p)
	}
	return c
}
