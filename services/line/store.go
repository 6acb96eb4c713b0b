package line

import (
	"cmp"
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
)

// These keep a list of recipes or of versions within one answer.
const (
	maxRecipes  = 5000
	maxVersions = 5000
)

func (s *recipeService) StoreRecipe(ctx context.Context, req *taktv1.StoreRecipeRequest) (*taktv1.StoreRecipeResponse, error) {
	if err := cmp.Or(request.CheckText("request_id", req.RequestId), request.CheckText("sender", req.Sender), request.CheckText("note", req.Note)); err != nil {
		return nil, err
	}
	kind, machines, err := s.checkersOf(ctx, req.File)
	if err != nil {
		return nil, err
	}
	checked, err := s.units.checkWithFollowed(ctx, kind, machines, &taktv1.CheckRecipeRequest{File: req.File})
	if err != nil {
		return nil, err
	} else if checked.Refusal != "" {
		return nil, request.Error(codes.InvalidArgument, phrase.Received(checked.Refusal, checked.RefusalKey))
	}
	key := recipeKey{kind, checked.Name}
	asShipped, err := s.shippedFile(ctx, key)
	if err != nil {
		return nil, err
	}
	next := &taktv1.RecipeStored{
		Kind: kind, Name: checked.Name, File: checked.File, CycleS: checked.CycleS,
		Note: req.Note, RequestId: req.RequestId, Sender: rpc.Sender(ctx, req.Sender),
	}
	res := new(taktv1.StoreRecipeResponse)
	if err := s.scheduler.write(ctx, func(sc *schedule) (proto.Message, error) {
		var err error
		res, err = sc.already(next, asShipped)
		if res != nil || err != nil {
			return nil, err
		}
		next.Version = sc.latest(key) + 1
		if err := sc.checkNext(next, req.Replaces); err != nil {
			return nil, err
		}
		return next, nil
	}); err != nil {
		return nil, err
	}
	if res == nil {
		s.scheduler.view(func(sc *schedule) {
			res = &taktv1.StoreRecipeResponse{Recipe: sc.recipeStore.find(key, next.Version).describe()}
		})
	}
	return res, nil
}

// shippedFile returns a recipe's values if its latest version is the shipped one, and otherwise "".
func (s *recipeService) shippedFile(ctx context.Context, key recipeKey) (string, error) {
	var stored bool
	s.scheduler.view(func(sc *schedule) { stored = sc.recipeStore.find(key, 0).exists() })
	machines := s.machinesWith(key)
	if stored || machines == nil {
		return "", nil
	}
	checked, err := s.units.ask(ctx, machines, &taktv1.CheckRecipeRequest{Shipped: key.name})
	return checked.GetFile(), err
}

// already returns the answer to a request that needs nothing stored, or nil.
func (sc *schedule) already(next *taktv1.RecipeStored, asShipped string) (*taktv1.StoreRecipeResponse, error) {
	key := recipeKey{next.Kind, next.Name}
	switch earlier, latest := sc.recipeStore.byRequest[next.RequestId], sc.recipeStore.find(key, 0); {
	case earlier.exists() && earlier.File != next.File:
		return nil, request.Errorf(codes.InvalidArgument, "request id %q stored version %d of %q, with other values: give these an id of their own",
			next.RequestId, earlier.Version, earlier.Name)
	case earlier.exists():
		return &taktv1.StoreRecipeResponse{Recipe: earlier.describe()}, nil
	case latest.exists() && latest.File == next.File:
		return &taktv1.StoreRecipeResponse{Recipe: latest.describe(), Unchanged: true}, nil
	case !latest.exists() && asShipped == next.File:
		shipped := key.describeShipped()
		shipped.File = asShipped
		return &taktv1.StoreRecipeResponse{Recipe: shipped, Unchanged: true}, nil
	}
	return nil, nil
}

func (sc *schedule) checkNext(next *taktv1.RecipeStored, replaces *uint32) error {
	switch latest := next.Version - 1; {
	case replaces != nil && *replaces != latest && latest == 0:
		return request.Errorf(codes.FailedPrecondition, "there is no recipe %q to replace: correct the name, or store it as new", next.Name)
	case replaces != nil && *replaces != latest:
		return request.Errorf(codes.FailedPrecondition, "the latest version of %q is %d, not %d: see takt recipe show %s, and make the change to that",
			next.Name, latest, *replaces, next.Name)
	case latest >= maxVersions:
		return request.Errorf(codes.ResourceExhausted, "%q has %d versions, which is the limit: store it under another name", next.Name, maxVersions)
	case latest < recipe.Shipped && len(sc.recipeStore.versions) >= maxRecipes:
		return request.Errorf(codes.ResourceExhausted, "the site has %d stored recipes, which is the limit: use the name of one that is no longer made", maxRecipes)
	}
	return nil
}
