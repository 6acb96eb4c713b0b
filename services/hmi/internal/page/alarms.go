package page

import (
	"context"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (v *view) alarmScreen(body ...g.Node) screen {
	return screen{title: v.t("Alarms"), tabs: []tab{{"Active", "/alarms"}, {"Shelved", "/alarms/shelved"}, {"History", "/alarms/history"}, {"Notifications", "/alarms/notifications"}}, body: g.Group(body)}
}

func alarmsScreen(v *view) screen {
	sc := v.alarmScreen(panel("", v.live("alarms", onChange, func() g.Node {
		list := v.feeds.Alarms()
		if list == nil {
			return g.Group{trouble(v.t("The history does not answer, so these are the units' own alarms, which cannot be acknowledged here.")), g.Map(v.activeAlarms(), v.occurrence)}
		}
		return g.Group{g.Map(list.GetAlarms(), v.occurrence), g.If(len(list.GetAlarms()) == 0, nothing(v.t("No alarm is active or waiting to be acknowledged.")))}
	})))
	sc.lead = v.live("acknowledge-all", onChange, func() g.Node {
		waiting := slices.DeleteFunc(slices.Clone(v.feeds.Alarms().GetAlarms()), func(o *taktv1.Occurrence) bool { return !unacknowledged(o) })
		return g.If(len(waiting) > 1, v.acknowledgeButton("Acknowledge all", waiting...))
	})
	return sc
}

// acknowledgeButton names its alarms, so one that has come since the page was drawn is not acknowledged unseen.
func (v *view) acknowledgeButton(english string, alarms ...*taktv1.Occurrence) g.Node {
	ids := each(alarms, func(o *taktv1.Occurrence) string { return digits(o.GetId()) })
	return form("acknowledge", with("ids", strings.Join(ids, " ")), v.submit(taktv1.AlarmService_AcknowledgeAlarms_FullMethodName, english))
}

func (v *view) occurrence(o *taktv1.Occurrence) g.Node {
	a := o.GetAlarm()
	// Acknowledge takes these too, so they are in sight.
	var followers g.Node
	if o.GetFollowers() > 0 {
		followers = h.Ul(h.Class("followers"), h.Aria("label", v.f("Alarms that follow from it: %d", o.GetFollowers())),
			g.Map(v.feeds.Followers(o.GetId()), func(f *taktv1.Occurrence) g.Node {
				return h.Li(h.B(g.Text(f.GetUnit())), g.Text(" "+joined(v.cause(f), v.of(f.GetUnit()).lang.Text(detailOf(f.GetAlarm())))))
			}))
	}
	// The line service has alarms, and no page.
	source := div("entry", h.B(g.Text(o.GetUnit())), aside(v.recent(o.GetRaisedAt())))
	if v.feeds.Plant().Cell(o.GetUnit()) != nil {
		source = entry(link("/unit", "name", o.GetUnit()), o.GetUnit(), v.recent(o.GetRaisedAt()))
	}
	// An alarm that is not in the log has no state.
	state := ""
	if o.GetState() != taktv1.AlarmState_ALARM_STATE_UNSPECIFIED {
		state = v.word(o.GetState())
	}
	return div("occurrence "+enumWords(o.GetState()), source, h.Div(v.alarmText(o.GetUnit(), a, state), followers),
		row(
			g.If(!a.GetProtective() && o.GetId() != 0, goTo(link("/alarms/shelve", "unit", o.GetUnit(), "code", a.GetCode()), v.t("Shelve…"))),
			g.If(unacknowledged(o), v.acknowledgeButton("Acknowledge", o))))
}

func acknowledge(v *view) (outcome, error) {
	req := &taktv1.AcknowledgeAlarmsRequest{RequestId: v.requestID(), Sender: sender}
	for text := range strings.FieldsSeq(v.field("ids")) {
		id, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return outcome{}, errForm
		}
		req.Ids = append(req.Ids, id)
	}
	_, err := v.api.Alarms.AcknowledgeAlarms(v.ctx, req)
	return outcome{}, err
}

func shelveScreen(v *view) screen {
	unit, code := v.query("unit"), v.query("code")
	what := h.H2(g.Text(joined(unit, code)))
	for _, o := range v.feeds.Alarms().GetAlarms() {
		if o.GetUnit() == unit && o.GetAlarm().GetCode() == code {
			what = v.alarmText(unit, o.GetAlarm(), unit)
		}
	}
	times := []option{{"900", "15 min"}, {"3600", "1 h"}, {"14400", "4 h"}, {"28800", "8 h"}, {"43200", "12 h"}}
	return v.alarmScreen(panel("", what, form("shelve", with("unit", unit, "code", code),
		fields(v.choice("For how long", "seconds", "3600", times), v.input("Reason", "reason", h.Required()), v.submit(taktv1.AlarmService_ShelveAlarm_FullMethodName, "Shelve")),
		hint(v.t("A shelved alarm is out of sight. The machine still reacts to it.")))))
}

func shelve(v *view) (outcome, error) {
	seconds, err := v.whole("seconds")
	if err == nil {
		_, err = v.api.Alarms.ShelveAlarm(v.ctx, &taktv1.ShelveAlarmRequest{
			RequestId: v.requestID(), Sender: sender, Unit: v.field("unit"), Code: v.field("code"), Seconds: seconds, Reason: v.field("reason"),
		})
	}
	return outcome{Go: "/alarms/shelved"}, err
}

func shelvedScreen(v *view) screen {
	return v.alarmScreen(panel("", v.polled("shelves", func(ctx context.Context) (g.Node, error) {
		list, err := v.api.Alarms.ListAlarms(ctx, &taktv1.ListAlarmsRequest{All: true})
		return table(v, list.GetShelves(), "No alarm is shelved.", func(s *taktv1.Shelf) []cell {
			cause := ""
			for _, o := range list.GetAlarms() {
				if o.GetUnit() == s.GetUnit() && o.GetAlarm().GetCode() == s.GetCode() {
					cause = v.cause(o)
				}
			}
			return []cell{
				words("Unit", s.GetUnit()).tight(), item("Alarm", g.Text(cause), aside(s.GetCode())), item("Reason", g.Text(s.GetReason()), aside(s.GetSender())),
				words("Until", v.recent(s.GetUntil())).tight(),
				item("", form("unshelve", with("unit", s.GetUnit(), "code", s.GetCode()),
					button(v.forbidden(taktv1.AlarmService_UnshelveAlarm_FullMethodName), v.text("Unshelve")))).tight(),
			}
		}), err
	})))
}

func unshelve(v *view) (outcome, error) {
	_, err := v.api.Alarms.UnshelveAlarm(v.ctx, &taktv1.UnshelveAlarmRequest{RequestId: v.requestID(), Sender: sender, Unit: v.field("unit"), Code: v.field("code")})
	return outcome{}, err
}

func alarmHistoryScreen(v *view) screen {
	return v.alarmScreen(v.report(v.units(), "alarms", func() (*taktv1.Window, g.Node, error) {
		pages, err := v.alarmPages(shownPages, v.period())
		all := rowsOf(pages, (*taktv1.ListAlarmHistoryResponse).GetAlarms)
		window := first(pages).GetWindow()
		return window, v.reportPanel(window, div("dense", v.alarmTable(newest(all), "No alarm was raised.")), v.cutShort(len(all) > shownRows)), err
	}))
}

func (v *view) alarmTable(alarms []*taktv1.Occurrence, empty string) g.Node {
	return table(v, alarms, empty, func(o *taktv1.Occurrence) []cell {
		a, lasted := o.GetAlarm(), v.t("Not over")
		if o.GetClearedAt() != nil {
			lasted = duration(o.GetClearedAt().AsTime().Sub(o.GetRaisedAt().AsTime()).Seconds())
		}
		return []cell{
			item("Raised", g.Text(v.moment(o.GetRaisedAt())), aside(o.GetUnit())).tight(),
			item("Alarm", div("alarm", v.priority(a), h.Div(g.Text(v.cause(o)), aside(joined(v.of(o.GetUnit()).lang.Text(detailOf(a)), a.GetCode()))))),
			figure("Lasted", lasted), words("Acknowledged by", o.GetAcknowledgedBy()).wide(),
		}
	})
}
