package line

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/order"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	maxFaults = 5000
	// maxImporting bounds the memory that imports take, by the orders of all that are under way.
	maxImporting = 2 * order.MaxImport
	// stageBatch is how many orders are stored before another caller gets a turn.
	stageBatch = 50
)

var errImportUnsure = status.Error(codes.Unavailable, "the event log did not confirm the import in time, so it has all of its orders or none: "+
	"check that NATS is running and has room, then import them again")

// ImportOrders stores each order with the import's id, and then the one event that makes them count.
func (s *service) ImportOrders(stream taktv1.LineService_ImportOrdersServer) error {
	ctx, held := stream.Context(), int64(0)
	defer func() { s.importing.Release(held) }()
	req, err := gather(stream, func(orders int64) bool {
		room := s.importing.TryAcquire(orders)
		if room {
			held += orders
		}
		return room
	})
	if err != nil {
		return err
	}
	res, fresh := new(taktv1.ImportOrdersResponse), []*taktv1.AddOrderRequest(nil)
	if err := s.ledger.write(ctx, func(b *book) (proto.Message, error) {
		res, fresh = s.review(b, req.Orders)
		return nil, nil
	}); err != nil {
		return err
	}
	if req.DryRun || res.Added == 0 {
		return stream.SendAndClose(res)
	}
	end := &taktv1.OrderImported{ImportId: rand.Text(), Orders: res.Added, Sender: serve.Sender(ctx, req.Sender)}
	if err = s.stage(ctx, fresh, end); err == nil {
		// Another caller may have used one of the ids meanwhile.
		err = s.ledger.write(ctx, func(b *book) (proto.Message, error) {
			if res, _ = s.review(b, req.Orders); res.FaultCount > 0 {
				return nil, nil
			} else if len(b.staged[end.ImportId].orders) != len(fresh) {
				return nil, errImportUnsure
			}
			return end, nil
		})
	}
	if err != nil {
		return errImportUnsure
	}
	return stream.SendAndClose(res)
}

func gather(stream taktv1.LineService_ImportOrdersServer, makeRoom func(orders int64) bool) (*taktv1.ImportOrdersRequest, error) {
	var all *taktv1.ImportOrdersRequest
	for {
		part, err := stream.Recv()
		switch {
		case errors.Is(err, io.EOF) && len(all.GetOrders()) == 0:
			return nil, status.Error(codes.InvalidArgument, "the import has no orders: send at least one")
		case errors.Is(err, io.EOF):
			return all, serve.CheckText("sender", all.Sender)
		case err != nil:
			return nil, err
		case !makeRoom(int64(len(part.Orders))):
			return nil, status.Errorf(codes.ResourceExhausted, "imports of %d orders in all are under way, which is the limit: try again when one has ended", maxImporting)
		case all == nil:
			all = part
		default:
			all.Orders = append(all.Orders, part.Orders...)
		}
		if len(all.Orders) > order.MaxImport {
			return nil, status.Errorf(codes.ResourceExhausted, "an import may have %d orders: split it", order.MaxImport)
		}
		// This bounds the memory that an import can take before it is checked.
		for _, o := range part.Orders {
			if proto.Size(o) > 8*order.MaxTextBytes {
				return nil, status.Errorf(codes.InvalidArgument, "order %.32q is %d bytes long: no field may be over %d", o.Id, proto.Size(o), order.MaxTextBytes)
			}
		}
	}
}

// review returns the answer to an import, and the orders that are new.
func (s *service) review(b *book, orders []*taktv1.AddOrderRequest) (*taktv1.ImportOrdersResponse, []*taktv1.AddOrderRequest) {
	res, seen := new(taktv1.ImportOrdersResponse), make(map[string]bool, len(orders))
	var fresh []*taktv1.AddOrderRequest
	for i, o := range orders {
		faults := order.Check(s.plant, o)
		wrong := func(f order.Fault) bool { return f.Field == order.Machine || f.Field == order.Recipe }
		switch {
		case o.Id == "":
			faults = append(faults, order.Fault{Field: order.ID, Reason: "the order has no id: give it one, so that importing it again makes no second order"})
		case seen[o.Id]:
			faults = append(faults, order.Fault{Field: order.ID, Reason: fmt.Sprintf("the id %.128q is in the import twice: give each order its own", o.Id)})
		case !slices.ContainsFunc(faults, wrong):
			// An order that has a fault cannot usefully be compared with an earlier one.
			if earlier, fault := b.admit(o); fault != nil && (faults == nil || earlier == nil) {
				faults = append(faults, *fault)
			} else if earlier != nil {
				res.Repeated++
			} else {
				fresh = append(fresh, o)
			}
		}
		seen[o.Id] = true
		for _, f := range faults {
			if res.FaultCount++; res.FaultCount <= maxFaults {
				res.Faults = append(res.Faults, &taktv1.OrderFault{Index: uint32(i), Field: string(f.Field), Reason: f.Reason})
			}
		}
	}
	if res.FaultCount == 0 {
		res.Added = uint32(len(fresh))
	}
	return res, fresh
}

func (s *service) stage(ctx context.Context, orders []*taktv1.AddOrderRequest, end *taktv1.OrderImported) error {
	for batch := range slices.Chunk(orders, stageBatch) {
		events := make([]proto.Message, len(batch))
		for i, o := range batch {
			added := record(o, end.Sender)
			added.ImportId = end.ImportId
			events[i] = added
		}
		if err := s.ledger.writeAll(ctx, events); err != nil {
			return err
		}
	}
	return nil
}
