package page

import (
	"cmp"
	"context"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func holdLink(id uint64) string { return link("/quality/hold", "id", digits(id)) }

// held says what a hold is of.
func (v *view) held(hold *taktv1.Hold) string {
	switch {
	case hold.GetLot() != "":
		return v.f("Lot %s", hold.GetLot())
	case hold.GetOrderId() != "":
		return v.f("Order %s", hold.GetOrderId())
	case hold.GetLastSerial() == "":
		return v.f("From %s, until a sample passes", hold.GetFirstSerial())
	}
	return v.f("From %s to %s", hold.GetFirstSerial(), hold.GetLastSerial())
}

func (v *view) holdReason(hold *taktv1.Hold) string {
	if _, failed, _ := strings.Cut(hold.GetReason(), ": "); hold.GetSample() != 0 {
		return v.f("Failed sample: %s", strings.Join(each(strings.Split(failed, ", "), v.of(hold.GetUnit()).name), ", "))
	}
	return hold.GetReason()
}

func (v *view) holdCells(hold *taktv1.Hold) []cell {
	state := flag(v.t("In force"))
	if hold.GetReleasedAt() != nil {
		state = g.Group{g.Text(v.t("Released")), aside(joined(v.minute(hold.GetReleasedAt()), hold.GetReleasedBy(), hold.GetReleaseReason()))}
	}
	return []cell{
		item("Reason", g.Text(v.holdReason(hold)), aside(joined(v.minute(hold.GetPlacedAt()), hold.GetPlacedBy()))),
		figure("Parts", digits(hold.GetParts())), figure("To decide", digits(hold.GetWaiting())), item("State", state),
	}
}

func (v *view) holdTable(holds []*taktv1.Hold, empty string) g.Node {
	return table(v, holds, empty, func(hold *taktv1.Hold) []cell {
		return append([]cell{item("What is held", entry(holdLink(hold.GetId()), v.held(hold), ""))}, v.holdCells(hold)...)
	})
}

func holdsScreen(v *view) screen {
	released := v.query("released") != ""
	return v.partsScreen(panel("",
		row(goTo("/quality/add-hold", v.t("Place a hold…")), g.If(!released, goTo(link("/quality/holds", "released", "true"), v.t("Show released ones too")))),
		v.polled("holds", func(ctx context.Context) (g.Node, error) {
			list, err := v.api.Decisions.ListHolds(ctx, &taktv1.ListHoldsRequest{Released: released})
			return v.holdTable(list.GetHolds(), "No hold is in force."), err
		})))
}

func holdScreen(v *view) screen {
	id := recordID(v.query("id"))
	if id == 0 {
		return v.missing()
	}
	find := func(ctx context.Context) (*taktv1.Hold, error) {
		list, err := v.api.Decisions.ListHolds(ctx, &taktv1.ListHoldsRequest{Id: id})
		return first(list.GetHolds()), err
	}
	return v.partsScreen(
		v.polled("hold", func(ctx context.Context) (g.Node, error) {
			hold, err := find(ctx)
			return panel(v.held(hold), v.facts(v.holdCells(hold)...)), err
		}),
		v.still(func() (g.Node, error) {
			// The region above gives any error.
			hold, _ := find(v.ctx)
			parts, _ := v.api.Traces.ListParts(v.ctx, &taktv1.ListPartsRequest{Hold: id, Limit: shownRows})
			return g.Group{
				g.If(hold != nil && hold.GetReleasedAt() == nil, v.holdActions(id)),
				g.If(parts.GetTotal() > 0, panel(v.t("Parts"), v.cutShort(parts.GetNextPageToken() != ""), v.partTable(parts.GetParts(), "", true), row(v.downloads("hold", "q", digits(id))))),
			}, nil
		}))
}

func (v *view) holdActions(id uint64) g.Node {
	return g.Group{
		h.Details(h.Class("panel"), h.Summary(v.text("Decide all the parts that wait")), v.decisionForm(with("hold", digits(id)))),
		h.Details(h.Class("panel"), h.Summary(v.text("Release the hold")), form("release", with("hold", digits(id)),
			fields(v.input("Reason", "reason"), v.signature(h.Required()), v.submit(taktv1.DecisionService_ReleaseHold_FullMethodName, "Release")),
			hint(v.t("Its good parts that have no decision may then be used. A machine that is Suspended for it starts again by itself; one that is Held waits for Unhold.")))),
	}
}

func addHoldScreen(v *view) screen {
	place := func(english string, open bool, what g.Node) g.Node {
		return h.Details(h.Class("panel"), h.Name("hold"), g.If(open, g.Attr("open")), h.Summary(v.text(english)), form("hold", with("of", english),
			fields(what, v.input("Reason", "reason", h.Required()), v.signature(h.Required()), v.submit(taktv1.DecisionService_PlaceHold_FullMethodName, "Place the hold"))))
	}
	return v.partsScreen(
		place("Hold a lot", v.query("order") == "", v.input("Lot", "lot", h.Required(), h.Value(v.query("lot")))),
		place("Hold an order", v.query("order") != "", v.input("Order", "order", h.Required(), h.Value(v.query("order")))),
		place("Hold a range of serials", false, v.rangeFields()),
		hint(v.t("A machine that is using the lot or making the order stops at the end of its cycle.")))
}

func placeHold(v *view) (outcome, error) {
	res, err := v.api.Decisions.PlaceHold(v.ctx, &taktv1.PlaceHoldRequest{
		RequestId: v.requestID(), Sender: v.sender(), Reason: v.field("reason"),
		Lot: v.field("lot"), OrderId: v.field("order"), FirstSerial: v.field("first"), LastSerial: v.field("last"),
	})
	var warning string
	if len(res.GetUntold()) > 0 {
		warning = v.f("The hold is in force, but these units have not been told. Stop any that is running: %s.", strings.Join(res.GetUntold(), ", "))
	} else if res.GetUnknownLot() {
		warning = v.t("The hold is in force, but that lot has never been loaded. Check its name against the label.")
	}
	return outcome{Done: cmp.Or(warning, v.t("The hold is in force.")), Warns: warning != "", Go: holdLink(res.GetHold().GetId())}, err
}

func releaseHold(v *view) (outcome, error) {
	_, err := v.api.Decisions.ReleaseHold(v.ctx, &taktv1.ReleaseHoldRequest{RequestId: v.requestID(), Sender: v.sender(), Hold: recordID(v.field("hold")), Reason: v.field("reason")})
	return outcome{Done: v.t("The hold is released."), Go: "/quality/holds"}, err
}
