package unit

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/alarm"
	"github.com/taktworks/takt/internal/control"
	"github.com/taktworks/takt/internal/event"
	"github.com/taktworks/takt/internal/packml"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// api serves UnitService for one unit.
type api struct {
	taktv1.UnimplementedUnitServiceServer

	name string
	// runtime is nil until the unit is claimed.
	runtime atomic.Pointer[runtime]
}

// change is a request that changes something, from somebody.
type change interface {
	GetUnit() string
	GetRequestId() string
	GetSender() string
}

type action func(c *control.Controller, now time.Duration) error

func (a *api) reach(unit string) (*runtime, error) {
	if unit != "" && unit != a.name {
		return nil, status.Errorf(codes.NotFound, "this is %s, not %q: call the line service to reach other units", a.name, unit)
	}
	r := a.runtime.Load()
	if r == nil {
		return nil, status.Errorf(codes.Unavailable, "this controller is not in charge of %s: call the line service, or try again", a.name)
	}
	return r, nil
}

// apply does something to the controller, and returns the unit's status after the scan that follows.
func (a *api) apply(unit string, do action) (*taktv1.UnitStatus, error) {
	r, err := a.reach(unit)
	if err != nil {
		return nil, err
	}
	r.scan(func(now time.Duration) {
		if r.released {
			err = status.Errorf(codes.Unavailable, "%s is shutting down: try again when it is back", a.name)
		} else {
			err = do(r.controller, now)
		}
	})
	if refusal, ok := errors.AsType[*control.RefusalError](err); ok && refusal.Invalid {
		return nil, status.Error(codes.InvalidArgument, refusal.Reason)
	} else if ok {
		return nil, status.Error(codes.FailedPrecondition, refusal.Reason)
	} else if err != nil {
		return nil, err
	}
	return r.status(), nil
}

func (r *runtime) status() *taktv1.UnitStatus {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.controller.Status()
}

func caller(ctx context.Context, req change) (control.Caller, error) {
	by := control.Caller{Sender: serve.Sender(ctx, req.GetSender()), RequestID: req.GetRequestId()}
	return by, cmp.Or(serve.CheckText("request_id", by.RequestID), serve.CheckText("sender", by.Sender))
}

func (a *api) GetStatus(_ context.Context, req *taktv1.GetStatusRequest) (*taktv1.GetStatusResponse, error) {
	r, err := a.reach(req.GetUnit())
	if err != nil {
		return nil, err
	}
	return &taktv1.GetStatusResponse{Status: r.status()}, nil
}

func (a *api) SendCommand(ctx context.Context, req *taktv1.SendCommandRequest) (*taktv1.SendCommandResponse, error) {
	by, err := caller(ctx, req)
	if err != nil {
		return nil, err
	}
	cmd, repeated := packml.Command(req.GetCommand()), false
	s, err := a.apply(req.GetUnit(), func(c *control.Controller, now time.Duration) error {
		repeated = c.Answered(by.RequestID) != nil
		return c.Command(now, by, cmd)
	})
	// What has happened since a repeated command ran its course is not that command's outcome.
	if err == nil && req.GetWait() && (!repeated || packml.State(s.GetState()) == cmd.Begins()) {
		s, err = a.runtime.Load().settle(ctx, cmd)
	}
	return &taktv1.SendCommandResponse{Status: s}, err
}

// settle waits for the state that a command began to end, and fails if it was cut short.
func (r *runtime) settle(ctx context.Context, cmd packml.Command) (*taktv1.UnitStatus, error) {
	var s *taktv1.UnitStatus
	if err := r.await(ctx, func() bool {
		s = r.controller.Status()
		return !r.controller.State().Acting()
	}); err != nil {
		return nil, status.FromContextError(err).Err()
	}
	state := packml.State(s.GetState())
	if state == cmd.Goal() || state != packml.Aborted && state != packml.Stopped {
		return s, nil
	}
	for _, a := range s.GetAlarms() {
		if alarm.Reaction(a.GetReaction()) == alarm.Abort {
			return nil, status.Errorf(codes.Aborted, "%s left %s %s: %s", cmd, s.GetName(), state, event.AlarmText(a))
		}
	}
	return nil, status.Errorf(codes.Aborted, "%s was cut short by another command, and %s is %s: see takt events for who sent it", cmd, s.GetName(), state)
}

func (a *api) SetMode(ctx context.Context, req *taktv1.SetModeRequest) (*taktv1.SetModeResponse, error) {
	by, err := caller(ctx, req)
	if err != nil {
		return nil, err
	}
	s, err := a.apply(req.GetUnit(), func(c *control.Controller, now time.Duration) error {
		return c.SetMode(now, by, packml.Mode(req.GetMode()))
	})
	return &taktv1.SetModeResponse{Status: s}, err
}

func (a *api) Jog(ctx context.Context, req *taktv1.JogRequest) (*taktv1.JogResponse, error) {
	by, err := caller(ctx, req)
	if err != nil {
		return nil, err
	}
	s, err := a.apply(req.GetUnit(), func(c *control.Controller, now time.Duration) error { return c.Jog(now, by, req.GetMotion()) })
	return &taktv1.JogResponse{Status: s}, err
}

func (a *api) RunOnce(ctx context.Context, req *taktv1.RunOnceRequest) (*taktv1.RunOnceResponse, error) {
	by, err := caller(ctx, req)
	if err != nil {
		return nil, err
	}
	s, err := a.apply(req.GetUnit(), func(c *control.Controller, now time.Duration) error { return c.RunOnce(now, by, req.GetRun()) })
	return &taktv1.RunOnceResponse{Status: s}, err
}

func (a *api) LoadLot(ctx context.Context, req *taktv1.LoadLotRequest) (*taktv1.LoadLotResponse, error) {
	by, err := caller(ctx, req)
	if err = cmp.Or(err, serve.CheckText("lot", req.GetLot().GetLot())); err != nil {
		return nil, err
	}
	s, err := a.apply(req.GetUnit(), func(c *control.Controller, now time.Duration) error {
		return c.LoadLot(now, by, req.GetLot().GetMaterial(), req.GetLot().GetLot())
	})
	// Recalls turn on this record, so success means that it is stored.
	if err == nil && a.runtime.Load().awaitStored(ctx) != nil {
		err = status.Error(codes.Unavailable, "the lot is not stored yet: check NATS and its disk space, then load it again")
	}
	return &taktv1.LoadLotResponse{Status: s}, err
}

func (a *api) AssignOrder(_ context.Context, req *taktv1.AssignOrderRequest) (*taktv1.AssignOrderResponse, error) {
	if err := serve.CheckText("order_id", req.GetOrderId()); err != nil {
		return nil, err
	}
	order := &taktv1.OrderAssigned{OrderId: req.GetOrderId(), Recipe: req.GetRecipe(), Quantity: req.GetQuantity()}
	s, err := a.apply(req.GetUnit(), func(c *control.Controller, now time.Duration) error {
		return c.Assign(now, order, req.GetPreviousOrderId())
	})
	return &taktv1.AssignOrderResponse{Status: s}, err
}
