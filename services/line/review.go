package line

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	maxFaults     = 5000
	maxDroppedIDs = 20
	// reviewBatch is how many orders are compared with the schedule before dispatch gets a turn.
	reviewBatch = 1000
)

// review is what is known of the orders of one import.
type review struct {
	plant  *plant.Plant
	orders []*taktv1.AddOrderRequest
	// updates holds the changes to repeated orders, by place. There are none unless updating is set.
	updates  map[int]update
	updating bool
	// places holds each id's first place in orders.
	places map[string]int
	// earlier holds, by place, the state of the order that is repeated, or 0.
	earlier    []taktv1.OrderState
	faults     []*taktv1.OrderFault
	faultCount uint32
	// compared is the index up to which the site's orders have been compared with these.
	compared int
}

func (s *service) review(ctx context.Context, req *taktv1.ImportOrdersRequest) (*review, error) {
	orders := req.Orders
	r := &review{
		plant: s.plant, orders: orders, updates: map[int]update{}, updating: req.Update,
		places: make(map[string]int, len(orders)), earlier: make([]taktv1.OrderState, len(orders)),
	}
	if err := s.scheduler.viewLatest(ctx, func(sc *schedule) { r.compared = sc.Orders }); err != nil {
		return nil, err
	}
	for start := 0; start < len(orders); start += reviewBatch {
		batch := orders[start:min(start+reviewBatch, len(orders))]
		faults := make([][]order.Fault, len(batch))
		for i, o := range batch {
			faults[i] = order.Check(s.plant, o)
		}
		read := func(tx *history.Tx, a *lookup) { a.orders = readRepeated(tx, batch) }
		if err := s.scheduler.withLookup(ctx, read, func(a *lookup) error {
			return s.scheduler.query(ctx, func(sc *schedule) error { return r.compare(sc, a, start, faults) })
		}); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func readRepeated(tx *history.Tx, batch []*taktv1.AddOrderRequest) []*entry {
	ids := make([]string, len(batch))
	for i, o := range batch {
		ids[i] = o.Id
	}
	list, err := json.Marshal(ids)
	tx.Fail(err)
	return readOrders(tx, `WHERE id IN (SELECT value FROM json_each(?))`, string(list))
}

// compare reviews the orders from a place on, given the faults that each has by itself.
func (r *review) compare(sc *schedule, a *lookup, start int, ownFaults [][]order.Fault) error {
	if err := a.covers(sc.closed.dropped); err != nil {
		return err
	}
	lookedUp := make(map[string]*entry, len(a.orders))
	for _, o := range a.orders {
		lookedUp[o.id] = o
	}
	wrong := func(f order.Fault) bool { return f.Field == order.Machine || f.Field == order.Recipe }
	for i, faults := range ownFaults {
		place := start + i
		o := r.orders[place]
		_, twice := r.places[o.Id]
		switch {
		case o.Id == "":
			faults = append(faults, order.Fault{Field: order.ID, Reason: "the order has no id: give it one, so that importing it again makes no second order"})
		case twice:
			faults = append(faults, order.Fault{Field: order.ID, Reason: phrase.Sprintf("the id %.128q is in the import twice: give each order its own", o.Id)})
		case !slices.ContainsFunc(faults, wrong):
			var fault *order.Fault
			if earlier := cmp.Or(sc.byID[o.Id], lookedUp[o.Id]); earlier == nil {
				fault = sc.admit(o, nil)
			} else if r.earlier[place] = earlier.state; faults == nil {
				// An order that has a fault cannot usefully be compared with an earlier one.
				fault = r.checkRepeat(earlier, place)
			}
			if fault != nil {
				faults, r.earlier[place] = append(faults, *fault), 0
			}
		}
		if !twice {
			r.places[o.Id] = place
		}
		r.note(place, faults...)
	}
	return nil
}

func (r *review) note(place int, faults ...order.Fault) {
	for _, f := range faults {
		r.faultCount++
		if r.faultCount <= maxFaults {
			r.faults = append(r.faults, &taktv1.OrderFault{Index: uint32(place), Field: string(f.Field), Reason: f.Reason.String(), ReasonKey: f.Reason.Key()})
		}
	}
}

// readLater is the read function that withLookup needs for compareLater.
func (r *review) readLater(tx *history.Tx, a *lookup) {
	a.orders = readOrders(tx, `WHERE idx > ? AND closed_by > 0`, r.compared)
}

// compareLater reviews the import against the orders that were added after it was first reviewed.
func (r *review) compareLater(sc *schedule, a *lookup) error {
	later, err := sc.between(r.compared, sc.Orders, a)
	if err != nil {
		return err
	}
	for _, o := range later {
		place, repeated := r.places[o.id]
		if !repeated {
			continue
		}
		if fault := checkRepeat(o, r.orders[place]); fault != nil {
			r.note(place, *fault)
		} else {
			r.earlier[place] = o.state
		}
	}
	r.compared = sc.Orders
	return nil
}

// fresh returns the orders that are to be queued: none, if there is a fault.
func (r *review) fresh() (orders []*taktv1.AddOrderRequest) {
	for place, state := range r.earlier {
		if state == 0 && r.faultCount == 0 {
			orders = append(orders, r.orders[place])
		}
	}
	return orders
}

func (r *review) answer() *taktv1.ImportOrdersResponse {
	res := &taktv1.ImportOrdersResponse{Added: uint32(len(r.fresh())), Faults: r.faults, FaultCount: r.faultCount}
	if r.faultCount == 0 {
		res.Updates = r.describeUpdates()
	}
	for place, state := range r.earlier {
		if state != 0 {
			res.Repeated++
		}
		switch state {
		case completed:
			res.Completed++
		case cancelled, refused:
			res.Dropped++
			if res.Dropped <= maxDroppedIDs {
				res.DroppedIds = append(res.DroppedIds, r.orders[place].Id)
			}
		}
	}
	return res
}
