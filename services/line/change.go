package line

import (
	"cmp"
	"context"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/order"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (s *service) ChangeOrder(ctx context.Context, req *taktv1.ChangeOrderRequest) (*taktv1.ChangeOrderResponse, error) {
	if err := checkChange(req); err != nil {
		return nil, err
	}
	req.Sender = serve.Sender(ctx, req.Sender)
	err := s.ledger.write(ctx, func(b *book) (proto.Message, error) {
		switch o, earlier := b.byID[req.Id], b.changes[req.RequestId]; {
		case o == nil:
			return nil, status.Errorf(codes.NotFound, "there is no order %q: see takt order list", req.Id)
		case earlier != nil && repeats(req, earlier):
			return nil, nil
		case earlier != nil:
			return nil, status.Errorf(codes.InvalidArgument, "request id %q was used for order %q, for another change: give this one an id of its own",
				req.RequestId, earlier.GetOrderId())
		default:
			return change(o, req)
		}
	})
	if err != nil {
		return nil, err
	}
	return &taktv1.ChangeOrderResponse{Order: s.order(req.Id)}, nil
}

func repeats(req *taktv1.ChangeOrderRequest, earlier orderChange) bool {
	var same bool
	switch e := earlier.(type) {
	case *taktv1.OrderPaused:
		same = req.Action == taktv1.OrderAction_ORDER_ACTION_PAUSE
	case *taktv1.OrderResumed:
		same = req.Action == taktv1.OrderAction_ORDER_ACTION_RESUME
	case *taktv1.OrderCancelled:
		same = req.Action == taktv1.OrderAction_ORDER_ACTION_CANCEL
	case *taktv1.OrderChanged:
		same = req.Action == 0 && cmp.Or(req.Priority, e.Priority) == e.Priority && *cmp.Or(req.Due, &e.Due) == e.Due
	}
	return same && req.Id == earlier.GetOrderId()
}

func checkChange(req *taktv1.ChangeOrderRequest) error {
	if err := cmp.Or(serve.CheckText("id", req.Id), serve.CheckText("request_id", req.RequestId), serve.CheckText("sender", req.Sender)); err != nil {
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
		return status.Error(codes.InvalidArgument, reason)
	}
	return nil
}

// change returns the event that does what req asks, or nil if it is so already.
func change(o *entry, req *taktv1.ChangeOrderRequest) (proto.Message, error) {
	switch open := o.live() || o.State == paused; {
	case req.Action == taktv1.OrderAction_ORDER_ACTION_CANCEL && o.State == cancelled,
		req.Action == taktv1.OrderAction_ORDER_ACTION_PAUSE && o.State == paused,
		req.Action == taktv1.OrderAction_ORDER_ACTION_RESUME && o.live():
		return nil, nil
	case !open:
		state := strings.ToLower(strings.TrimPrefix(o.State.String(), "ORDER_STATE_"))
		return nil, status.Errorf(codes.FailedPrecondition, "order %q is %s, and can no longer be changed: add a new order for any more parts", o.Id, state)
	case req.Action == taktv1.OrderAction_ORDER_ACTION_CANCEL:
		return &taktv1.OrderCancelled{OrderId: o.Id, RequestId: req.RequestId, Sender: req.Sender}, nil
	case req.Action == taktv1.OrderAction_ORDER_ACTION_PAUSE:
		return &taktv1.OrderPaused{OrderId: o.Id, RequestId: req.RequestId, Sender: req.Sender}, nil
	case req.Action == taktv1.OrderAction_ORDER_ACTION_RESUME:
		return &taktv1.OrderResumed{OrderId: o.Id, RequestId: req.RequestId, Sender: req.Sender}, nil
	}
	return &taktv1.OrderChanged{
		OrderId: o.Id, Priority: cmp.Or(req.Priority, o.Priority), Due: *cmp.Or(req.Due, &o.Due), RequestId: req.RequestId, Sender: req.Sender,
	}, nil
}
