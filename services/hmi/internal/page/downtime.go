package page

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/chart"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

const (
	paretoBars = 12
	// leastStopS leaves out the stops that are too short to be worth a reason.
	leastStopS = 10
)

// stopCauses puts the cause of a unit's stop in words. One that is an alarm's code has that alarm's text.
type stopCauses func(unit, cause string) string

func (v *view) stopCauses(period *taktv1.Period) stopCauses {
	period.Shift = ""
	type source struct{ unit, code string }
	known := sync.OnceValue(func() map[source]phrase.Text {
		causes := map[source]phrase.Text{}
		// Without the alarms, their codes are shown.
		pages, _ := v.alarmPages(shownPages, period)
		for _, o := range rowsOf(pages, (*taktv1.ListAlarmHistoryResponse).GetAlarms) {
			causes[source{o.GetUnit(), o.GetAlarm().GetCode()}] = causeOf(o.GetAlarm())
		}
		return causes
	})
	return func(unit, cause string) string {
		return v.of(unit).lang.Text(cmp.Or(known()[source{unit, cause}], otherCauses[cause], phrase.Received(cause, "")))
	}
}

var otherCauses = map[string]phrase.Text{
	alarm.CauseNotStarted: "Not started", alarm.CauseNotInProduction: "Not in Production mode", alarm.CodeNoOrder: "No order",
	alarm.CauseNotRunning: "Not running", alarm.CauseNotMonitored: "Not monitored",
}

// downtime is the Pareto and the stops of one moment.
type downtime struct {
	pareto *taktv1.GetParetoResponse
	stops  []*taktv1.Stop
}

func (v *view) downtime(mostPages int, leastS uint32) (downtime, error) {
	period := v.period()
	pareto, err := v.api.OEE.GetPareto(v.ctx, &taktv1.GetParetoRequest{Period: period, Unit: v.query("unit")})
	if err != nil {
		return downtime{}, err
	}
	period.AsOf = pareto.GetWindow().GetAsOf()
	pages, err := collect(mostPages, func(token string) (*taktv1.ListStopsResponse, error) {
		return v.api.OEE.ListStops(v.ctx, &taktv1.ListStopsRequest{Period: period, Unit: v.query("unit"), LeastS: leastS, PageToken: token})
	})
	stops := slices.DeleteFunc(rowsOf(pages, (*taktv1.ListStopsResponse).GetStops), func(s *taktv1.Stop) bool { return !v.reported(s.GetUnit()) })
	return downtime{pareto, stops}, err
}

func downtimeScreen(v *view) screen {
	causes := v.stopCauses(v.period())
	return v.reportScreen(v.report(v.units(), "stops", func() (*taktv1.Window, g.Node, error) {
		d, err := v.downtime(shownPages, leastStopS)
		if d.pareto == nil {
			return nil, nil, err
		}
		// A period with too many stops to list still has its Pareto.
		list := v.orTrouble(panel(v.f("Stops of %d s or more", leastStopS),
			table(v, newest(d.stops), "There were none.", func(s *taktv1.Stop) []cell { return v.stopRow(s, causes) }), v.cutShort(len(d.stops) > shownRows)), err)
		return d.pareto.GetWindow(), g.Group{v.reportPanel(d.pareto.GetWindow(), v.pareto(d.pareto.GetBars(), causes)), list}, nil
	}))
}

func (v *view) pareto(bars []*taktv1.ParetoBar, causes stopCauses) g.Node {
	if len(bars) == 0 {
		return nothing(v.t("There was no downtime."))
	}
	lanes := each(bars[:min(len(bars), paretoBars)], func(b *taktv1.ParetoBar) chart.Lane {
		sum, cause := 100*b.GetCumulative(), causes(b.GetUnit(), b.GetReason())
		return chart.Lane{
			Label: h.Span(h.Title(cause), h.B(g.Text(b.GetUnit())), g.Text(" "+cause)),
			Bars:  []chart.Bar{{To: 100 * b.GetShare(), Fill: fillOf(b.GetActivity()), Tip: v.word(b.GetActivity())}},
			Steps: []svg.Point{{X: sum - 100*b.GetShare(), Y: 1}, {X: sum, Y: 1}, {X: sum, Y: 0}}, Height: chart.Scale{To: 1}, EndsAtLastStep: true,
			Note: g.Text(fmt.Sprintf("%s (%d×)", duration(b.GetSeconds()), b.GetStops())),
		}
	})
	return g.Group{
		div("pareto", chart.Lanes(chart.Linear(0, 100, "%"), lanes)), v.activityKeys(), hint(v.t("Each bar is a share of all the downtime. The line adds them up.")),
	}
}

func (v *view) lasted(s *taktv1.Stop) string {
	if s.GetTo() == nil {
		return v.t("Not over")
	}
	return duration(s.GetTo().AsTime().Sub(s.GetFrom().AsTime()).Seconds())
}

func (v *view) stopRow(s *taktv1.Stop, causes stopCauses) []cell {
	explain := link("/reports/stop", "id", digits(s.GetId()), "unit", s.GetUnit(), "from", s.GetFrom().AsTime().Truncate(time.Minute).Format(time.RFC3339),
		"list", v.url.RawQuery)
	return []cell{
		item("Began", g.Text(v.moment(s.GetFrom())), aside(s.GetUnit())).tight(), figure("Lasted", v.lasted(s)),
		item("Counts as", g.Text(v.word(s.GetActivity())), aside(causes(s.GetUnit(), s.GetCause()))),
		item("Reason", g.Text(v.t(s.GetReason())), aside(joined(s.GetNote(), s.GetExplainedBy()))),
		item("", goTo(explain, v.t("Give a reason…"))).tight(),
	}
}
