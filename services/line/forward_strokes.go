package line

import (
	"context"

	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (f *unitForwarder) RelearnStrokes(ctx context.Context, req *taktv1.RelearnStrokesRequest) (*taktv1.RelearnStrokesResponse, error) {
	req.Sender = serve.Sender(ctx, req.Sender)
	return toUnit(ctx, f, req.Unit, answerTime, taktv1.UnitServiceClient.RelearnStrokes, req)
}
