package line

import (
	"context"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// retryTime is short beside the 2 s that a machine waits for its next order.
	retryTime = 200 * time.Millisecond
	// remindTime is how often a busy machine is told of its next order, which a restart makes it forget.
	remindTime = 3 * time.Second
	offerTime  = 2 * time.Second
)

// dispatch keeps one machine supplied with orders until ctx ends. It trusts only the log: an order is
// offered until order.assigned or order.refused is read, whatever the machine answered.
func (s *service) dispatch(ctx context.Context, machine string) error {
	var req *taktv1.AssignOrderRequest
	due := func(b *book) bool {
		req = b.next(machine)
		return req != nil
	}
	superseded := func(b *book) bool { return !proto.Equal(b.next(machine), req) }
	lastCode := codes.OK
	for ctx.Err() == nil && s.ledger.until(ctx, due) {
		err := s.offer(ctx, req)
		wait := retryTime
		if err == nil && req.Ahead {
			wait = remindTime
		}
		// One line for each spell of trouble, not five a second.
		if code := status.Code(err); code != lastCode && ctx.Err() == nil {
			if lastCode = code; err != nil {
				s.log.Info("order is waiting", "machine", machine, "order", req.OrderId, "reason", status.Convert(err).Message())
			}
		}
		pause, cancel := context.WithTimeout(ctx, wait)
		s.ledger.until(pause, superseded)
		cancel()
	}
	return ctx.Err()
}

func (s *service) offer(ctx context.Context, req *taktv1.AssignOrderRequest) error {
	offering, cancel := context.WithTimeout(ctx, offerTime)
	defer cancel()
	_, err := call(offering, s.units.directory, req.Unit, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.AssignOrder, req)
	s.metrics.offers.WithLabelValues(req.Unit, status.Code(err).String()).Inc()
	if req.Ahead || status.Code(err) != codes.InvalidArgument {
		return err
	}
	reason := status.Convert(err).Message()
	s.log.Warn("order refused", "machine", req.Unit, "order", req.OrderId, "reason", reason)
	return s.ledger.write(ctx, func(b *book) (proto.Message, error) {
		if b.byID[req.OrderId].State != taktv1.OrderState_ORDER_STATE_QUEUED {
			return nil, nil
		}
		return &taktv1.OrderRefused{OrderId: req.OrderId, Reason: reason}, nil
	})
}
