package page

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/services/hmi/internal/mimic"
)

var unitTabs = []tab{
	{"Overview", "/unit"}, {"Steps", "/unit/steps"}, {"Manual", "/unit/manual"}, {"I/O", "/unit/io"}, {"Timing", "/unit/cycle"},
	{"Last fault", "/unit/fault"}, {"Settings", "/unit/settings"}, {"Twin", "/unit/twin"},
}

// unitScreen frames one tab of a machine or a feeder, with its state and its commands in sight.
func unitScreen(body func(v *view, unit string) g.Node) func(*view) screen {
	return unitFrame(unitTabs, body)
}

func unitFrame(tabs []tab, body func(v *view, unit string) g.Node) func(*view) screen {
	return func(v *view) screen {
		unit := v.query("name")
		if v.feeds.Plant().Cell(unit) == nil {
			return v.missing()
		}
		if v.monitored(unit) {
			return v.monitoredScreen(unit, body)
		}
		return screen{
			title: unit, body: body(v, unit), foot: v.live("commands", onChange, func() g.Node { return v.commandBar(v.status(unit)) }),
			lead: v.live("unit-state", onChange, func() g.Node { return v.state(v.status(unit)) }),
			tabs: each(tabs, func(t tab) tab { return tab{t.english, link(t.href, "name", unit)} }),
		}
	}
}

func overviewTab(v *view, unit string) g.Node {
	now := func(id string, draw func(*taktv1.UnitStatus) g.Node) g.Node {
		return v.live(id, onChange, func() g.Node { return draw(v.status(unit)) })
	}
	return div("beside", v.drawing(unit), div("stack", scrolls, now("situation", v.situation), now("figures", v.unitFigures), now("why-not", v.whyNot)))
}

// situation is a unit's alarms and what it is waiting for.
func (v *view) situation(u *taktv1.UnitStatus) g.Node {
	alarms, waits := urgentFirst(u.GetAlarms()), h.P(h.Class("waits"), g.Text(v.nextMove(u)))
	if len(u.GetSteps()) > 0 {
		waits = g.Map(u.GetSteps(), v.logicOf(u.GetName()).activeStep)
	}
	// The line service has alarms about a unit too, such as a check that is due.
	for _, o := range v.activeAlarms() {
		if o.GetUnit() == u.GetName() && o.GetAlarm().GetReaction() == taktv1.Reaction_REACTION_WARN &&
			!slices.ContainsFunc(alarms, func(a *taktv1.Alarm) bool { return a.GetCode() == o.GetAlarm().GetCode() }) {
			alarms = append(alarms, o.GetAlarm())
		}
	}
	return g.Group{
		v.feederTrouble(u),
		g.If(len(alarms) > 0, panel("", g.Map(alarms, func(a *taktv1.Alarm) g.Node { return v.alarmText(u.GetName(), a, "") }))),
		v.twinsPeople(u.GetName()),
		h.Section(h.Class("panel now"), scrolls, v.pausedAt(u), waits),
	}
}

// feederTrouble gives the feeder's own alarms, if its machine is waiting for it.
func (v *view) feederTrouble(u *taktv1.UnitStatus) g.Node {
	feeder := v.status(v.feeds.Plant().Cell(u.GetName()).GetFeeder())
	waits := func(a *taktv1.Alarm) bool {
		return a.GetCode() == alarm.CodeStarved || a.GetCode() == alarm.CodeFeederHalted
	}
	if !slices.ContainsFunc(u.GetAlarms(), waits) || len(feeder.GetAlarms()) == 0 {
		return nil
	}
	return panel("", g.Map(urgentFirst(feeder.GetAlarms()), func(a *taktv1.Alarm) g.Node { return v.alarmText(feeder.GetName(), a, feeder.GetName()) }),
		row(goTo(link("/unit", "name", feeder.GetName()), v.t("Go to the feeder"))))
}

// pausedAt says where single steps have left a unit, and what a Stop would cost.
func (v *view) pausedAt(u *taktv1.UnitStatus) g.Node {
	if u.GetMode() != taktv1.Mode_MODE_MAINTENANCE || u.GetState() != taktv1.State_STATE_EXECUTE {
		return nil
	}
	part, step := hint(v.t("No part is in work.")), u.GetPausedAfter()
	if len(u.GetInWork()) > 0 {
		part = h.P(h.Class("caution"), warningIcon.draw(), h.Span(g.Text(v.f("In work: %s. Stop now would make it suspect.", strings.Join(u.GetInWork(), ", ")))))
	}
	return div("paused", g.If(step != nil, h.P(h.B(g.Text(v.f("After step %d: %s", step.GetNumber(), v.of(u.GetName()).t(step.GetName())))))), part)
}

func (v *view) unitFigures(u *taktv1.UnitStatus) g.Node {
	c := v.feeds.Plant().Cell(u.GetName())
	partner, role := c.GetFeeder(), "Feeder"
	if partner == u.GetName() {
		partner, role = c.GetMachine(), "Machine"
	}
	count := func(get func(*taktv1.Oee) uint64) string {
		if today := v.feeds.Today(u.GetName()); today != nil {
			return digits(get(today))
		}
		return none
	}
	return g.Group{
		g.If(c.GetMachine() == u.GetName(), panel("", div("pair", v.job(u), v.rate(u)), v.facts(
			words("Good today", count((*taktv1.Oee).GetGood)), words("Rejects", count((*taktv1.Oee).GetReject)), words("Suspect", count((*taktv1.Oee).GetSuspect))))),
		g.Iff(partner != "", func() g.Node {
			return h.A(h.Class("button partner"), h.Href(link("/unit", "name", partner)), h.Span(h.Small(v.text(role)), g.Text(partner)), v.state(v.status(partner)))
		}),
	}
}

// drawing shows a unit's whole cell if that is drawn by hand, and otherwise a schematic of the unit.
func (v *view) drawing(unit string) g.Node {
	c := v.feeds.Plant().Cell(unit)
	byHand, sizes, schematic := mimic.For(c.GetKind()), &sizes{kind: c.GetKind()}, new(mimic.Schematic)
	sceneOf := func(unit string) mimic.Scene {
		return mimic.Scene{At: time.Now(), Machine: v.feeds.Signals(unit).Read, MachineTravel: v.travel(unit), Recipe: sizes.number, Language: v.lang}
	}
	return h.Section(h.Class("panel drawing"), scrolls, v.live("drawing", eachFrame, func() g.Node {
		machine := v.status(c.GetMachine())
		// A machine file may use the name of a kind that is drawn by hand.
		if byHand == nil || machine.GetDefinition() != "" {
			own := v.of(unit)
			return schematic.Draw(sceneOf(unit), mimic.Unit{
				Description: v.feeds.Description(unit).DescribeUnitResponse, Name: own.name, Meaning: own.t,
				Parts: v.status(unit).GetInWork(), HoldsParts: unit == c.GetMachine(),
			})
		}
		sizes.follow(v, machine.GetJob())
		scene := sceneOf(c.GetMachine())
		if c.GetFeeder() != "" {
			scene.Feeder, scene.FeederTravel = v.feeds.Signals(c.GetFeeder()).Read, v.travel(c.GetFeeder())
		}
		return byHand.Draw(scene)
	}))
}

// sizes keeps the values of the last recipe that a machine ran.
type sizes struct {
	kind, label string
	values      []recipeValue
	triedAt     time.Time
}

func (s *sizes) follow(v *view, job *taktv1.Job) {
	label := recipeLabel(job.GetRecipe(), job.GetRecipeVersion())
	if job == nil || label == s.label || time.Since(s.triedAt) < 5*time.Second {
		return
	}
	// The drawing stands still for as long as this takes.
	ctx, cancel := context.WithTimeout(v.ctx, 300*time.Millisecond)
	defer cancel()
	s.triedAt = time.Now()
	if res, err := v.api.Recipes.GetRecipe(ctx, &taktv1.GetRecipeRequest{Kind: s.kind, Name: job.GetRecipe(), Version: job.GetRecipeVersion()}); err == nil {
		s.label, s.values = label, recipeValues(res.GetRecipe().GetFile())
	}
}

func (s *sizes) number(key string) float64 {
	n, _ := strconv.ParseFloat(valueOf(s.values, key), 64)
	return n
}
