package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sim"
)

type recipeCommand struct {
	List     recipeListCommand     `cmd:"" help:"List the recipes of each kind of machine. With no server, the shipped ones."`
	Show     recipeShowCommand     `cmd:"" help:"Print a recipe as a file, to change and store."`
	Check    recipeCheckCommand    `cmd:"" help:"Print a recipe's figures, and refuse it if the machine cannot make it."`
	Store    recipeStoreCommand    `cmd:"" help:"Have a machine check a recipe file, and store it as the next version."`
	Versions recipeVersionsCommand `cmd:"" help:"List who stored each version, when and why."`
}

type recipeJSON struct {
	Name string `json:"name"`
	Kind string `json:"kind"`
	// Version is 0 for a file.
	Version uint32       `json:"version,omitempty"`
	Figures []figureJSON `json:"figures,omitempty"`
}

type figureJSON struct {
	Name string `json:"name"`
	// Value is null if it cannot be worked out.
	Value   *float64 `json:"value"`
	Unit    string   `json:"unit"`
	Assumed bool     `json:"assumed"`
	Min     *float64 `json:"min,omitempty"`
	Max     *float64 `json:"max,omitempty"`
}

type recipeListCommand struct {
	plantKinds
	destination
}

func (c *recipeListCommand) Run(s *session) error {
	s, err := c.within(s)
	if err != nil {
		return err
	}
	answer, err := s.listRecipes("")
	if noServer(err) {
		answer = new(taktv1.ListRecipesResponse)
		s.warnOfNoServer()
	} else if err != nil {
		return err
	}
	// The server does not know the recipes of a kind that it has not seen run.
	for _, k := range s.kinds {
		for _, name := range k.Control.RecipeNames() {
			if !slices.ContainsFunc(answer.Recipes, func(r *taktv1.Recipe) bool { return r.GetKind() == k.Control.Name && r.GetName() == name }) {
				answer.Recipes = append(answer.Recipes, &taktv1.Recipe{Kind: k.Control.Name, Name: name, Version: recipe.Shipped, Shipped: true})
			}
		}
	}
	slices.SortFunc(answer.Recipes, func(a, b *taktv1.Recipe) int {
		return cmp.Or(cmp.Compare(a.GetKind(), b.GetKind()), cmp.Compare(a.GetName(), b.GetName()))
	})
	table := report.Recipes(answer)
	table.Brief = []string{"name", "kind", "version", "shipped"}
	return c.write(s, table)
}

// noServer reports whether nothing listens at the server's address.
func noServer(err error) bool {
	message := status.Convert(err).Message()
	return status.Code(err) == codes.Unavailable && (strings.Contains(message, "Error while dialing") || strings.Contains(message, "resolver"))
}

// warnOfNoServer writes to stderr, since the output may be going to a file.
func (s *session) warnOfNoServer() {
	fmt.Fprintf(os.Stderr, "takt: no server answers at %s, so only the shipped recipes are known\n", s.Server)
}

// preferring puts one kind first, so that its recipes are found before another kind's of the same name.
func preferring(kinds sim.Catalog, name string) sim.Catalog {
	if !kinds.Has(name) {
		return kinds
	}
	others := slices.DeleteFunc(slices.Clone(kinds), func(k sim.Kind) bool { return k.Control.Name == name })
	return append(sim.Catalog{kinds.Named(name)}, others...)
}

// shippedRecipes returns the recipes of every kind.
func shippedRecipes(kinds sim.Catalog) []recipe.Recipe {
	var all []recipe.Recipe
	for _, k := range kinds {
		all = append(all, k.Control.Recipes...)
	}
	return all
}

// findRecipe returns a shipped recipe and its kind of machine.
func findRecipe(kinds sim.Catalog, name string) (r recipe.Recipe, kind string) {
	for _, k := range kinds {
		if r := k.Control.Recipe(name); r != nil {
			return r, k.Control.Name
		}
	}
	return nil, ""
}

// fetchRecipe returns the server's version of a recipe. Where the server has none to give, a shipped one will do.
func (s *session) fetchRecipe(req *taktv1.GetRecipeRequest) (*taktv1.Recipe, error) {
	found, err := s.getRecipe(req)
	r, kind := findRecipe(preferring(s.kinds, req.GetKind()), req.GetName())
	switch shipped := r != nil && cmp.Or(req.GetKind(), kind) == kind && req.GetVersion() <= recipe.Shipped; {
	case !shipped && noServer(err):
		return nil, fmt.Errorf("%q is not a shipped recipe, and no server answers at %s for stored ones: see takt recipe list",
			recipe.Label(req.GetName(), req.GetVersion()), s.Server)
	case shipped && noServer(err):
		s.warnOfNoServer()
	case !shipped || status.Code(err) != codes.NotFound && status.Code(err) != codes.FailedPrecondition:
		return found, err
	}
	return &taktv1.Recipe{Kind: kind, Name: r.Name(), Version: recipe.Shipped, Shipped: true, File: recipefile.Template(r)}, nil
}

type recipeShowCommand struct {
	Recipe  string        `arg:"" help:"A name from takt recipe list."`
	Version recipeVersion `placeholder:"N" help:"Which version (default: the latest)."`
	Kind    string        `placeholder:"KIND" help:"The kind of machine, if several have a recipe of that name."`
	plantKinds
}

func (c *recipeShowCommand) Run(s *session) error {
	s, err := c.within(s)
	if err != nil {
		return err
	}
	version, err := c.Version.number("--version")
	if err != nil {
		return err
	}
	r, err := s.fetchRecipe(&taktv1.GetRecipeRequest{Kind: c.Kind, Name: c.Recipe, Version: version})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			recipeJSON
			File string `json:"file"`
		}{recipeJSON{Name: r.GetName(), Kind: r.GetKind(), Version: r.GetVersion()}, r.GetFile()})
	}
	_, err = fmt.Fprintf(s.out, "# From version %d of %s. The line below is the version of the file format.\n%s", r.GetVersion(), r.GetName(), r.GetFile())
	return err
}

type recipeCheckCommand struct {
	Recipes []string `arg:"" optional:"" name:"recipe" help:"Names from takt recipe list, or recipe files. With none, all that are shipped."`
	plantKinds
}

// candidate is a recipe to be checked.
type candidate struct {
	recipe.Recipe

	kind    string
	version uint32
}

func (c *recipeCheckCommand) Run(s *session) error {
	s, err := c.within(s)
	if err != nil {
		return err
	}
	var all []candidate
	var refusals []error
	for _, name := range c.Recipes {
		if r, err := s.loadRecipe(name); err != nil {
			refusals = append(refusals, s.explain(err))
		} else {
			all = append(all, r)
		}
	}
	if c.Recipes == nil {
		for _, k := range s.kinds {
			all = append(all, each(k.Control.Recipes, func(r recipe.Recipe) candidate { return candidate{r, k.Control.Name, recipe.Shipped} })...)
		}
	}
	for _, r := range all {
		refusals = append(refusals, cmp.Or(s.printRecipe(r), s.checkAmong(r, all)))
	}
	return errors.Join(refusals...)
}

// checkAmong looks for the recipe that r follows among those being checked, and then among the plant's.
func (s *session) checkAmong(r candidate, all []candidate) error {
	name := recipe.Follows(r.Recipe)
	if name == "" {
		return recipe.Check(r.Recipe)
	}
	if i := slices.IndexFunc(all, func(c candidate) bool { return c.kind == r.kind && c.Name() == name }); i >= 0 {
		return recipe.CheckAfter(r.Recipe, all[i].Recipe)
	}
	before, err := s.namedRecipe(r.kind, name)
	if err != nil && status.Code(err) != codes.NotFound {
		return cmp.Or(recipe.Check(r.Recipe), fmt.Errorf("recipe %s follows another: %w", r.Name(), s.explain(err)))
	}
	return recipe.CheckAfter(r.Recipe, before.Recipe)
}

func (s *session) loadRecipe(nameOrFile string) (candidate, error) {
	shipped, _ := findRecipe(s.kinds, nameOrFile)
	_, err := os.Stat(nameOrFile)
	looksLikePath := strings.ContainsAny(nameOrFile, `/\`) || slices.Contains([]string{".yaml", ".yml"}, strings.ToLower(filepath.Ext(nameOrFile)))
	if shipped != nil || errors.Is(err, fs.ErrNotExist) && !looksLikePath {
		return s.namedRecipe("", nameOrFile)
	}
	r, base, err := recipefile.Read(nameOrFile, shippedRecipes(s.kinds))
	if err != nil {
		return candidate{}, err
	}
	_, kind := findRecipe(s.kinds, base.Name())
	return candidate{Recipe: r, kind: kind}, nil
}

func (s *session) namedRecipe(kind, name string) (candidate, error) {
	found, err := s.fetchRecipe(&taktv1.GetRecipeRequest{Kind: kind, Name: name})
	if err != nil {
		return candidate{}, err
	}
	if !s.kinds.Has(found.GetKind()) {
		return candidate{}, fmt.Errorf("%q is a recipe of kind %s, which is not built in: give --plant the file that lists its folder", name, found.GetKind())
	}
	r, _, err := recipefile.Parse(name, found.GetFile(), shippedRecipes(preferring(s.kinds, found.GetKind())))
	return candidate{r, found.GetKind(), found.GetVersion()}, err
}

func (s *session) printRecipe(r candidate) error {
	if s.JSON {
		number := func(v float64) *float64 {
			if math.IsNaN(v) || math.IsInf(v, 0) {
				return nil
			}
			return &v
		}
		bound := func(l *recipe.Limit) *float64 {
			if l == nil {
				return nil
			}
			return number(l.Value)
		}
		return printJSON(s, recipeJSON{Name: r.Name(), Kind: r.kind, Version: r.version, Figures: each(r.Figures(), func(f recipe.Figure) figureJSON {
			return figureJSON{f.Name, number(f.Value), f.Unit, f.Assumed, bound(f.Min), bound(f.Max)}
		})})
	}
	fmt.Fprintf(s.out, "%q, of kind %s\n", recipe.Label(r.Name(), r.version), r.kind)
	return s.table("FIGURE\tVALUE\tLEAST\tMOST\tNOTE", each(r.Figures(), func(f recipe.Figure) string {
		bound := func(l *recipe.Limit) string {
			if l == nil {
				return ""
			}
			return f.Format(l.Value)
		}
		note := ""
		if f.Assumed {
			note = "assumed"
		}
		return fmt.Sprintf("%s\t%s\t%s\t%s\t%s", f.Name, f.Format(f.Value), bound(f.Min), bound(f.Max), note)
	}))
}
