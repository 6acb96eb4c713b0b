package line

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"slices"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/follow"
)

const (
	// maxImporting limits the total orders of all imports under way, which bounds their memory.
	maxImporting = order.MaxOpen
	// abandonTime is how often to look for imports that no replica is storing any more.
	abandonTime = 30 * time.Second
)

var (
	errImportUnsure = status.Error(codes.Unavailable, "the event log did not confirm the import in time, so it has all of its orders or none: "+
		"check that NATS is running and has room, then import them again")
	errImportCut = status.Error(codes.Unavailable, "the event log did not take all the orders, so none was queued: "+
		"check that NATS is running and has room, then import them again")
)

func (s *service) ListImports(context.Context, *taktv1.ListImportsRequest) (*taktv1.ListImportsResponse, error) {
	res := new(taktv1.ListImportsResponse)
	s.scheduler.view(func(sc *schedule) { res.Imports = sc.imports() })
	return res, nil
}

// ImportOrders stores each order with the import's id, and then the one event that queues them all.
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
	r, err := s.review(ctx, req)
	if err != nil {
		return err
	}
	if fresh := r.fresh(); len(fresh) > 0 || len(r.updates) > 0 && r.faultCount == 0 {
		s.scheduler.view(func(sc *schedule) { err = sc.checkRoom(len(fresh)) })
		if err == nil && !req.DryRun {
			err = s.store(ctx, r, fresh, rpc.Sender(ctx, req.Sender))
		}
	}
	if err != nil {
		return err
	}
	return stream.SendAndClose(r.answer())
}

// store stores the fresh orders and queues them, or else records that the import is abandoned.
func (s *service) store(ctx context.Context, r *review, fresh []*taktv1.AddOrderRequest, sender string) error {
	end := &taktv1.OrderImported{ImportId: rand.Text(), Orders: uint32(len(fresh)), Sender: sender}
	defer s.scheduler.abandon(s.running, end.ImportId)
	if err := s.stage(ctx, fresh, end); status.Code(err) == codes.Unavailable {
		return errImportCut
	} else if err != nil {
		return err
	}
	// Another caller may have used some of the ids meanwhile.
	err := s.scheduler.withLookup(ctx, r.readLater, func(a *lookup) error {
		return s.scheduler.write(ctx, func(sc *schedule) (proto.Message, error) {
			end.Changes = r.changes(sc)
			if err := r.compareLater(sc, a); err != nil || r.faultCount > 0 {
				return nil, err
			}
			if i := sc.Imports[end.ImportId]; end.Orders > 0 && (i == nil || i.Stored != end.Orders) {
				return nil, errImportCut
			}
			return end, nil
		})
	})
	if errors.Is(err, follow.ErrUnconfirmed) {
		return errImportUnsure
	}
	return err
}

// stage stores the orders in batches, so that other callers can write in between.
func (s *service) stage(ctx context.Context, orders []*taktv1.AddOrderRequest, end *taktv1.OrderImported) error {
	if len(orders) == 0 {
		return nil
	}
	batcher, left := s.journal.NewBatcher(ctx, len(orders)), len(orders)
	for batch := range slices.Chunk(orders, batcher.Size()) {
		events := make([]proto.Message, len(batch))
		for i, o := range batch {
			added := record(o, end.Sender)
			added.ImportId, added.ImportSize = end.ImportId, end.Orders
			events[i] = added
		}
		if err := s.scheduler.writeAll(ctx, batcher, events, func(sc *schedule) error { return sc.checkRoom(left) }); err != nil {
			return err
		}
		left -= len(batch)
	}
	return nil
}

// abandon ends an import that has not ended, so that no replica keeps its orders. If the log cannot be written,
// abandonStaleImports will do it.
func (sr *scheduler) abandon(ctx context.Context, id string) {
	_ = sr.write(ctx, func(sc *schedule) (proto.Message, error) {
		if sc.Imports[id] == nil {
			return nil, nil
		}
		return &taktv1.ImportAbandoned{ImportId: id}, nil
	})
}

// abandonStaleImports abandons the imports whose line service ended in mid-import, until ctx ends.
func (sr *scheduler) abandonStaleImports(ctx context.Context) {
	for {
		var silent string
		found := sr.until(ctx, func(sc *schedule) bool { return len(sc.Imports) > 0 })
		// A schedule that is behind sees old imports that ended long ago.
		if found && sr.viewLatest(ctx, func(sc *schedule) { silent = sc.silentImport(time.Now()) }) == nil && silent != "" {
			sr.abandon(ctx, silent)
		}
		select {
		case <-time.After(abandonTime):
		case <-ctx.Done():
			return
		}
	}
}

func (sc *schedule) silentImport(now time.Time) string {
	for id, i := range sc.Imports {
		if i.silentAt(now) {
			return id
		}
	}
	return ""
}

func gather(stream taktv1.LineService_ImportOrdersServer, makeRoom func(orders int64) bool) (*taktv1.ImportOrdersRequest, error) {
	var all *taktv1.ImportOrdersRequest
	for {
		part, err := stream.Recv()
		switch {
		case errors.Is(err, io.EOF) && len(all.GetOrders()) == 0:
			return nil, status.Error(codes.InvalidArgument, "the import has no orders: send at least one")
		case errors.Is(err, io.EOF):
			return all, request.CheckText("sender", all.Sender)
		case err != nil:
			return nil, err
		}
		if reserved := makeRoom(int64(len(part.Orders))); !reserved {
			return nil, request.Errorf(codes.ResourceExhausted, "imports of %d orders in all are under way, which is the limit: try again when one has ended", maxImporting)
		}
		if all == nil {
			all = part
		} else {
			all.Orders = append(all.Orders, part.Orders...)
		}
		if len(all.Orders) > order.MaxImport {
			return nil, request.Errorf(codes.ResourceExhausted, "an import may have %d orders: split it", order.MaxImport)
		}
		// This bounds the memory that an import can take before it is checked.
		for _, o := range part.Orders {
			if proto.Size(o) > 8*order.MaxTextBytes {
				return nil, request.Errorf(codes.InvalidArgument, "order %.32q is %d bytes long: no field may be over %d", o.Id, proto.Size(o), order.MaxTextBytes)
			}
		}
	}
}
