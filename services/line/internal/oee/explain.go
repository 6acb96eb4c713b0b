package oee

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const maxMoreStops = 100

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
	if len(req.MoreStops) > maxMoreStops {
		return nil, request.Errorf(codes.InvalidArgument, "the call names %d more stops: name up to %d", len(req.MoreStops), maxMoreStops)
	}
	ids := append([]uint64{req.Stop}, req.MoreStops...)
	// A wrong id must be found before any stop has the reason.
	if _, _, err := s.stops(ctx, ids...); err != nil {
		return nil, err
	}
	for i, id := range ids {
		one := proto.CloneOf(req)
		if one.Stop = id; i > 0 && req.RequestId != "" {
			// Each stop has its own event, and so needs its own request id.
			one.RequestId = fmt.Sprintf("%x/%d", sha256.Sum256([]byte(req.RequestId)), id)
		}
		if err := s.explain(ctx, one, reason); err != nil {
			return nil, err
		}
	}
	stops, window, err := s.stops(ctx, ids...)
	if err != nil {
		return nil, err
	}
	return &taktv1.ExplainStopResponse{Stop: stops[0], MoreStops: stops[1:], Window: window}, nil
}

func (s *Service) explain(ctx context.Context, req *taktv1.ExplainStopRequest, reason plant.Reason) error {
	_, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.DowntimeExplained]{
		Repeats: func(e *taktv1.DowntimeExplained) bool {
			return e.Stop == req.Stop && e.Reason == reason.Name && e.Note == req.Note
		},
		Decide: func(tx *history.Tx, sender string) (*taktv1.DowntimeExplained, error) {
			stop, err := namedStop(tx, req.Stop)
			return &taktv1.DowntimeExplained{
				Unit: stop.GetUnit(), Stop: req.Stop, Reason: reason.Name, Activity: reason.CountsAs, Note: req.Note, RequestId: req.RequestId, Sender: sender,
			}, err
		},
	})
	return err
}

func namedStop(tx *history.Tx, id uint64) (*taktv1.Stop, error) {
	if stop := scanStop(tx.Row(selectStops+`WHERE id = ?`, int64(id))); stop != nil {
		return stop, nil
	}
	return nil, request.Errorf(codes.NotFound, "there is no stop %d: see takt downtime list", id)
}

// stops returns some stops, and the time from the first one's beginning until now.
func (s *Service) stops(ctx context.Context, ids ...uint64) (all []*taktv1.Stop, _ *taktv1.Window, _ error) {
	if err := s.History.Read(ctx, func(tx *history.Tx) error {
		for _, id := range ids {
			stop, err := namedStop(tx, id)
			if err != nil {
				return err
			}
			all = append(all, stop)
		}
		return nil
	}); err != nil {
		return nil, nil, err
	}
	return all, &taktv1.Window{From: all[0].GetFrom(), To: timestamppb.New(s.History.Now()), TimeZone: s.History.Zone()}, nil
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
