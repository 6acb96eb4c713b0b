package page

import (
	"net/url"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// shownOthers bounds the other machines' stops that are offered the same reason.
const shownOthers = 60

func stopScreen(v *view) screen {
	sc := v.reportScreen(v.still(func() (g.Node, error) {
		list, err := v.api.OEE.ListStops(v.ctx, &taktv1.ListStopsRequest{Period: v.period(), Unit: v.query("unit")})
		i := slices.IndexFunc(list.GetStops(), func(s *taktv1.Stop) bool { return digits(s.GetId()) == v.query("id") })
		if i < 0 {
			return v.missing().body, err
		}
		s := list.GetStops()[i]
		reasons, err := v.api.OEE.ListReasons(v.ctx, &taktv1.ListReasonsRequest{})
		all := each(reasons.GetReasons(), func(r *taktv1.Reason) option {
			return option{r.GetName(), joined(v.t(r.GetName()), v.word(r.GetActivity()))}
		})
		which := with("stop", digits(s.GetId()), "list", v.query("list"))
		return g.Group{
			panel("", v.facts(v.stopRow(s, v.stopCauses(v.period()))[:3]...), form("explain", which,
				fields(v.choice("Reason", "reason", s.GetReason(), append([]option{{"", v.t("Choose…")}}, all...), h.Required()), v.input("Note", "note", h.Value(s.GetNote()))),
				v.otherStops(s), row(v.submit(taktv1.OeeService_ExplainStop_FullMethodName, "Record")))),
			h.Details(h.Class("panel"), h.Summary(v.text("It had two reasons: split it")), form("split", which, fields(
				v.input("The second began at", "at", h.Type("datetime-local"), h.Step("1"), h.Required(), h.Value(v.formatTime(s.GetFrom(), "2006-01-02T15:04:05"))),
				v.submit(taktv1.OeeService_SplitStop_FullMethodName, "Split")))),
		}, err
	}))
	// This page's period only serves to find the stop, so the tab leads back to the list's period.
	sc.tabs = []tab{{"Downtime", backToList(v.query("list"))}}
	return sc
}

// otherStops offers the other machines' stops of the same time.
func (v *view) otherStops(s *taktv1.Stop) g.Node {
	// Without the list, the one stop can still be explained.
	list, _ := v.api.OEE.ListStops(v.ctx, &taktv1.ListStopsRequest{Period: v.period(), LeastS: leastStopS})
	endsBefore := func(a, b *taktv1.Stop) bool {
		return a.GetTo() != nil && !a.GetTo().AsTime().After(b.GetFrom().AsTime())
	}
	others := slices.DeleteFunc(list.GetStops(), func(o *taktv1.Stop) bool {
		return o.GetUnit() == s.GetUnit() || !slices.Contains(v.machines(), o.GetUnit()) || endsBefore(o, s) || endsBefore(s, o)
	})
	return g.If(len(others) > 0, h.Details(h.Summary(v.text("Give other machines the same reason")), g.Map(others[:min(len(others), shownOthers)], func(o *taktv1.Stop) g.Node {
		return tick(joined(o.GetUnit(), v.recent(o.GetFrom()), v.lasted(o), v.word(o.GetActivity()), v.t(o.GetReason())), "also", digits(o.GetId()))
	})))
}

func explainStop(v *view) (outcome, error) {
	_, err := v.api.OEE.ExplainStop(v.ctx, &taktv1.ExplainStopRequest{
		RequestId: v.requestID(), Sender: sender, Stop: recordID(v.field("stop")), MoreStops: each(v.request.PostForm["also"], recordID),
		Reason: v.field("reason"), Note: v.field("note"),
	})
	return outcome{Done: v.t("The reason is recorded."), Go: backToList(v.field("list"))}, err
}

func splitStop(v *view) (outcome, error) {
	_, err := v.api.OEE.SplitStop(v.ctx, &taktv1.SplitStopRequest{RequestId: v.requestID(), Sender: sender, Stop: recordID(v.field("stop")), At: v.field("at")})
	return outcome{Done: v.t("The stop is split. Give each piece its reason."), Go: backToList(v.field("list"))}, err
}

// backToList leads to the list in which a stop was chosen, given that page's query.
func backToList(query string) string {
	// What cannot be read is left out.
	q, _ := url.ParseQuery(query)
	return link("/reports/downtime", "from", q.Get("from"), "to", q.Get("to"), "shift", q.Get("shift"), "unit", q.Get("unit"))
}
