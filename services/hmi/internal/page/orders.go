package page

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// shownOrders is how many of each list are shown at a time.
const shownOrders = 50

var orderTabs = []tab{{"Queues", "/orders"}, {"Add", "/orders/add"}, {"Import", "/orders/import"}, {"Ended", "/orders/ended"}}

func (v *view) ordersScreen(body ...g.Node) screen {
	find := h.Form(h.Class("find"), h.Action("/orders/find"),
		h.Input(h.Name("q"), h.Required(), h.Value(v.query("q")), h.Placeholder(v.t("Order or customer")), h.Aria("label", v.t("Order or customer"))), h.Button(h.Aria("label", v.t("Find")), searchIcon.draw()))
	return screen{title: v.t("Orders"), tabs: orderTabs, lead: find, body: g.Group(body)}
}

func queueScreen(v *view) screen {
	return v.ordersScreen(v.polled("queues", func(ctx context.Context) (g.Node, error) {
		var queues g.Group
		for _, machine := range v.machines() {
			if cmp.Or(v.query("machine"), machine) != machine {
				continue
			}
			// The orders just before and after the page are those that its first and last can pass.
			before := min(v.skipped(), 1)
			list, err := v.api.Line.ListOrders(ctx, &taktv1.ListOrdersRequest{QueueOf: machine, Skip: v.skipped() - before, Limit: before + shownOrders + 1})
			if err != nil {
				return nil, err
			}
			if around := list.GetOrders(); len(around) > 0 {
				shown := around[before:min(len(around), int(before)+shownOrders)]
				more := list.GetMore() + uint32(len(around)-len(shown)) - before
				queues = append(queues, panel(machine, v.queue(shown, around), v.pager(more, "machine", machine)))
			}
		}
		if queues == nil {
			return nothing(v.t("No order is open. Add one, or import a spreadsheet.")), nil
		}
		return queues, nil
	}))
}

// skipped returns how many orders come before the page's first.
func (v *view) skipped() uint32 {
	n, _ := strconv.ParseUint(v.query("skip"), 10, 31)
	return uint32(n)
}

// pager leads to the pages before and after this one.
func (v *view) pager(more uint32, pairs ...string) g.Node {
	to := func(skip uint32) string { return link(v.url.Path, append(pairs, "skip", digits(skip))...) }
	return g.If(more+v.skipped() > 0, row(
		g.If(v.skipped() > 0, goTo(to(v.skipped()-min(v.skipped(), shownOrders)), v.t("Previous"))),
		g.If(more > 0, goTo(to(v.skipped()+shownOrders), v.f("Next (%d more)", more)))))
}

func orderLink(id string) string { return link("/orders/order", "id", id) }

func orderEntry(o *taktv1.Order) cell {
	return item("Order", entry(orderLink(o.GetId()), o.GetId(), joined(recipeLabel(o.GetRecipe(), o.GetRecipeVersion()), o.GetCustomer())))
}

func orderProgress(o *taktv1.Order) cell {
	return item("Made", h.Span(h.Class("made"), g.Text(digits(o.GetGood()))), g.Text(" / "+digits(o.GetQuantity())), progress(float64(o.GetGood())/float64(o.GetQuantity())))
}

func (v *view) orderState(o *taktv1.Order) cell {
	return item("State", g.Text(v.word(o.GetState())), g.If(o.GetHeld(), h.Div(h.B(v.text("On hold")))))
}

func (v *view) due(o *taktv1.Order) cell {
	return item("Due", span("whole", cmp.Or(o.GetDue(), none)), g.If(o.GetLate(), flag(v.t("Late"))))
}

// canMove reports whether an order still waits for its first part.
func canMove(o *taktv1.Order) bool {
	return o.GetState() == taktv1.OrderState_ORDER_STATE_QUEUED || o.GetState() == taktv1.OrderState_ORDER_STATE_DISPATCHED
}

// queue shows some of the orders in around.
func (v *view) queue(orders, around []*taktv1.Order) g.Node {
	// Each arrow names both orders, so a second tap on it moves nothing.
	move := func(o *taktv1.Order, step int, way string, mark icon, english string) g.Node {
		i := slices.Index(around, o)
		ahead, behind := min(i, i+step), max(i, i+step)
		if ahead < 0 || behind == len(around) || !canMove(around[ahead]) || !canMove(around[behind]) {
			return span("gap", "")
		}
		return form("move-order", with("id", around[behind].GetId(), "before", around[ahead].GetId(), "way", way),
			button(v.forbidden(taktv1.LineService_MoveOrder_FullMethodName), h.Class(way), h.Aria("label", v.t(english)), mark.draw()))
	}
	return div("queue", table(v, orders, "", func(o *taktv1.Order) []cell {
		return []cell{
			orderEntry(o), v.orderState(o), orderProgress(o), figure("Priority", digits(o.GetPriority())).wide(),
			v.due(o), words("Expected finish", v.minute(o.GetExpectedFinish())),
			item("", row(move(o, -1, "up", upIcon, "Make sooner"), move(o, 1, "down", downIcon, "Make later"))),
		}
	}))
}

func moveOrder(v *view) (outcome, error) {
	_, err := v.api.Line.MoveOrder(v.ctx, &taktv1.MoveOrderRequest{Id: v.field("id"), Before: v.field("before"), RequestId: v.requestID(), Sender: sender})
	return outcome{}, err
}

func endedScreen(v *view) screen {
	return v.ordersScreen(panel("", v.polled("ended", func(ctx context.Context) (g.Node, error) {
		return v.orderList(ctx, &taktv1.ListOrdersRequest{Ended: true, ByEnd: true}, "No order has ended.")
	})))
}

func findOrdersScreen(v *view) screen {
	text := strings.TrimSpace(v.query("q"))
	if text == "" {
		return v.missing()
	}
	return v.ordersScreen(panel("", v.still(func() (g.Node, error) {
		return v.orderList(v.ctx, &taktv1.ListOrdersRequest{Search: text}, "No order has that in its id or its customer.")
	})))
}

func (v *view) orderList(ctx context.Context, req *taktv1.ListOrdersRequest, empty string) (g.Node, error) {
	req.Skip, req.Limit = v.skipped(), shownOrders
	list, err := v.api.Line.ListOrders(ctx, req)
	return g.Group{table(v, list.GetOrders(), empty, func(o *taktv1.Order) []cell {
		return []cell{
			orderEntry(o), words("Machine", o.GetMachine()), v.orderState(o), orderProgress(o),
			figure("Rejects", digits(o.GetReject())), v.due(o).wide(), words("Ended at", v.minute(o.GetEndedAt())),
		}
	}), v.pager(list.GetMore(), "q", req.GetSearch())}, err
}
