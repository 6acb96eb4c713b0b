package main

import (
	"fmt"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/recipe"
)

type recipeCommand struct {
	List  recipeListCommand  `cmd:"" help:"List the recipes of each kind of machine."`
	Check recipeCheckCommand `cmd:"" help:"Print a recipe's figures, and refuse it if the machine cannot make it."`
}

type recipeJSON struct {
	Name    string       `json:"name"`
	Kind    string       `json:"kind"`
	Figures []figureJSON `json:"figures,omitempty"`
}

type figureJSON struct {
	Name    string   `json:"name"`
	Value   float64  `json:"value"`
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

type recipeCheckCommand struct {
	Recipe string `arg:"" help:"A name from takt recipe list."`
}

func (c *recipeCheckCommand) Run(s *session) error {
	for _, k := range catalog.Kinds {
		if r := k.Control.Recipe(c.Recipe); r != nil {
			if err := s.printRecipe(k.Control.Name, r); err != nil {
				return err
			}
			return recipe.Check(r)
		}
	}
	return fmt.Errorf("there is no recipe %q: see takt recipe list", c.Recipe)
}

func (s *session) printRecipe(kind string, r recipe.Recipe) error {
	if s.JSON {
		bound := func(l *recipe.Limit) *float64 {
			if l == nil {
				return nil
			}
			return &l.Value
		}
		return printJSON(s, recipeJSON{Name: r.Name(), Kind: kind, Figures: each(r.Figures(), func(f recipe.Figure) figureJSON {
			return figureJSON{f.Name, f.Value, f.Unit, f.Assumed, bound(f.Min), bound(f.Max)}
		})})
	}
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
