package oee

import (
	"context"
	"iter"
	"sort"

	"github.com/taktworks/takt/internal/config/calendar"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const timelinePage = 10_000

// span is a time in which nothing changed.
type span struct {
	history.Window

	id, stop uint64
	state    taktv1.State
	order    string
	activity taktv1.Activity
	// reason is the one that a person gave, or else the cause.
	reason string
	// failed is when its stop began, if that was a failure, and otherwise 0. It may be before the span began.
	failed history.Moment
}

// spans yields a unit's spans that last some time within a window, cut to it, oldest first.
func spans(tx *history.Tx, unit string, w history.Window) iter.Seq[span] {
	return func(yield func(span) bool) {
		// A fault that was split is still one failure.
		for row := range tx.Rows(`
			SELECT spans.id, spans.began, spans.ended, state, order_id, stop, coalesce(activity, ?1), coalesce(nullif(reason, ''), cause, ''),
				CASE WHEN activity = ?2 AND (root = stop OR NOT EXISTS (
					SELECT 1 FROM stops p WHERE p.ended = stops.began AND p.root = stops.root AND p.activity = ?2)) THEN stops.began ELSE 0 END
			FROM spans LEFT JOIN stops ON stops.id = stop
			WHERE spans.unit = ?3 AND spans.ended > ?4 ORDER BY spans.ended, spans.id`,
			int(taktv1.Activity_ACTIVITY_RUNNING), int(fault), unit, w.From) {
			var s span
			if !row.Scan(&s.id, &s.From, &s.To, &s.state, &s.order, &s.stop, &s.activity, &s.reason, &s.failed) || s.From >= w.To {
				return
			}
			s.From, s.To = max(s.From, w.From), min(s.To, w.To)
			if s.From < s.To && !yield(s) {
				return
			}
		}
	}
}

// rota is a period, cut at the ends of every shift, break and working day.
type rota []slice

type slice struct {
	history.Window

	day, shift string
	// planned is set in a shift, and onBreak too in its breaks.
	planned, onBreak bool
}

func newRota(c calendar.Calendar, period history.Period) (r rota) {
	for _, w := range period {
		for s := range c.Slices(w.From.Time(), w.To.Time()) {
			r = append(r, slice{history.Window{From: history.At(s.From), To: history.At(s.To)}, s.Day, s.Shift, s.Planned, s.Break})
		}
	}
	return r
}

// from returns the slice that holds a moment, and those after it.
func (r rota) from(at history.Moment) rota {
	return r[sort.Search(len(r), func(i int) bool { return r[i].To > at }):]
}

// counted yields the pieces of some spans that count, each with its slice. Outside the shifts only running time counts.
// In a break, every stop is planned.
func (r rota) counted(all iter.Seq[span]) iter.Seq2[slice, span] {
	return func(yield func(slice, span) bool) {
		for whole := range all {
			for _, within := range r.from(whole.From) {
				piece := whole
				piece.From, piece.To = max(whole.From, within.From), min(whole.To, within.To)
				if piece.From >= piece.To {
					break
				}
				if within.onBreak && piece.stop != 0 {
					piece.activity = planned
				}
				if (within.planned || piece.stop == 0) && !yield(within, piece) {
					return
				}
			}
		}
	}
}

// GetTimeline implements the OeeService.
func (s *Service) GetTimeline(ctx context.Context, req *taktv1.GetTimelineRequest) (*taktv1.GetTimelineResponse, error) {
	if err := s.History.CheckUnit(req.Unit); err != nil {
		return nil, err
	}
	after, err := history.After(req.PageToken)
	if err != nil {
		return nil, err
	}
	period, window, err := s.History.Period(req.Period)
	if err != nil {
		return nil, err
	}
	res := &taktv1.GetTimelineResponse{Window: window}
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		for _, w := range period {
			// The token is the time at which the last page ended.
			w.From = max(w.From, history.Moment(after))
			for sp := range spans(tx, req.Unit, w) {
				if len(res.Spans) == timelinePage {
					res.NextPageToken = history.Token(uint64(sp.From))
					return nil
				}
				res.Spans = append(res.Spans, &taktv1.Span{
					From: sp.From.Stamp(), To: sp.To.Stamp(), State: sp.state, Activity: sp.activity, OrderId: sp.order, Stop: sp.stop,
				})
			}
		}
		return nil
	})
}
