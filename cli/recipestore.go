package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// recipeVersion is a flag's version number. It is text because a flag's integer would read 010 as eight.
type recipeVersion string

// number is 0 if the flag was not given.
func (v recipeVersion) number(flag string) (uint32, error) {
	n, err := strconv.ParseUint(string(v), 10, 32)
	if v != "" && (err != nil || n == 0) {
		return 0, fmt.Errorf("%s %q is not a version: give a whole number from takt recipe versions", flag, v)
	}
	return uint32(n), nil
}

type recipeStoreCommand struct {
	File     string        `arg:"" help:"A recipe file. Its name line says which recipe it is."`
	Note     string        `placeholder:"TEXT" help:"Why it was changed."`
	Replaces recipeVersion `placeholder:"N" help:"Store it only if N is still the latest version. 0 insists on a new name."`
	identity
}

type storedJSON struct {
	Name      string `json:"name"`
	Kind      string `json:"kind"`
	Version   uint32 `json:"version"`
	Unchanged bool   `json:"unchanged"`
	// Changes are from the version before, if it could be read.
	Changes []recipefile.Change `json:"changes,omitempty"`
}

func (c *recipeStoreCommand) Run(s *session) error {
	req := &taktv1.StoreRecipeRequest{RequestId: c.id(), Sender: sender(), Note: c.Note}
	var err error
	if req.File, err = recipefile.Load(c.File); err != nil {
		return err
	}
	if c.Replaces != "" {
		req.Replaces = new(uint32)
	}
	if c.Replaces != "" && c.Replaces != "0" {
		if *req.Replaces, err = c.Replaces.number("--replaces"); err != nil {
			return err
		}
	}
	answer, err := call(s, callTimeout, taktv1.NewRecipeServiceClient, taktv1.RecipeServiceClient.StoreRecipe, req)
	if err != nil {
		if place, ok := strings.CutPrefix(s.explain(err).Error(), recipefile.Unnamed); ok {
			return errors.New(c.File + place)
		}
		return err
	}
	r := answer.GetRecipe()
	stored := storedJSON{Name: r.GetName(), Kind: r.GetKind(), Version: r.GetVersion(), Unchanged: answer.GetUnchanged()}
	if !stored.Unchanged && stored.Version > 1 {
		if before, err := s.getRecipe(&taktv1.GetRecipeRequest{Kind: stored.Kind, Name: stored.Name, Version: stored.Version - 1}); err == nil {
			stored.Changes = recipefile.Changes(before.GetFile(), r.GetFile())
		}
	}
	return s.printStored(stored)
}

func (s *session) printStored(r storedJSON) error {
	switch {
	case s.JSON:
		return printJSON(s, r)
	case r.Unchanged:
		fmt.Fprintf(s.out, "%s version %d has these values already: nothing was stored\n", r.Name, r.Version)
	default:
		fmt.Fprintf(s.out, "stored %s version %d, for the %s\n", r.Name, r.Version, r.Kind)
	}
	for _, c := range r.Changes {
		fmt.Fprintf(s.out, "  %s was %s, and is %s\n", c.Key, c.From, c.To)
	}
	return nil
}

type recipeVersionsCommand struct {
	Recipe string `arg:"" optional:"" help:"A name from takt recipe list. With none, the latest version of each."`
	destination
}

func (c *recipeVersionsCommand) Run(s *session) error {
	answer, err := s.listRecipes(c.Recipe)
	if err != nil {
		return err
	}
	return c.write(s, report.Recipes(answer))
}

func (s *session) listRecipes(name string) (*taktv1.ListRecipesResponse, error) {
	return call(s, callTimeout, taktv1.NewRecipeServiceClient, taktv1.RecipeServiceClient.ListRecipes, &taktv1.ListRecipesRequest{Name: name})
}

func (s *session) getRecipe(req *taktv1.GetRecipeRequest) (*taktv1.Recipe, error) {
	answer, err := call(s, callTimeout, taktv1.NewRecipeServiceClient, taktv1.RecipeServiceClient.GetRecipe, req)
	return answer.GetRecipe(), err
}
