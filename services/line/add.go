package line

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const maxQuantity = 10_000_000

// madeUpID is a form that callers may not use. Merely skipping their ids would not do: a caller who
// later chose a made-up id would have a new order taken for a repeat, and never made.
var madeUpID = regexp.MustCompile(`^ord-\d{6,}$`)

func (s *service) AddOrder(ctx context.Context, req *taktv1.AddOrderRequest) (*taktv1.AddOrderResponse, error) {
	if err := checkOrder(s.plant, req); err != nil {
		return nil, err
	}
	var id string
	err := s.ledger.write(ctx, func(b *book) (proto.Message, error) {
		if earlier := b.earlier(req); earlier != nil {
			id = earlier.Id
			return nil, checkRepeat(earlier, req)
		}
		id = cmp.Or(req.Id, fmt.Sprintf("ord-%06d", len(b.orders)+1))
		return &taktv1.OrderAdded{
			OrderId: id, Machine: req.Machine, Recipe: req.Recipe, Quantity: req.Quantity,
			RequestId: req.RequestId, Sender: serve.Sender(ctx, req.Sender),
		}, checkAgainst(b.machine(req.Machine), req)
	})
	if err != nil {
		return nil, err
	}
	res := &taktv1.AddOrderResponse{}
	s.ledger.view(func(b *book) { res.Order = proto.CloneOf(b.byID[id]) })
	return res, nil
}

// earlier returns the order that req claims to be, or nil if it is new.
func (b *book) earlier(req *taktv1.AddOrderRequest) *taktv1.Order {
	if req.Id != "" {
		return b.byID[req.Id]
	}
	return b.byRequest[req.RequestId]
}

// checkOrder makes the checks that need no log.
func checkOrder(p *plant.Plant, req *taktv1.AddOrderRequest) error {
	err := cmp.Or(
		serve.CheckText("id", req.Id), serve.CheckText("request_id", req.RequestId), serve.CheckText("sender", req.Sender),
		serve.CheckText("machine", req.Machine), serve.CheckText("recipe", req.Recipe))
	if err != nil {
		return err
	}
	switch u := p.Unit(req.Machine); {
	case req.Id != strings.TrimSpace(req.Id):
		return status.Errorf(codes.InvalidArgument, "the id %q begins or ends with a space: remove it", req.Id)
	case req.Machine == "":
		return status.Errorf(codes.InvalidArgument, "the order names no machine: choose one of %s", strings.Join(machines(p), ", "))
	case u == nil:
		return status.Errorf(codes.NotFound, "there is no machine %q: choose one of %s", req.Machine, strings.Join(machines(p), ", "))
	case u.Feeds != "":
		return status.Errorf(codes.InvalidArgument, "%s is a feeder: give the order to its machine, %s", u.Name, u.Feeds)
	case req.Recipe == "":
		return status.Errorf(codes.InvalidArgument, "the order names no recipe: give one that %s can make", u.Name)
	case req.Quantity < 1 || req.Quantity > maxQuantity:
		return status.Errorf(codes.InvalidArgument, "quantity %d is out of range: give 1 to 10,000,000", req.Quantity)
	case madeUpID.MatchString(req.Id):
		return status.Errorf(codes.InvalidArgument, "id %q has the form kept for ids that Takt makes up: choose another, or give none", req.Id)
	}
	return nil
}

// checkAgainst lets any recipe pass for a machine that has never run: it will refuse the order itself.
func checkAgainst(m *machine, req *taktv1.AddOrderRequest) error {
	switch {
	case m.hasRun && !slices.Contains(m.recipes, req.Recipe):
		return status.Errorf(codes.InvalidArgument, "%s has no recipe %q: choose one of %s", req.Machine, req.Recipe, strings.Join(m.recipes, ", "))
	case req.Id != "" && req.Id == m.lastOrder:
		// The machine would take it for a repeat, and its queue would never move.
		return status.Errorf(codes.AlreadyExists, "%s was given an order %q directly: choose another id", req.Machine, req.Id)
	}
	return nil
}

func checkRepeat(o *taktv1.Order, req *taktv1.AddOrderRequest) error {
	var differences []string
	if o.Machine != req.Machine {
		differences = append(differences, fmt.Sprintf("machine %s, not %s", o.Machine, req.Machine))
	}
	if o.Recipe != req.Recipe {
		differences = append(differences, fmt.Sprintf("recipe %q, not %q", o.Recipe, req.Recipe))
	}
	if o.Quantity != req.Quantity {
		differences = append(differences, fmt.Sprintf("quantity %d, not %d", o.Quantity, req.Quantity))
	}
	switch differs := strings.Join(differences, " and "); {
	case differs == "":
		return nil
	case req.Id == "":
		return status.Errorf(codes.AlreadyExists, "request %q already added order %q with %s: use another request id", req.RequestId, o.Id, differs)
	default:
		return status.Errorf(codes.AlreadyExists, "order %q already exists with %s: use another id", o.Id, differs)
	}
}

// machines returns the names of the units that take orders.
func machines(p *plant.Plant) []string {
	var names []string
	for _, u := range p.Units {
		if u.Feeds == "" {
			names = append(names, u.Name)
		}
	}
	return names
}
