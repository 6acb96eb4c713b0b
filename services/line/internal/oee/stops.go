package oee

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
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
	w, window, err := s.History.Window(req.Period)
	if err != nil {
		return nil, err
	}
	res, now := &taktv1.ListStopsResponse{Window: window}, history.At(window.AsOf.AsTime())
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		for row := range tx.Rows(selectStops+`INDEXED BY stops_by_end
			WHERE ended > ?1 AND began < ?2 AND id > ?3 AND ?4 IN ('', unit) AND ended > began AND min(ended, ?5) - began >= ?6 * 1000000
			ORDER BY id LIMIT ?7`, w.From, w.To, after, req.Unit, now, req.LeastS, history.PageSize+1) {
			if len(res.Stops) == history.PageSize {
				res.NextPageToken = history.Token(res.Stops[history.PageSize-1].GetId())
				break
			}
			stop := scanStop(row)
			if stop.GetTo() != nil && history.At(stop.To.AsTime()) > now {
				stop.To = nil
			}
			res.Stops = append(res.Stops, stop)
		}
		return nil
	})
}

// ListReasons implements the OeeService.
func (s *Service) ListReasons(context.Context, *taktv1.ListReasonsRequest) (*taktv1.ListReasonsResponse, error) {
	res := new(taktv1.ListReasonsResponse)
	for _, r := range s.History.Plant.DowntimeReasons() {
		res.Reasons = append(res.Reasons, &taktv1.Reason{Name: r.Name, Activity: r.CountsAs})
	}
	return res, nil
}

// ExplainStop implements the OeeService.
func (s *Service) ExplainStop(ctx context.Context, req *taktv1.ExplainStopRequest) (*taktv1.ExplainStopResponse, error) {
	if err := cmp.Or(request.CheckText("reason", req.Reason), request.CheckText("note", req.Note)); err != nil {
		return nil, err
	}
	reason, err := s.reason(req.Reason)
	if err != nil {
		return nil, err
	}
	find := func(tx *history.Tx) *taktv1.Stop {
		return scanStop(tx.Row(selectStops+`WHERE id = ?`, int64(req.Stop)))
	}
	_, _, err = history.Record(ctx, s.History, req, history.Change[*taktv1.DowntimeExplained]{
		Repeats: func(e *taktv1.DowntimeExplained) bool {
			return e.Stop == req.Stop && e.Reason == reason.Name && e.Note == req.Note
		},
		Decide: func(tx *history.Tx, sender string) (*taktv1.DowntimeExplained, error) {
			stop := find(tx)
			if stop == nil {
				return nil, request.Errorf(codes.NotFound, "there is no stop %d: see takt downtime list", req.Stop)
			}
			return &taktv1.DowntimeExplained{
				Unit: stop.Unit, Stop: stop.Id, Reason: reason.Name, Activity: reason.CountsAs, Note: req.Note, RequestId: req.RequestId, Sender: sender,
			}, nil
		},
	})
	if err != nil {
		return nil, err
	}
	res := new(taktv1.ExplainStopResponse)
	return res, s.History.Peek(ctx, func(tx *history.Tx) error {
		res.Stop = find(tx)
		res.Window = &taktv1.Window{From: res.Stop.GetFrom(), To: timestamppb.New(s.History.Now()), TimeZone: s.History.Zone()}
		return nil
	})
}

func (s *Service) reason(name string) (plant.Reason, error) {
	var names []string
	for _, r := range s.History.Plant.DowntimeReasons() {
		names = append(names, r.Name)
		if strings.EqualFold(r.Name, strings.TrimSpace(name)) {
			return r, nil
		}
	}
	return plant.Reason{}, request.Errorf(codes.InvalidArgument, "there is no reason %q: choose one of %s, and say more in the note", name, strings.Join(names, ", "))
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
	w, window, err := s.History.Window(req.Period)
	if err != nil {
		return nil, err
	}
	res, shifts := &taktv1.GetParetoResponse{Window: window}, newRota(s.History.Plant.Calendar, w)
	stalled := stalls(s.History.Stalled(ctx))
	err = s.History.Read(ctx, func(tx *history.Tx) error {
		for _, unit := range units {
			res.Bars = append(res.Bars, bars(tx, unit, w, shifts, stalled)...)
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
	for _, piece := range shifts.counted(stalled.spans(tx, unit, w, 0)) {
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
