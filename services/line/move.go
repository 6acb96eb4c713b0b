package line

import (
	"cmp"
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// moveAction stands for a move among the changes that a retry is compared with.
const moveAction taktv1.OrderAction = -1

func (s *service) MoveOrder(ctx context.Context, req *taktv1.MoveOrderRequest) (*taktv1.MoveOrderResponse, error) {
	if err := cmp.Or(request.CheckText("id", req.Id), request.CheckText("id", req.Before), request.CheckText("request_id", req.RequestId), request.CheckText("sender", req.Sender)); err != nil {
		return nil, err
	}
	res := new(taktv1.MoveOrderResponse)
	_, err := s.changeOnce(ctx, &taktv1.ChangeOrderRequest{Id: req.Id, RequestId: req.RequestId, Action: moveAction}, func(sc *schedule, o *entry) (proto.Message, error) {
		other := sc.byID[req.Before]
		if other == nil || other == o || other.machine != o.machine || !sc.waits(o) || !sc.waits(other) {
			return nil, request.Errorf(codes.FailedPrecondition, "orders %q and %q are not both waiting for one machine: look at its queue again", o.id, req.Before)
		}
		if res.Unchanged = rank(o, other) < 0; res.Unchanged {
			return nil, nil
		}
		return &taktv1.OrderMoved{OrderId: o.id, Before: other.id, RequestId: req.RequestId, Sender: rpc.Sender(ctx, req.Sender)}, nil
	})
	return res, err
}

// waits reports whether an order is still to be overtaken: queued, or with a machine that has started no part of it.
func (sc *schedule) waits(o *entry) bool {
	return o.state == queued || o.live() && o == sc.inHand(o.machine) && !sc.Assigned[o.machine].Started
}

// move changes no other order's place.
func (r *rules) move(e *taktv1.OrderMoved) {
	r.noteChange(changeRequest{id: e.RequestId, order: e.OrderId, action: moveAction})
	if o, other := r.store.order(e.OrderId), r.store.order(e.Before); o != nil && other != nil && o.live() && other.live() {
		r.edit(o, func(s *progress) { s.moved = other.place().justAhead(r.stream) })
	}
}
