package control

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// UnnamedLot stands for material that came after a named lot had ended, and that nobody has named.
const UnnamedLot = "(unnamed)"

// Materials returns those whose lots are loaded on the unit, and not on its feeder.
func (cfg Config) Materials() []string {
	if cfg.Feeder != "" {
		return cfg.Kind.Consumables
	}
	return slices.Concat(cfg.Kind.Materials, cfg.Kind.Consumables)
}

// DrawnLots returns the lots that the unit draws from now. The slice is never changed, so a
// feeder that prepares or queues parts can keep it with each.
func (u *Unit) DrawnLots() []*taktv1.Lot { return u.c.memory.GetLots() }

// ReleasedLots returns the lots of a feeder's last hand-over, which outlive a restart.
func (u *Unit) ReleasedLots() []*taktv1.Lot { return u.c.memory.GetLastRelease().GetLots() }

// ReleaseFrom is Release for a part that was prepared ahead, from lots that may since have changed.
func (u *Unit) ReleaseFrom(lots []*taktv1.Lot, measurements ...*taktv1.Measurement) {
	record := &taktv1.MaterialReleased{Lots: lots, Measurements: measurements, Counters: cloneCounters(u.c.counters)}
	u.Outlet.Release(record)
	u.c.releasing = true
	u.c.emit(record)
}

// EndLot says that a material has run out, so that what follows is not recorded under its lot.
func (u *Unit) EndLot(material string) {
	if slices.ContainsFunc(u.DrawnLots(), func(l *taktv1.Lot) bool { return l.GetMaterial() == material && l.GetLot() != UnnamedLot }) {
		u.c.emit(&taktv1.MaterialLoaded{Lot: &taktv1.Lot{Material: material, Lot: UnnamedLot}})
	}
}

// LotEnded reports whether a material's lot has ended, and no other has been named.
func (u *Unit) LotEnded(material string) bool {
	return slices.ContainsFunc(u.DrawnLots(), func(l *taktv1.Lot) bool { return l.GetMaterial() == material && l.GetLot() == UnnamedLot })
}
