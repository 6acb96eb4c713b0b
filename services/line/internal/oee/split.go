package oee

import (
	"context"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

// SplitStop implements the OeeService.
func (s *Service) SplitStop(ctx context.Context, req *taktv1.SplitStopRequest) (*taktv1.SplitStopResponse, error) {
	if err := request.CheckText("at", req.At); err != nil {
		return nil, err
	}
	days := s.History.Plant.Calendar
	_, later, err := history.Record(ctx, s.History, req, history.Change[*taktv1.DowntimeSplit]{
		Repeats: func(e *taktv1.DowntimeSplit) bool {
			at, _ := time.Parse(time.RFC3339Nano, e.At)
			_, differs := days.Within(req.At, at.Add(-time.Microsecond), at.Add(time.Microsecond))
			return e.Stop == req.Stop && differs == nil
		},
		Decide: func(tx *history.Tx, sender string) (*taktv1.DowntimeSplit, error) {
			stop, err := namedStop(tx, req.Stop)
			if err != nil {
				return nil, err
			}
			at, err := days.Within(req.At, lasted(stop).From.Time(), min(lasted(stop).To, history.At(s.History.Now())).Time())
			if err != nil {
				return nil, request.Error(codes.InvalidArgument, phrase.Of(err))
			}
			return &taktv1.DowntimeSplit{Unit: stop.Unit, Stop: stop.Id, At: at.UTC().Format(time.RFC3339Nano), RequestId: req.RequestId, Sender: sender}, nil
		},
	})
	if err != nil {
		return nil, err
	}
	stops, window, err := s.stops(ctx, req.Stop, later)
	return &taktv1.SplitStopResponse{Stops: stops, Window: window}, err
}

// split makes the later piece of a stop a stop of its own, with the same cause and reason.
func (b *batch) split(id uint64, e *taktv1.DowntimeSplit) {
	when, err := time.Parse(time.RFC3339Nano, e.At)
	stop, at := scanStop(b.tx.Row(selectStops+`WHERE id = ?`, int64(e.Stop))), history.At(when)
	// The unit may have ended the stop since the split was decided.
	if err != nil || stop == nil || at <= lasted(stop).From || at >= lasted(stop).To {
		return
	}
	b.tx.Exec(`INSERT INTO stops (id, root, unit, began, ended, activity, cause, reason, note, sender)
		SELECT ?, root, unit, ?, ended, activity, cause, reason, note, sender FROM stops WHERE id = ?`, id, at, stop.Id)
	b.tx.Exec(`UPDATE stops SET ended = ? WHERE id = ?`, at, stop.Id)

	// The span that holds the moment keeps its id for its later piece, which may be the clock's open span.
	const later = ` WHERE unit = ?1 AND ended > ?2 AND ended <= ?3 AND stop = ?4`
	b.tx.Exec(`INSERT INTO spans SELECT NULL, unit, began, ?2, state, order_id, stop FROM spans`+later+` AND began < ?2`, stop.Unit, at, lasted(stop).To, stop.Id)
	b.tx.Exec(`UPDATE spans SET began = max(began, ?2), stop = ?5`+later, stop.Unit, at, lasted(stop).To, stop.Id, id)
	if c := b.clock(stop.Unit); c.Stop == stop.Id {
		c.Stop, c.Now = id, max(c.Now, at)
	}
}
