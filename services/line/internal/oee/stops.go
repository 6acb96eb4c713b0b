package oee

import (
	"cmp"
	"context"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const selectStops = `SELECT id, unit, began, ended, activity, cause, reason, note, sender FROM stops `

func scanStop(row history.Row) *taktv1.Stop {
	s := new(taktv1.Stop)
	var from, to history.Moment
	if !row.Scan(&s.Id, &s.Unit, &from, &to, &s.Activity, &s.Cause, &s.Reason, &s.Note, &s.ExplainedBy) {
		return nil
	}
	s.From, s.To = from.Stamp(), to.Stamp()
	return s
}

// ListStops implements the OeeService.
func (s *Service) ListStops(ctx context.Context, req *taktv1.ListStopsRequest) (*taktv1.ListStopsResponse, error) {
	if _, err := s.History.Units(req.Unit); err != nil {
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
	res, now := &taktv1.ListStopsResponse{Window: window}, history.At(window.AsOf.AsTime())
	w, shifts := period.Whole(), newRota(s.History.Plant.Calendar, period)
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		var root, began int64
		tx.Row(`SELECT root, began FROM stops WHERE id = ?`, after).Scan(&root, &began)
		for row := range tx.Rows(selectStops+`INDEXED BY stops_by_end
			WHERE ended > ?1 AND began < ?2 AND (root, began) > (?3, ?4) AND ?5 IN ('', unit) AND ended > began AND min(ended, ?6) - began >= ?7 * 1000000
			ORDER BY root, began`, w.From, w.To, root, began, req.Unit, now, req.LeastS) {
			stop := scanStop(row)
			if !period.Touches(lasted(stop)) {
				continue
			}
			if len(res.Stops) == history.PageSize {
				res.NextPageToken = history.Token(res.Stops[history.PageSize-1].GetId())
				break
			}
			if lasted(stop).To > now {
				stop.To = nil
			}
			stop.CountedS = shifts.downtime(stop).Seconds()
			res.Stops = append(res.Stops, stop)
		}
		return nil
	})
}

func lasted(s *taktv1.Stop) history.Window {
	w := history.Window{From: history.At(s.GetFrom().AsTime()), To: history.Never}
	if s.GetTo() != nil {
		w.To = history.At(s.GetTo().AsTime())
	}
	return w
}

// downtime returns how much of a stop the Pareto has.
func (r rota) downtime(s *taktv1.Stop) (total history.Moment) {
	for _, piece := range r.counted(slices.Values([]span{{Window: lasted(s), stop: s.GetId(), activity: s.GetActivity()}})) {
		if piece.activity != planned {
			total += piece.To - piece.From
		}
	}
	return total
}

// GetPareto implements the OeeService.
func (s *Service) GetPareto(ctx context.Context, req *taktv1.GetParetoRequest) (*taktv1.GetParetoResponse, error) {
	units, err := s.History.Units(req.Unit)
	if err != nil {
		return nil, err
	}
	if req.Unit == "" {
		units = s.History.Plant.MachineNames()
	}
	period, window, err := s.History.Period(req.Period)
	if err != nil {
		return nil, err
	}
	res, shifts := &taktv1.GetParetoResponse{Window: window}, newRota(s.History.Plant.Calendar, period)
	stalled := stalls(s.History.Stalled(ctx))
	err = s.History.Read(ctx, func(tx *history.Tx) error {
		for _, unit := range units {
			res.Bars = append(res.Bars, bars(tx, unit, period.Whole(), shifts, stalled)...)
		}
		return nil
	})
	slices.SortStableFunc(res.Bars, func(a, b *taktv1.ParetoBar) int { return cmp.Compare(b.Seconds, a.Seconds) })
	var total float64
	for _, bar := range res.Bars {
		total += bar.Seconds
		bar.Cumulative = total
	}
	for _, bar := range res.Bars {
		bar.Share, bar.Cumulative = bar.Seconds/total, bar.Cumulative/total
	}
	return res, err
}

func bars(tx *history.Tx, unit string, w history.Window, shifts rota, stalled stalls) (all []*taktv1.ParetoBar) {
	byCause := map[cause]*taktv1.ParetoBar{}
	var last uint64
	for _, piece := range shifts.counted(stalled.spans(tx, unit, w)) {
		if piece.stop == 0 || piece.activity == planned {
			continue
		}
		key := cause{piece.activity, piece.reason}
		if byCause[key] == nil {
			byCause[key] = &taktv1.ParetoBar{Unit: unit, Reason: piece.reason, Activity: piece.activity}
			all = append(all, byCause[key])
		}
		byCause[key].Seconds += (piece.To - piece.From).Seconds()
		if piece.stop != last {
			byCause[key].Stops++
		}
		last = piece.stop
	}
	return all
}
