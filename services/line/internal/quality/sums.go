package quality

import (
	"slices"

	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/spc"
)

// spans are the times that sums are kept for: the hour, and the day in UTC. Each is made of the one before.
var spans = []history.Moment{12 * slot, 24 * 12 * slot}

// tally sums up some of a series' values.
type tally struct {
	spc.Summary

	outOfSpec, leftOut uint64
}

func (t *tally) add(p point) {
	if p.is(outOfSpec) {
		t.outOfSpec++
	}
	if p.is(leftOut) {
		t.leftOut++
	} else {
		t.Add(p.value)
	}
}

// sum adds a window's values to t, in order. It takes what it can from the sums of the longest
// span, and the two ends from those of the shorter ones.
func (s *series) sum(tx *history.Tx, t *tally, w history.Window, spans []history.Moment) {
	if w.From >= w.To {
		return
	}
	if len(spans) == 0 {
		for p := range s.points(tx, w, oldestFirst) {
			t.add(p)
		}
		return
	}
	span, shorter := spans[len(spans)-1], spans[:len(spans)-1]
	from := min(floor(w.From+span-1, span), w.To)
	to := max(floor(w.To, span), from)
	s.sum(tx, t, history.Window{From: w.From, To: from}, shorter)
	for row := range tx.Rows(`SELECT out_of_spec, left_out, count, mean, squares, ranges, first, last FROM quality_sums
		WHERE series = ? AND span = ? AND start >= ? AND start < ? ORDER BY start`, s.id, span, from, to) {
		var n tally
		row.Scan(&n.outOfSpec, &n.leftOut, &n.Count, &n.Mean, &n.Squares, &n.Ranges, &n.First, &n.Last)
		t.Append(n.Summary)
		t.outOfSpec, t.leftOut = t.outOfSpec+n.outOfSpec, t.leftOut+n.leftOut
	}
	s.sum(tx, t, history.Window{From: to, To: w.To}, shorter)
}

// resum works out afresh every sum that holds one of some moments, which are in order. Adding to a sum
// would be quicker, but could not take a value out, or one that comes late.
func (s *series) resum(tx *history.Tx, changed []history.Moment) {
	for i, span := range spans {
		for j, at := range changed {
			changed[j] = floor(at, span)
		}
		changed = slices.Compact(changed)
		for _, start := range changed {
			var t tally
			s.sum(tx, &t, history.Window{From: start, To: start + span}, spans[:i])
			tx.Exec(`INSERT OR REPLACE INTO quality_sums VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
				s.id, span, start, t.outOfSpec, t.leftOut, t.Count, t.Mean, t.Squares, t.Ranges, t.First, t.Last)
		}
	}
}
