package oee

import (
	"iter"
	"math"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/services/line/internal/history"
)

// unrecordedStop stands for the id of a stop whose first event cannot be stored yet.
const unrecordedStop = math.MaxUint64

// stalls holds the units that cannot store their events, and since when.
type stalls map[string]time.Time

// spans yields a unit's spans. A unit that was running when it stalled counts as blocked from then on.
func (s stalls) spans(tx *history.Tx, unit string, w history.Window) iter.Seq[span] {
	at, stalled := s[unit]
	if !stalled {
		return spans(tx, unit, w)
	}
	since := history.At(at)
	return func(yield func(span) bool) {
		for sp := range spans(tx, unit, w) {
			if sp.stop == 0 && sp.To > since {
				before := sp
				before.To = since
				if before.From < since && !yield(before) {
					return
				}
				sp.From, sp.stop = max(sp.From, since), unrecordedStop
				sp.state = taktv1.State_STATE_SUSPENDED
				sp.activity, sp.reason = blocked, alarm.CodeLogDown
			}
			if !yield(sp) {
				return
			}
		}
	}
}
