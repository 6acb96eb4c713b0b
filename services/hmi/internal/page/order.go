package page

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/config/order"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

var (
	errNoPriority = errors.New("there is no priority 0: give 1, which is made first, to 99")
	errNoQuantity = errors.New("the quantity is 0: to make no more, cancel the order")
	errSameValues = errors.New("there is nothing to change: give another value")
)

func numeric() g.Node { return g.Group{h.InputMode("numeric"), h.Pattern(`\s*[0-9]+\s*`)} }

func addOrderScreen(v *view) screen {
	return v.ordersScreen(v.still(func() (g.Node, error) {
		list, err := v.api.Recipes.ListRecipes(v.ctx, &taktv1.ListRecipesRequest{})
		// Machine and recipe are one choice, so nobody can pick another machine's recipe. A machine's name has no space.
		var products []option
		for _, c := range v.site.GetCells() {
			for _, r := range list.GetRecipes() {
				if r.GetKind() == c.GetKind() {
					products = append(products, option{c.GetMachine() + " " + r.GetName(), joined(c.GetMachine(), r.GetName())})
				}
			}
		}
		return panel("", form("add-order", nil,
			fields(
				v.choice("Machine and recipe", "product", "", append([]option{{"", v.t("Choose…")}}, products...), h.Required()),
				v.input("Quantity", "quantity", numeric(), h.Required()),
				v.input("Due", "due", h.Type("date")),
				v.input("Order", "id", h.Placeholder(v.t("Numbered if left empty"))),
				v.input("Customer", "customer"),
				v.input("Priority, from 1 (first) to 99", "priority", numeric(), h.Value(digits(uint32(order.NormalPriority))))),
			row(v.submit(taktv1.LineService_AddOrder_FullMethodName, "Add the order")))), err
	}))
}

func addOrder(v *view) (outcome, error) {
	quantity, badQuantity := v.whole("quantity")
	priority, badPriority := v.whole("priority")
	if err := cmp.Or(badQuantity, badPriority); err != nil {
		return outcome{}, err
	} else if priority == 0 && v.field("priority") != "" {
		return outcome{}, errNoPriority
	}
	machine, recipe, _ := strings.Cut(v.field("product"), " ")
	res, err := v.api.Line.AddOrder(v.ctx, &taktv1.AddOrderRequest{
		Id: v.field("id"), RequestId: v.requestID(), Sender: sender, Machine: machine, Recipe: recipe,
		Quantity: quantity, Priority: priority, Due: v.field("due"), Customer: v.field("customer"),
	})
	if err != nil {
		return outcome{}, err
	}
	o := res.GetOrder()
	state := strings.ToLower(v.word(o.GetState()))
	switch {
	case res.GetExisted():
		return outcome{Done: v.f("Order %s exists, and is %s. Nothing was added: for more parts, use another id.", o.GetId(), state), Warns: true}, nil
	case !isOpen(o):
		return outcome{Done: v.f("Order %s was added, and is now %s.", o.GetId(), state), Warns: true}, nil
	}
	return outcome{Done: v.f("Order %s is added.", o.GetId()), Go: "/orders"}, nil
}

func (v *view) order(ctx context.Context) (*taktv1.Order, error) {
	list, err := v.api.Line.ListOrders(ctx, &taktv1.ListOrdersRequest{Id: strings.TrimSpace(v.query("id"))})
	if err != nil {
		return nil, err
	}
	return list.GetOrders()[0], nil
}

func isOpen(o *taktv1.Order) bool {
	return o != nil && (o.GetState() < taktv1.OrderState_ORDER_STATE_COMPLETED || o.GetState() == taktv1.OrderState_ORDER_STATE_PAUSED)
}

func orderScreen(v *view) screen {
	if strings.TrimSpace(v.query("id")) == "" {
		return v.missing()
	}
	return v.ordersScreen(
		v.polled("order", func(ctx context.Context) (g.Node, error) {
			o, err := v.order(ctx)
			if err != nil {
				return nil, err
			}
			return panel(o.GetId(), v.orderFacts(o), g.If(o.GetRefusal() != "", trouble(v.of(o.GetMachine()).sentence(phrase.Received(o.GetRefusal(), o.GetRefusalKey())))), g.If(isOpen(o), v.orderActions(o))), nil
		}),
		v.still(func() (g.Node, error) {
			// The region above gives any error.
			o, _ := v.order(v.ctx)
			if o == nil {
				return nil, nil
			}
			return g.Group{g.If(isOpen(o), v.orderForm(o)), v.orTrouble(v.orderContents(o.GetId()))}, nil
		}))
}

func (v *view) orderForm(o *taktv1.Order) g.Node {
	alike := slices.DeleteFunc(v.machines(), func(m string) bool {
		return v.feeds.Plant().Cell(m).GetKind() != v.feeds.Plant().Cell(o.GetMachine()).GetKind()
	})
	seen := with("id", o.GetId(), "seen-priority", digits(o.GetPriority()), "seen-due", o.GetDue(), "seen-quantity", digits(o.GetQuantity()), "seen-machine", o.GetMachine())
	return panel("", form("change-order", seen, fields(
		v.input("Quantity", "quantity", numeric(), h.Required(), h.Value(digits(o.GetQuantity()))),
		v.input("Priority, from 1 (first) to 99", "priority", numeric(), h.Required(), h.Value(digits(o.GetPriority()))),
		v.input("Due", "due", h.Type("date"), h.Value(o.GetDue())),
		g.If(len(alike) > 1, v.choice("Machine", "machine", o.GetMachine(), options(alike))),
		v.submit(taktv1.LineService_ChangeOrder_FullMethodName, "Change"))))
}

func (v *view) orderFacts(o *taktv1.Order) g.Node {
	recipe := o.GetRecipe()
	if o.GetRecipeVersion() > 0 {
		recipe += " v" + digits(o.GetRecipeVersion())
	}
	finish := words("Expected finish", v.minute(o.GetExpectedFinish()))
	if o.GetCompletedAt() != nil {
		finish = words("Finished", v.minute(o.GetCompletedAt()))
	}
	return v.facts(
		v.orderState(o), orderProgress(o), words("Machine", o.GetMachine()), words("Recipe", recipe),
		words("Customer", cmp.Or(o.GetCustomer(), none)), words("Rejects", digits(o.GetReject())), words("Suspect", digits(o.GetSuspect())),
		words("Priority", digits(o.GetPriority())), v.due(o), words("Added", v.minute(o.GetAddedAt())), finish)
}

func (v *view) orderActions(o *taktv1.Order) g.Node {
	act := func(a taktv1.OrderAction, english string) g.Node {
		return form("change-order", with("id", o.GetId(), "change", code(a)),
			button(v.forbidden(taktv1.LineService_ChangeOrder_FullMethodName), h.ID(enumWords(a)), v.text(english)))
	}
	toggle := act(taktv1.OrderAction_ORDER_ACTION_PAUSE, "Pause")
	if o.GetState() == taktv1.OrderState_ORDER_STATE_PAUSED {
		toggle = act(taktv1.OrderAction_ORDER_ACTION_RESUME, "Resume")
	}
	return row(goTo(link("/unit", "name", o.GetMachine()), v.t("Go to the machine")), toggle,
		h.Details(h.Class("confirm"), h.Summary(h.Class("button"), v.text("Cancel the order…")), act(taktv1.OrderAction_ORDER_ACTION_CANCEL, "Yes, cancel it for good")))
}

// changeOrder sends only the values that the person changed, each with the one that the form showed.
func changeOrder(v *view) (outcome, error) {
	action, err := v.whole("change")
	req := &taktv1.ChangeOrderRequest{Id: v.field("id"), RequestId: v.requestID(), Sender: sender, Action: taktv1.OrderAction(action)}
	var next string
	if err == nil && action == 0 {
		// The form has to be drawn again, with the new values.
		next, err = samePage, v.readChanges(req)
	}
	if err != nil {
		return outcome{}, err
	}
	res, err := v.api.Line.ChangeOrder(v.ctx, req)
	if res.GetUnchanged() {
		return outcome{Done: v.f("Order %s was so already. Nothing was changed.", req.GetId()), Go: next}, nil
	}
	return outcome{Done: v.f("Order %s is changed.", req.GetId()), Go: next}, err
}

func (v *view) readChanges(req *taktv1.ChangeOrderRequest) error {
	priority, badPriority := v.whole("priority")
	quantity, badQuantity := v.whole("quantity")
	seenPriority, badSeen := v.whole("seen-priority")
	seenQuantity, badSeenQuantity := v.whole("seen-quantity")
	switch err := cmp.Or(badPriority, badQuantity, badSeen, badSeenQuantity); {
	case err != nil:
		return err
	case priority == 0:
		return errNoPriority
	case quantity == 0:
		return errNoQuantity
	}
	if priority != seenPriority {
		req.Priority, req.SeenPriority = priority, seenPriority
	}
	if quantity != seenQuantity {
		req.Quantity, req.SeenQuantity = quantity, seenQuantity
	}
	if machine, seen := v.field("machine"), v.field("seen-machine"); machine != seen && machine != "" {
		req.Machine, req.SeenMachine = machine, seen
	}
	if due, seen := v.field("due"), v.field("seen-due"); due != seen {
		req.Due, req.SeenDue = &due, &seen
	}
	if req.Priority == 0 && req.Quantity == 0 && req.Machine == "" && req.Due == nil {
		return errSameValues
	}
	return nil
}
