package line

import (
	"cmp"
	"context"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

func (s *service) ChangeOrder(ctx context.Context, req *taktv1.ChangeOrderRequest) (*taktv1.ChangeOrderResponse, error) {
	if err := checkChange(req); err != nil {
		return nil, err
	}
	req.Sender = rpc.Sender(ctx, req.Sender)
	res := new(taktv1.ChangeOrderResponse)
	o, err := s.changeOnce(ctx, req, func(_ *schedule, o *entry) (proto.Message, error) {
		data, err := change(o, req)
		res.Unchanged = data == nil || req.Action == 0 && wanted(req, o.terms) == o.terms
		if err == nil && data != nil {
			err = refusalOf(checkMove(s.plant, o, req.Machine))
		}
		return data, err
	})
	if err != nil {
		return nil, err
	}
	s.scheduler.view(func(*schedule) { res.Order = o.describe() })
	return res, nil
}

// changeOnce stores what decide makes of a request's order, unless the request is a retry.
func (s *service) changeOnce(ctx context.Context, req *taktv1.ChangeOrderRequest, decide func(*schedule, *entry) (proto.Message, error)) (o *entry, _ error) {
	read := func(tx *history.Tx, a *lookup) {
		readID(req.Id)(tx, a)
		a.changes = readChanges(tx, `WHERE request_id = ?`, req.RequestId)
	}
	err := s.scheduler.withLookup(ctx, read, func(a *lookup) error {
		return s.scheduler.write(ctx, func(sc *schedule) (_ proto.Message, err error) {
			if o, err = sc.find(req.Id, a); err != nil {
				return nil, err
			}
			if done, err := sc.carriedOut(req, a); done || err != nil {
				return nil, err
			}
			return decide(sc, o)
		})
	})
	return o, err
}

func refusalOf(reason phrase.Text) error {
	if reason == "" {
		return nil
	}
	return request.Error(codes.InvalidArgument, reason)
}

// checkMove says why an order cannot go to a machine, if it cannot. One of another kind would not know its recipe.
func checkMove(p *plant.Plant, o *entry, machine string) phrase.Text {
	to, err := p.Machine(cmp.Or(machine, o.machine))
	switch from := p.Unit(o.machine); {
	case machine == "":
	case err != nil:
		return phrase.Of(err)
	case from != nil && from.Kind != to.Kind:
		return phrase.Sprintf("%s is not of the same kind as %s: cancel order %q, and add another", machine, o.machine, o.id)
	}
	return ""
}

// carriedOut reports whether req is a retry. It refuses a request id that was used for something else.
func (sc *schedule) carriedOut(req *taktv1.ChangeOrderRequest, a *lookup) (bool, error) {
	earlier, used := sc.changes[req.RequestId]
	// Cancelling twice does no harm, so it need not wait for a history that has failed.
	if !used && req.RequestId != "" && req.Action != taktv1.OrderAction_ORDER_ACTION_CANCEL {
		if err := a.covers(sc.recentChanges.dropped); err != nil {
			return false, err
		}
	}
	if !used && a.changes != nil {
		earlier, used = a.changes[0], true
	}
	if used && (earlier.order != req.Id || earlier.action != req.Action || wanted(req, earlier.terms) != earlier.terms) {
		return false, request.Errorf(codes.InvalidArgument, "request id %q was used for order %q, for another change: give this one an id of its own",
			req.RequestId, earlier.order)
	}
	return used, nil
}

// wanted returns some terms as req would change them.
func wanted(req *taktv1.ChangeOrderRequest, now terms) terms {
	return terms{req.Machine, *cmp.Or(req.Due, &now.due), req.Quantity, req.Priority}.or(now)
}

// checkSeen refuses to overwrite a change that the caller has not seen.
func checkSeen(o *entry, req *taktv1.ChangeOrderRequest) error {
	switch {
	case req.SeenPriority != 0 && o.priority != req.SeenPriority && o.priority != req.Priority:
		return request.Errorf(codes.FailedPrecondition, "somebody has changed the priority of order %q to %d, so nothing was changed: "+
			"load the order again, then repeat the change", o.id, o.priority)
	case req.SeenQuantity != 0 && o.quantity != req.SeenQuantity && o.quantity != req.Quantity,
		req.SeenMachine != "" && o.machine != req.SeenMachine && o.machine != req.Machine:
		return request.Errorf(codes.FailedPrecondition, "somebody has changed order %q to %d parts on %s, so nothing was changed: "+
			"load the order again, then repeat the change", o.id, o.quantity, o.machine)
	case req.SeenDue == nil || o.due == *req.SeenDue || req.Due != nil && o.due == *req.Due:
		return nil
	case o.due == "":
		return request.Errorf(codes.FailedPrecondition, "somebody has removed the due date of order %q, so nothing was changed: "+
			"load the order again, then repeat the change", o.id)
	default:
		return request.Errorf(codes.FailedPrecondition, "somebody has changed the due date of order %q to %s, so nothing was changed: "+
			"load the order again, then repeat the change", o.id, o.due)
	}
}

func checkChange(req *taktv1.ChangeOrderRequest) error {
	if err := cmp.Or(request.CheckText("id", req.Id), request.CheckText("request_id", req.RequestId), request.CheckText("sender", req.Sender),
		request.CheckText("machine", req.Machine)); err != nil {
		return err
	}
	reason := cmp.Or(order.CheckPriority(req.Priority), order.CheckDue(req.GetDue()), order.CheckQuantity(cmp.Or(req.Quantity, 1)))
	acts, edits := req.Action != 0, req.Priority != 0 || req.Due != nil || req.Quantity != 0 || req.Machine != ""
	switch {
	case taktv1.OrderAction_name[int32(req.Action)] == "":
		reason = "there is no such action: pause, resume or cancel"
	case acts == edits:
		reason = "give either an action, or a new priority, due date, quantity or machine"
	}
	return refusalOf(reason)
}

// change returns the event that does what req asks, or nil if the order is already in that state.
func change(o *entry, req *taktv1.ChangeOrderRequest) (proto.Message, error) {
	switch conflict := checkSeen(o, req); {
	case req.Action == taktv1.OrderAction_ORDER_ACTION_CANCEL && o.state == cancelled,
		req.Action == taktv1.OrderAction_ORDER_ACTION_PAUSE && o.state == paused,
		req.Action == taktv1.OrderAction_ORDER_ACTION_RESUME && o.live():
		return nil, nil
	case !o.open():
		state := strings.ToLower(strings.TrimPrefix(o.state.String(), "ORDER_STATE_"))
		return nil, request.Errorf(codes.FailedPrecondition, "order %q is %s, and can no longer be changed: add a new order for any more parts", o.id, phrase.Text(state))
	case conflict != nil:
		return nil, conflict
	case req.Action == taktv1.OrderAction_ORDER_ACTION_CANCEL:
		return &taktv1.OrderCancelled{OrderId: o.id, RequestId: req.RequestId, Sender: req.Sender}, nil
	case req.Action == taktv1.OrderAction_ORDER_ACTION_PAUSE:
		return &taktv1.OrderPaused{OrderId: o.id, RequestId: req.RequestId, Sender: req.Sender}, nil
	case req.Action == taktv1.OrderAction_ORDER_ACTION_RESUME:
		return &taktv1.OrderResumed{OrderId: o.id, RequestId: req.RequestId, Sender: req.Sender}, nil
	}
	e := changed(o, wanted(req, o.terms))
	e.RequestId, e.Sender = req.RequestId, req.Sender
	return e, nil
}

func changed(o *entry, to terms) *taktv1.OrderChanged {
	e := &taktv1.OrderChanged{OrderId: o.id, Priority: to.priority, Due: to.due}
	if to.quantity != o.quantity {
		e.Quantity = to.quantity
	}
	if to.machine != o.machine {
		e.Machine = to.machine
	}
	return e
}
