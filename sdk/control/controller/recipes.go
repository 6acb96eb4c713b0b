package controller

import (
	"cmp"
	"math"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
)

// RecipeFiles reads and writes recipe files. It is passed in, so that the controller links no YAML.
type RecipeFiles interface {
	// Parse returns the recipe in a file, and the shipped one that it is based on.
	Parse(file string, shipped []recipe.Recipe) (r, base recipe.Recipe, err error)
	Write(r, base recipe.Recipe) string
	// BasedOn names the shipped recipe that a file is based on.
	BasedOn(file string) (string, error)
}

// Recipes checks the recipes of a kind. It is safe for concurrent use.
type Recipes struct {
	*control.Kind

	// Files may be nil.
	Files RecipeFiles
	// Settings are those of the unit that is to make the recipes.
	Settings []setting.Given
	// Inspection is that unit's too.
	Inspection kind.Inspection
}

// Recipes returns the checker of the unit's recipes.
func (cfg Config) Recipes() Recipes {
	return Recipes{cfg.Kind, cfg.Files, cfg.Fitting.Settings, cfg.Inspection}
}

// CycleTimes returns the cycle time, in seconds, of each recipe that the kind ships with.
func (k Recipes) CycleTimes() []float64 {
	seconds := make([]float64, len(k.Recipes))
	for i, r := range k.Recipes {
		seconds[i] = k.cycleS(k.fit(r))
	}
	return seconds
}

// fit returns a recipe with the figures that it has on this unit.
func (k Recipes) fit(r recipe.Recipe) recipe.Recipe {
	if k.Fit == nil {
		return r
	}
	return k.Fit(r, setting.NewSheet(k.Settings...))
}

func (k Recipes) cycleS(fitted recipe.Recipe) float64 {
	return cmp.Or(idealCycle(setting.NewSheet(k.Settings...)).Seconds(), recipe.CycleS(fitted))
}

func idealCycle(s *setting.Sheet) time.Duration {
	return s.Time("ideal_cycle", 0, 0, time.Hour, "the time for one part that counts as full speed; with 0 it is worked out for each recipe")
}

func (k Recipes) write(r, base recipe.Recipe) string {
	if k.Files == nil {
		return ""
	}
	return k.Files.Write(r, base)
}

// Check answers CheckRecipe by the kind's own rules. It needs no controller.
func (k Recipes) Check(req *taktv1.CheckRecipeRequest) (res *taktv1.CheckRecipeResponse, err error) {
	if (req.GetFile() == "") == (req.GetShipped() == "") {
		return nil, invalid("give either a recipe file or the name of a shipped recipe")
	}
	err = recovering(func() error {
		r, base, err := k.read(req.GetShipped(), req.GetFile())
		if err != nil {
			return err
		}
		res = &taktv1.CheckRecipeResponse{Name: r.Name(), File: k.write(r, base), Follows: recipe.Follows(r)}
		r = k.fit(r)
		for _, f := range r.Figures() {
			res.Figures = append(res.Figures, &taktv1.Figure{
				Name: f.Name, Value: finite(f.Value), Unit: f.Unit, Assumed: f.Assumed, Min: bound(f.Min), Max: bound(f.Max),
			})
		}
		if plotted, ok := r.(control.Plotted); ok {
			res.Plots = plotted.Plots()
		}
		var before recipe.Recipe
		if res.Follows != "" {
			// If that recipe cannot be read, before is nil, and CheckAfter refuses it as missing.
			before, _, _ = k.recipeOf(&taktv1.OrderAssigned{Recipe: res.Follows, RecipeVersion: recipe.Shipped, RecipeFile: req.GetFollowsFile()})
		}
		if refusal := recipe.CheckAfter(r, before); refusal != nil {
			res.Refusal, res.RefusalKey = refusal.Error(), phrase.Of(refusal).Key()
		} else {
			res.CycleS = k.cycleS(r)
		}
		return nil
	})
	return res, err
}

func finite(v float64) *float64 {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return nil
	}
	return &v
}

func bound(l *recipe.Limit) *float64 {
	if l == nil {
		return nil
	}
	return finite(l.Value)
}

// recovering turns a panic in do into an error. A kind's recipe rules run on values that anybody may have typed,
// and a bug in them must not crash the process that controls the machine.
func recovering(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = invalid("the machine's rules failed on this recipe (%v): look for a value that is far out, and report it", cause)
		}
	}()
	return do()
}

// read returns the recipe in a file and its base or, with no file, the named shipped one as both.
func (k Recipes) read(name, file string) (r, base recipe.Recipe, err error) {
	switch shipped := k.Recipe(name); {
	case len(k.Recipes) == 0:
		return nil, nil, invalid("a %s has no recipes: ask its machine", k.Name)
	case file == "" && shipped == nil:
		return nil, nil, invalid("the %s ships with no recipe %q: use one of %s", k.Name, name, strings.Join(k.RecipeNames(), ", "))
	case file == "":
		return shipped, shipped, nil
	case k.Files == nil:
		return nil, nil, invalid("this %s reads no recipe files: use one of %s", k.Name, strings.Join(k.RecipeNames(), ", "))
	}
	if r, base, err = k.Files.Parse(file, k.Recipes); err != nil {
		return nil, nil, invalid("%v", err)
	}
	return r, base, nil
}

// recipeOf reads an order's recipe, and checks that the order's name, version and file agree.
func (k Recipes) recipeOf(order *taktv1.OrderAssigned) (r, base recipe.Recipe, err error) {
	name, version, file := order.GetRecipe(), order.GetRecipeVersion(), order.GetRecipeFile()
	if file == "" && version > recipe.Shipped {
		return nil, nil, invalid("there is no version %d of recipe %q: see takt recipe versions", version, name)
	}
	r, base, err = k.read(name, file)
	if err == nil && file != "" && (version == 0 || r.Name() != name) {
		return nil, nil, invalid("the recipe file is of %q, and the order of %q, version %d: give the file's name and version", r.Name(), name, version)
	}
	return r, base, err
}

// checkedRecipeOf is recipeOf for a recipe that is to be made.
func (k Recipes) checkedRecipeOf(order *taktv1.OrderAssigned) (r, base recipe.Recipe, err error) {
	if r, base, err = k.recipeOf(order); err != nil {
		return nil, nil, err
	}
	if err := recipe.Check(k.fit(r)); err != nil {
		return nil, nil, invalid("%v", err)
	}
	return r, base, nil
}
