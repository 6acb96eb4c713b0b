package line

import (
	"time"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// orderStore is where rules keep orders: the schedule in memory, or the history's tables.
type orderStore interface {
	// order returns nil for an id that the store does not have.
	order(id string) *entry
	// recall is order for one that a decision changes, which may have been closed long ago. was is nil unless it reopens.
	recall(id string, was *taktv1.ReopenedOrder) *entry
	add(o *entry)
	update(o *entry, next progress)
	noteChange(c changeRequest)
	// stage keeps an order aside until its import ends.
	stage(importID string, o *entry)
	// queueStaged adds those of an import's orders whose ids are new, from the index after last. It returns how many.
	queueStaged(importID string, at time.Time, last int) int
	dropStaged(importID string)
}

// summary is all that rules know beside the orders. It does not grow with them, and the history keeps it as JSON.
type summary struct {
	// Ends holds the last event of each unit, and of the line service.
	Ends map[string]journal.Position
	// Orders is how many there have been.
	Orders  int
	InState map[taktv1.OrderState]int
	IDs     order.Numbering
	// Assigned holds each machine's last assignment.
	Assigned map[string]assignment
	// Imports holds those that have not ended, by id.
	Imports map[string]*openImport
	// Filled holds the good parts of each order that a decision or a smaller quantity has completed, until order.completed says so.
	Filled map[string]uint32
	// Held has the order of each hold that is of one and in force, by the hold's id.
	Held map[uint64]string
}

func newSummary() summary {
	return summary{
		Ends: map[string]journal.Position{}, InState: map[taktv1.OrderState]int{}, Assigned: map[string]assignment{}, Imports: map[string]*openImport{},
		Filled: map[string]uint32{}, Held: map[uint64]string{},
	}
}

func (s *summary) isHeld(o *entry) bool {
	for _, id := range s.Held {
		if id == o.id {
			return true
		}
	}
	return false
}

// assignment is the last order that a machine took.
type assignment struct {
	// Number counts the orders that it has taken.
	Number uint64
	Order  string
	// Busy is whether it still has the order, and Direct whether it was given other than by the line service.
	Busy, Direct bool
	// Started is whether it has started a part since, and Outdated whether the order's figures are no longer those that it took.
	Started, Outdated bool
}

// importSilence is how long an import may be silent before it counts as abandoned.
const importSilence = 5 * time.Minute

// openImport is an import whose orders are being stored.
type openImport struct {
	Sender       string
	Stored, Size uint32
	// LastAt is when the last was stored, in Unix nanoseconds.
	LastAt int64
}

func (i *openImport) silentAt(now time.Time) bool {
	return now.Sub(time.Unix(0, i.LastAt)) > importSilence
}

// changeRequest is what a call to ChangeOrder did, kept so that its retry does nothing more.
type changeRequest struct {
	id, order string
	// action is 0 if it set terms.
	action taktv1.OrderAction
	terms  terms
	stream uint64
}

// rules say what each event does to the orders. They are the same for memory and for the history, so the two agree.
// Any earlier event may be missing, and any value may be absurd.
type rules struct {
	summary

	store orderStore
	// stream and at are those of the event that is being applied.
	stream uint64
	at     time.Time
}

// apply reports whether the entry was an event, and not unreadable or a repeat.
func (r *rules) apply(stored journal.Entry) bool {
	e := stored.Event
	if e.Unit == "" || !stored.Position.Follows(r.Ends[e.Unit]) {
		return false
	}
	r.stream, r.at = stored.Position.Stream, e.Time
	if e.Unit != plant.LineName {
		r.applyMachine(e.Unit, e.Data)
	} else {
		// Skip a generated order id for each missing event, since that event may have used one.
		if _, loss := e.Data.(*taktv1.RecordsLost); !loss {
			r.IDs.Skip(stored.Position.Sequence - r.Ends[e.Unit].Sequence - 1)
		}
		r.applyOwn(stored)
		r.dropSilentImports()
	}
	r.Ends[e.Unit] = stored.Position
	return true
}

func (r *rules) applyOwn(stored journal.Entry) {
	switch data := stored.Event.Data.(type) {
	case *taktv1.OrderAdded:
		r.add(data)
	case *taktv1.OrderImported:
		added := r.store.queueStaged(data.ImportId, r.at, r.Orders)
		r.countAdded(added)
		r.dropImport(data.ImportId)
		for _, c := range data.Changes {
			r.change(changeOf(c))
		}
	case *taktv1.ImportAbandoned:
		r.dropImport(data.ImportId)
	case *taktv1.RecordsLost:
		r.IDs.Resume(data.ResumeAt)
	case *taktv1.OrderRefused:
		if o := r.store.order(data.OrderId); o != nil && o.state == queued {
			r.edit(o, func(s *progress) {
				s.state = refused
				s.refusal, s.refusalKey = data.Reason, data.ReasonKey
			})
		}
	case *taktv1.OrderChanged:
		r.change(changeOf(data))
	case *taktv1.OrderMoved:
		r.move(data)
	case *taktv1.PartDecided:
		r.decide(data)
	case *taktv1.HoldPlaced:
		if data.OrderId != "" {
			r.Held[r.stream] = data.OrderId
		}
	case *taktv1.HoldReleased:
		delete(r.Held, data.Hold)
	case *taktv1.OrderCompleted:
		delete(r.Filled, data.OrderId)
	case *taktv1.OrderPaused:
		r.change(changeRequest{id: data.RequestId, order: data.OrderId, action: taktv1.OrderAction_ORDER_ACTION_PAUSE})
	case *taktv1.OrderResumed:
		r.change(changeRequest{id: data.RequestId, order: data.OrderId, action: taktv1.OrderAction_ORDER_ACTION_RESUME})
	case *taktv1.OrderCancelled:
		r.change(changeRequest{id: data.RequestId, order: data.OrderId, action: taktv1.OrderAction_ORDER_ACTION_CANCEL})
	}
}

func (r *rules) add(data *taktv1.OrderAdded) {
	o := newEntry(data, r.at)
	if data.ImportId != "" {
		if r.Imports[data.ImportId] == nil {
			r.Imports[data.ImportId] = &openImport{Sender: data.Sender, Size: data.ImportSize}
		}
		r.Imports[data.ImportId].Stored++
		r.Imports[data.ImportId].LastAt = r.at.UnixNano()
		o.requestID = ""
		r.store.stage(data.ImportId, o)
	} else if r.store.order(o.id) == nil {
		r.countAdded(1)
		r.IDs.Note(o.id)
		o.index = r.Orders
		r.store.add(o)
	}
}

func (r *rules) countAdded(orders int) {
	r.Orders += orders
	r.InState[queued] += orders
	r.IDs.Skip(uint64(orders))
}

func (r *rules) dropImport(id string) {
	delete(r.Imports, id)
	r.store.dropStaged(id)
}

func (r *rules) dropSilentImports() {
	for id, i := range r.Imports {
		if i.silentAt(r.at) {
			r.dropImport(id)
		}
	}
}

func changeOf(e *taktv1.OrderChanged) changeRequest {
	return changeRequest{id: e.RequestId, order: e.OrderId, terms: terms{e.Machine, e.Due, e.Quantity, e.Priority}}
}

func (r *rules) noteChange(c changeRequest) {
	if c.id != "" {
		c.stream = r.stream
		r.store.noteChange(c)
	}
}

// change checks the order's state again, because its machine may have changed that since the event was decided.
func (r *rules) change(c changeRequest) {
	o := r.store.order(c.order)
	if o != nil {
		c.terms = c.terms.or(o.terms)
	}
	r.noteChange(c)
	if o == nil {
		return
	}
	// A machine may have completed the order just as its quantity was raised.
	raised := c.action == 0 && o.state == completed && c.terms.quantity > o.quantity
	if !o.open() && !raised {
		return
	}
	r.edit(o, func(s *progress) {
		switch c.action {
		case taktv1.OrderAction_ORDER_ACTION_PAUSE:
			s.state, s.moved = paused, place{}
		case taktv1.OrderAction_ORDER_ACTION_RESUME:
			s.setLiveState()
		case taktv1.OrderAction_ORDER_ACTION_CANCEL:
			s.state = cancelled
		default:
			if c.terms.priority != s.priority || c.terms.due != s.due || c.terms.machine != s.machine {
				s.moved = place{}
			}
			if c.terms.quantity != s.quantity || c.terms.machine != s.machine {
				r.revise(o.id, s)
			}
			if s.terms = c.terms; raised {
				s.setLiveState()
			}
		}
	})
}

// edit is the only way in which an order changes. It does nothing if o is nil.
func (r *rules) edit(o *entry, change func(*progress)) {
	if o == nil {
		return
	}
	next := o.progress
	change(&next)
	if next.revised && next.open() && !next.withMachine && next.good >= next.quantity {
		next.state, r.Filled[o.id] = completed, next.good
	}
	if next.open() {
		next.endedAt = 0
		delete(r.Filled, o.id)
	} else if next.state != o.state {
		next.endedAt = r.at.UnixNano()
	}
	next.closedBy = 0
	if !next.open() && !next.withMachine {
		next.closedBy, next.file = r.stream, ""
	}
	r.InState[o.state]--
	r.InState[next.state]++
	r.store.update(o, next)
}
