package page

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/hmi/internal/feed"
)

func plantScreen(v *view) screen {
	return screen{title: v.t("Plant"), body: v.live("cells", onChange, func() g.Node {
		alarms := v.activeAlarms()
		return g.Map(v.site.GetCells(), func(c *taktv1.Cell) g.Node { return v.cellRow(c, alarms) })
	})}
}

func (v *view) cellRow(c *taktv1.Cell, alarms []*taktv1.Occurrence) g.Node {
	u := v.status(c.GetMachine())
	oee := none
	if today := v.feeds.Today(c.GetMachine()); today != nil && today.Oee != nil {
		oee = fmt.Sprintf("%.0f%%", 100*today.GetOee())
	}
	return h.A(h.Class("cell"), h.ID("cell-"+c.GetMachine()), h.Href(link("/unit", "name", c.GetMachine())),
		div("who", h.B(g.Text(c.GetMachine())), aside(v.of(c.GetMachine()).nameAs(kindSense, c.GetKind()))),
		div("how", v.state(u)),
		v.job(u),
		v.rate(u),
		div("measure oee", h.Small(v.text("OEE today")), h.B(g.Text(oee))),
		div("news", v.cellHeadline(c, alarms)))
}

func (v *view) job(u *taktv1.UnitStatus) g.Node {
	job := u.GetJob()
	if job == nil {
		text := v.t("No order")
		if !answers(u) {
			text = v.t("Order")
		}
		return div("measure job", h.Small(g.Text(text)), h.B(g.Text(none)), progress(0))
	}
	return div("measure job",
		h.Small(g.Text(joined(job.GetOrderId(), recipeLabel(job.GetRecipe(), job.GetRecipeVersion())))),
		h.Span(h.B(h.Class("made"), g.Text(digits(job.GetGood()))), g.Text(" / "+digits(job.GetQuantity()))),
		progress(float64(job.GetGood())/float64(job.GetQuantity())))
}

// hourly returns the good parts an hour, over the time for which a machine had work. The rate is not known until that
// time is two cycles.
func hourly(lately *taktv1.Oee, cycleS float64) (rate float64, known bool) {
	busyS := lately.GetPlannedS() - lately.GetIdleS()
	if cycleS == 0 || busyS < 2*cycleS {
		return 0, false
	}
	return 3600 * float64(lately.GetGood()) / busyS, true
}

func (v *view) rate(u *taktv1.UnitStatus) g.Node {
	actual, target, share := none, "", 0.0
	if u.GetCycleS() > 0 {
		target = fmt.Sprintf(" / %.0f", 3600/u.GetCycleS())
	}
	if rate, known := hourly(v.feeds.Lately(u.GetName()), u.GetCycleS()); known {
		actual, share = fmt.Sprintf("%.0f", rate), rate*u.GetCycleS()/3600
	}
	return div("measure rate", h.Small(g.Text(v.f("%d min / target", int(feed.RateTime.Minutes())))),
		h.Span(h.B(g.Text(actual)), g.Text(target+" "), span("per", v.t("per h"))), gauge(share))
}

// cellHeadline is a cell's top alarm, or else what it is doing.
func (v *view) cellHeadline(c *taktv1.Cell, alarms []*taktv1.Occurrence) g.Node {
	machine, feeder := v.status(c.GetMachine()), v.status(c.GetFeeder())
	inCell := func(unit string) bool { return unit == c.GetMachine() || unit == c.GetFeeder() }
	if !answers(machine) {
		return span("quiet", v.nextMove(machine))
	}
	if feeder != nil && !answers(feeder) {
		return g.Group{unpluggedIcon.draw(), h.B(g.Text(feeder.GetName() + ": " + v.t("No answer")))}
	}
	for _, o := range alarms {
		if inCell(o.GetUnit()) || slices.ContainsFunc(o.GetOtherUnits(), inCell) {
			cause := v.cause(o)
			if o.GetUnit() == c.GetFeeder() {
				cause = v.t("Feeder") + ": " + cause
			}
			return g.Group{v.priority(o.GetAlarm()), h.B(g.Text(cause))}
		}
	}
	return span("quiet", v.doing(machine))
}
