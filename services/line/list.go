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

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	pageSize = 1000
	// statusTime is how long a silent unit can hold up the list of units.
	statusTime = 1500 * time.Millisecond
)

func (s *service) GetOrder(ctx context.Context, req *taktv1.GetOrderRequest) (*taktv1.GetOrderResponse, error) {
	if req.Id == "" {
		return nil, status.Error(codes.InvalidArgument, "the call names no order: give its id")
	}
	list, err := s.ListOrders(ctx, &taktv1.ListOrdersRequest{Id: req.Id})
	if err != nil {
		return nil, err
	}
	return &taktv1.GetOrderResponse{Order: list.Orders[0]}, nil
}

func (s *service) ListOrders(ctx context.Context, req *taktv1.ListOrdersRequest) (*taktv1.ListOrdersResponse, error) {
	start, err := strconv.Atoi(cmp.Or(req.PageToken, "0"))
	if err != nil || start < 0 {
		return nil, history.ErrPageToken
	}
	if err := s.checkSelection(req); err != nil {
		return nil, err
	}
	res, limit := new(taktv1.ListOrdersResponse), int(min(cmp.Or(req.Limit, pageSize), pageSize))
	if req.Search != "" || req.Ended && req.ByEnd {
		return s.searchOrders(ctx, req, limit)
	}
	read := func(tx *history.Tx, a *lookup) {
		switch {
		case req.Id != "":
			readID(req.Id)(tx, a)
		case req.Ended:
			a.orders = readOrders(tx, `WHERE `+isEnded+` ORDER BY idx DESC LIMIT ?`, limit)
		default:
			a.orders = readOrders(tx, `WHERE idx > ?1 AND idx <= ?1 + ?2 AND +closed_by > 0`, start, pageSize)
		}
	}
	finish := s.timetable.after(s.plant.Calendar, time.Now())
	err = s.scheduler.withLookup(ctx, read, func(a *lookup) error {
		return s.scheduler.query(ctx, func(sc *schedule) error {
			page, err := sc.list(req, start, limit, a)
			res.Orders = sc.forecast(page.orders, s.plant.Calendar, finish)
			res.More, res.NextPageToken = uint32(page.more), page.nextToken
			return err
		})
	})
	if err != nil {
		return nil, err
	}
	return res, nil
}

func (s *service) checkSelection(req *taktv1.ListOrdersRequest) error {
	switch err := cmp.Or(request.CheckText("id", req.Id), request.CheckText("queue_of", req.QueueOf), request.CheckText("search", req.Search)); {
	case err != nil:
		return err
	case request.Given(req.PageToken != "", req.Id != "", req.QueueOf != "", req.Ended, req.Search != "") > 1:
		return status.Error(codes.InvalidArgument, "the call has more than one of page_token, id, queue_of, ended and search: give one")
	case req.QueueOf != "":
		return request.CheckMachine(s.plant, req.QueueOf)
	}
	return nil
}

// listing is one answer's orders.
type listing struct {
	orders    []*entry
	more      int
	nextToken string
}

func (sc *schedule) list(req *taktv1.ListOrdersRequest, start, limit int, a *lookup) (listing, error) {
	switch {
	case req.Id != "":
		o, err := sc.find(req.Id, a)
		if err != nil {
			return listing{}, err
		}
		return listing{orders: []*entry{o}}, nil
	case req.QueueOf != "":
		open := sc.listOpen(req.QueueOf, int(req.Skip)+limit)
		open.orders = open.orders[min(int(req.Skip), len(open.orders)):]
		return open, nil
	case req.Ended:
		return sc.listEnded(limit, a)
	case start > sc.Orders:
		return listing{}, history.ErrPageToken
	}
	end := min(start+pageSize, sc.Orders)
	orders, err := sc.between(start, end, a)
	if end == sc.Orders {
		return listing{orders: orders}, err
	}
	return listing{orders: orders, nextToken: strconv.Itoa(end)}, err
}

func (sc *schedule) listOpen(machine string, limit int) listing {
	m, inHand := sc.machine(machine), sc.inHand(machine)
	var orders []*entry
	total := len(m.queue) + len(m.paused)
	if inHand != nil {
		orders = append(orders, inHand)
		if inHand.state != paused {
			total++
		}
	}
	for _, list := range []queue{m.queue, m.paused} {
		for i := 0; i < len(list) && len(orders) < limit; i++ {
			if list[i] != inHand {
				orders = append(orders, list[i])
			}
		}
	}
	return listing{orders: orders, more: total - len(orders)}
}

// listEnded prefers the schedule's copy of an order, since the history may be behind.
func (sc *schedule) listEnded(limit int, a *lookup) (listing, error) {
	if err := a.covers(sc.closed.dropped); err != nil {
		return listing{}, err
	}
	orders := slices.Clone(sc.closed.all())
	for machine := range sc.Assigned {
		orders = append(orders, sc.inHand(machine))
	}
	for _, o := range a.orders {
		orders = append(orders, cmp.Or(sc.byID[o.id], o))
	}
	orders = slices.DeleteFunc(orders, func(o *entry) bool { return o == nil || o.open() })
	slices.SortFunc(orders, func(x, y *entry) int { return age(y, x) })
	orders = slices.Compact(orders)
	orders = orders[:min(limit, len(orders))]
	return listing{orders: orders, more: max(0, sc.InState[completed]+sc.InState[refused]+sc.InState[cancelled]-len(orders))}, nil
}

// between returns the orders from the index after start up to end. The lookup is to hold the closed ones among them.
func (sc *schedule) between(start, end int, a *lookup) ([]*entry, error) {
	orders := make([]*entry, max(0, end-start))
	for _, o := range a.orders {
		if o.index > start && o.index <= end {
			orders[o.index-start-1] = o
		}
	}
	for i := range orders {
		if o := sc.byIndex[start+i+1]; o != nil {
			orders[i] = o
		} else if err := a.covers(sc.closed.dropped); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(orders, func(o *entry) bool { return o == nil }), nil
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
