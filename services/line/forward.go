package line

import (
	"context"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// answerTime bounds a forwarded call whose caller set no deadline, or a later one.
	answerTime = 10 * time.Second
	// waitTime is the same bound for a command that waits for its state to end.
	waitTime = 10 * time.Minute
)

// unitForwarder serves UnitService for every unit of the plant.
type unitForwarder struct {
	taktv1.UnimplementedUnitServiceServer

	plant     *plant.Plant
	directory *directory
	scheduler *scheduler
	metrics   *metrics
}

func (f *unitForwarder) GetStatus(ctx context.Context, req *taktv1.GetStatusRequest) (*taktv1.GetStatusResponse, error) {
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.GetStatus, req)
}

func (f *unitForwarder) SendCommand(ctx context.Context, req *taktv1.SendCommandRequest) (*taktv1.SendCommandResponse, error) {
	req.Sender = rpc.Sender(ctx, req.Sender)
	limit := answerTime
	if req.Wait {
		limit = waitTime
	}
	return toUnit(ctx, f, req.Unit, limit, taktv1.UnitServiceClient.SendCommand, req)
}

func (f *unitForwarder) SetMode(ctx context.Context, req *taktv1.SetModeRequest) (*taktv1.SetModeResponse, error) {
	req.Sender = rpc.Sender(ctx, req.Sender)
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.SetMode, req)
}

func (f *unitForwarder) Jog(ctx context.Context, req *taktv1.JogRequest) (*taktv1.JogResponse, error) {
	req.Sender = rpc.Sender(ctx, req.Sender)
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.Jog, req)
}

func (f *unitForwarder) RunOnce(ctx context.Context, req *taktv1.RunOnceRequest) (*taktv1.RunOnceResponse, error) {
	req.Sender = rpc.Sender(ctx, req.Sender)
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.RunOnce, req)
}

func (f *unitForwarder) LoadLot(ctx context.Context, req *taktv1.LoadLotRequest) (*taktv1.LoadLotResponse, error) {
	req.Sender = rpc.Sender(ctx, req.Sender)
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.LoadLot, req)
}

func (f *unitForwarder) DescribeUnit(ctx context.Context, req *taktv1.DescribeUnitRequest) (*taktv1.DescribeUnitResponse, error) {
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.DescribeUnit, req)
}

func (f *unitForwarder) GetSettings(ctx context.Context, req *taktv1.GetSettingsRequest) (*taktv1.GetSettingsResponse, error) {
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.GetSettings, req)
}

func (f *unitForwarder) GetLastCycle(ctx context.Context, req *taktv1.GetLastCycleRequest) (*taktv1.GetLastCycleResponse, error) {
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.GetLastCycle, req)
}

func (f *unitForwarder) GetFaultTrace(ctx context.Context, req *taktv1.GetFaultTraceRequest) (*taktv1.GetFaultTraceResponse, error) {
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.GetFaultTrace, req)
}

func (f *unitForwarder) RelearnStrokes(ctx context.Context, req *taktv1.RelearnStrokesRequest) (*taktv1.RelearnStrokesResponse, error) {
	req.Sender = rpc.Sender(ctx, req.Sender)
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.RelearnStrokes, req)
}

// AssignOrder is not forwarded: such an order would jump the queue and be in no list.
func (*unitForwarder) AssignOrder(context.Context, *taktv1.AssignOrderRequest) (*taktv1.AssignOrderResponse, error) {
	return nil, status.Error(codes.PermissionDenied, "only the line service assigns orders: call LineService.AddOrder")
}

// WithdrawOrder is not forwarded: the line service would assign the order again at once.
func (*unitForwarder) WithdrawOrder(context.Context, *taktv1.WithdrawOrderRequest) (*taktv1.WithdrawOrderResponse, error) {
	return nil, status.Error(codes.PermissionDenied, "only the line service withdraws orders: call LineService.ChangeOrder")
}

// SetRulings is not forwarded: the line service would put them right again at once.
func (*unitForwarder) SetRulings(context.Context, *taktv1.SetRulingsRequest) (*taktv1.SetRulingsResponse, error) {
	return nil, status.Error(codes.PermissionDenied, "only the line service tells units of holds: call DecisionService")
}

// toUnit forwards a call. It requires the unit's name, so that another unit on a reused port refuses the call.
func toUnit[Req, Res any](ctx context.Context, f *unitForwarder, unit string, limit time.Duration,
	method func(taktv1.UnitServiceClient, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
) (*Res, error) {
	if err := request.CheckUnit(f.plant, unit); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	res, err := call(ctx, f.directory, unit, taktv1.NewUnitServiceClient, method, req)
	f.metrics.forwarded.WithLabelValues(unit, status.Code(err).String()).Inc()
	return res, err
}

// simForwarder serves SimService for the twin.
type simForwarder struct {
	taktv1.UnimplementedSimServiceServer

	directory *directory
	metrics   *metrics
}

func (f *simForwarder) ListTwins(ctx context.Context, req *taktv1.ListTwinsRequest) (*taktv1.ListTwinsResponse, error) {
	return toTwin(ctx, f, taktv1.SimServiceClient.ListTwins, req)
}

func (f *simForwarder) SetFault(ctx context.Context, req *taktv1.SetFaultRequest) (*taktv1.SetFaultResponse, error) {
	return toTwin(ctx, f, taktv1.SimServiceClient.SetFault, req)
}

func toTwin[Req, Res any](ctx context.Context, f *simForwarder,
	method func(taktv1.SimServiceClient, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
) (*Res, error) {
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	res, err := call(ctx, f.directory, plant.TwinName, taktv1.NewSimServiceClient, method, req)
	f.metrics.forwarded.WithLabelValues(plant.TwinName, status.Code(err).String()).Inc()
	return res, err
}
