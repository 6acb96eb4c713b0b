package unit

import (
	"cmp"
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// CheckRecipe does not use the controller, so it delays no scan and any replica can answer it.
func (a *api) CheckRecipe(ctx context.Context, req *taktv1.CheckRecipeRequest) (*taktv1.CheckRecipeResponse, error) {
	if err := cmp.Or(request.CheckText("unit", req.GetUnit()), a.checkName(req.GetUnit()), request.CheckText("shipped", req.GetShipped())); err != nil {
		return nil, err
	}
	select {
	case a.checking <- struct{}{}:
		defer func() { <-a.checking }()
	case <-ctx.Done():
		return nil, status.FromContextError(ctx.Err()).Err()
	}
	res, err := a.config().Recipes().Check(req)
	if err != nil {
		return nil, request.Error(codes.InvalidArgument, phrase.Of(err))
	}
	return res, nil
}
