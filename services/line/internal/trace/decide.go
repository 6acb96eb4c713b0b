package trace

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/counts"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	maxNamed = 1000
	// maxDecided bounds the time that the history takes over one decision.
	maxDecided = 50_000
	// maxDecisionBytes keeps the event's JSON under the 1 MiB that NATS takes.
	maxDecisionBytes = 200 << 10
)

// Decisions is the DecisionService.
type Decisions struct {
	taktv1.UnimplementedDecisionServiceServer

	History *history.History
	Orders  Orders
	// TellUnits gives the units their UntakenRulings, and returns those that did not answer.
	TellUnits func(context.Context) []string
}

// DecideParts implements the DecisionService.
func (d *Decisions) DecideParts(ctx context.Context, req *taktv1.DecidePartsRequest) (*taktv1.DecidePartsResponse, error) {
	if err := cmp.Or(checkDecision(req), history.CheckReason(req.Reason, "why you decide so")); err != nil {
		return nil, err
	}
	e, _, err := history.Record(ctx, d.History, req, history.Change[*taktv1.PartDecided]{
		Decide:  func(tx *history.Tx, sender string) (*taktv1.PartDecided, error) { return d.decide(tx, req, sender) },
		Repeats: func(e *taktv1.PartDecided) bool { return e.Fingerprint == fingerprint(req) },
	})
	if err != nil {
		return nil, err
	}
	d.TellUnits(ctx)
	res := &taktv1.DecidePartsResponse{Parts: e.GetParts()}
	for _, r := range e.GetParts() {
		res.Decided += r.Count
	}
	for _, o := range e.GetReopened() {
		res.Reopened = append(res.Reopened, o.OrderId)
	}
	return res, d.History.Read(ctx, func(tx *history.Tx) error {
		res.StillHeld = stillHeld(tx, req)
		return nil
	})
}

func checkDecision(req *taktv1.DecidePartsRequest) error {
	named, ranged := len(req.Serials) > 0, req.FirstSerial+req.LastSerial != ""
	switch {
	case req.Decision == 0 || taktv1.Decision_name[int32(req.Decision)] == "":
		return request.Error(codes.InvalidArgument, "there is no such decision: scrap, rework or accept")
	case request.Given(named, ranged, req.Hold != 0 && !named && !ranged) != 1:
		return request.Error(codes.InvalidArgument, "a decision is about some serials, one range or one hold: give exactly one")
	case len(req.Serials) > maxNamed:
		return request.Errorf(codes.InvalidArgument, "the decision names %d parts: name up to %d, or give a range", len(req.Serials), maxNamed)
	}
	return nil
}

func fingerprint(req *taktv1.DecidePartsRequest) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %q %q %q %q %d %t", req.Decision, req.Reason, req.Serials, req.FirstSerial, req.LastSerial, req.Hold, req.KeepCompleted))
	return hex.EncodeToString(sum[:16])
}

// stillHeld returns the holds under which some of a request's parts wait.
func stillHeld(tx *history.Tx, req *taktv1.DecidePartsRequest) (ids []uint64) {
	// The decision has checked the request.
	_ = eachSelection(tx, req, `1`, func(where string, args ...any) {
		for row := range tx.Rows(`SELECT DISTINCT hold FROM held WHERE waits AND part IN (SELECT id FROM parts WHERE result != 0 AND `+where+`)`, args...) {
			var id uint64
			row.Scan(&id)
			ids = append(ids, id)
		}
	})
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (d *Decisions) decide(tx *history.Tx, req *taktv1.DecidePartsRequest, sender string) (*taktv1.PartDecided, error) {
	chosen, err := choose(tx, req)
	if err != nil {
		return nil, err
	}
	e := &taktv1.PartDecided{
		Decision: req.Decision, Parts: ranges(chosen), Reason: req.Reason, KeepCompleted: req.KeepCompleted, RequestId: req.RequestId, Sender: sender,
		Hold: req.Hold, Fingerprint: fingerprint(req),
	}
	ids, changes := counts.ByOrder(e)
	for _, id := range ids {
		if short := d.Orders.Short(tx, id, changes[id].Usable()); short != nil && !req.KeepCompleted {
			e.Reopened = append(e.Reopened, short)
		}
	}
	switch {
	case len(chosen) > maxDecided || proto.Size(e) > maxDecisionBytes:
		return nil, request.Errorf(codes.ResourceExhausted, "a decision may have %d parts, or fewer if they are scattered: decide shorter ranges", maxDecided)
	case len(chosen) == 0:
		return nil, nil
	}
	return e, nil
}

// candidate is a finished part, as much as a decision needs of it.
type candidate struct {
	unit, order string
	number      int64
	result      taktv1.Result
	// decision is the one that it has, and next the one that it is to have.
	decision, next taktv1.Decision
}

// eachSelection gives take the conditions on parts that a request stands for. ofHold narrows a whole hold's rows of held.
func eachSelection(tx *history.Tx, req *taktv1.DecidePartsRequest, ofHold string, take func(where string, args ...any)) error {
	if req.Hold != 0 {
		if _, err := namedHold(tx, req.Hold); err != nil {
			return err
		}
	}
	for _, name := range req.Serials {
		p, err := namedPart(tx, name)
		if err != nil {
			return err
		} else if p.finished == history.Never {
			return request.Errorf(codes.FailedPrecondition, "%s is still in work: decide when it is finished", p.record.Serial)
		}
		take(`id = ?`, p.id)
	}
	if req.FirstSerial+req.LastSerial != "" {
		n, err := namedRange(tx, req.FirstSerial, req.LastSerial)
		if err != nil {
			return err
		}
		// A range must not turn the rejects among its parts into good ones.
		take(inRange+` AND `+notRejected, n.args()...)
	} else if len(req.Serials) == 0 {
		take(`id IN (SELECT part FROM held WHERE hold = ? AND `+ofHold+`)`, int64(req.Hold))
	}
	return nil
}

// choose returns the parts whose standing the decision would change.
func choose(tx *history.Tx, req *taktv1.DecidePartsRequest) (chosen []candidate, _ error) {
	err := eachSelection(tx, req, `waits`, func(where string, args ...any) {
		for row := range tx.Rows(`SELECT unit, order_id, number, result, decision, EXISTS (SELECT 1 FROM held WHERE part = parts.id AND waits AND `+
			ended(req.Decision, req.Hold)+`) FROM parts WHERE result != 0 AND number > 0 AND `+where, args...) {
			c, freed := candidate{next: req.Decision}, false
			row.Scan(&c.unit, &c.order, &c.number, &c.result, &c.decision, &freed)
			if len(req.Serials) == 0 && c.decision == taktv1.Decision_DECISION_REWORK && c.next == taktv1.Decision_DECISION_ACCEPT {
				// It was still not good the first time.
				c.next = c.decision
			}
			if freed || c.decision != c.next {
				chosen = append(chosen, c)
			}
			if len(chosen) > maxDecided {
				return
			}
		}
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(chosen, func(a, b candidate) int {
		return cmp.Or(strings.Compare(a.unit, b.unit), cmp.Compare(a.number, b.number))
	})
	return slices.Compact(chosen), nil
}

func ranges(sorted []candidate) (all []*taktv1.PartRange) {
	var next candidate
	for _, c := range sorted {
		name := serial.Of(c.unit, uint64(c.number))
		if c != next {
			all = append(all, &taktv1.PartRange{Unit: c.unit, OrderId: c.order, FirstSerial: name, Result: c.result, Previous: c.decision, Decision: c.next})
		}
		r := all[len(all)-1]
		r.LastSerial, r.Count = name, r.Count+1
		next = c
		next.number++
	}
	return all
}
