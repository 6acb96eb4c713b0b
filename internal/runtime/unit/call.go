package unit

import (
	"context"
	"errors"
	"slices"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
)

// errReleased means that a call did nothing, because the runtime is no longer in charge.
var errReleased = errors.New("the controller is not in charge")

// route answers a call here if this replica is in charge, and otherwise forwards it to the one that is.
func route[Req, Res any](ctx context.Context, a *api, unit *string,
	method func(taktv1.UnitServiceClient, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
	here func(*runtime) (*Res, error),
) (*Res, error) {
	if err := a.checkName(*unit); err != nil {
		return nil, err
	}
	if r := a.inCharge(); r != nil {
		if res, err := here(r); !errors.Is(err, errReleased) {
			return res, err
		}
	}
	address, err := a.leader()
	if err != nil {
		return nil, err
	}
	// Name the unit in the request, because another unit may have that address by now.
	*unit = a.spec.Name
	return rpc.Call(ctx, a.env, *unit, address, taktv1.NewUnitServiceClient, method, req)
}

// inCharge returns this replica's runtime, or nil if it is a standby.
func (a *api) inCharge() *runtime {
	a.replicas.CatchUp()
	if a.replicas.Outranked() {
		return nil
	}
	return a.inbox.current()
}

// leader returns the address of the replica that is in charge.
func (a *api) leader() (string, error) {
	// While NATS is down no beats arrive. Use the last known active replica then, so that the unit can still be
	// stopped.
	leader, alive := a.replicas.Leader()
	if !alive && (leader == nil || a.nc.IsConnected()) {
		return "", request.Errorf(codes.Unavailable, "no replica is in charge of %s just now: try again, and check NATS if it lasts", a.spec.Name)
	}
	return leader.GetAddress(), nil
}

func (a *api) checkName(unit string) error {
	if unit != "" && unit != a.spec.Name {
		return request.Errorf(codes.NotFound, "this is %s, not %q: call the line service to reach other units", a.spec.Name, unit)
	}
	return nil
}

// apply does something to the controller, and returns the unit's status after the scan that follows.
func (r *runtime) apply(do func(c *controller.Controller, now time.Duration) error) (*taktv1.UnitStatus, error) {
	err := errReleased
	r.scan(func(now time.Duration) {
		if !r.released {
			err = do(r.controller, now)
		} else if r.rewiring.Load() {
			err = request.Errorf(codes.Unavailable, "%s is taking a changed plant file: try again in a few seconds", r.spec.Name)
		}
	})
	if refusal, ok := errors.AsType[*controller.RefusalError](err); ok && refusal.Invalid {
		return nil, request.Invalid(refusal.Reason, refusal.Lacks)
	} else if ok {
		return nil, request.Error(codes.FailedPrecondition, refusal.Reason)
	} else if err != nil {
		return nil, err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.controller.Status(), nil
}

func (r *runtime) status() (s *taktv1.UnitStatus, err error) {
	err = r.look(func() { s = r.controller.Status() })
	return s, err
}

// settle waits for the state that a command began to end, and fails if it was cut short.
func (r *runtime) settle(ctx context.Context, cmd packml.Command) (*taktv1.UnitStatus, error) {
	var s *taktv1.UnitStatus
	err := r.await(ctx, func() bool {
		s = r.controller.Status()
		return !r.controller.State().Acting()
	})
	if errors.Is(err, errReplaced) {
		return nil, request.Errorf(codes.Aborted, "%s was cut short, because another controller took over %s: see takt status", cmd, r.spec.Name)
	} else if err != nil {
		return nil, status.FromContextError(err).Err()
	}
	state := packml.State(s.GetState())
	if state == cmd.Goal() || state != packml.Aborted && state != packml.Stopped {
		return s, nil
	}
	// An e-stop comes first, since it may be what tripped the watchdog.
	i := slices.IndexFunc(s.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == alarm.CodeEStop })
	if i < 0 {
		i = slices.IndexFunc(s.GetAlarms(), func(a *taktv1.Alarm) bool { return alarm.Reaction(a.GetReaction()) == alarm.Abort })
	}
	if i >= 0 {
		return nil, request.Errorf(codes.Aborted, "%s left %s %s: %s", cmd, s.GetName(), state, event.AlarmText(s.GetAlarms()[i]))
	}
	return nil, request.Errorf(codes.Aborted, "%s was cut short by another command, and %s is %s: see takt events for who sent it", cmd, s.GetName(), state)
}
