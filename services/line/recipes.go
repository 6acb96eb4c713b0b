package line

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// recipeService is the RecipeService.
type recipeService struct {
	taktv1.UnimplementedRecipeServiceServer

	scheduler *scheduler
	units     *unitForwarder
}

func (s *recipeService) ListRecipes(ctx context.Context, req *taktv1.ListRecipesRequest) (*taktv1.ListRecipesResponse, error) {
	if err := request.CheckText("name", req.Name); err != nil {
		return nil, err
	}
	res := &taktv1.ListRecipesResponse{TimeZone: s.units.plant.Calendar.Zone().String()}
	if err := s.scheduler.viewLatest(ctx, func(sc *schedule) {
		for _, key := range sc.recipeKeys(req.Name) {
			if req.Name != "" {
				res.Recipes = append(res.Recipes, sc.history(key)...)
			} else if v := sc.recipeStore.find(key, 0); v.exists() {
				res.Recipes = append(res.Recipes, v.describe())
			} else {
				res.Recipes = append(res.Recipes, key.describeShipped())
			}
		}
	}); err != nil {
		return nil, err
	}
	if req.Name != "" && res.Recipes == nil {
		return nil, noRecipe(req.Name)
	}
	for _, r := range res.Recipes {
		r.File = ""
	}
	return res, nil
}

func noRecipe(name string) error {
	return request.Errorf(codes.NotFound, "there is no recipe %q: see takt recipe list", name)
}

// recipeKeys returns the recipes of a name, or all if it is empty, by kind and name.
func (sc *schedule) recipeKeys(name string) []recipeKey {
	keys := sc.shipped()
	for key := range sc.recipeStore.versions {
		keys[key] = true
	}
	maps.DeleteFunc(keys, func(key recipeKey, _ bool) bool { return name != "" && key.name != name })
	return slices.SortedFunc(maps.Keys(keys), func(x, y recipeKey) int { return cmp.Or(cmp.Compare(x.kind, y.kind), cmp.Compare(x.name, y.name)) })
}

func (s *recipeService) GetRecipe(ctx context.Context, req *taktv1.GetRecipeRequest) (*taktv1.GetRecipeResponse, error) {
	if err := cmp.Or(request.CheckText("kind", req.Kind), request.CheckText("name", req.Name)); err != nil {
		return nil, err
	}
	if req.Name == "" {
		return nil, status.Error(codes.InvalidArgument, "the call names no recipe: see takt recipe list")
	}
	var found *taktv1.Recipe
	var refusal error
	if err := s.scheduler.viewLatest(ctx, func(sc *schedule) { found, refusal = sc.pick(req) }); err != nil || refusal != nil {
		return nil, cmp.Or(err, refusal)
	}
	if found.Shipped {
		checked, err := s.units.ask(ctx, s.machinesWith(recipeKey{found.Kind, found.Name}), &taktv1.CheckRecipeRequest{Shipped: found.Name})
		if status.Code(err) == codes.Unavailable {
			// A client may have the shipped values itself, so it must be able to tell this from an outage here.
			return nil, request.Error(codes.FailedPrecondition, request.Reason(err))
		} else if err != nil {
			return nil, err
		}
		found.File = checked.File
	}
	return &taktv1.GetRecipeResponse{Recipe: found}, nil
}

func (sc *schedule) pick(req *taktv1.GetRecipeRequest) (*taktv1.Recipe, error) {
	var kinds []string
	for _, key := range sc.recipeKeys(req.Name) {
		if req.Kind == "" || req.Kind == key.kind {
			kinds = append(kinds, key.kind)
		}
	}
	switch {
	case kinds == nil && req.Kind != "":
		return nil, request.Errorf(codes.NotFound, "there is no recipe %q of kind %q: see takt recipe list", req.Name, req.Kind)
	case kinds == nil:
		return nil, noRecipe(req.Name)
	case len(kinds) > 1:
		return nil, request.Errorf(codes.InvalidArgument, "the %s each have a recipe %q: give the kind", strings.Join(kinds, " and the "), req.Name)
	}
	all := sc.history(recipeKey{kinds[0], req.Name})
	latest := all[len(all)-1]
	if i := slices.IndexFunc(all, func(r *taktv1.Recipe) bool { return r.Version == cmp.Or(req.Version, latest.Version) }); i >= 0 {
		return all[i], nil
	}
	return nil, request.Errorf(codes.NotFound, "recipe %q has no version %d: give one from %d to %d", req.Name, req.Version, all[0].Version, latest.Version)
}
