package trace

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/lot"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	// maxHolds keeps what a unit is told within one request.
	maxHolds = 200
	// listedReleases is how many released holds a list has.
	listedReleases = 500
)

func namedHold(tx *history.Tx, id uint64) (*hold, error) {
	if found := readHolds(tx, `WHERE id = ?`, int64(id)); found != nil {
		return found[0], nil
	}
	return nil, request.Errorf(codes.NotFound, "there is no hold %d: see takt hold list", id)
}

func describeHolds(tx *history.Tx, holds ...*hold) (all []*taktv1.Hold) {
	for _, h := range holds {
		tx.Row(`SELECT count(*), coalesce(sum(waits), 0) FROM held WHERE hold = ?`, h.Id).Scan(&h.Parts, &h.Waiting)
		all = append(all, h.Hold)
	}
	return all
}

// HoldsDuring returns the holds that were in force at some time in a window.
func HoldsDuring(tx *history.Tx, w history.Window) []*taktv1.Hold {
	return describeHolds(tx, readHolds(tx, `WHERE released > ? AND placed < ? ORDER BY id LIMIT ?`, w.From, w.To, history.PageSize)...)
}

// ListHolds implements the DecisionService.
func (d *Decisions) ListHolds(ctx context.Context, req *taktv1.ListHoldsRequest) (*taktv1.ListHoldsResponse, error) {
	res := &taktv1.ListHoldsResponse{TimeZone: d.History.Zone()}
	return res, d.History.Read(ctx, func(tx *history.Tx) error {
		if req.Id != 0 {
			h, err := namedHold(tx, req.Id)
			if err == nil {
				res.Holds = describeHolds(tx, h)
			}
			return err
		}
		holds := readHolds(tx, `WHERE `+inForce)
		if req.Released {
			holds = append(holds, readHolds(tx, `WHERE NOT `+inForce+` ORDER BY released DESC LIMIT ?`, listedReleases)...)
		}
		slices.SortFunc(holds, func(a, b *hold) int { return cmp.Compare(a.Id, b.Id) })
		res.Holds = describeHolds(tx, holds...)
		return nil
	})
}

// PlaceHold implements the DecisionService.
func (d *Decisions) PlaceHold(ctx context.Context, req *taktv1.PlaceHoldRequest) (*taktv1.PlaceHoldResponse, error) {
	req.Lot, req.OrderId = strings.TrimSpace(req.Lot), strings.TrimSpace(req.OrderId)
	if err := cmp.Or(history.CheckReason(req.Reason, "why the parts are held"), request.CheckText("lot", req.Lot), request.CheckText("order_id", req.OrderId)); err != nil {
		return nil, err
	}
	if request.Given(req.Lot != "", req.OrderId != "", req.FirstSerial+req.LastSerial != "") != 1 {
		return nil, request.Error(codes.InvalidArgument, "a hold is of one lot, one order or one range of serials: give exactly one")
	}
	_, id, err := history.Record(ctx, d.History, req, history.Change[*taktv1.HoldPlaced]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.HoldPlaced, error) { return d.decideHold(tx, req, sender) },
		Repeats: func(e *taktv1.HoldPlaced) bool {
			return e.Lot == req.Lot && e.OrderId == req.OrderId && sameSerial(e.FirstSerial, req.FirstSerial) && sameSerial(e.LastSerial, req.LastSerial) && e.Reason == req.Reason
		},
	})
	if err != nil {
		return nil, err
	}
	res := &taktv1.PlaceHoldResponse{TimeZone: d.History.Zone(), Untold: d.TellUnits(ctx)}
	return res, d.History.Peek(ctx, func(tx *history.Tx) error {
		h, err := namedHold(tx, id)
		if err == nil {
			res.Hold = describeHolds(tx, h)[0]
			res.UnknownLot = h.lot != 0 && h.Parts == 0 && loads(tx, h.lot) == nil
		}
		return err
	})
}

func sameSerial(stored, typed string) bool {
	return strings.EqualFold(stored, strings.TrimSpace(typed))
}

func (d *Decisions) decideHold(tx *history.Tx, req *taktv1.PlaceHoldRequest, sender string) (*taktv1.HoldPlaced, error) {
	e := &taktv1.HoldPlaced{Lot: req.Lot, OrderId: req.OrderId, Reason: req.Reason, RequestId: req.RequestId, Sender: sender}
	switch placed := slices.DeleteFunc(readHolds(tx, `WHERE `+inForce), func(h *hold) bool { return h.Sample != 0 }); {
	case len(placed) >= maxHolds:
		return nil, request.Errorf(codes.ResourceExhausted, "%d holds are in force, which is the limit: release one whose parts are decided", maxHolds)
	case req.OrderId != "":
		return e, checkOrder(tx, d.Orders, req.OrderId)
	case lot.Key(req.Lot) != "":
		return e, nil
	}
	n, err := namedRange(tx, req.FirstSerial, req.LastSerial)
	e.Unit, e.FirstSerial, e.LastSerial = n.unit, serial.Of(n.unit, uint64(n.first)), serial.Of(n.unit, uint64(n.last))
	return e, err
}

// ReleaseHold implements the DecisionService. A hold that is released already stays so.
func (d *Decisions) ReleaseHold(ctx context.Context, req *taktv1.ReleaseHoldRequest) (*taktv1.ReleaseHoldResponse, error) {
	if err := request.CheckText("reason", req.Reason); err != nil {
		return nil, err
	}
	if _, _, err := history.Record(ctx, d.History, req, history.Change[*taktv1.HoldReleased]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.HoldReleased, error) {
			if h, err := namedHold(tx, req.Hold); err != nil || h.ReleasedAt != nil {
				return nil, err
			}
			return &taktv1.HoldReleased{Hold: req.Hold, Reason: req.Reason, RequestId: req.RequestId, Sender: sender}, nil
		},
		Repeats: func(e *taktv1.HoldReleased) bool { return e.Hold == req.Hold && e.Reason == req.Reason },
	}); err != nil {
		return nil, err
	}
	d.TellUnits(ctx)
	list, err := d.ListHolds(ctx, &taktv1.ListHoldsRequest{Id: req.Hold})
	if err != nil {
		return nil, err
	}
	return &taktv1.ReleaseHoldResponse{Hold: list.Holds[0], TimeZone: list.TimeZone}, nil
}
