package page

import (
	"cmp"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

func traceLink(name string) string { return link("/trace", "q", name) }

func traceScreen(v *view) screen {
	name := strings.TrimSpace(v.query("q"))
	return screen{title: v.t("Trace"), body: g.Group{
		h.Form(h.Class("bar"), h.Action("/trace"),
			v.input("Serial or lot", "q", h.Type("search"), h.Value(name), h.Required(), g.If(name == "", h.AutoFocus())),
			h.Button(h.Class("main"), searchIcon.draw(), v.text("Find"))),
		v.still(func() (g.Node, error) {
			if name == "" {
				return v.traceHelp(), nil
			}
			// A lot may be named like a serial, and a recall must not miss it.
			part, noPart := v.api.Traces.TracePart(v.ctx, &taktv1.TracePartRequest{Serial: name})
			lot, noLot := v.api.Traces.TraceLot(v.ctx, &taktv1.TraceLotRequest{Lot: name})
			var found g.Group
			for _, err := range []error{noPart, noLot} {
				if err != nil && status.Code(err) != codes.NotFound {
					return nil, err
				} else if noPart != nil && noLot != nil {
					found = append(found, trouble(v.explain(err)))
				}
			}
			return append(found, g.Iff(part != nil, func() g.Node { return v.part(part) }), g.Iff(lot != nil, func() g.Node { return v.lot(name, lot) })), nil
		}),
	}}
}

func (v *view) traceHelp() g.Node {
	var lots g.Group
	for _, u := range v.feeds.Plant().Units {
		for _, lot := range u.GetLots() {
			lots = append(lots, goTo(traceLink(lot.GetLot()), lot.GetLot()))
		}
	}
	return g.Group{
		hint(v.f("A serial, such as %s-00000001, gives all that is recorded of a part. A lot gives every part made from it.", first(v.machines()))),
		g.If(lots != nil, panel(v.t("Lots now loaded"), row(lots))),
	}
}

func (v *view) result(p *taktv1.Part) g.Node {
	switch p.GetResult() {
	case taktv1.Result_RESULT_UNSPECIFIED:
		return v.text("In work")
	case taktv1.Result_RESULT_GOOD:
		return g.Text(v.word(p.GetResult()))
	}
	return g.Group{flag(v.word(p.GetResult())), aside(v.partReason(p))}
}

// measured has no heading to translate: the names are already in the person's language.
func measured(labels, values []string) g.Node {
	var all g.Group
	for i, label := range labels {
		all = append(all, h.Div(h.Dt(g.Text(label)), h.Dd(g.Text(cmp.Or(values[i], none)))))
	}
	return h.Dl(h.Class("facts"), all)
}

func (v *view) measurements(english string, own wording, all []*taktv1.Measurement) g.Node {
	return g.If(len(all) > 0, panel(v.t(english), measured(
		each(all, func(m *taktv1.Measurement) string { return own.name(m.GetName()) }),
		each(all, func(m *taktv1.Measurement) string { return amount(m.GetValue(), v.t(m.GetUnit())) }))))
}

func (v *view) part(res *taktv1.TracePartResponse) g.Node {
	p := res.GetPart()
	own := v.of(p.GetUnit())
	var values []recipeValue
	for _, r := range recipeValues(res.GetRecipeFile()) {
		if !r.fixed() && r.key != "name" {
			values = append(values, r)
		}
	}
	return g.Group{
		panel(p.GetSerial(),
			v.facts(
				item("Result", v.result(p)), words("Order", p.GetOrderId()), words("Customer", cmp.Or(p.GetCustomer(), none)), words("Machine", p.GetUnit()),
				words("Recipe", p.GetRecipe()+" v"+digits(p.GetRecipeVersion())), words("Operator", cmp.Or(p.GetOperator(), none)),
				words("Started", v.moment(p.GetStartedAt())), words("Finished", v.moment(p.GetFinishedAt()))),
			g.If(len(p.GetNotes()) > 0, measured(each(p.GetNotes(), func(n *taktv1.Note) string { return own.name(n.GetName()) }), each(p.GetNotes(), (*taktv1.Note).GetText))),
			row(
				g.Map(p.GetLots(), func(lot *taktv1.Lot) g.Node {
					return goTo(traceLink(lot.GetLot()), own.name(lot.GetMaterial())+": "+lot.GetLot())
				}),
				g.If(len(p.GetLots()) == 0, span("quiet", v.t("No lot is named"))),
				goTo(orderLink(p.GetOrderId()), v.t("Go to the order")),
				g.If(p.GetFinishedAt() != nil, goTo(link("/reports/sample", "unit", p.GetUnit(), "serial", p.GetSerial()), v.t("Enter a sample"))),
				v.downloads("part", "q", p.GetSerial()))),
		v.measurements("Measured by the machine", own, p.GetMeasurements()),
		v.measurements("Measured by people", own, res.GetSamples()),
		panel(v.t("Alarms while it was in work"), div("dense", v.alarmTable(res.GetAlarms(), "There were none."))),
		g.If(values != nil, panel(v.t("Recipe"), measured(each(values, own.valueLabel), each(values, recipeValue.shown)))),
	}
}

func (v *view) lot(name string, res *taktv1.TraceLotResponse) g.Node {
	parts := res.GetParts()
	return g.Group{
		panel(v.f("Lot %s", name),
			g.Map(res.GetLostRecords(), func(detail string) g.Node {
				return trouble(v.t("Records have been lost, so parts may be missing here.") + " " + v.sentence(phrase.Received(detail, "")))
			}),
			table(v, res.GetUses(), "No part has been made from it.", func(u *taktv1.LotUse) []cell {
				return []cell{
					item("Order", entry(orderLink(u.GetOrderId()), u.GetOrderId(), u.GetCustomer())), words("Machine", u.GetUnit()),
					figure("Good", digits(u.GetGood())), figure("Rejects", digits(u.GetReject())), figure("Suspect", digits(u.GetSuspect())), figure("In work", digits(u.GetInWork())),
				}
			}),
			row(v.downloads("lot", "q", name))),
		panel(v.t("When it was loaded"), div("dense", table(v, newest(res.GetLoads()), "There were none.", func(l *taktv1.LotLoad) []cell {
			return []cell{words("When", v.moment(l.GetAt())), words("Unit", l.GetUnit()), words("Material", v.of(l.GetUnit()).name(l.GetLot().GetMaterial())), words("By", l.GetSender())}
		}))),
		g.If(len(parts) > 0, panel(v.t("Parts"), v.cutShort(len(parts) > shownRows), table(v, parts[:min(len(parts), shownRows)], "", func(p *taktv1.Part) []cell {
			return []cell{
				item("Serial", entry(traceLink(p.GetSerial()), p.GetSerial(), "")), item("Result", v.result(p)),
				words("Order", p.GetOrderId()), words("Started", v.moment(p.GetStartedAt())),
			}
		}))),
	}
}

// partReason translates why a part is not good. After an abort the record has the alarm's code.
func (v *view) partReason(p *taktv1.Part) string {
	if code, aborted := strings.CutPrefix(p.GetReason(), "aborted: "); aborted {
		return v.f("aborted: %s", code)
	}
	return v.of(p.GetUnit()).t(p.GetReason())
}
