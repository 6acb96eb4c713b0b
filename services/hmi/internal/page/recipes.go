package page

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/grpc/status"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/config/recipefile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/chart"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

var errNoChecker = errors.New("no machine of this kind answers, so the recipe cannot be checked: start one's service")

func recipeLink(kind, name string, version uint32) string {
	return link("/recipes/recipe", "kind", kind, "name", name, "version", digits(version))
}

func (v *view) recipeTable(recipes []*taktv1.Recipe) g.Node {
	return table(v, recipes, "No machine has run yet, so no recipe is known.", func(r *taktv1.Recipe) []cell {
		stored := joined(v.minute(r.GetStoredAt()), r.GetSender())
		if r.GetShipped() {
			stored = v.t("Ships with the machine")
		}
		return []cell{
			item("Recipe", entry(recipeLink(r.GetKind(), r.GetName(), r.GetVersion()), r.GetName(), "")), words("Machine", v.ofKind(r.GetKind()).nameAs(kindSense, r.GetKind())),
			figure("Version", digits(r.GetVersion())), item("Stored", g.Text(stored), aside(r.GetNote())),
		}
	})
}

func recipesScreen(v *view) screen {
	return screen{title: v.t("Recipes"), body: panel("", v.polled("recipes", func(ctx context.Context) (g.Node, error) {
		list, err := v.api.Recipes.ListRecipes(ctx, &taktv1.ListRecipesRequest{})
		return v.recipeTable(list.GetRecipes()), err
	}))}
}

func recipeScreen(v *view) screen {
	kind, name := v.query("kind"), v.query("name")
	version, _ := strconv.ParseUint(v.query("version"), 10, 32)
	return screen{title: recipeLabel(name, uint32(version)), body: v.still(func() (g.Node, error) {
		res, err := v.api.Recipes.GetRecipe(v.ctx, &taktv1.GetRecipeRequest{Kind: kind, Name: name, Version: uint32(version)})
		if err != nil {
			return nil, err
		}
		r := res.GetRecipe()
		list, err := v.api.Recipes.ListRecipes(v.ctx, &taktv1.ListRecipesRequest{Name: r.GetName()})
		versions := slices.DeleteFunc(list.GetRecipes(), func(other *taktv1.Recipe) bool { return other.GetKind() != r.GetKind() })
		slices.Reverse(versions)
		latest := slices.Max(append(each(versions, (*taktv1.Recipe).GetVersion), r.GetVersion()))
		return g.Group{
			g.If(latest > r.GetVersion(), trouble(v.f("The latest version is %d. What you change here is changed in that one.", latest))),
			div("halves",
				panel(v.t("Values"), form("recipe", with("kind", r.GetKind(), "base", r.GetFile(), "version", digits(r.GetVersion()), "latest", digits(latest)), h.Data("preview", "typing"),
					// Enter presses a form's first button, and is not to store anything.
					h.Button(h.Hidden("")),
					fields(g.Map(recipeValues(r.GetFile()), v.ofKind(r.GetKind()).recipeInput)),
					fields(v.input("Why it is changed", "note")),
					hint(v.t("A new name makes a new recipe. An order that has begun keeps its version.")),
					row(v.submit(taktv1.RecipeService_StoreRecipe_FullMethodName, "Store as a new version", h.ID("store"), h.Name("store"), h.Value("true")),
						g.If(latest > r.GetVersion(), button(v.forbidden(taktv1.RecipeService_StoreRecipe_FullMethodName), h.Name("store"), h.Value(goBack),
							g.Text(v.f("Go back to these values, undoing version %d", latest))))))),
				h.Div(h.ID("preview"), v.orTrouble(v.recipeFigures(r.GetKind(), r.GetFile())))),
			panel(v.t("Versions"), v.recipeTable(versions[:min(len(versions), shownOrders)])),
		}, err
	})}
}

func (w wording) recipeInput(r recipeValue) g.Node {
	name, label := h.Name("value."+r.key), w.valueLabel(r)
	switch {
	case r.fixed():
		return nil
	case r.isList():
		return div("whole-row", labelled(label, h.Textarea(name, h.Rows("2"), h.SpellCheck("false"), g.Text(r.shown()))),
			g.If(r.key == "corrections", aside("[{angle_deg: 45, offset_mm: 0.2}, …]")))
	}
	return labelled(label, h.Input(name, h.Value(r.shown()), h.SpellCheck("false"), h.AutoCapitalize("off"), g.If(!r.isText(), h.InputMode("decimal"))))
}

// recipeFigures has a machine work out a recipe's figures.
func (v *view) recipeFigures(kind, file string) (g.Node, error) {
	unit := v.answering(kind)
	if unit == "" {
		return nil, errNoChecker
	}
	own := v.of(unit)
	res, err := v.api.Units.CheckRecipe(v.ctx, &taktv1.CheckRecipeRequest{Unit: unit, File: file})
	verdict := h.P(h.Class("verdict"), tickIcon.draw(), v.text("The machine can make this."))
	if res.GetRefusal() != "" {
		verdict = trouble(own.sentence(phrase.Received(res.GetRefusal(), res.GetRefusalKey())))
	}
	return g.Group{
		panel("", verdict, g.Map(res.GetPlots()[:min(1, len(res.GetPlots()))], own.recipePlot), div("dense", table(v, res.GetFigures(), "", own.figureRow))),
		g.Map(res.GetPlots()[min(1, len(res.GetPlots())):], func(p *taktv1.Plot) g.Node { return panel("", own.recipePlot(p)) }),
	}, own.ofField(file, err)
}

// ofField rewords a fault in a line of a recipe's file for the form, which has fields and no lines.
func (w wording) ofField(file string, err error) error {
	var line int
	if _, noLine := fmt.Sscanf(status.Convert(err).Message(), recipefile.Unnamed+":%d:", &line); noLine != nil || line < 1 || line > strings.Count(file, "\n") {
		return err
	}
	r := first(recipeValues(strings.Split(file, "\n")[line-1]))
	label := w.valueLabel(r)
	switch {
	case r.key == "name":
		return phrase.Errorf("%s: use up to 64 of the small letters a to z and digits, with - _ or . between them", label)
	case r.isText():
		return phrase.Errorf("%s: use plain text of up to 128 letters, or fewer if they have accents", label)
	case r.isList():
		return phrase.Errorf("%s: write up to 100 entries as the example does, each with all of its numbers", label)
	}
	return phrase.Errorf("%s: give a whole number of at most nine digits", label)
}

func (w wording) figureRow(f *taktv1.Figure) []cell {
	show := func(x float64) string { return amount(x, w.t(f.GetUnit())) }
	value, assumed := g.Text(maybe(f.Value, show)), ""
	if f.Value == nil || f.Min != nil && f.GetValue() < f.GetMin() || f.Max != nil && f.GetValue() > f.GetMax() {
		value = flag(maybe(f.Value, show))
	}
	if f.GetAssumed() {
		assumed = w.t("assumed")
	}
	return []cell{item("Figure", g.Text(w.figureName(f.GetName())), aside(assumed)), item("Value", value).as("figure"), figure("Limits", limits(f.Min, f.Max))}
}

func limits(least, most *float64) string {
	switch {
	case least != nil && most != nil:
		return amount(*least, "") + " … " + amount(*most, "")
	case least != nil:
		return "≥ " + amount(*least, "")
	case most != nil:
		return "≤ " + amount(*most, "")
	}
	return ""
}

func (w wording) recipePlot(p *taktv1.Plot) g.Node {
	var lines []chart.Line
	toScale, across := p.GetXUnit() == p.GetYUnit(), []float64{0}
	for i, c := range p.GetCurves() {
		line := chart.Line{Style: []chart.Style{chart.Solid, chart.Dashed}[i%2]}
		if toScale {
			line.Name = capital(w.t(c.GetName()))
		}
		for j, x := range c.GetX() {
			line.Points = append(line.Points, svg.Point{X: x, Y: c.GetY()[j]})
		}
		lines, across = append(lines, line), append(across, c.GetX()...)
	}
	title := capital(w.t(p.GetName()))
	if toScale {
		return chart.Outline(title, lines)
	}
	return chart.Plot(joined(title, p.GetYUnit()), chart.Linear(slices.Min(across), slices.Max(across), p.GetXUnit()), lines, nil)
}

// submitRecipe shows the figures of what is typed, or stores it.
func submitRecipe(v *view) (outcome, error) {
	file, err := v.editedRecipe()
	if v.field("store") == "" {
		var figures g.Node
		if err == nil {
			figures, err = v.recipeFigures(v.field("kind"), file)
		}
		return outcome{Show: &rendering{"preview", render(v.orTrouble(figures, err))}}, nil
	}
	if err != nil {
		return outcome{}, err
	}
	edit, err := v.recipeEdit(file)
	if err != nil {
		return outcome{}, err
	}
	res, err := v.api.Recipes.StoreRecipe(v.ctx, &taktv1.StoreRecipeRequest{
		RequestId: v.requestID(), Sender: sender, File: edit.file, Note: v.field("note"), Replaces: &edit.replaces,
	})
	r := res.GetRecipe()
	if res.GetUnchanged() && edit.kept != nil {
		return outcome{Done: v.f("Nothing is stored: there is nothing to change in version %d.", r.GetVersion())}, nil
	} else if res.GetUnchanged() {
		return outcome{Done: v.f("Version %d has these values already.", r.GetVersion())}, nil
	}
	done := v.f("Version %d of %s is stored.", r.GetVersion(), r.GetName())
	if edit.kept != nil {
		done += " " + v.f("It keeps what was changed after version %s: %s.", v.field("version"), strings.Join(edit.kept, ", "))
	}
	return outcome{Done: done, Go: recipeLink(r.GetKind(), r.GetName(), r.GetVersion())}, v.ofForm().ofField(edit.file, err)
}
