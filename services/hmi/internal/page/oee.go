package page

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/hmi/internal/chart"
)

func (v *view) reportScreen(body ...g.Node) screen {
	to := func(english, path string) tab { return tab{english, v.inPeriod(path)} }
	return screen{title: v.t("Reports"), body: g.Group(body), tabs: []tab{
		to("OEE", "/reports"), to("Shift", "/reports/shift"), to("Timeline", "/reports/timeline"), to("Downtime", "/reports/downtime"),
		to("Quality", "/reports/quality"), to("Samples", "/reports/samples"),
	}}
}

// activities are in the order of a legend.
var activities = []struct {
	taktv1.Activity

	fill    chart.Fill
	seconds func(*taktv1.Oee) float64
}{
	{taktv1.Activity_ACTIVITY_RUNNING, chart.Dark, (*taktv1.Oee).GetRunningS},
	{taktv1.Activity_ACTIVITY_FAULT, chart.Alarm, (*taktv1.Oee).GetFaultS},
	{taktv1.Activity_ACTIVITY_STARVED, chart.Hatched, (*taktv1.Oee).GetStarvedS},
	{taktv1.Activity_ACTIVITY_BLOCKED, chart.Crossed, (*taktv1.Oee).GetBlockedS},
	{taktv1.Activity_ACTIVITY_SETUP, chart.Ruled, (*taktv1.Oee).GetSetupS},
	{taktv1.Activity_ACTIVITY_STOPPED, chart.Light, (*taktv1.Oee).GetStoppedS},
	{taktv1.Activity_ACTIVITY_IDLE, chart.Blank, (*taktv1.Oee).GetIdleS},
	{taktv1.Activity_ACTIVITY_PLANNED, chart.Dotted, (*taktv1.Oee).GetPlannedStopS},
}

func fillOf(activity taktv1.Activity) chart.Fill {
	for _, a := range activities {
		if a.Activity == activity {
			return a.fill
		}
	}
	return chart.Blank
}

func (v *view) activityKeys() g.Node {
	var keys g.Group
	for _, a := range activities {
		keys = append(keys, chart.Key(a.fill, v.word(a.Activity)))
	}
	return div("keys", keys)
}

func (v *view) grouping() taktv1.Grouping {
	n, _ := strconv.ParseInt(v.query("by"), 10, 32)
	return taktv1.Grouping(n)
}

// reported reports whether a unit's rows belong in the OEE and the downtime. A feeder's do only when it is chosen.
func (v *view) reported(unit string) bool {
	return v.query("unit") != "" || slices.Contains(v.machines(), unit)
}

func (v *view) oee() (*taktv1.GetOeeResponse, error) {
	res, err := v.api.OEE.GetOee(v.ctx, &taktv1.GetOeeRequest{Period: v.period(), Unit: v.query("unit"), By: v.grouping()})
	if err == nil {
		res.Rows = slices.DeleteFunc(res.Rows, func(r *taktv1.Oee) bool { return !v.reported(r.GetUnit()) })
	}
	return res, err
}

func oeeScreen(v *view) screen {
	by := append([]option{{"", v.t("Unit")}}, each([]taktv1.Grouping{taktv1.Grouping_GROUPING_SHIFT, taktv1.Grouping_GROUPING_DAY, taktv1.Grouping_GROUPING_ORDER},
		func(by taktv1.Grouping) option { return option{code(by), v.word(by)} })...)
	return v.reportScreen(v.report(v.units(), "oee", func() (*taktv1.Window, g.Node, error) {
		res, err := v.oee()
		rows := res.GetRows()
		shown := rows[:min(len(rows), shownRows)]
		return res.GetWindow(), g.Group{
			v.reportPanel(res.GetWindow(), div("dense", table(v, shown, "Nothing was recorded.", v.oeeRow)), v.cutShort(len(rows) > shownRows)),
			g.If(len(shown) > 0, panel(v.t("Where the time went"), chart.Lanes(chart.Linear(0, 100, "%"), each(shown, v.timeLane)), v.activityKeys())),
		}, err
	}, v.choice("Rows", "by", v.query("by"), by)))
}

func oeeScope(r *taktv1.Oee) string { return joined(r.GetDay(), r.GetShift(), r.GetOrderId()) }

func (v *view) oeeRow(r *taktv1.Oee) []cell {
	return []cell{
		item("Unit", g.Text(r.GetUnit()), aside(oeeScope(r))).tight(), item("OEE", h.B(g.Text(maybe(r.Oee, percent)))).as("figure"),
		figure("Availability", maybe(r.Availability, percent)), figure("Performance", maybe(r.Performance, percent)), figure("Quality", maybe(r.Quality, percent)),
		figure("Good", digits(r.GetGood())), figure("Rejects", digits(r.GetReject())).wide(), figure("Suspect", digits(r.GetSuspect())).wide(),
		figure("Reworked", digits(r.GetRework())).wide(), figure("Failures", digits(r.GetFailures())).wide(), figure("MTBF", maybe(r.MtbfS, duration)), figure("MTTR", maybe(r.MttrS, duration)),
	}
}

func (v *view) timeLane(r *taktv1.Oee) chart.Lane {
	allS := r.GetPlannedS() + r.GetPlannedStopS()
	lane, at := chart.Lane{Label: g.Text(joined(r.GetUnit(), oeeScope(r))), Note: g.Text(duration(allS))}, 0.0
	for _, a := range activities {
		if s := a.seconds(r); s > 0 {
			lane.Bars = append(lane.Bars, chart.Bar{From: at, To: at + 100*s/allS, Fill: a.fill, Tip: joined(v.word(a.Activity), duration(s))})
			at += 100 * s / allS
		}
	}
	return lane
}

func timelineScreen(v *view) screen {
	units := v.machines()
	if unit := v.query("unit"); unit != "" {
		units = []string{unit}
	}
	return v.reportScreen(v.periodForm(v.units()), v.still(func() (g.Node, error) {
		var window *taktv1.Window
		var lanes []chart.Lane
		var begin *taktv1.Span
		for _, unit := range units {
			w, spans, err := v.spans(unit)
			if err != nil {
				return nil, err
			}
			if s := first(spans); begin == nil || s != nil && s.GetFrom().AsTime().Before(begin.GetFrom().AsTime()) {
				begin = s
			}
			window = w
			lanes = append(lanes, chart.Lane{Label: g.Text(unit), Bars: each(spans, v.spanBar)})
		}
		// A plant that began in the period is shown from then.
		scale := chart.Clock(cmp.Or(begin.GetFrom(), window.GetFrom()).AsTime().In(v.zone), window.GetTo().AsTime())
		return v.reportPanel(window, div("tall", chart.Lanes(scale, lanes)), v.activityKeys()), nil
	}))
}

func (v *view) spanBar(s *taktv1.Span) chart.Bar {
	from, to := s.GetFrom().AsTime(), s.GetTo().AsTime()
	return chart.Bar{
		From: float64(from.UnixMilli()) / 1000, To: float64(to.UnixMilli()) / 1000, Fill: fillOf(s.GetActivity()),
		Tip: joined(v.moment(s.GetFrom()), duration(to.Sub(from).Seconds()), v.word(s.GetActivity()), v.word(s.GetState()), s.GetOrderId()),
	}
}
