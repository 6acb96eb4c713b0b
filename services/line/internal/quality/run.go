package quality

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/taktworks/takt/services/line/internal/history"
)

// run is a machine's work on an order, from taking it until it takes the next.
type run struct {
	product

	id      int64
	orderID string
	// first and last are the numbers of its finished parts, or 0.
	first, last int64
}

// findRun returns the first of a machine's runs that the rest of a query gives, or nil.
func findRun(tx *history.Tx, unit, rest string, args ...any) *run {
	r := &run{product: product{unit: unit}}
	if !tx.Row(`SELECT id, order_id, recipe, version, first, last FROM quality_runs WHERE unit = ? `+rest+` LIMIT 1`, append([]any{unit}, args...)...).
		Scan(&r.id, &r.orderID, &r.recipe, &r.version, &r.first, &r.last) {
		return nil
	}
	return r
}

func latestRun(tx *history.Tx, unit string) *run { return findRun(tx, unit, `ORDER BY id DESC`) }

func (r *run) include(number int64) {
	r.first, r.last = min(cmp.Or(r.first, number), number), max(r.last, number)
}

func serialOf(unit string, number int64) string { return fmt.Sprintf("%s-%08d", unit, number) }

// numberOf returns the number in one of a machine's serials, or 0.
func numberOf(unit, serial string) int64 {
	digits, ours := strings.CutPrefix(serial, unit+"-")
	number, err := strconv.ParseUint(digits, 10, 63)
	if !ours || err != nil || len(digits) < 8 || len(digits) > 8 && digits[0] == '0' {
		return 0
	}
	return int64(number)
}
