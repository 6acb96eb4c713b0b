package page

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

func answers(u *taktv1.UnitStatus) bool { return u.GetState() != taktv1.State_STATE_UNSPECIFIED }

// state has colour only where a person is needed, and always a shape and a word.
func (v *view) state(u *taktv1.UnitStatus) g.Node {
	class, mark, text := "", changingIcon, v.word(u.GetState())
	switch u.GetState() {
	case taktv1.State_STATE_UNSPECIFIED:
		class, mark, text = "unknown", unpluggedIcon, v.t("No answer")
	case taktv1.State_STATE_EXECUTE:
		class, mark = "running", runIcon
	case taktv1.State_STATE_ABORTED, taktv1.State_STATE_ABORTING:
		class, mark = "aborted", crossIcon
	case taktv1.State_STATE_HELD:
		class, mark = "held", pauseIcon
	case taktv1.State_STATE_SUSPENDED:
		mark = waitIcon
	case taktv1.State_STATE_STOPPED:
		mark = stopIcon
	case taktv1.State_STATE_IDLE:
		mark = readyIcon
	case taktv1.State_STATE_COMPLETED:
		mark = tickIcon
	}
	if v.unusualMode(u) != "" {
		return h.Span(h.Class("state tended "+class), mark.draw(), h.Span(g.Text(text), aside(v.unusualMode(u))))
	}
	return h.Span(h.Class("state "+class), mark.draw(), g.Text(text))
}

// unusualMode is empty in Production.
func (v *view) unusualMode(u *taktv1.UnitStatus) string {
	if !answers(u) || u.GetMode() == taktv1.Mode_MODE_PRODUCTION {
		return ""
	}
	return v.f("%s mode", v.word(u.GetMode()))
}

// priority is a shape and a number, as well as a colour.
func (v *view) priority(a *taktv1.Alarm) g.Node {
	class, path, number := "low", "m12 1l11 11l-11 11l-11-11z", "3"
	switch a.GetPriority() {
	case taktv1.Priority_PRIORITY_HIGH:
		class, path, number = "high", "m2 2h20v20h-20z", "1"
	case taktv1.Priority_PRIORITY_MEDIUM:
		class, path, number = "medium", "m12 0l12 22h-24z", "2"
	}
	return svg.El("svg", "priority "+class, svg.ViewBox(0, 0, 24, 24), h.Role("img"), svg.Tip(v.f("Priority: %s", v.word(a.GetPriority()))),
		svg.El("path", "", g.Attr("d", path)), svg.El("text", "middle", svg.At("x", 12), svg.At("y", 17.5), g.Text(number)))
}

// alarmText gives an alarm in full. before names where and when, if that is needed.
func (v *view) alarmText(unit string, a *taktv1.Alarm, before string) g.Node {
	own, firstOut := v.of(unit), ""
	if a.GetFirstOut() {
		firstOut = v.t("First out")
	}
	return div("alarm", v.priority(a), h.Div(
		h.B(g.Text(own.sentence(causeOf(a)))),
		h.P(g.Text(own.sentence(remedyOf(a)))),
		aside(joined(before, firstOut, own.lang.Text(detailOf(a)), a.GetCode()))))
}

func (v *view) cause(o *taktv1.Occurrence) string {
	return v.of(o.GetUnit()).sentence(causeOf(o.GetAlarm()))
}

// urgency is an alarm's priority, except that an e-stop is above all: it may be what tripped the watchdog.
func urgency(a *taktv1.Alarm) int {
	if a.GetCode() == alarm.CodeEStop {
		return int(taktv1.Priority_PRIORITY_HIGH) + 2
	}
	return int(a.GetPriority())
}

// urgentFirst puts the alarm that aborted a unit before all others but an e-stop.
func urgentFirst(alarms []*taktv1.Alarm) []*taktv1.Alarm {
	rank := func(a *taktv1.Alarm) int {
		if a.GetFirstOut() {
			return max(urgency(a), int(taktv1.Priority_PRIORITY_HIGH)+1)
		}
		return urgency(a)
	}
	return slices.SortedStableFunc(slices.Values(alarms), func(a, b *taktv1.Alarm) int { return cmp.Compare(rank(b), rank(a)) })
}

func unacknowledged(o *taktv1.Occurrence) bool { return request.NeedsAcknowledgement(o.GetState()) }

// activeAlarms returns the root causes, most urgent first. While the history cannot give them, it returns the units'
// own alarms.
func (v *view) activeAlarms() (active []*taktv1.Occurrence) {
	if list := v.feeds.Alarms(); list != nil {
		active = slices.DeleteFunc(list.GetAlarms(), func(o *taktv1.Occurrence) bool { return o.GetClearedAt() != nil })
	} else {
		for _, u := range v.feeds.Plant().Units {
			for _, a := range urgentFirst(u.GetAlarms()) {
				active = append(active, &taktv1.Occurrence{Unit: u.GetName(), Alarm: a})
			}
		}
	}
	slices.SortStableFunc(active, func(a, b *taktv1.Occurrence) int { return cmp.Compare(urgency(b.GetAlarm()), urgency(a.GetAlarm())) })
	return active
}

// banner is on every page: the plant's most urgent alarm, and whether the plant is simulated.
func (v *view) banner() g.Node {
	active, waiting := v.activeAlarms(), 0
	for _, o := range v.feeds.Alarms().GetAlarms() {
		if unacknowledged(o) {
			waiting++
		}
	}
	class, top := "calm", span("cause", v.t("No active alarm"))
	switch plant := v.feeds.Plant(); {
	case len(active) > 0:
		a := active[0].GetAlarm()
		class = enumWords(a.GetPriority())
		top = g.Group{v.priority(a), h.Span(h.Class("cause"), h.B(g.Text(active[0].GetUnit())), g.Text(" "+v.cause(active[0])))}
	case slices.ContainsFunc(plant.Units, func(u *taktv1.UnitStatus) bool { return !answers(u) }) || !plant.Live:
		class, top = "medium", g.Group{unpluggedIcon.draw(), span("cause", v.t("Not every unit answers"))}
	}
	return g.Group{
		h.A(h.Class("top-alarm "+class), h.Href("/alarms"), top,
			g.If(waiting > 0, h.Span(h.Class("count"), h.Title(v.t("To be acknowledged")), bellIcon.draw(), g.Text(digits(waiting))))),
		g.If(len(v.feeds.Twins()) > 0, span("simulated badge", v.t("Simulated"))),
	}
}

// doing says in a line what a unit is waiting for.
func (v *view) doing(u *taktv1.UnitStatus) string {
	if steps := u.GetSteps(); len(steps) > 0 {
		return capital(strings.Join(each(steps, func(s *taktv1.ActiveStep) string { return v.of(u.GetName()).t(s.GetName()) }), ", "))
	}
	return v.nextMove(u)
}

// nextMove says what a unit with no active step is waiting for.
func (v *view) nextMove(u *taktv1.UnitStatus) string {
	if answers(u) && v.monitored(u.GetName()) {
		return v.monitoredMove(u)
	}
	switch u.GetState() {
	case taktv1.State_STATE_UNSPECIFIED:
		return v.t("Its service does not answer. Check the service and the network.")
	case taktv1.State_STATE_ABORTED:
		return v.t("Waiting for Clear, once the cause is gone.")
	case taktv1.State_STATE_STOPPED, taktv1.State_STATE_COMPLETED:
		return v.t("Waiting for Reset, which moves it to its home position.")
	case taktv1.State_STATE_IDLE:
		return v.t("Waiting for Start.")
	case taktv1.State_STATE_HELD:
		return v.t("Waiting for Unhold.")
	case taktv1.State_STATE_SUSPENDED:
		if slices.ContainsFunc(u.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetReaction() == taktv1.Reaction_REACTION_SUSPEND }) {
			return v.t("It starts by itself when the cause is gone.")
		}
		return v.t("Waiting for Unsuspend.")
	}
	return ""
}
