package page

import (
	"context"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// partsScreen frames the pages on which people decide what becomes of parts.
func (v *view) partsScreen(body ...g.Node) screen {
	return screen{title: v.t("Quality"), body: g.Group(body), tabs: []tab{
		{"To decide", "/quality"}, {"Holds", "/quality/holds"}, {"Enter a sample", "/quality/sample"}, {"Boxes", "/quality/boxes"},
	}}
}

func waitingScreen(v *view) screen {
	return v.partsScreen(v.polled("waiting", func(ctx context.Context) (g.Node, error) {
		list, err := v.api.Traces.ListParts(ctx, &taktv1.ListPartsRequest{Waiting: true, Limit: shownRows})
		return panel(v.f("Parts that wait for a decision: %d", list.GetTotal()),
			v.partTable(list.GetParts(), "No part is suspect, held or a first piece.", true), v.cutShort(list.GetNextPageToken() != ""),
			row(goTo("/quality/decide", v.t("Decide a range…")), g.If(list.GetTotal() > 0, v.downloads("waiting")))), err
	}))
}

// partTable lists parts. With deciding, each has a button for that.
func (v *view) partTable(parts []*taktv1.Part, empty string, deciding bool) g.Node {
	return table(v, parts, empty, func(p *taktv1.Part) []cell {
		cells := []cell{
			item("Serial", entry(traceLink(p.GetSerial()), p.GetSerial(), p.GetOrderId())), item("Result", v.standing(p)), words("Started", v.moment(p.GetStartedAt())),
		}
		if deciding {
			return append(cells, item("", row(v.decideButton(p))))
		}
		return append(cells, words("Box", p.GetBox()))
	})
}

func (v *view) decideButton(p *taktv1.Part) g.Node {
	var hold string
	if v.url.Path == "/quality/hold" {
		hold = v.query("id")
	}
	return g.If(p.GetFinishedAt() != nil, goTo(link("/quality/decide", "serial", p.GetSerial(), "under", hold), v.t("Decide…")))
}

// standing is what a part counts as now, and what it waits for.
func (v *view) standing(p *taktv1.Part) g.Node {
	now := v.result(p)
	if p.GetDecision() != 0 {
		now = g.Group{h.B(g.Text(v.word(p.GetDecision()))), aside(joined(p.GetDecisionReason(), p.GetDecidedBy()))}
	}
	return g.Group{
		g.If(len(p.GetHolds()) > 0, g.Group{flag(v.t("On hold")), g.Text(" ")}),
		g.If(p.GetFirstPiece() && p.GetDecision() == 0, g.Group{flag(v.t("First piece")), g.Text(" ")}),
		now, g.If(p.GetUncertain(), aside(v.t("It may be of another lot instead"))),
	}
}

func decideScreen(v *view) screen {
	if v.query("serial") == "" {
		return v.partsScreen(panel("", v.decisionForm(nil, v.rangeFields()), hint(v.t("Parts in the range that are rejected or scrapped stay so."))))
	}
	return v.partsScreen(v.still(func() (g.Node, error) {
		res, err := v.api.Traces.TracePart(v.ctx, &taktv1.TracePartRequest{Serial: v.query("serial")})
		p := res.GetPart()
		return panel(p.GetSerial(), v.facts(item("Result", v.standing(p)), words("Order", p.GetOrderId())), v.decisionForm(with("serial", p.GetSerial(), "hold", v.query("under")))), err
	}))
}

func (v *view) rangeFields() g.Node {
	return g.Group{v.input("First serial", "first", h.Required()), v.input("Last serial", "last", h.Required())}
}

// decisionForm decides the parts that its fixed values or its further fields name.
func (v *view) decisionForm(fixed []string, more ...g.Node) g.Node {
	return form("decide", fixed,
		fields(g.Group(more),
			v.choice("Decision", "decision", "", []option{
				{"", v.t("Choose…")}, {code(taktv1.Decision_DECISION_SCRAP), v.t("Scrap")}, {recall, v.t("Scrap, and leave completed orders so")},
				{code(taktv1.Decision_DECISION_REWORK), v.t("Rework, then use")}, {code(taktv1.Decision_DECISION_ACCEPT), v.t("Accept as it is")},
			}, h.Required()),
			v.input("Reason", "reason", h.Required()), v.signature(h.Required())),
		row(v.submit(taktv1.DecisionService_DecideParts_FullMethodName, "Record the decision")))
}

// recall is the form's choice for a scrap that no completed order makes up.
const recall = "recall"

func decideParts(v *view) (outcome, error) {
	req := &taktv1.DecidePartsRequest{
		RequestId: v.requestID(), Sender: v.sender(), Reason: v.field("reason"), Decision: taktv1.Decision(recordID(v.field("decision"))),
		Serials: v.request.PostForm["serial"], FirstSerial: v.field("first"), LastSerial: v.field("last"), Hold: recordID(v.field("hold")),
	}
	if v.field("decision") == recall {
		req.Decision, req.KeepCompleted = taktv1.Decision_DECISION_SCRAP, true
	}
	res, err := v.api.Decisions.DecideParts(v.ctx, req)
	if err != nil {
		return outcome{}, err
	}
	out := outcome{Done: v.f("Parts decided: %d.", res.GetDecided()), Go: "/quality"}
	if res.GetDecided() == 0 {
		out = outcome{Done: v.t("Nothing was changed. A range or a hold passes over rejects and scrap: name such a part to decide it."), Warns: true}
	}
	if len(res.GetReopened()) > 0 {
		out.Done += " " + v.f("Queued again, to make them up: %s.", strings.Join(res.GetReopened(), ", "))
	}
	if req.Hold != 0 {
		out.Go = holdLink(req.Hold)
	}
	if len(res.GetStillHeld()) > 0 {
		out.Done, out.Warns = out.Done+" "+v.t("Some are still on hold. Decide them on that hold's page, or release it."), true
	}
	return out, nil
}
