package line

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/order"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// maxUpdates bounds the one event that makes all of an import's changes.
const maxUpdates = 1000

// update is an import's change to an order that is there already.
type update struct {
	before terms
	change *taktv1.OrderChanged
}

// checkRepeat compares the import's order at a place with the one that has its id. An import that updates may change
// the terms of an open order.
func (r *review) checkRepeat(o *entry, place int) *order.Fault {
	req := r.orders[place]
	delete(r.updates, place)
	if !r.updating {
		return checkRepeat(o, req)
	}
	to := terms{req.Machine, cmp.Or(req.Due, o.due), req.Quantity, req.Priority}.or(o.terms)
	if !o.open() && to != o.terms {
		return checkRepeat(o, req)
	}
	rest := proto.CloneOf(req)
	rest.Machine, rest.Due, rest.Quantity, rest.Priority = o.machine, o.due, o.quantity, o.priority
	switch fault, unfit := checkRepeat(o, rest), checkMove(r.plant, o, req.Machine); {
	case fault != nil || to == o.terms:
		return fault
	case unfit != "":
		return &order.Fault{Field: order.Machine, Reason: unfit}
	case len(r.updates) == maxUpdates:
		return &order.Fault{Field: order.ID, Reason: phrase.Sprintf("an import may change %d orders: split it", maxUpdates)}
	}
	r.updates[place] = update{o.terms, changed(o, to)}
	return nil
}

// changes returns the updates as the schedule now calls for them, since their orders may have changed during the import.
func (r *review) changes(sc *schedule) (all []*taktv1.OrderChanged) {
	for _, place := range slices.Sorted(maps.Keys(r.updates)) {
		if o := sc.byID[r.orders[place].Id]; o == nil {
			r.note(place, order.Fault{Field: order.ID, Reason: phrase.Sprintf("order %q has ended meanwhile: import the file again", r.orders[place].Id)})
		} else if fault := r.checkRepeat(o, place); fault != nil {
			r.note(place, *fault)
		} else if u, changes := r.updates[place]; changes {
			all = append(all, u.change)
		}
	}
	return all
}

func (r *review) describeUpdates() (all []*taktv1.OrderUpdate) {
	for _, place := range slices.Sorted(maps.Keys(r.updates)) {
		u := r.updates[place]
		after := changeOf(u.change).terms.or(u.before)
		note := func(field order.Field, before, after string) {
			if before != after {
				all = append(all, &taktv1.OrderUpdate{Id: u.change.OrderId, Field: string(field), Before: before, After: after})
			}
		}
		note(order.Machine, u.before.machine, after.machine)
		note(order.Quantity, fmt.Sprint(u.before.quantity), fmt.Sprint(after.quantity))
		note(order.Priority, fmt.Sprint(u.before.priority), fmt.Sprint(after.priority))
		note(order.Due, u.before.due, after.due)
	}
	return all
}
