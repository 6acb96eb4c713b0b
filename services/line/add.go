package line

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/services/line/internal/history"
)

func (s *service) AddOrder(ctx context.Context, req *taktv1.AddOrderRequest) (*taktv1.AddOrderResponse, error) {
	if err := cmp.Or(request.CheckText("request_id", req.RequestId), request.CheckText("sender", req.Sender)); err != nil {
		return nil, err
	}
	if faults := order.Check(s.plant, req); faults != nil && faults[0].Unknown {
		return nil, request.Error(codes.NotFound, faults[0].Reason)
	} else if faults != nil {
		return nil, request.Error(codes.InvalidArgument, faults[0].Reason)
	}
	// An order is identified by its id or, if it has none, by its request id.
	read := readID(req.Id)
	if req.Id == "" {
		read = func(tx *history.Tx, a *lookup) {
			a.orders = readOrders(tx, `WHERE request_id = ? AND request_id != '' ORDER BY idx LIMIT 1`, req.RequestId)
		}
	}
	var earlier *entry
	added := record(req, rpc.Sender(ctx, req.Sender))
	err := s.scheduler.withLookup(ctx, read, func(a *lookup) error {
		return s.scheduler.write(ctx, func(sc *schedule) (_ proto.Message, err error) {
			if earlier, err = sc.repeatedBy(req, a); err != nil {
				return nil, err
			}
			switch fault := sc.admit(req, earlier); {
			case fault != nil && fault.Field == order.ID:
				return nil, request.Error(codes.AlreadyExists, fault.Reason)
			case fault != nil:
				return nil, request.Error(codes.InvalidArgument, fault.Reason)
			case earlier != nil:
				return nil, nil
			}
			added.OrderId, added.RequestId = cmp.Or(req.Id, sc.IDs.Next()), req.RequestId
			return added, sc.checkRoom(1)
		})
	})
	if err != nil {
		return nil, err
	}
	res := new(taktv1.AddOrderResponse)
	s.scheduler.view(func(sc *schedule) {
		if earlier != nil {
			res.Order, res.Existed = earlier.describe(), req.RequestId == "" || req.RequestId != earlier.requestID
		} else {
			res.Order = cmp.Or(sc.byID[added.OrderId], newEntry(added, time.Now())).describe()
		}
	})
	return res, nil
}

// repeatedBy returns the order that has the request's id, or failing that its request id, or nil.
func (sc *schedule) repeatedBy(req *taktv1.AddOrderRequest, a *lookup) (*entry, error) {
	switch {
	case req.Id != "":
		return sc.orLookedUp(sc.byID[req.Id], a)
	case req.RequestId != "":
		return sc.orLookedUp(sc.byRequest[req.RequestId], a)
	}
	return nil, nil
}

func (sc *schedule) checkRoom(orders int) error {
	if taken := sc.openCount(); taken+orders > order.MaxOpen {
		return request.Errorf(codes.ResourceExhausted, "%d orders are open or being imported, and %d more would pass the limit of %d: "+
			"cancel some, or wait until some are completed", taken, orders, order.MaxOpen)
	}
	return nil
}

func record(req *taktv1.AddOrderRequest, sender string) *taktv1.OrderAdded {
	return &taktv1.OrderAdded{
		OrderId: req.Id, Machine: req.Machine, Recipe: req.Recipe, RecipeVersion: req.RecipeVersion, Quantity: req.Quantity,
		Priority: cmp.Or(req.Priority, order.NormalPriority), Due: req.Due, Customer: req.Customer, Sender: sender,
	}
}

// admit makes the checks that need the log. earlier is the order that req repeats, or nil.
func (sc *schedule) admit(req *taktv1.AddOrderRequest, earlier *entry) *order.Fault {
	switch fault := sc.checkRecipe(sc.machine(req.Machine), req); {
	case earlier != nil:
		return checkRepeat(earlier, req)
	case fault != nil:
		return fault
	case req.Id != "" && req.Id == sc.Assigned[req.Machine].Order:
		// The log could not tell this order's parts from those of the order that was given directly.
		return &order.Fault{Field: order.ID, Reason: phrase.Sprintf("%s was given an order %q directly: choose another id", req.Machine, req.Id)}
	}
	return nil
}

// checkRecipe accepts any recipe for a machine that has never run, since its recipes are not known yet. The machine
// will refuse a wrong one itself.
func (sc *schedule) checkRecipe(m *machine, req *taktv1.AddOrderRequest) *order.Fault {
	key, shipped := recipeKey{m.kind, req.Recipe}, slices.Contains(m.recipes, req.Recipe)
	switch latest := sc.recipeStore.find(key, 0); {
	case !m.hasRun, shipped && req.RecipeVersion <= recipe.Shipped, sc.recipeStore.find(key, req.RecipeVersion).exists():
		return nil
	case !shipped && !latest.exists():
		return new(order.NoSuchRecipe(req, m.recipes, sc.recipeStore.names[m.kind]))
	default:
		return &order.Fault{Field: order.Recipe, Reason: phrase.Sprintf("recipe %q has no version %d, and its latest is %d: see takt recipe versions %[1]s",
			req.Recipe, req.RecipeVersion, max(latest.GetVersion(), recipe.Shipped))}
	}
}

func versionText(n uint32) phrase.Text {
	if n == 0 {
		return "the latest"
	}
	return phrase.Literal(fmt.Sprint(n))
}

func checkRepeat(o *entry, req *taktv1.AddOrderRequest) *order.Fault {
	var differences []phrase.Text
	note := func(differs bool, difference phrase.Text) {
		if differs {
			differences = append(differences, difference)
		}
	}
	note(o.recipe != req.Recipe, phrase.Sprintf("recipe %q, not %q", o.recipe, req.Recipe))
	note(o.pinned != req.RecipeVersion, phrase.Sprintf("recipe version %s, not %s", versionText(o.pinned), versionText(req.RecipeVersion)))
	note(o.customer != req.Customer, phrase.Sprintf("customer %q, not %q", o.customer, req.Customer))
	remedy := phrase.Text("use another id")
	if differences == nil && o.open() {
		remedy = "change that with takt order change, or import with --update, or use another id"
	}
	priority := cmp.Or(req.Priority, order.NormalPriority)
	note(req.Machine != o.machine && req.Machine != o.first.machine, phrase.Sprintf("machine %s, not %s", o.machine, req.Machine))
	note(req.Quantity != o.quantity && req.Quantity != o.first.quantity, phrase.Sprintf("quantity %d, not %d", o.quantity, req.Quantity))
	note(priority != o.priority && priority != o.first.priority, phrase.Sprintf("priority %d, not %d", o.priority, priority))
	note(req.Due != o.due && req.Due != o.first.due, phrase.Sprintf("due date %s, not %s", cmp.Or(phrase.Literal(o.due), "none"), cmp.Or(phrase.Literal(req.Due), "none")))

	switch differs := phrase.Join(differences, " and "); {
	case differs == "":
		return nil
	case req.Id == "":
		return &order.Fault{Field: order.ID, Reason: phrase.Sprintf("request %q already added order %q with %s: use another request id", req.RequestId, o.id, differs)}
	default:
		return &order.Fault{Field: order.ID, Reason: phrase.Sprintf("order %q already exists with %s: %s", o.id, differs, remedy)}
	}
}
