package page

import (
	"cmp"
	"fmt"
	"slices"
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
			v.input("Serial, lot, order or box", "q", h.Type("search"), h.Value(name), h.Required(), g.If(name == "", h.AutoFocus())),
			h.Button(h.Class("main"), searchIcon.draw(), v.text("Find"))),
		v.still(func() (g.Node, error) {
			if name == "" {
				return v.traceHelp(), nil
			}
			return v.traces(name)
		}),
	}}
}

// traces shows all that has a name. A lot may be named like a serial or an order, and a recall must not miss it.
func (v *view) traces(name string) (g.Node, error) {
	part, noPart := v.api.Traces.TracePart(v.ctx, &taktv1.TracePartRequest{Serial: name})
	lot, noLot := v.api.Traces.TraceLot(v.ctx, &taktv1.TraceLotRequest{Lot: name})
	order, noOrder := v.orderContents(name)
	box, noBox := v.api.Traces.ListParts(v.ctx, &taktv1.ListPartsRequest{Box: name, Limit: shownRows})
	failures := []error{noPart, noLot, noOrder, noBox}
	if i := slices.IndexFunc(failures, func(err error) bool { return err != nil && status.Code(err) != codes.NotFound }); i >= 0 {
		return nil, failures[i]
	} else if !slices.Contains(failures, nil) {
		return g.Group{trouble(v.f("No part, order or box is named “%s”.", name)), trouble(v.explain(noLot))}, nil
	}
	return g.Group{
		g.Iff(noPart == nil, func() g.Node { return v.part(part) }), g.Iff(noLot == nil, func() g.Node { return v.lot(name, lot) }),
		g.If(noOrder == nil, g.Group{panel(v.f("Order %s", name), row(goTo(orderLink(name), v.t("Go to the order")))), order}),
		g.Iff(noBox == nil, func() g.Node {
			p := first(box.GetParts())
			return g.Group{
				panel(v.f("Box %s", p.GetBox()), row(goTo(orderLink(p.GetOrderId()), v.t("Go to the order")), goTo(link("/quality/label", "box", name), v.t("Label")), v.downloads("box", "q", name))),
				v.contents(box),
			}
		}),
	}, nil
}

// orderContents shows an order's lots, boxes and parts.
func (v *view) orderContents(id string) (g.Node, error) {
	parts, err := v.api.Traces.ListParts(v.ctx, &taktv1.ListPartsRequest{OrderId: id, Limit: shownRows})
	if err != nil {
		return nil, err
	}
	boxes, err := v.api.Traces.ListBoxes(v.ctx, &taktv1.ListBoxesRequest{OrderId: id, Limit: shownRows})
	return g.Group{
		row(goTo(link("/quality/add-hold", "order", id), v.t("Place a hold…")), g.If(parts.GetTotal() > 0, v.downloads("order", "q", id))),
		g.If(len(boxes.GetBoxes()) > 0, panel(v.t("Boxes"), v.cutShort(boxes.GetNextPageToken() != ""), v.boxTable(boxes.GetBoxes()))),
		v.contents(parts),
	}, err
}

func (v *view) contents(list *taktv1.ListPartsResponse) g.Node {
	own := v.of(first(list.GetParts()).GetUnit())
	return g.Group{
		v.losses(list.GetLostRecords()),
		g.If(len(list.GetLots()) > 0, panel(v.t("Lots"), row(g.Map(list.GetLots(), func(l *taktv1.LotCount) g.Node {
			return goTo(traceLink(l.GetLot().GetLot()), fmt.Sprintf("%s: %s (%d)", own.name(l.GetLot().GetMaterial()), l.GetLot().GetLot(), l.GetParts()))
		})))),
		g.If(list.GetTotal() > 0, panel(v.t("Parts"), v.cutShort(list.GetNextPageToken() != ""), v.partTable(list.GetParts(), "", false))),
	}
}

func (v *view) losses(details []string) g.Node {
	return g.Map(details, func(detail string) g.Node {
		return trouble(v.t("Records have been lost, so parts may be missing here.") + " " + v.sentence(phrase.Received(detail, "")))
	})
}

func (v *view) traceHelp() g.Node {
	var lots g.Group
	for _, u := range v.feeds.Plant().Units {
		for _, lot := range u.GetLots() {
			lots = append(lots, goTo(traceLink(lot.GetLot()), lot.GetLot()))
		}
	}
	return g.Group{
		hint(v.f("A serial, such as %s-00000001, gives all that is recorded of a part. A lot, an order or a scanned box gives its parts.", first(v.machines()))),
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
		each(all, v.reading))))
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
				item("Result", v.standing(p)), words("Order", p.GetOrderId()), words("Customer", cmp.Or(p.GetCustomer(), none)), words("Machine", p.GetUnit()),
				words("Recipe", p.GetRecipe()+" v"+digits(p.GetRecipeVersion())), words("Operator", cmp.Or(p.GetOperator(), none)),
				words("Started", v.moment(p.GetStartedAt())), words("Finished", v.moment(p.GetFinishedAt()))),
			g.If(p.GetDecision() != 0, v.facts(item("The machine recorded", v.result(p)), words("Decided", v.moment(p.GetDecidedAt())))),
			g.If(len(p.GetNotes()) > 0, measured(each(p.GetNotes(), func(n *taktv1.Note) string { return own.name(n.GetName()) }), each(p.GetNotes(), (*taktv1.Note).GetText))),
			row(
				g.Map(p.GetLots(), func(lot *taktv1.Lot) g.Node {
					return goTo(traceLink(lot.GetLot()), own.name(lot.GetMaterial())+": "+lot.GetLot())
				}),
				g.If(len(p.GetLots()) == 0, span("quiet", v.t("No lot is named"))),
				goTo(orderLink(p.GetOrderId()), v.t("Go to the order")),
				g.If(p.GetBox() != "", goTo(traceLink(p.GetBox()), v.f("Box %s", p.GetBox()))),
				g.Map(p.GetHolds(), func(id uint64) g.Node { return goTo(holdLink(id), v.f("Hold %d", id)) }), v.decideButton(p),
				g.If(p.GetFinishedAt() != nil, goTo(link("/quality/sample", "unit", p.GetUnit(), "serial", p.GetSerial()), v.t("Enter a sample"))),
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
			v.losses(res.GetLostRecords()),
			table(v, res.GetUses(), "No part has been made from it.", func(u *taktv1.LotUse) []cell {
				return []cell{
					item("Order", entry(orderLink(u.GetOrderId()), u.GetOrderId(), u.GetCustomer())), words("Machine", u.GetUnit()),
					figure("Good", digits(u.GetGood())), figure("Rejects", digits(u.GetReject())), figure("Suspect", digits(u.GetSuspect())), figure("In work", digits(u.GetInWork())),
				}
			}),
			row(v.downloads("lot", "q", name), goTo(link("/quality/add-hold", "lot", name), v.t("Place a hold…")))),
		panel(v.t("When it was loaded"), div("dense", table(v, newest(res.GetLoads()), "There were none.", func(l *taktv1.LotLoad) []cell {
			return []cell{words("When", v.moment(l.GetAt())), words("Unit", l.GetUnit()), words("Material", v.of(l.GetUnit()).name(l.GetLot().GetMaterial())), words("By", l.GetSender())}
		}))),
		g.If(len(parts) > 0, panel(v.t("Parts"), v.cutShort(len(parts) > shownRows), v.partTable(parts[:min(len(parts), shownRows)], "", false))),
	}
}

// partReason translates why a part is not good. After an abort the record has the alarm's code.
func (v *view) partReason(p *taktv1.Part) string {
	if code, aborted := strings.CutPrefix(p.GetReason(), "aborted: "); aborted {
		return v.f("aborted: %s", code)
	}
	return v.of(p.GetUnit()).t(p.GetReason())
}
