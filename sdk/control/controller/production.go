package controller

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sequence"
)

// production is the controller as a control.Production.
type production struct{ c *Controller }

func (p production) Needed() uint32 {
	m := p.c.memory
	if p.c.State() != packml.Execute || p.Dry() || p.c.orders.withdrawn || p.c.awaitsApproval() {
		return 0
	}
	goodOrInWork, wanted := m.GetJob().GetGood()+uint32(len(m.GetInWork())), m.GetJob().GetQuantity()
	if p.c.needsFirstPiece() {
		wanted = m.GetJob().GetGood() + 1
	}
	return max(wanted, goodOrInWork) - goodOrInWork
}

func (p production) AnotherFollows() bool { return p.c.Mode() == packml.Production && p.Needed() > 0 }

func (p production) Recipe() recipe.Recipe {
	if r := p.c.orders.recipe; r != nil {
		return r
	}
	return p.c.cfg.Kind.Recipes[0]
}

func (p production) Since(recipe string) (time.Duration, bool) {
	for _, last := range slices.Backward(p.c.memory.GetLastParts()) {
		if recipe == "" || last.GetRecipe() == recipe {
			return p.c.cfg.Started.Add(p.c.now).Sub(last.GetAt().AsTime()), true
		}
	}
	return 0, false
}

func (p production) LastRecipe() (recipe.Recipe, bool) {
	if len(p.c.memory.GetLastParts()) == 0 {
		return nil, false
	}
	r, _, _ := p.c.cfg.Recipes().recipeOf(p.c.memory.GetLastMade())
	return r, true
}

func (p production) Dry() bool { return p.c.operator.dry }

func (p production) Leftover() bool { return p.c.memory.GetLeftover() }

func (p production) Alarm(def *alarm.Def) logic.Action {
	p.c.declared = append(p.c.declared, def)
	return logic.Do(phrase.Sprintf("raise the alarm %s", def.Code), func() {
		if def.Reaction != alarm.Abort {
			p.c.activate(def, p.c.inStep())
		} else if p.c.alarms.fault == nil {
			p.c.alarms.fault = def
		}
	})
}

func (p production) Record(name string, do ...logic.Action) sequence.Step {
	var awaited uint64
	// An abort that an earlier step of this scan asked for has yet to halt the unit.
	unaborted := logic.State("no abort is pending", "an abort is pending", func() bool { return p.c.alarms.fault == nil })
	return sequence.Step{
		Name: name, NoMotion: true,
		Enter: logic.All(
			logic.Do("", func() { awaited = 0 }),
			logic.If(logic.And(p.c.unit.NotDry(), unaborted), logic.All(do...), logic.Do("", func() { awaited = p.c.memory.GetSequence() })),
		),
		Until: logic.State("the record is stored", "the record is not stored", func() bool { return p.c.log.stored >= awaited }),
		Exit:  logic.Do("", func() { p.c.releasing = false }),
	}
}
