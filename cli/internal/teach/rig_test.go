package teach_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/cli/internal/teach"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// rig serves UnitService from a simulated cell, whose time passes while the lesson waits.
type rig struct {
	taktv1.UnitServiceClient
	*simtest.Rig

	progress strings.Builder
	// meanwhile, if set, runs after each wait.
	meanwhile func()
	// operator refuses what only an engineer may do.
	operator bool
}

func newRig(t *testing.T, machine string, options ...func(*sim.CellSpec)) *rig {
	kinds := sim.Catalog{catalog.Kinds.Named(machine)}
	if feeder := kinds[0].Control.FedBy; feeder != "" {
		kinds = append(kinds, catalog.Kinds.Named(feeder))
	}
	return &rig{Rig: simtest.NewRig(t, kinds, false, options...)}
}

func (r *rig) order(parts uint32) { r.Must(r.Order(r.Machine.Kind.Recipes[0].Name(), parts)) }

func (r *rig) teach(ctx context.Context, unit string) (teach.Result, error) {
	cell := &taktv1.Cell{Machine: r.Machine.Name}
	if r.Feeder != nil {
		cell.Feeder = r.Feeder.Name
	}
	lesson := teach.Lesson{
		API: r, Cells: []*taktv1.Cell{cell}, Unit: unit, Cycles: control.TaughtCycles, Progress: &r.progress,
		CallTime: time.Second, Explain: func(err error) error { return err },
		After: func(d time.Duration) <-chan time.Time {
			if r.Run(d); r.meanwhile != nil {
				r.meanwhile()
			}
			over := make(chan time.Time)
			close(over)
			return over
		},
	}
	defer r.Sound()
	return lesson.Run(ctx)
}

// when does something once, as soon as a condition holds during the lesson.
func (r *rig) when(holds func() bool, do func()) {
	r.meanwhile = func() {
		if holds() {
			r.meanwhile = nil
			do()
		}
	}
}

func (r *rig) want(state packml.State, mode packml.Mode) {
	r.T.Helper()
	if c := r.Machine.Controller; c.State() != state || c.Mode() != mode {
		r.Fail("the machine is %s in %s mode, want %s in %s mode\n%s", c.State(), c.Mode(), state, mode, &r.progress)
	}
}

func (r *rig) unit(name string) *sim.Unit {
	if name == r.Machine.Name {
		return r.Machine
	}
	return r.Feeder
}

func asStatus(err error) error {
	if _, ok := errors.AsType[*controller.RefusalError](err); ok {
		return status.Error(codes.FailedPrecondition, err.Error())
	}
	return err
}

// Jog is in both of the embedded types.
func (*rig) Jog(context.Context, *taktv1.JogRequest, ...grpc.CallOption) (*taktv1.JogResponse, error) {
	return nil, errors.ErrUnsupported
}

func (r *rig) GetStatus(_ context.Context, req *taktv1.GetStatusRequest, _ ...grpc.CallOption) (*taktv1.GetStatusResponse, error) {
	return &taktv1.GetStatusResponse{Status: r.unit(req.GetUnit()).Controller.Status()}, nil
}

func (r *rig) GetSettings(_ context.Context, req *taktv1.GetSettingsRequest, _ ...grpc.CallOption) (*taktv1.GetSettingsResponse, error) {
	return r.unit(req.GetUnit()).Controller.Settings(), nil
}

func (r *rig) SendCommand(_ context.Context, req *taktv1.SendCommandRequest, _ ...grpc.CallOption) (*taktv1.SendCommandResponse, error) {
	return nil, asStatus(r.unit(req.GetUnit()).Command(packml.Command(req.GetCommand())))
}

func (r *rig) SetMode(_ context.Context, req *taktv1.SetModeRequest, _ ...grpc.CallOption) (*taktv1.SetModeResponse, error) {
	if r.operator {
		return nil, status.Error(codes.PermissionDenied, "it needs the role engineer")
	}
	u := r.unit(req.GetUnit())
	return nil, asStatus(u.Controller.SetMode(u.Now(), sim.Operator, packml.Mode(req.GetMode())))
}

func (r *rig) RunOnce(_ context.Context, req *taktv1.RunOnceRequest, _ ...grpc.CallOption) (*taktv1.RunOnceResponse, error) {
	u := r.unit(req.GetUnit())
	return nil, asStatus(u.Controller.RunOnce(u.Now(), sim.Operator, req.GetRun()))
}
