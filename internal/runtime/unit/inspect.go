package unit

import (
	"context"
	"slices"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/signal"
)

// signalsTime is how often a watcher is sent signals that keep changing.
const signalsTime = 50 * time.Millisecond

// describeSignals leaves the module and the channel of an absent sensor empty.
func describeSignals(u *plant.Unit, list *signal.List) (all []*taktv1.Signal) {
	for i, d := range slices.Concat(list.Inputs, list.Outputs) {
		s := &taktv1.Signal{Name: d.Name, Label: d.Label, Meaning: d.Meaning, Type: taktv1.SignalType(d.Type), Unit: d.Unit, Output: i >= len(list.Inputs)}
		s.Lamp, s.Group = d.Lamp, d.Group
		if w := slices.IndexFunc(u.Wiring, func(w plant.Wire) bool { return w.Signal == d.Name }); w >= 0 {
			s.Module, s.Channel = u.Wiring[w].Module, u.Wiring[w].Channel
		}
		all = append(all, s)
	}
	return all
}

// look runs see under the lock, unless the runtime is no longer in charge.
func (r *runtime) look(see func()) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.switchedOver || r.ended {
		return errReleased
	}
	see()
	return nil
}

func (a *api) DescribeUnit(ctx context.Context, req *taktv1.DescribeUnitRequest) (*taktv1.DescribeUnitResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.DescribeUnit, req, func(r *runtime) (*taktv1.DescribeUnitResponse, error) {
		var outline controller.Outline
		if err := r.look(func() { outline = r.controller.Outline() }); err != nil {
			return nil, err
		}
		res := outline.Describe()
		res.Signals, res.Materials = a.signals(), a.config().Materials()
		return res, nil
	})
}

func (a *api) GetSettings(ctx context.Context, req *taktv1.GetSettingsRequest) (*taktv1.GetSettingsResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.GetSettings, req, func(r *runtime) (res *taktv1.GetSettingsResponse, err error) {
		err = r.look(func() { res = r.controller.Settings() })
		return res, err
	})
}

func (a *api) GetLastCycle(ctx context.Context, req *taktv1.GetLastCycleRequest) (*taktv1.GetLastCycleResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.GetLastCycle, req, func(r *runtime) (res *taktv1.GetLastCycleResponse, err error) {
		err = r.look(func() { res = r.controller.LastCycle() })
		return res, err
	})
}

func (a *api) GetFaultTrace(ctx context.Context, req *taktv1.GetFaultTraceRequest) (*taktv1.GetFaultTraceResponse, error) {
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.GetFaultTrace, req, func(r *runtime) (*taktv1.GetFaultTraceResponse, error) {
		var last *fault
		err := r.look(func() { last = r.recorder.fault })
		return last.trace(a.signals()), err
	})
}

func (a *api) WatchUnit(req *taktv1.WatchUnitRequest, stream grpc.ServerStreamingServer[taktv1.WatchUnitResponse]) error {
	if err := a.checkName(req.GetUnit()); err != nil {
		return err
	}
	if r := a.inCharge(); r != nil {
		return r.watch(stream.Context(), req.GetSignals(), stream.Send)
	}
	address, err := a.leader()
	if err != nil {
		return err
	}
	req.Unit = a.spec.Name
	return rpc.Watch(stream.Context(), a.env, req.Unit, address, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.WatchUnit, req, stream.Send)
}

// watch sends samples of the unit, so a slow watcher misses some changes and never delays a scan.
func (r *runtime) watch(ctx context.Context, signals bool, send func(*taktv1.WatchUnitResponse) error) error {
	interval := rpc.BeatTime
	if signals {
		interval = signalsTime
	}
	tick := time.NewTicker(interval)
	defer tick.Stop()
	var sent taktv1.WatchUnitResponse
	var sentAt time.Time
	for {
		message := new(taktv1.WatchUnitResponse)
		var changed <-chan struct{}
		err := r.look(func() {
			message.Status, changed = r.controller.Status(), r.changed.Next()
			if signals {
				message.Values = slices.Clone(r.recorder.values)
			}
		})
		if err != nil {
			return request.Errorf(codes.Unavailable, "this replica is no longer in charge of %s: watch it again", r.spec.Name)
		}
		if signals && sentAt.IsZero() {
			message.Signals = r.signals()
		}
		anyNew := keepNew(message, &sent)
		if anyNew || time.Since(sentAt) > rpc.BeatTime-interval {
			sentAt = time.Now()
			if err := send(message); err != nil {
				return status.FromContextError(ctx.Err()).Err()
			}
		}
		select {
		case <-changed:
		case <-tick.C:
		case <-ctx.Done():
			return status.FromContextError(ctx.Err()).Err()
		}
	}
}

// keepNew removes from message what was already sent, records the rest in sent, and reports whether anything is
// left.
func keepNew(message, sent *taktv1.WatchUnitResponse) bool {
	if proto.Equal(message.Status, sent.Status) {
		message.Status = nil
	} else {
		sent.Status = message.Status
	}
	if slices.EqualFunc(message.Values, sent.Values, sameValue) {
		message.Values = nil
	} else {
		sent.Values = message.Values
	}
	return message.Status != nil || message.Values != nil
}
