package quality

import (
	"cmp"
	"slices"

	"github.com/taktworks/takt/services/line/internal/history"
)

// run is a machine's work on an order, from taking it until it takes the next.
type run struct {
	product

	id      int64
	orderID string
	// first and last are the numbers of its finished parts, or 0.
	first, last int64
	// campaign is the id of the run with which the machine changed to this recipe.
	campaign int64
}

// findRun returns the first of a machine's runs that the rest of a query gives, or nil.
func findRun(tx *history.Tx, unit, rest string, args ...any) *run {
	r := &run{product: product{unit: unit}}
	if !tx.Row(`SELECT id, order_id, recipe, version, first, last, campaign FROM quality_runs WHERE unit = ? `+rest+` LIMIT 1`, append([]any{unit}, args...)...).
		Scan(&r.id, &r.orderID, &r.recipe, &r.version, &r.first, &r.last, &r.campaign) {
		return nil
	}
	return r
}

func latestRun(tx *history.Tx, unit string) *run { return findRun(tx, unit, `ORDER BY id DESC`) }

// lastProductive returns the run of a machine's last finished part, or else its latest, or nil.
func lastProductive(tx *history.Tx, unit string) *run {
	return findRun(tx, unit, `ORDER BY last DESC, id DESC`)
}

// sampled returns what people measure on the run's parts.
func (r *run) sampled(tx *history.Tx) []*series {
	current := findSeries(tx, `unit = ? AND recipe = ? AND version = ? AND current`, r.unit, r.recipe, r.version)
	return slices.DeleteFunc(current, func(s *series) bool { return !s.spec.Sampled })
}

func (r *run) include(number int64) {
	r.first, r.last = min(cmp.Or(r.first, number), number), max(r.last, number)
}
