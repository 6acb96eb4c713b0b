package unit

import (
	"cmp"
	"context"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
)

func (a *api) RelearnStrokes(ctx context.Context, req *taktv1.RelearnStrokesRequest) (*taktv1.RelearnStrokesResponse, error) {
	by, err := caller(ctx, req.GetRequestId(), &req.Sender)
	if err = cmp.Or(err, request.CheckText("cylinder", req.GetCylinder())); err != nil {
		return nil, err
	}
	return route(ctx, a, &req.Unit, taktv1.UnitServiceClient.RelearnStrokes, req, func(r *runtime) (*taktv1.RelearnStrokesResponse, error) {
		s, err := r.apply(func(c *controller.Controller, now time.Duration) error {
			return c.RelearnStrokes(now, by, req.GetCylinder())
		})
		// Until it is stored, a restart would bring the old times back.
		if err == nil && r.awaitStored(ctx) != nil {
			err = status.Error(codes.Unavailable, "the request is not stored yet: check NATS and its disk space, then send it again")
		}
		return &taktv1.RelearnStrokesResponse{Status: s}, err
	})
}
