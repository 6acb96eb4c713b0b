package line_test

import (
	"context"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// echo is a unit whose answers show what it was sent: the unit as its name, the sender as its kind.
type echo struct {
	taktv1.UnimplementedUnitServiceServer

	name string
}

func (r *rig) startEcho(name string) (stop func()) {
	return r.serveAs(name, func(s *grpc.Server) { taktv1.RegisterUnitServiceServer(s, echo{name: name}) })
}

func (e echo) GetStatus(context.Context, *taktv1.GetStatusRequest) (*taktv1.GetStatusResponse, error) {
	return &taktv1.GetStatusResponse{Status: &taktv1.UnitStatus{Name: e.name, State: taktv1.State_STATE_IDLE}}, nil
}

func (echo) SendCommand(_ context.Context, req *taktv1.SendCommandRequest) (*taktv1.SendCommandResponse, error) {
	switch req.Command {
	case taktv1.Command_COMMAND_START:
		return nil, status.Error(codes.FailedPrecondition, "cannot Start in Aborted: Clear, then Reset")
	case taktv1.Command_COMMAND_RESET:
		return nil, status.Error(codes.Unavailable, "the event log is full")
	}
	return &taktv1.SendCommandResponse{Status: &taktv1.UnitStatus{Name: req.Unit, Kind: req.Sender}}, nil
}

func (echo) SetMode(_ context.Context, req *taktv1.SetModeRequest) (*taktv1.SetModeResponse, error) {
	return &taktv1.SetModeResponse{Status: &taktv1.UnitStatus{Name: req.Unit, Kind: req.Sender}}, nil
}

func (echo) Jog(_ context.Context, req *taktv1.JogRequest) (*taktv1.JogResponse, error) {
	return &taktv1.JogResponse{Status: &taktv1.UnitStatus{Name: req.Unit, Kind: req.Sender}}, nil
}

func (echo) RunOnce(_ context.Context, req *taktv1.RunOnceRequest) (*taktv1.RunOnceResponse, error) {
	return &taktv1.RunOnceResponse{Status: &taktv1.UnitStatus{Name: req.Unit, Kind: req.Sender}}, nil
}

func (echo) LoadLot(_ context.Context, req *taktv1.LoadLotRequest) (*taktv1.LoadLotResponse, error) {
	return &taktv1.LoadLotResponse{Status: &taktv1.UnitStatus{Name: req.Unit, Kind: req.Sender}}, nil
}

func (l *replica) command(unit string, command taktv1.Command) error {
	_, err := l.SendCommand(l.ctx, &taktv1.SendCommandRequest{Unit: unit, Command: command})
	return err
}

func TestEveryCallIsForwardedWithItsSender(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	const unit = "punch-1-feeder"
	r.startEcho(unit)
	for given, want := range map[string]string{"": "127.0.0.1:", "ana": "ana"} {
		check := func(res interface{ GetStatus() *taktv1.UnitStatus }, err error) {
			t.Helper()
			if s := res.GetStatus(); err != nil || s.Name != unit || !strings.HasPrefix(s.Kind, want) {
				t.Errorf("from %q: got %v, %v", given, s, err)
			}
		}
		check(l.SendCommand(r.ctx, &taktv1.SendCommandRequest{Unit: unit, Sender: given, Wait: true}))
		check(l.SetMode(r.ctx, &taktv1.SetModeRequest{Unit: unit, Sender: given}))
		check(l.Jog(r.ctx, &taktv1.JogRequest{Unit: unit, Sender: given}))
		check(l.RunOnce(r.ctx, &taktv1.RunOnceRequest{Unit: unit, Sender: given}))
		check(l.LoadLot(r.ctx, &taktv1.LoadLotRequest{Unit: unit, Sender: given}))
	}
	if res, err := l.GetStatus(r.ctx, &taktv1.GetStatusRequest{Unit: unit}); res.GetStatus().GetState() != taktv1.State_STATE_IDLE {
		t.Errorf("got %v, %v", res, err)
	}
	if got := l.metric("takt_line_forwarded_total", unit); got != 11 {
		t.Errorf("the metric counts %v calls", got)
	}
}

func TestForwardingRefusals(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	l := r.startLine()
	r.startEcho("punch-1")
	const stop = taktv1.Command_COMMAND_STOP
	r.refused(l.command("punch-1", taktv1.Command_COMMAND_START), codes.FailedPrecondition, "cannot Start in Aborted: Clear, then Reset")
	r.refused(l.command("punch-1", taktv1.Command_COMMAND_RESET), codes.Unavailable, "the event log is full")
	r.refused(l.command("", stop), codes.InvalidArgument, "choose one of punch-1, punch-1-feeder, punch-2")
	r.refused(l.command("line", stop), codes.NotFound, "choose one of punch-1, punch-1-feeder, punch-2")
	r.refused(l.command(strings.Repeat("x", 129), stop), codes.InvalidArgument, "unit is 129 bytes")
	r.refused(l.command("punch-2", stop), codes.Unavailable, "punch-2 is not running: start its service")
	r.announce("punch-2", r.listen().Addr().String())
	r.refused(l.command("punch-2", stop), codes.Unavailable, "punch-2 does not answer at 127.0.0.1:")
	_, err := l.AssignOrder(r.ctx, &taktv1.AssignOrderRequest{Unit: "punch-1"})
	r.refused(err, codes.PermissionDenied, "AddOrder")
}

func TestUnitOnANewPortIsReachedByTheNextCall(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	for range 3 {
		stop := r.startEcho("punch-1")
		must.Do(r.t, l.command("punch-1", taktv1.Command_COMMAND_STOP))
		stop()
		r.refused(l.command("punch-1", taktv1.Command_COMMAND_STOP), codes.Unavailable, "punch-1 is not running")
	}
}

func TestKnownUnitCanBeStoppedWithoutTheBus(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	r.startEcho("punch-1")
	must.Do(r.t, l.command("punch-1", taktv1.Command_COMMAND_HOLD))
	r.broker.Stop()
	must.Do(r.t, l.command("punch-1", taktv1.Command_COMMAND_STOP))
	r.refused(l.command("punch-2", taktv1.Command_COMMAND_STOP), codes.Unavailable, "check that NATS and its service are running")
}

func TestListUnitsNamesThoseThatDoNotAnswer(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	l := r.startLine()
	// The first is silent, and the second's port has gone to the third.
	r.announce("punch-1", r.listen().Addr().String())
	r.startEcho("punch-2")
	address, err := bus.Find(r.ctx, r.nc, "demo", "punch-2")
	must.Do(r.t, err)
	r.announce("punch-1-feeder", address)
	res, err := l.ListUnits(r.ctx, &taktv1.ListUnitsRequest{})
	must.Do(r.t, err)
	want := []*taktv1.UnitStatus{
		{Name: "punch-1", Kind: "punch"}, {Name: "punch-1-feeder", Kind: "chute"}, {Name: "punch-2", State: taktv1.State_STATE_IDLE},
	}
	if diff := cmp.Diff(want, res.Units, protocmp.Transform()); diff != "" {
		t.Error(diff)
	}
}

type twin struct {
	taktv1.UnimplementedSimServiceServer
}

func (twin) ListTwins(context.Context, *taktv1.ListTwinsRequest) (*taktv1.ListTwinsResponse, error) {
	return &taktv1.ListTwinsResponse{Units: []*taktv1.TwinStatus{{Name: "punch-1"}}}, nil
}

func (twin) SetFault(_ context.Context, req *taktv1.SetFaultRequest) (*taktv1.SetFaultResponse, error) {
	return nil, status.Error(codes.NotFound, req.Unit+" has no fault "+req.Name)
}

func TestSimIsForwardedWhileATwinRuns(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	_, err := l.ListTwins(r.ctx, &taktv1.ListTwinsRequest{})
	r.refused(err, codes.FailedPrecondition, "no twin is running")
	r.serveAs("twin", func(s *grpc.Server) { taktv1.RegisterSimServiceServer(s, twin{}) })
	if res, err := l.ListTwins(r.ctx, &taktv1.ListTwinsRequest{}); len(res.GetUnits()) != 1 {
		t.Errorf("got %v, %v", res, err)
	}
	_, err = l.SetFault(r.ctx, &taktv1.SetFaultRequest{Unit: "punch-1", Name: "flood"})
	r.refused(err, codes.NotFound, "punch-1 has no fault flood")
}

func TestReadyLineIsHealthyAndCanBeFound(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	res, err := healthpb.NewHealthClient(l.conn).Check(r.ctx, &healthpb.HealthCheckRequest{Service: "takt.v1.LineService"})
	if res.GetStatus() != healthpb.HealthCheckResponse_SERVING {
		t.Errorf("health %v, %v", res, err)
	}
	if address, err := bus.Find(r.ctx, r.nc, "demo", "line"); address != l.conn.Target() {
		t.Errorf("found at %q, %v", address, err)
	}
}
