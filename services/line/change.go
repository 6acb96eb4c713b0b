package line

import (
	"cmp"
	"context"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/order"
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
	read := func(tx *history.Tx, a *lookup) {
		readID(req.Id)(tx, a)
		a.changes = readChanges(tx, `WHERE request_id = ?`, req.RequestId)
	}
	var o *entry
	res := new(taktv1.ChangeOrderResponse)
	err := s.scheduler.withLookup(ctx, read, func(a *lookup) error {
		return s.scheduler.write(ctx, func(sc *schedule) (_ proto.Message, err error) {
			res.Unchanged = false
			if o, err = sc.find(req.Id, a); err != nil {
				return nil, err
			}
			if done, err := sc.carriedOut(req, a); done || err != nil {
				return nil, err
			}
			data, err := change(o, req)
			res.Unchanged = data == nil || req.Action == 0 && leavesAsIs(req, o.priority, o.due)
			return data, err
		})
	})
	if err != nil {
		return nil, err
	}
	s.scheduler.view(func(*schedule) { res.Order = o.describe() })
	return res, nil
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
	if used && (earlier.order != req.Id || earlier.action != req.Action || !leavesAsIs(req, earlier.priority, earlier.due)) {
		return false, request.Errorf(codes.InvalidArgument, "request id %q was used for order %q, for another change: give this one an id of its own",
			req.RequestId, earlier.order)
	}
	return used, nil
}

// leavesAsIs reports whether req asks for no other priority or due date than these.
func leavesAsIs(req *taktv1.ChangeOrderRequest, priority uint32, due string) bool {
	return cmp.Or(req.Priority, priority) == priority && *cmp.Or(req.Due, &due) == due
}

// checkSeen refuses to overwrite a change that the caller has not seen.
func checkSeen(o *entry, req *taktv1.ChangeOrderRequest) error {
	switch {
	case req.SeenPriority != 0 && o.priority != req.SeenPriority && o.priority != req.Priority:
		return request.Errorf(codes.FailedPrecondition, "somebody has changed the priority of order %q to %d, so nothing was changed: "+
			"load the order again, then repeat the change", o.id, o.priority)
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
	if err := cmp.Or(request.CheckText("id", req.Id), request.CheckText("request_id", req.RequestId), request.CheckText("sender", req.Sender)); err != nil {
		return err
	}
	reason := cmp.Or(order.CheckPriority(req.Priority), order.CheckDue(req.GetDue()))
	acts, edits := req.Action != 0, req.Priority != 0 || req.Due != nil
	switch {
	case taktv1.OrderAction_name[int32(req.Action)] == "":
		reason = "there is no such action: pause, resume or cancel"
	case acts == edits:
		reason = "give either an action, or a new priority or due date"
	}
	if reason != "" {
		return request.Error(codes.InvalidArgument, reason)
	}
	return nil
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
	return &taktv1.OrderChanged{
		OrderId: o.id, Priority: cmp.Or(req.Priority, o.priority), Due: *cmp.Or(req.Due, &o.due), RequestId: req.RequestId, Sender: req.Sender,
	}, nil
}
