package quality

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/spc"
)

// product is one version of a recipe on one machine.
type product struct {
	unit, recipe string
	version      uint32
}

// series is one characteristic of a product.
type series struct {
	product

	id             int64
	characteristic *taktv1.Characteristic
	spec           spc.Spec
	// epoch counts the restarts of its chart.
	epoch uint64
}

func (s *series) name() string { return s.characteristic.GetName() }

// named returns the series of a characteristic, or nil.
func named(all []*series, name string) *series {
	if i := slices.IndexFunc(all, func(s *series) bool { return s.name() == name }); i >= 0 {
		return all[i]
	}
	return nil
}

func (p product) series(tx *history.Tx) []*series {
	return findSeries(tx, `unit = ? AND recipe = ? AND version = ?`, p.unit, p.recipe, p.version)
}

func findSeries(tx *history.Tx, where string, args ...any) (found []*series) {
	for row := range tx.Rows(`SELECT id, unit, recipe, version, characteristic, epoch FROM quality_series
		WHERE `+where+` ORDER BY unit, recipe, version, name`, args...) {
		s, packed := &series{characteristic: new(taktv1.Characteristic)}, []byte(nil)
		row.Scan(&s.id, &s.unit, &s.recipe, &s.version, &packed, &s.epoch)
		tx.Unpack(packed, s.characteristic)
		s.spec = spc.SpecOf(s.characteristic)
		found = append(found, s)
	}
	return found
}

// chart returns the series' chart as it is, or as it was when a restart ended that epoch.
func (s *series) chart(tx *history.Tx, epoch uint64) *spc.Chart {
	c := new(spc.Chart)
	b := &c.Baseline
	tx.Row(`SELECT shift, drift, calm, count, mean, squares, ranges, first, last FROM quality_charts WHERE series = ? AND epoch = ?`, s.id, epoch).
		Scan(&c.Shift, &c.Drift, &c.Calm, &b.Count, &b.Mean, &b.Squares, &b.Ranges, &b.First, &b.Last)
	return c
}

func (s *series) saveChart(tx *history.Tx, epoch uint64, c *spc.Chart) {
	b := c.Baseline
	tx.Exec(`INSERT OR REPLACE INTO quality_charts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		s.id, epoch, c.Shift, c.Drift, c.Calm, b.Count, b.Mean, b.Squares, b.Ranges, b.First, b.Last)
}
