package line

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	pageSize = 1000
	// statusTime is how long a silent unit can hold up the list of units.
	statusTime = 1500 * time.Millisecond
)

func (s *service) ListOrders(ctx context.Context, req *taktv1.ListOrdersRequest) (*taktv1.ListOrdersResponse, error) {
	start, err := strconv.Atoi(cmp.Or(req.PageToken, "0"))
	if err != nil || start < 0 {
		return nil, history.ErrPageToken
	}
	if err := s.checkSelection(req); err != nil {
		return nil, err
	}
	var res *taktv1.ListOrdersResponse
	if err := s.ledger.consult(ctx, func(b *book) {
		if res, err = b.list(req, start); err == nil {
			b.forecast(res.Orders, s.plant.Calendar, time.Now())
		}
	}); err != nil {
		return nil, err
	}
	return res, err
}

func (s *service) checkSelection(req *taktv1.ListOrdersRequest) error {
	given := slices.DeleteFunc([]bool{req.PageToken != "", req.Id != "", req.QueueOf != "", req.Ended}, func(set bool) bool { return !set })
	switch err := cmp.Or(serve.CheckText("id", req.Id), serve.CheckText("queue_of", req.QueueOf)); {
	case err != nil:
		return err
	case len(given) > 1:
		return status.Error(codes.InvalidArgument, "the call has more than one of page_token, id, queue_of and ended: give one")
	case req.QueueOf != "":
		return serve.CheckMachine(s.plant, req.QueueOf)
	}
	return nil
}

func (b *book) list(req *taktv1.ListOrdersRequest, start int) (*taktv1.ListOrdersResponse, error) {
	res, limit := new(taktv1.ListOrdersResponse), int(min(cmp.Or(req.Limit, pageSize), pageSize))
	add := func(o *entry) {
		if len(res.Orders) < limit {
			res.Orders = append(res.Orders, proto.CloneOf(o.Order))
		} else {
			res.More++
		}
	}
	switch {
	case req.Id != "" && b.byID[req.Id] == nil:
		return nil, status.Errorf(codes.NotFound, "there is no order %q: see takt order list", req.Id)
	case req.Id != "":
		add(b.byID[req.Id])
	case req.QueueOf != "":
		b.eachOpen(req.QueueOf, add)
	case req.Ended:
		for _, o := range slices.Backward(b.orders) {
			if o.State == completed || o.State == cancelled || o.State == taktv1.OrderState_ORDER_STATE_REFUSED {
				add(o)
			}
		}
	default:
		return b.page(start)
	}
	return res, nil
}

func (b *book) eachOpen(machine string, do func(*entry)) {
	m := b.machine(machine)
	if m.inHand != nil {
		do(m.inHand)
	}
	for _, o := range m.queue {
		if o != m.inHand {
			do(o)
		}
	}
	for _, o := range b.orders {
		if o.State == paused && o.Machine == machine && o != m.inHand {
			do(o)
		}
	}
}

func (b *book) page(start int) (*taktv1.ListOrdersResponse, error) {
	if start > len(b.orders) {
		return nil, history.ErrPageToken
	}
	end := min(start+pageSize, len(b.orders))
	res := new(taktv1.ListOrdersResponse)
	for _, o := range b.orders[start:end] {
		res.Orders = append(res.Orders, proto.CloneOf(o.Order))
	}
	if end < len(b.orders) {
		res.NextPageToken = strconv.Itoa(end)
	}
	return res, nil
}

func (s *service) ListUnits(ctx context.Context, _ *taktv1.ListUnitsRequest) (*taktv1.ListUnitsResponse, error) {
	ctx, cancel := context.WithTimeout(ctx, statusTime)
	defer cancel()
	units := make([]*taktv1.UnitStatus, len(s.plant.Units))
	var asked sync.WaitGroup
	for i, u := range s.plant.Units {
		asked.Go(func() {
			res, err := call(ctx, s.units.directory, u.Name, taktv1.NewUnitServiceClient,
				taktv1.UnitServiceClient.GetStatus, &taktv1.GetStatusRequest{Unit: u.Name})
			units[i] = res.GetStatus()
			if err != nil || units[i].GetName() != u.Name {
				units[i] = &taktv1.UnitStatus{Name: u.Name, Kind: u.Kind}
			}
		})
	}
	asked.Wait()
	return &taktv1.ListUnitsResponse{Units: units}, nil
}
