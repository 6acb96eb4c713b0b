package feed

import (
	"context"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// callTime is longer than the line service waits for its history, so that the line service's own error arrives first.
const callTime = 10 * time.Second

// Client is the line service's API.
type Client struct {
	Line        taktv1.LineServiceClient
	Units       taktv1.UnitServiceClient
	Recipes     taktv1.RecipeServiceClient
	Traces      taktv1.TraceServiceClient
	OEE         taktv1.OeeServiceClient
	Alarms      taktv1.AlarmServiceClient
	Quality     taktv1.QualityServiceClient
	Maintenance taktv1.MaintenanceServiceClient
	Sim         taktv1.SimServiceClient
	Decisions   taktv1.DecisionServiceClient
	Shifts      taktv1.ShiftServiceClient
}

func newClient(conn grpc.ClientConnInterface) Client {
	c := link{conn}
	return Client{
		taktv1.NewLineServiceClient(c), taktv1.NewUnitServiceClient(c), taktv1.NewRecipeServiceClient(c),
		taktv1.NewTraceServiceClient(c), taktv1.NewOeeServiceClient(c), taktv1.NewAlarmServiceClient(c),
		taktv1.NewQualityServiceClient(c), taktv1.NewMaintenanceServiceClient(c), taktv1.NewSimServiceClient(c),
		taktv1.NewDecisionServiceClient(c), taktv1.NewShiftServiceClient(c),
	}
}

// link bounds each call, and puts gRPC's own failures in an operator's words.
type link struct{ grpc.ClientConnInterface }

func (l link) Invoke(ctx context.Context, method string, req, res any, opts ...grpc.CallOption) error {
	ctx, cancel := context.WithTimeout(ctx, callTime)
	defer cancel()
	var header, trailer metadata.MD
	err := l.ClientConnInterface.Invoke(ctx, method, req, res, append(opts, grpc.Header(&header), grpc.Trailer(&trailer))...)
	if code := status.Code(err); code == codes.DeadlineExceeded || code == codes.Unavailable && len(header)+len(trailer) == 0 {
		return status.Error(codes.Unavailable, "the line service does not answer: check it, then try again")
	}
	return err
}
