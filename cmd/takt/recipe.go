package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/recipe"
	"github.com/taktworks/takt/internal/recipe/recipefile"
)

type recipeCommand struct {
	List  recipeListCommand  `cmd:"" help:"List the recipes of each kind of machine."`
	Show  recipeShowCommand  `cmd:"" help:"Print a recipe as a file, to change and check."`
	Check recipeCheckCommand `cmd:"" help:"Print a recipe's figures, and refuse it if the machine cannot make it."`
}

type recipeJSON struct {
	Name    string       `json:"name"`
	Kind    string       `json:"kind"`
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

type recipeListCommand struct{}

func (recipeListCommand) Run(s *session) error {
	var all []recipeJSON
	for _, k := range catalog.Kinds {
		for _, r := range k.Control.Recipes {
			all = append(all, recipeJSON{Name: r.Name(), Kind: k.Control.Name})
		}
	}
	if s.JSON {
		return printJSON(s, struct {
			Recipes []recipeJSON `json:"recipes"`
		}{all})
	}
	return s.table("RECIPE\tKIND", each(all, func(r recipeJSON) string { return r.Name + "\t" + r.Kind }))
}

// shippedRecipes returns the recipes of every kind.
func shippedRecipes() []recipe.Recipe {
	var all []recipe.Recipe
	for _, k := range catalog.Kinds {
		all = append(all, k.Control.Recipes...)
	}
	return all
}

// findRecipe returns a shipped recipe and its kind of machine.
func findRecipe(name string) (r recipe.Recipe, kind string) {
	for _, k := range catalog.Kinds {
		if r := k.Control.Recipe(name); r != nil {
			return r, k.Control.Name
		}
	}
	return nil, ""
}

type recipeShowCommand struct {
	Recipe string `arg:"" help:"A name from takt recipe list."`
}

func (c *recipeShowCommand) Run(s *session) error {
	r, _ := findRecipe(c.Recipe)
	if r == nil {
		return fmt.Errorf("there is no recipe %q: see takt recipe list", c.Recipe)
	}
	if s.JSON {
		return printJSON(s, struct {
			File string `json:"file"`
		}{recipefile.Template(r)})
	}
	_, err := fmt.Fprint(s.out, recipefile.Template(r))
	return err
}

type recipeCheckCommand struct {
	Recipes []string `arg:"" optional:"" name:"recipe" help:"Names from takt recipe list, or recipe files. With none, all that are shipped."`
}

func (c *recipeCheckCommand) Run(s *session) error {
	if c.Recipes == nil {
		c.Recipes = each(shippedRecipes(), recipe.Recipe.Name)
	}
	var refusals []error
	for _, name := range c.Recipes {
		r, kind, err := loadRecipe(name)
		if err == nil {
			err = cmp.Or(s.printRecipe(kind, r), recipe.Check(r))
		}
		refusals = append(refusals, err)
	}
	return errors.Join(refusals...)
}

func loadRecipe(nameOrFile string) (r recipe.Recipe, kind string, err error) {
	if r, kind = findRecipe(nameOrFile); r != nil {
		return r, kind, nil
	}
	if _, err := os.Stat(nameOrFile); errors.Is(err, fs.ErrNotExist) {
		return nil, "", fmt.Errorf("there is no recipe or file %q: see takt recipe list", nameOrFile)
	}
	r, base, err := recipefile.Read(nameOrFile, shippedRecipes())
	if err != nil {
		return nil, "", err
	}
	_, kind = findRecipe(base.Name())
	return r, kind, nil
}

func (s *session) printRecipe(kind string, r recipe.Recipe) error {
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
		return printJSON(s, recipeJSON{Name: r.Name(), Kind: kind, Figures: each(r.Figures(), func(f recipe.Figure) figureJSON {
			return figureJSON{f.Name, number(f.Value), f.Unit, f.Assumed, bound(f.Min), bound(f.Max)}
		})})
	}
	fmt.Fprintf(s.out, "%q, of kind %s\n", r.Name(), kind)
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
