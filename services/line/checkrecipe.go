package line

import (
	"cmp"
	"context"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/config/yamlfile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// checkTime is how long one machine gets to check a recipe, before the next of its kind is asked.
const checkTime = 2 * time.Second

// CheckRecipe also supplies the stored recipe that this one follows, which a machine does not have.
func (f *unitForwarder) CheckRecipe(ctx context.Context, req *taktv1.CheckRecipeRequest) (*taktv1.CheckRecipeResponse, error) {
	if err := request.CheckUnit(f.plant, req.Unit); err != nil {
		return nil, err
	}
	return f.checkWithFollowed(ctx, f.plant.Unit(req.Unit).Kind, []string{req.Unit}, req)
}

// checkersOf returns the kind of machine that a recipe file is for, and the machines that can check it.
func (s *recipeService) checkersOf(ctx context.Context, file string) (kind string, machines []string, err error) {
	basedOn, err := recipefile.BasedOn(file)
	if err != nil {
		return "", nil, request.Error(codes.InvalidArgument, phrase.Of(err))
	}
	var stored bool
	var shipped []string
	if err := s.scheduler.viewLatest(ctx, func(sc *schedule) {
		stored = basedOn != "" && sc.recipeKeys(basedOn) != nil
		for _, u := range s.units.plant.Units {
			recipes := sc.machine(u.Name).recipes
			shipped = append(shipped, recipes...)
			if kind == "" && slices.Contains(recipes, basedOn) {
				kind = u.Kind
			}
		}
	}); err != nil {
		return "", nil, err
	}
	switch meant, near := yamlfile.Closest(basedOn, shipped); {
	case kind != "":
		return kind, s.machinesWith(recipeKey{kind, basedOn}), nil
	case stored:
		return "", nil, request.Errorf(codes.InvalidArgument,
			"based_on names the stored recipe %[1]q, and has to name a shipped one: start from takt recipe show %[1]s, and change its name and values", basedOn)
	case near:
		return "", nil, request.Errorf(codes.InvalidArgument, "based_on names %s, which no machine ships with: did you mean %q?", yamlfile.Quote(basedOn), meant)
	}
	return "", nil, request.Errorf(codes.FailedPrecondition, "based_on names %s, which no machine that has run here ships with: "+
		"start the service of a machine that does, or see takt recipe list", yamlfile.Quote(basedOn))
}

// machinesWith returns the plant's machines that ship with a recipe.
func (s *recipeService) machinesWith(key recipeKey) (machines []string) {
	s.scheduler.view(func(sc *schedule) {
		for _, u := range s.units.plant.Units {
			if u.Kind == key.kind && slices.Contains(sc.machine(u.Name).recipes, key.name) {
				machines = append(machines, u.Name)
			}
		}
	})
	return machines
}

// checkWithFollowed has a machine check a recipe, together with the latest version of the one that it follows.
func (f *unitForwarder) checkWithFollowed(ctx context.Context, kind string, machines []string, req *taktv1.CheckRecipeRequest) (*taktv1.CheckRecipeResponse, error) {
	checked, err := f.ask(ctx, machines, req)
	if err != nil || checked.Follows == "" || req.FollowsFile != "" {
		return checked, err
	}
	if err := f.scheduler.viewLatest(ctx, func(sc *schedule) {
		req.FollowsFile = sc.recipeStore.find(recipeKey{kind, checked.Follows}, 0).GetFile()
	}); err != nil {
		return nil, err
	}
	if req.FollowsFile == "" {
		return checked, nil
	}
	return f.ask(ctx, machines, req)
}

// ask returns the verdict of the first of the machines that answers.
func (f *unitForwarder) ask(ctx context.Context, machines []string, req *taktv1.CheckRecipeRequest) (*taktv1.CheckRecipeResponse, error) {
	var first phrase.Text
	for _, req.Unit = range machines {
		res, err := toUnit(ctx, f, req.Unit, checkTime, taktv1.UnitServiceClient.CheckRecipe, req)
		if code := status.Code(err); code != codes.Unavailable && code != codes.DeadlineExceeded && code != codes.NotFound {
			return res, err
		}
		first = cmp.Or(first, request.Reason(err))
	}
	return nil, request.Errorf(codes.Unavailable, "no machine can read or check the recipe just now: %s",
		cmp.Or(first, "the plant file has none that ships with it: add one"))
}
