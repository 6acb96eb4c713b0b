package unit

import (
	"cmp"
	"context"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
)

// api serves UnitService for one unit, from any of its replicas.
type api struct {
	taktv1.UnimplementedUnitServiceServer
	*service

	// checking is held while a recipe is checked, so that checks take one core at most.
	checking chan struct{}
}

// caller returns who makes a request. It writes the sender into the request, so that a forwarded call keeps it.
func caller(ctx context.Context, requestID string, sender *string) (controller.Caller, error) {
	*sender = rpc.Sender(ctx, *sender)
	return controller.Caller{Sender: *sender, RequestID: requestID}, cmp.Or(request.CheckText("request_id", requestID), request.CheckText("sender", *sender))
}

func (a *api) GetStatus(ctx context.Context, req *taktv1.GetStatusRequest) (*taktv1.GetStatusResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.GetStatus, req, func(r *runtime) (*taktv1.GetStatusResponse, error) {
		s, err := r.status()
		return &taktv1.GetStatusResponse{Status: s}, err
	})
}

func (a *api) SendCommand(ctx context.Context, req *taktv1.SendCommandRequest) (*taktv1.SendCommandResponse, error) {
	by, err := caller(ctx, req.GetRequestId(), &req.Sender)
	if err != nil {
		return nil, err
	}
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.SendCommand, req, func(r *runtime) (*taktv1.SendCommandResponse, error) {
		cmd, repeated := packml.Command(req.GetCommand()), false
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error {
			repeated = c.Answered(by.RequestID) != nil
			return c.Command(now, by, cmd)
		})
		// Do not wait for a repeated command that has already finished: the unit's state is no longer its outcome.
		if err == nil && req.GetWait() && (!repeated || packml.State(s.GetState()) == cmd.Begins()) {
			s, err = r.settle(ctx, cmd)
		}
		return &taktv1.SendCommandResponse{Status: s}, err
	})
}

func (a *api) SetMode(ctx context.Context, req *taktv1.SetModeRequest) (*taktv1.SetModeResponse, error) {
	by, err := caller(ctx, req.GetRequestId(), &req.Sender)
	if err != nil {
		return nil, err
	}
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.SetMode, req, func(r *runtime) (*taktv1.SetModeResponse, error) {
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error {
			return c.SetMode(now, by, packml.Mode(req.GetMode()))
		})
		return &taktv1.SetModeResponse{Status: s}, err
	})
}

func (a *api) Jog(ctx context.Context, req *taktv1.JogRequest) (*taktv1.JogResponse, error) {
	by, err := caller(ctx, req.GetRequestId(), &req.Sender)
	if err = cmp.Or(err, request.CheckText("station", req.GetStation())); err != nil {
		return nil, err
	}
	by.Station = req.GetStation()
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.Jog, req, func(r *runtime) (*taktv1.JogResponse, error) {
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error { return c.Jog(now, by, req.GetMotion()) })
		return &taktv1.JogResponse{Status: s}, err
	})
}

func (a *api) RunOnce(ctx context.Context, req *taktv1.RunOnceRequest) (*taktv1.RunOnceResponse, error) {
	by, err := caller(ctx, req.GetRequestId(), &req.Sender)
	if err != nil {
		return nil, err
	}
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.RunOnce, req, func(r *runtime) (*taktv1.RunOnceResponse, error) {
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error { return c.RunOnce(now, by, req.GetRun()) })
		return &taktv1.RunOnceResponse{Status: s}, err
	})
}

func (a *api) LoadLot(ctx context.Context, req *taktv1.LoadLotRequest) (*taktv1.LoadLotResponse, error) {
	by, err := caller(ctx, req.GetRequestId(), &req.Sender)
	if err = cmp.Or(err, request.CheckText("lot", req.GetLot().GetLot())); err != nil {
		return nil, err
	}
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.LoadLot, req, func(r *runtime) (*taktv1.LoadLotResponse, error) {
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error {
			return c.LoadLot(now, by, req.GetLot().GetMaterial(), req.GetLot().GetLot())
		})
		// A product recall depends on this record, so report success only once it is stored.
		if err == nil && r.awaitStored(ctx) != nil {
			err = status.Error(codes.Unavailable, "the lot is not stored yet: check NATS and its disk space, then load it again")
		}
		return &taktv1.LoadLotResponse{Status: s}, err
	})
}

func (a *api) AssignOrder(ctx context.Context, req *taktv1.AssignOrderRequest) (*taktv1.AssignOrderResponse, error) {
	if err := cmp.Or(request.CheckText("order_id", req.GetOrderId()), request.CheckText("recipe", req.GetRecipe())); err != nil {
		return nil, err
	}
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.AssignOrder, req, func(r *runtime) (*taktv1.AssignOrderResponse, error) {
		var order controller.Order
		if !req.GetAhead() {
			order = a.config().Recipes().Prepare(&taktv1.OrderAssigned{
				OrderId: req.GetOrderId(), Quantity: req.GetQuantity(), Good: req.GetGood(),
				Recipe: req.GetRecipe(), RecipeVersion: req.GetRecipeVersion(), RecipeFile: req.GetRecipeFile(),
			})
		}
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error {
			if req.GetAhead() {
				c.AnnounceNext(req.GetAssignment())
				return nil
			}
			return c.Dispatch(now, order, req.GetAssignment())
		})
		return &taktv1.AssignOrderResponse{Status: s}, err
	})
}

func (a *api) WithdrawOrder(ctx context.Context, req *taktv1.WithdrawOrderRequest) (*taktv1.WithdrawOrderResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.WithdrawOrder, req, func(r *runtime) (*taktv1.WithdrawOrderResponse, error) {
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error { return c.Withdraw(now, req.GetAssignment()) })
		return &taktv1.WithdrawOrderResponse{Status: s}, err
	})
}

func (a *api) SetRulings(ctx context.Context, req *taktv1.SetRulingsRequest) (*taktv1.SetRulingsResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.SetRulings, req, func(r *runtime) (*taktv1.SetRulingsResponse, error) {
		_, err := r.apply(func(c *controller.Controller, now time.Duration) error {
			return c.TakeRulings(now, req.GetRulings(), req.GetAsOf())
		})
		return &taktv1.SetRulingsResponse{}, err
	})
}
