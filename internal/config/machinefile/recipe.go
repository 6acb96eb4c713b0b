package machinefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/expression"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
)

// cycleTime is the figure that recipe.CycleS looks for.
const cycleTime = "cycle time"

// product is a recipe of a machine file.
type product struct {
	machine *machine
	name    string
	// values are in the order of the fields.
	values []float64
	// sheet has the settings of the unit that judges the recipe. It is nil for the defaults.
	sheet *setting.Sheet
}

func fit(r recipe.Recipe, sheet *setting.Sheet) recipe.Recipe {
	fitted := *r.(*product)
	fitted.sheet = sheet
	return &fitted
}

func (p *product) Name() string { return p.name }

func (p *product) Fields() []recipe.Field {
	fields := make([]recipe.Field, len(p.values))
	for i, f := range p.machine.Recipe.Fields {
		fields[i] = recipe.Field{Key: f.Name, Value: p.values[i]}
	}
	return fields
}

func (p *product) With(name string, fields []recipe.Field) recipe.Recipe {
	changed := &product{machine: p.machine, name: name}
	for _, f := range fields {
		changed.values = append(changed.values, f.Value)
	}
	return changed
}

// ignore is for expressions that have been checked.
func ignore(int, string, string) {}

func (p *product) Figures() []recipe.Figure { return p.figures(p.scope(ignore), ignore) }

// Faults makes product a recipe.Objector.
func (p *product) Faults() (faults []phrase.Text) {
	for _, c := range p.Characteristics() {
		// A limit that is not a number makes this sum none.
		if sum := c.GetLower() + c.GetUpper(); math.IsNaN(sum) || math.IsInf(sum, 0) || c.GetHasLower() && c.GetHasUpper() && c.GetLower() > c.GetUpper() {
			faults = append(faults, phrase.Sprintf("no value is within the limits of %s", c.GetName()))
		}
	}
	return faults
}

func (p *product) Characteristics() []*taktv1.Characteristic {
	return p.characteristics(p.scope(ignore), ignore)
}

// scope has the recipe's fields and the settings.
func (p *product) scope(refuse refuser) *expression.Scope {
	scope, sheet := expression.NewScope(refuse, nil), setting.NewSheet()
	if p.sheet != nil {
		sheet = p.sheet.Unread()
	}
	p.machine.defineSettings(scope, sheet, refuse)
	p.machine.defineFields(scope, func(i int, _ string, unit expression.Unit) expression.Value {
		// It is not fixed, so that a value of 0 shows as a figure that is no number, and not as a fault of the machine file.
		return expression.Number(logic.Constant(p.values[i], string(unit)), unit)
	}, refuse)
	return scope
}

func (m *machine) defineFields(scope *expression.Scope, value func(i int, name string, unit expression.Unit) expression.Value, refuse refuser) {
	for i, f := range m.Recipe.Fields {
		scope.Define("recipe."+f.Name, f.Line, value(i, f.Name, unitOf(f.Unit, refuse)))
	}
}

func recipeWords(field string) phrase.Text { return phrase.Literal("recipe." + field) }

func (p *product) figures(scope *expression.Scope, refuse refuser) (figures []recipe.Figure) {
	r := p.machine.Recipe
	add := func(name string, value float64, unit expression.Unit, least, most expr, why text) {
		limit := func(e expr) *recipe.Limit {
			if v, ok := scope.Number(e, unit); ok {
				return &recipe.Limit{Value: v.Float(), Why: cmp.Or(phrase.Text(why.Text), "the machine file")}
			}
			return nil
		}
		figures = append(figures, recipe.Figure{Name: name, Value: value, Unit: string(unit), Min: limit(least), Max: limit(most)})
	}
	for i, f := range r.Fields {
		add(f.Name, p.values[i], unitOf(f.Unit, refuse), f.Min, f.Max, f.Why)
	}
	for _, c := range r.Checks {
		if c.Name == cycleTime {
			refuse(c.Line, fmt.Sprintf("the figure %q is built in", cycleTime), "give it as cycle_time")
		} else if v, ok := scope.AnyNumber(c.Value); ok {
			add(c.Name, v.Float(), v.Unit, c.Min, c.Max, c.Why)
		}
	}
	if v, ok := scope.Number(r.CycleTime, expression.Seconds); ok {
		least := &recipe.Limit{Value: control.Tick.Seconds(), Why: "one scan"}
		figures = append(figures, recipe.Figure{Name: cycleTime, Value: math.Round(v.Float()*1000) / 1000, Unit: setting.Seconds, Min: least})
	}
	return figures
}

func (p *product) characteristics(scope *expression.Scope, refuse refuser) []*taktv1.Characteristic {
	var all []control.Tolerance
	for _, c := range p.machine.Recipe.Characteristics {
		unit := unitOf(c.Unit, refuse)
		limit := func(e expr) *float64 {
			if v, ok := scope.Number(e, unit); ok {
				return new(v.Float())
			}
			return nil
		}
		all = append(all, control.Tolerance{Name: c.Name, Unit: c.Unit.Text, Min: limit(c.Min), Max: limit(c.Max), Entered: c.Entered, Assumed: c.Assumed})
	}
	return control.Specify(all...)
}

// shippedRecipes returns the file's recipes, and checks them and everything under recipe.
func (m *machine) shippedRecipes(report refuser) (all []recipe.Recipe) {
	for _, f := range m.Recipe.Fields {
		if slices.Contains([]string{"name", "version", "based_on"}, f.Name) {
			report(f.Line, fmt.Sprintf("every recipe file has the key %q", f.Name), "choose another name")
		}
	}
	for _, s := range m.Recipe.Shipped {
		sound := true
		refuse := func(line int, cause, remedy string) {
			sound = false
			report(line, cause, remedy)
		}
		p := &product{machine: m, name: s.Name, values: m.valuesOf(s, refuse)}
		scope := p.scope(refuse)
		p.figures(scope, refuse)
		p.characteristics(scope, refuse)
		if err := recipe.Check(p); sound && err != nil {
			report(s.Line, strings.TrimSuffix(err.Error(), ": correct the recipe"), "correct the recipe, or the limit")
		}
		all = append(all, p)
	}
	return all
}

func (m *machine) valuesOf(s shipped, refuse refuser) []float64 {
	values, places := make([]float64, len(m.Recipe.Fields)), map[string]int{}
	for i, f := range m.Recipe.Fields {
		places[f.Name] = i
		if !slices.ContainsFunc(s.Values, func(t term) bool { return t.Name == f.Name }) {
			refuse(s.Line, fmt.Sprintf("recipe %s has no %s", s.Name, f.Name), "give it a value for every field")
		}
	}
	for _, t := range s.Values {
		if i, ok := expression.Find(refuse, "recipe field", places, text{Text: t.Name, Line: t.Line}); ok {
			constants := expression.NewScope(refuse, nil)
			// A recipe file has bare numbers, so one is taken here too.
			v, _ := constants.AnyNumber(t.Value)
			if v.Unit != "" {
				v, _ = constants.Number(t.Value, unitOf(m.Recipe.Fields[i].Unit, refuse))
			}
			values[i] = v.Float()
		}
	}
	return values
}
