package alarms

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// AcknowledgeAlarms records that a person has seen some alarms.
func (s *Service) AcknowledgeAlarms(ctx context.Context, req *taktv1.AcknowledgeAlarmsRequest) (*taktv1.AcknowledgeAlarmsResponse, error) {
	ids := req.GetIds()
	if len(ids) == 0 || len(ids) > request.MaxAcknowledged {
		return nil, request.Errorf(codes.InvalidArgument, "the call names %d alarms: give 1 to %d ids from the alarm list", len(ids), request.MaxAcknowledged)
	}
	stored, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.AlarmAcknowledged]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.AlarmAcknowledged, error) {
			for _, id := range ids {
				if byID(tx, id) == nil {
					return nil, request.Errorf(codes.NotFound, "there is no alarm %d: give an id from the alarm list", id)
				}
			}
			if seen := s.waiting(tx, ids); seen != nil {
				return &taktv1.AlarmAcknowledged{Ids: seen, RequestId: req.GetRequestId(), Sender: sender}, nil
			}
			return nil, nil
		},
		// The event lists only the alarms that were waiting. Its first id is always one that the request named.
		Repeats: func(e *taktv1.AlarmAcknowledged) bool {
			return len(e.GetIds()) > 0 && slices.Contains(ids, e.GetIds()[0])
		},
	})
	if err != nil {
		return nil, err
	}
	return &taktv1.AcknowledgeAlarmsResponse{Acknowledged: uint32(len(stored.GetIds()))}, nil
}

// waiting returns the ids that wait for acknowledgement, among the named alarms and those listed under them.
func (s *Service) waiting(tx *history.Tx, named []uint64) (ids []uint64) {
	for _, o := range s.list(tx, s.sources(), s.now()) {
		if request.NeedsAcknowledgement(o.GetState()) && (slices.Contains(named, o.GetId()) || slices.Contains(ids, o.GetListedUnder())) {
			ids = append(ids, o.GetId())
		}
	}
	return ids
}

// ShelveAlarm hides an alarm for a time. That time replaces what is left of an earlier shelving.
func (s *Service) ShelveAlarm(ctx context.Context, req *taktv1.ShelveAlarmRequest) (*taktv1.ShelveAlarmResponse, error) {
	k, span := key{req.GetUnit(), req.GetCode()}, time.Duration(req.GetSeconds())*time.Second
	switch err := cmp.Or(s.check(k), request.CheckText("reason", req.GetReason())); {
	case err != nil:
		return nil, err
	case span == 0 || span > request.MaxShelf:
		return nil, request.Errorf(codes.InvalidArgument, "an alarm cannot be shelved for %v: give 1 s to %g h", span, request.MaxShelf.Hours())
	case strings.TrimSpace(req.GetReason()) == "":
		return nil, status.Error(codes.InvalidArgument, "the shelf has no reason: say why, for the next shift")
	}
	_, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.AlarmShelved]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.AlarmShelved, error) {
			return &taktv1.AlarmShelved{
				Unit: k.unit, Code: k.code, Seconds: req.GetSeconds(), Reason: req.GetReason(), RequestId: req.GetRequestId(), Sender: sender,
			}, whyNotShelve(k, last(tx, k))
		},
		Repeats: func(e *taktv1.AlarmShelved) bool {
			return k == key{e.GetUnit(), e.GetCode()} && e.GetSeconds() == req.GetSeconds() && e.GetReason() == req.GetReason()
		},
	})
	if err != nil {
		return nil, err
	}
	answer := &taktv1.ShelveAlarmResponse{TimeZone: s.History.Zone()}
	return answer, s.History.Peek(ctx, func(tx *history.Tx) error {
		for _, shelf := range shelves(tx, []string{k.unit}, s.now()) {
			if shelf.GetCode() == k.code {
				answer.Shelf = shelf
			}
		}
		return nil
	})
}

func whyNotShelve(k key, o *occurrence) error {
	switch {
	case o == nil:
		return neverRaised(k)
	case o.shelvable():
		return nil
	case o.alarm.GetProtective() || o.alarm.GetReaction() == taktv1.Reaction_REACTION_ABORT:
		return request.Errorf(codes.FailedPrecondition, "%s protects people or tooling, and cannot be shelved: acknowledge it, and mend its cause", k.code)
	}
	return request.Errorf(codes.FailedPrecondition, "%s was last raised by a controller that did not say what it protects: acknowledge it instead", k.code)
}

func neverRaised(k key) error {
	return request.Errorf(codes.NotFound, "%s has never raised %q: give a code from its alarm list or history", k.unit, k.code)
}

// UnshelveAlarm ends an alarm's shelving, if it is shelved.
func (s *Service) UnshelveAlarm(ctx context.Context, req *taktv1.UnshelveAlarmRequest) (*taktv1.UnshelveAlarmResponse, error) {
	k := key{req.GetUnit(), req.GetCode()}
	if err := s.check(k); err != nil {
		return nil, err
	}
	_, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.AlarmUnshelved]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.AlarmUnshelved, error) {
			switch o := last(tx, k); {
			case o == nil:
				return nil, neverRaised(k)
			case o.shelvedUntil <= s.now():
				return nil, nil
			}
			return &taktv1.AlarmUnshelved{Unit: k.unit, Code: k.code, RequestId: req.GetRequestId(), Sender: sender}, nil
		},
		Repeats: func(e *taktv1.AlarmUnshelved) bool { return k == key{e.GetUnit(), e.GetCode()} },
	})
	return &taktv1.UnshelveAlarmResponse{}, err
}

func (s *Service) check(k key) error {
	return cmp.Or(s.History.CheckUnit(k.unit), request.CheckText("code", k.code))
}
