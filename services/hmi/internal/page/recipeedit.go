package page

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// goBack is the button that stores a page's values whole, in place of later versions.
const goBack = "back"

// recipeEdit is what a recipe's form is to store.
type recipeEdit struct {
	file     string
	replaces uint32
	// kept names the values that come from a later version than the page's.
	kept []string
}

// recipeEdit finds what differs between the form's base and a file, and applies that to the recipe's latest version.
func (v *view) recipeEdit(file string) (recipeEdit, error) {
	base, typed := recipeValues(v.field("base")), recipeValues(file)
	name := valueOf(base, "name")
	if valueOf(typed, "name") != name {
		return recipeEdit{file: file}, nil
	}
	if v.field("store") == goBack {
		seen, err := v.whole("latest")
		return recipeEdit{file: file, replaces: seen}, err
	}
	res, err := v.api.Recipes.GetRecipe(v.ctx, &taktv1.GetRecipeRequest{Kind: v.field("kind"), Name: name})
	if err != nil {
		return recipeEdit{}, err
	}
	edit := recipeEdit{replaces: res.GetRecipe().GetVersion()}
	var merged strings.Builder
	for _, r := range recipeValues(res.GetRecipe().GetFile()) {
		i := slices.IndexFunc(typed, func(t recipeValue) bool { return t.key == r.key })
		was := valueOf(base, r.key)
		switch {
		case r.fixed() || i < 0 || typed[i].shown() == r.shown():
		case typed[i].shown() == was:
			edit.kept = append(edit.kept, v.ofForm().valueLabel(r))
		case r.shown() == was:
			r = typed[i]
		default:
			return recipeEdit{}, errors.New(v.f("Nothing is stored: %s was changed to %s meanwhile. Open version %d, and make your change there.",
				v.ofForm().valueLabel(r), r.shown(), edit.replaces))
		}
		fmt.Fprintf(&merged, "%s: %s\n", r.key, r.written)
	}
	edit.file = merged.String()
	return edit, nil
}
