package control_test

import (
	"testing"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/signal"
)

// size is a recipe that needs the tool of its own name.
type size string

func (s size) Name() string           { return string(s) }
func (size) Figures() []recipe.Figure { return nil }

// production has an order for the size "large".
type production struct {
	control.Production

	last  recipe.Recipe
	made  bool
	asked bool
}

func (*production) Recipe() recipe.Recipe               { return size("large") }
func (p *production) LastRecipe() (recipe.Recipe, bool) { return p.last, p.made }
func (p *production) Alarm(*alarm.Def) logic.Action     { return logic.Do("", func() { p.asked = true }) }

func TestAToolFitsIfTheLastPartOrAPersonSaysSo(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		production  production
		halted      bool
		answered    string
		asked, fits bool
	}{
		"a new machine":             {fits: true},
		"the same size":             {production: production{last: size("large"), made: true}, fits: true},
		"an unreadable last recipe": {production: production{made: true}, asked: true},
		"changed":                   {production: production{last: size("small"), made: true}, answered: "change", asked: true, fits: true},
		"another alarm is answered": {production: production{last: size("small"), made: true}, answered: "jam", asked: true},
		"cleared by a Reset":        {production: production{last: size("small"), made: true}, halted: true, answered: "change", asked: true},
	} {
		u := control.NewUnit(device.NewRack(new(signal.List)), &c.production, nil)
		tool := control.NewTool(u, &alarm.Def{Code: "change"}, recipe.Recipe.Name)
		tool.Check().Run()
		if fits := tool.Fits().Holds(); fits == c.asked || c.production.asked != c.asked {
			t.Errorf("%s: at first it fits: %t, and asks: %t", name, fits, c.production.asked)
		}
		if c.halted {
			u.HaltTools()
		}
		u.AnswerTools(c.answered)
		if tool.Check().Run(); tool.Fits().Holds() != c.fits {
			t.Errorf("%s: in the end it fits: %t", name, !c.fits)
		}
	}
}
