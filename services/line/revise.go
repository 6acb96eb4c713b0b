package line

import (
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/counts"
	"github.com/taktworks/takt/services/line/internal/history"
)

// revise notes that an order's figures have changed. A machine that has it is to give it back, and take it again.
func (r *rules) revise(id string, s *progress) {
	s.revised = true
	for machine, a := range r.Assigned {
		if a.Busy && !a.Direct && a.Order == id {
			a.Outdated = true
			r.Assigned[machine] = a
		}
	}
}

// decide counts decided parts afresh, and queues a completed order that they leave short.
func (r *rules) decide(e *taktv1.PartDecided) {
	ids, changes := counts.ByOrder(e)
	for _, id := range ids {
		var was *taktv1.ReopenedOrder
		if i := slices.IndexFunc(e.Reopened, func(o *taktv1.ReopenedOrder) bool { return o.OrderId == id }); i >= 0 {
			was = e.Reopened[i]
		}
		change := changes[id]
		r.edit(r.store.recall(id, was), func(s *progress) {
			// A completed order that is short already was kept so on purpose.
			full := s.good >= s.quantity
			s.good, s.reject, s.suspect = plus(s.good, change.Usable()), plus(s.reject, change.Reject), plus(s.suspect, change.Suspect)
			if change.Usable() != 0 {
				r.revise(id, s)
			}
			if s.state == completed && full && s.good < s.quantity && !e.KeepCompleted {
				s.setLiveState()
			}
		})
	}
}

func plus(count uint32, change int64) uint32 { return uint32(max(0, int64(count)+change)) }

// recall puts a reopened order back in memory, from what its event says of it.
func (sc *schedule) recall(id string, was *taktv1.ReopenedOrder) *entry {
	switch {
	case sc.byID[id] != nil:
	case was != nil:
		addedAt, _ := time.Parse(time.RFC3339Nano, was.AddedAt)
		o := newEntry(&taktv1.OrderAdded{
			OrderId: id, Machine: was.Machine, Recipe: was.Recipe, RecipeVersion: was.PinnedVersion, Quantity: was.Quantity,
			Priority: was.Priority, Due: was.Due, Customer: was.Customer,
		}, addedAt)
		o.index, o.state, o.recipeVersion, o.begun = int(was.Number), completed, was.RecipeVersion, true
		o.good, o.reject, o.suspect = was.Good, was.Reject, was.Suspect
		sc.enter(o)
	case sc.closed.dropped > 0:
		// Only the history has the order, so a lookup must wait for it to have this event.
		sc.closed.dropped = sc.stream
	}
	return sc.byID[id]
}

func (b *orderBatch) recall(id string, _ *taktv1.ReopenedOrder) *entry { return b.order(id) }

// orderBook is the history's orders as a trace.Orders.
type orderBook struct{}

func (orderBook) Find(tx *history.Tx, id string) (exists, closed bool) {
	exists = tx.Row(`SELECT closed_by > 0 FROM orders WHERE id = ?`, id).Scan(&closed)
	return exists, closed
}

func (orderBook) Short(tx *history.Tx, id string, change int64) *taktv1.ReopenedOrder {
	for _, o := range readOrders(tx, `WHERE id = ?`, id) {
		if o.state == completed && o.good >= o.quantity && plus(o.good, change) < o.quantity {
			return &taktv1.ReopenedOrder{
				OrderId: id, Number: uint64(o.index), Machine: o.machine, Recipe: o.recipe, RecipeVersion: o.recipeVersion, PinnedVersion: o.pinned,
				Quantity: o.quantity, Good: o.good, Reject: o.reject, Suspect: o.suspect, Priority: o.priority, Due: o.due, Customer: o.customer,
				AddedAt: time.Unix(0, o.addedAt).UTC().Format(time.RFC3339Nano),
			}
		}
	}
	return nil
}
