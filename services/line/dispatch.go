package line

import (
	"context"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// retryTime is short beside the 2 s that a machine waits for its next order.
	retryTime = 200 * time.Millisecond
	// remindTime is how often an instruction is repeated to a busy machine, which would forget it in a restart.
	remindTime = 3 * time.Second
	offerTime  = 2 * time.Second
)

// instruction is what a machine is to be told now. Either part may be nil.
type instruction struct {
	// offer is its next order, ahead of time if it is busy.
	offer    *taktv1.AssignOrderRequest
	withdraw *taktv1.WithdrawOrderRequest
}

func (sc *schedule) instruction(name, kind string) (in instruction) {
	m, last := sc.machine(name), sc.Assigned[name]
	var o *entry
	if i := slices.IndexFunc(m.queue, func(o *entry) bool { return !sc.isHeld(o) }); i >= 0 {
		o = m.queue[i]
	}
	if inHand := sc.inHand(name); inHand != nil {
		version, _ := sc.recipeFor(inHand, kind)
		overtaken := !last.Started && (sc.isHeld(inHand) || o != nil && rank(o, inHand) < 0 || inHand.recipeVersion > 0 && version > inHand.recipeVersion)
		if !inHand.live() || last.Outdated || overtaken {
			in.withdraw = &taktv1.WithdrawOrderRequest{Unit: name, Assignment: last.Number}
			// The machine waits longer for an order that it has been told of.
			if o == nil && inHand.live() && inHand.machine == name && inHand.good < inHand.quantity && !sc.isHeld(inHand) {
				o = inHand
			}
		}
	}
	if o != nil {
		in.offer = &taktv1.AssignOrderRequest{
			Unit: name, OrderId: o.id, Recipe: o.recipe, Quantity: o.quantity, Good: o.good,
			Assignment: last.Number + 1, Ahead: last.Busy,
		}
		if !last.Busy {
			in.offer.RecipeVersion, in.offer.RecipeFile = sc.recipeFor(o, kind)
		}
	}
	return in
}

// dispatch keeps one machine supplied with orders until ctx ends. It trusts only the log: an instruction
// is repeated until the log shows that it is done, whatever the machine answered.
func (s *service) dispatch(ctx context.Context, machine string) error {
	var in instruction
	kind := s.plant.Unit(machine).Kind
	due := func(sc *schedule) bool {
		in = sc.instruction(machine, kind)
		return in != instruction{}
	}
	superseded := func(sc *schedule) bool {
		now := sc.instruction(machine, kind)
		return !proto.Equal(now.offer, in.offer) || !proto.Equal(now.withdraw, in.withdraw)
	}
	lastCode := codes.OK
	for ctx.Err() == nil && s.scheduler.until(ctx, due) {
		err := s.run(ctx, in)
		wait := retryTime
		if err == nil && (in.offer == nil || in.offer.Ahead) {
			wait = remindTime
		}
		// Log only when the error code changes, not five times a second.
		if code := status.Code(err); code != lastCode && ctx.Err() == nil {
			lastCode = code
			if err != nil {
				s.log.Info("orders are waiting", "machine", machine, "reason", status.Convert(err).Message())
			}
		}
		pause, cancel := context.WithTimeout(ctx, wait)
		s.scheduler.until(pause, superseded)
		cancel()
	}
	return ctx.Err()
}

func (s *service) run(ctx context.Context, in instruction) error {
	calling, cancel := context.WithTimeout(ctx, offerTime)
	defer cancel()
	if in.withdraw != nil {
		_, err := call(calling, s.units.directory, in.withdraw.Unit, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.WithdrawOrder, in.withdraw)
		if err != nil || in.offer == nil {
			return err
		}
	}
	req := in.offer
	_, err := call(calling, s.units.directory, req.Unit, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.AssignOrder, req)
	s.metrics.offers.WithLabelValues(req.Unit, status.Code(err).String()).Inc()
	if req.Ahead || status.Code(err) != codes.InvalidArgument {
		return err
	}
	reason := request.Reason(err)
	s.log.Warn("order refused", "machine", req.Unit, "order", req.OrderId, "reason", reason.String())
	return s.scheduler.write(ctx, func(sc *schedule) (proto.Message, error) {
		if o := sc.byID[req.OrderId]; o == nil || o.state != queued {
			return nil, nil
		}
		return &taktv1.OrderRefused{OrderId: req.OrderId, Reason: reason.String(), ReasonKey: reason.Key()}, nil
	})
}
