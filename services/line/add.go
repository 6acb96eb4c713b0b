package line

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/order"
	"github.com/taktworks/takt/internal/recipe"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (s *service) AddOrder(ctx context.Context, req *taktv1.AddOrderRequest) (*taktv1.AddOrderResponse, error) {
	if err := cmp.Or(serve.CheckText("request_id", req.RequestId), serve.CheckText("sender", req.Sender)); err != nil {
		return nil, err
	}
	if faults := order.Check(s.plant, req); faults != nil && faults[0].Unknown {
		return nil, status.Error(codes.NotFound, faults[0].Reason)
	} else if faults != nil {
		return nil, status.Error(codes.InvalidArgument, faults[0].Reason)
	}
	var id string
	err := s.ledger.write(ctx, func(b *book) (proto.Message, error) {
		earlier, fault := b.admit(req)
		switch {
		case fault != nil && fault.Field == order.ID:
			return nil, status.Error(codes.AlreadyExists, fault.Reason)
		case fault != nil:
			return nil, status.Error(codes.InvalidArgument, fault.Reason)
		case earlier != nil:
			id = earlier.Id
			return nil, nil
		}
		added := record(req, serve.Sender(ctx, req.Sender))
		id = cmp.Or(req.Id, order.MadeUpID(len(b.orders)+1))
		added.OrderId, added.RequestId = id, req.RequestId
		return added, nil
	})
	if err != nil {
		return nil, err
	}
	return &taktv1.AddOrderResponse{Order: s.order(id)}, nil
}

func (s *service) order(id string) (o *taktv1.Order) {
	s.ledger.view(func(b *book) { o = proto.CloneOf(b.byID[id].Order) })
	return o
}

func record(req *taktv1.AddOrderRequest, sender string) *taktv1.OrderAdded {
	return &taktv1.OrderAdded{
		OrderId: req.Id, Machine: req.Machine, Recipe: req.Recipe, RecipeVersion: req.RecipeVersion, Quantity: req.Quantity,
		Priority: cmp.Or(req.Priority, order.NormalPriority), Due: req.Due, Customer: req.Customer, Sender: sender,
	}
}

// admit makes the checks that need the log. It returns the order that req repeats, if it does.
func (b *book) admit(req *taktv1.AddOrderRequest) (*entry, *order.Fault) {
	earlier := b.byID[req.Id]
	if req.Id == "" {
		earlier = b.byRequest[req.RequestId]
	}
	m := b.machine(req.Machine)
	switch fault := b.checkRecipe(m, req); {
	case earlier != nil:
		return earlier, checkRepeat(earlier, req)
	case fault != nil:
		return nil, fault
	case req.Id != "" && req.Id == m.lastOrder:
		// Its parts could not be told from those of the other.
		return nil, &order.Fault{Field: order.ID, Reason: fmt.Sprintf("%s was given an order %q directly: choose another id", req.Machine, req.Id)}
	}
	return nil, nil
}

// checkRecipe passes any recipe for a machine that has never run: it will refuse the order itself.
func (b *book) checkRecipe(m *machine, req *taktv1.AddOrderRequest) *order.Fault {
	key, shipped := recipeKey{m.kind, req.Recipe}, slices.Contains(m.recipes, req.Recipe)
	switch latest := b.shelf.find(key, 0); {
	case !m.hasRun, shipped && req.RecipeVersion <= recipe.Shipped, b.shelf.find(key, req.RecipeVersion).exists():
		return nil
	case !shipped && !latest.exists():
		return new(order.NoSuchRecipe(req, m.recipes, b.shelf.names[m.kind]))
	default:
		return &order.Fault{Field: order.Recipe, Reason: fmt.Sprintf("recipe %q has no version %d, and its latest is %d: see takt recipe versions %[1]s",
			req.Recipe, req.RecipeVersion, max(latest.GetVersion(), recipe.Shipped))}
	}
}

func versionText(n uint32) string {
	if n == 0 {
		return "the latest"
	}
	return fmt.Sprint(n)
}

func checkRepeat(o *entry, req *taktv1.AddOrderRequest) *order.Fault {
	var differences []string
	note := func(differs bool, difference string) {
		if differs {
			differences = append(differences, difference)
		}
	}
	note(o.Machine != req.Machine, fmt.Sprintf("machine %s, not %s", o.Machine, req.Machine))
	note(o.Recipe != req.Recipe, fmt.Sprintf("recipe %q, not %q", o.Recipe, req.Recipe))
	note(o.pinned != req.RecipeVersion, fmt.Sprintf("recipe version %s, not %s", versionText(o.pinned), versionText(req.RecipeVersion)))
	note(o.Quantity != req.Quantity, fmt.Sprintf("quantity %d, not %d", o.Quantity, req.Quantity))
	note(o.Customer != req.Customer, fmt.Sprintf("customer %q, not %q", o.Customer, req.Customer))
	remedy := "use another id"
	if differences == nil {
		remedy = "change that with takt order change, or use another id"
	}
	priority := cmp.Or(req.Priority, order.NormalPriority)
	note(priority != o.Priority && priority != o.firstPriority, fmt.Sprintf("priority %d, not %d", o.Priority, priority))
	note(req.Due != o.Due && req.Due != o.firstDue, fmt.Sprintf("due date %s, not %s", cmp.Or(o.Due, "none"), cmp.Or(req.Due, "none")))

	switch differs := strings.Join(differences, " and "); {
	case differs == "":
		return nil
	case req.Id == "":
		return &order.Fault{Field: order.ID, Reason: fmt.Sprintf("request %q already added order %q with %s: use another request id", req.RequestId, o.Id, differs)}
	default:
		return &order.Fault{Field: order.ID, Reason: fmt.Sprintf("order %q already exists with %s: %s", o.Id, differs, remedy)}
	}
}
