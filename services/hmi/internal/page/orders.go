package page

import (
	"cmp"
	"context"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// shownOrders is how many of each list are shown. Any other is found by its id.
const shownOrders = 50

var orderTabs = []tab{{"Queues", "/orders"}, {"Add", "/orders/add"}, {"Import", "/orders/import"}, {"Ended", "/orders/ended"}}

func (v *view) ordersScreen(body ...g.Node) screen {
	find := h.Form(h.Class("find"), h.Action("/orders/order"),
		h.Input(h.Name("id"), h.Required(), h.Placeholder(v.t("Order")), h.Aria("label", v.t("Order"))), h.Button(h.Aria("label", v.t("Find")), searchIcon.draw()))
	return screen{title: v.t("Orders"), tabs: orderTabs, lead: find, body: g.Group(body)}
}

func queueScreen(v *view) screen {
	return v.ordersScreen(v.polled("queues", func(ctx context.Context) (g.Node, error) {
		var queues g.Group
		for _, machine := range v.machines() {
			list, err := v.api.Line.ListOrders(ctx, &taktv1.ListOrdersRequest{QueueOf: machine, Limit: shownOrders})
			if err != nil {
				return nil, err
			}
			if len(list.GetOrders()) > 0 {
				queues = append(queues, panel(machine, v.queue(list.GetOrders()), v.moreOrders(list)))
			}
		}
		if queues == nil {
			return nothing(v.t("No order is open. Add one, or import a spreadsheet.")), nil
		}
		return queues, nil
	}))
}

func (v *view) moreOrders(list *taktv1.ListOrdersResponse) g.Node {
	return g.If(list.GetMore() > 0, hint(v.f("And %d more. Find one by its id.", list.GetMore())))
}

func orderLink(id string) string { return link("/orders/order", "id", id) }

func orderEntry(o *taktv1.Order) cell {
	return item("Order", entry(orderLink(o.GetId()), o.GetId(), joined(recipeLabel(o.GetRecipe(), o.GetRecipeVersion()), o.GetCustomer())))
}

func orderProgress(o *taktv1.Order) cell {
	return item("Made", h.Span(h.Class("made"), g.Text(digits(o.GetGood()))), g.Text(" / "+digits(o.GetQuantity())), progress(float64(o.GetGood())/float64(o.GetQuantity())))
}

func (v *view) due(o *taktv1.Order) cell {
	return item("Due", span("whole", cmp.Or(o.GetDue(), none)), g.If(o.GetLate(), flag(v.t("Late"))))
}

func (v *view) queue(orders []*taktv1.Order) g.Node {
	waiting, whyNot := queued(orders), v.forbidden(taktv1.LineService_ChangeOrder_FullMethodName)
	move := func(o *taktv1.Order, way string, mark icon, english string, possible bool) g.Node {
		if !possible || !isQueued(o) {
			return span("gap", "")
		}
		return form("move-order", with("machine", o.GetMachine(), "id", o.GetId(), "way", way), button(whyNot, h.Class(way), h.Aria("label", v.t(english)), mark.draw()))
	}
	return div("queue", table(v, orders, "", func(o *taktv1.Order) []cell {
		return []cell{
			orderEntry(o), words("State", v.word(o.GetState())), orderProgress(o), figure("Priority", digits(o.GetPriority())).wide(),
			v.due(o), words("Expected finish", v.minute(o.GetExpectedFinish())),
			item("", row(
				move(o, "up", upIcon, "Make sooner", len(waiting) > 0 && o != waiting[0]),
				move(o, "down", downIcon, "Make later", len(waiting) > 0 && o != waiting[len(waiting)-1]))),
		}
	}))
}

func endedScreen(v *view) screen {
	return v.ordersScreen(panel("", v.polled("ended", func(ctx context.Context) (g.Node, error) {
		list, err := v.api.Line.ListOrders(ctx, &taktv1.ListOrdersRequest{Ended: true, Limit: shownOrders})
		return g.Group{table(v, list.GetOrders(), "No order has ended.", func(o *taktv1.Order) []cell {
			return []cell{
				orderEntry(o), words("Machine", o.GetMachine()), words("State", v.word(o.GetState())), orderProgress(o),
				figure("Rejects", digits(o.GetReject())), v.due(o).wide(), words("Finished", v.minute(o.GetCompletedAt())),
			}
		}), v.moreOrders(list)}, err
	})))
}
