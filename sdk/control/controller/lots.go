package controller

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// Materials returns the materials whose lots are loaded on the unit, and not on its feeder.
func (cfg Config) Materials() []string {
	if cfg.Feeder != "" {
		return cfg.Kind.Consumables
	}
	return slices.Concat(cfg.Kind.Materials, cfg.Kind.Consumables)
}

func (p production) DrawnLots() []*taktv1.Lot { return p.c.memory.GetLots() }

func (p production) ReleasedLots() []*taktv1.Lot { return p.c.memory.GetLastRelease().GetLots() }

func (p production) ReleaseFrom(lots []*taktv1.Lot, measurements ...*taktv1.Measurement) {
	p.c.countPart()
	record := &taktv1.MaterialReleased{Lots: lots, Measurements: measurements, Counters: cloneCounters(p.c.counters)}
	p.c.unit.Outlet.Release(record)
	p.c.releasing = true
	p.c.emit(record)
}

func (p production) EndLot(material string) {
	if slices.ContainsFunc(p.DrawnLots(), func(l *taktv1.Lot) bool { return l.GetMaterial() == material && l.GetLot() != control.UnnamedLot }) {
		p.c.emit(&taktv1.MaterialLoaded{Lot: &taktv1.Lot{Material: material, Lot: control.UnnamedLot}})
	}
}
