package line

import (
	"cmp"
	"maps"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/event"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/order"
	"github.com/taktworks/takt/internal/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	queued     = taktv1.OrderState_ORDER_STATE_QUEUED
	dispatched = taktv1.OrderState_ORDER_STATE_DISPATCHED
	running    = taktv1.OrderState_ORDER_STATE_RUNNING
	completed  = taktv1.OrderState_ORDER_STATE_COMPLETED
	refused    = taktv1.OrderState_ORDER_STATE_REFUSED
	paused     = taktv1.OrderState_ORDER_STATE_PAUSED
	cancelled  = taktv1.OrderState_ORDER_STATE_CANCELLED
)

// entry is an order in the book.
type entry struct {
	*taktv1.Order

	// index is its place in book.orders.
	index int
	// firstPriority and firstDue are those that it was added with, which a repeat may still give.
	firstPriority uint32
	firstDue      string
	// pinned is the recipe version that it was added with, or 0.
	pinned uint32
	// file holds the values that its machine first took it with, for as long as it may be resumed.
	file string
	// begun is whether a part of it has been started.
	begun bool
	// work is the running time from now until it is completed, or 0 if that is not known.
	work time.Duration
}

// live reports whether the order is going to be made.
func (o *entry) live() bool { return o.State == queued || o.State == dispatched || o.State == running }

// stagedLife is how long an import may be silent before it counts as abandoned.
const stagedLife = 5 * time.Minute

// staged is the orders of an import, of which the last was stored at a time.
type staged struct {
	orders []*taktv1.OrderAdded
	at     time.Time
}

// book is what the event log says about orders and recipes. Only apply changes what it says.
type book struct {
	// read is the stream sequence of the last event applied.
	read uint64
	// own is the line service's last event, which fences its next.
	own journal.Position
	// orders are oldest first and never removed, so an index is a lasting page token.
	orders    []*entry
	byID      map[string]*entry
	byRequest map[string]*entry
	// changes holds what each request id has changed.
	changes map[string]orderChange
	// staged holds the orders of each import that has not ended.
	staged   map[string]staged
	inState  map[taktv1.OrderState]int
	machines map[string]*machine
	shelf    shelf
	// addedUp is whether each order's work is up to date.
	addedUp bool
}

func newBook() *book {
	return &book{
		byID: map[string]*entry{}, byRequest: map[string]*entry{}, changes: map[string]orderChange{},
		staged: map[string]staged{}, inState: map[taktv1.OrderState]int{}, machines: map[string]*machine{}, shelf: newShelf(),
	}
}

func (b *book) machine(name string) *machine {
	if b.machines[name] == nil {
		b.machines[name] = &machine{paces: map[product]*pace{}}
	}
	return b.machines[name]
}

func (b *book) apply(stored journal.Entry) {
	b.read, b.addedUp = stored.Position.Stream, false
	if stored.Event.Unit == plant.LineName {
		b.own = stored.Position
		b.applyOwn(stored.Event)
		maps.DeleteFunc(b.staged, func(_ string, s staged) bool { return stored.Event.Time.Sub(s.at) > stagedLife })
	} else {
		b.applyMachine(stored.Event)
	}
}

// applyOwn checks each order's state, because its machine may have moved it on since the event was decided.
func (b *book) applyOwn(e event.Event) {
	switch data := e.Data.(type) {
	case *taktv1.OrderAdded:
		if data.ImportId != "" {
			b.staged[data.ImportId] = staged{append(b.staged[data.ImportId].orders, data), e.Time}
		} else {
			b.machine(data.Machine).queue.insert(b.add(data, e.Time))
		}
	case *taktv1.RecipeStored:
		b.shelf.store(data, e.Time)
	case *taktv1.OrderImported:
		b.addImport(data.ImportId, e.Time)
	case *taktv1.OrderRefused:
		if o := b.byID[data.OrderId]; o != nil && o.State == queued {
			b.move(o, refused)
			o.Refusal = data.Reason
		}
	case *taktv1.OrderChanged:
		if o := b.changed(data); o != nil {
			state := o.State
			b.move(o, paused)
			o.Priority, o.Due = data.Priority, data.Due
			b.move(o, state)
		}
	case *taktv1.OrderPaused:
		if o := b.changed(data); o != nil && o.live() {
			b.move(o, paused)
		}
	case *taktv1.OrderResumed:
		if o := b.changed(data); o != nil && o.State == paused {
			b.revive(o)
		}
	case *taktv1.OrderCancelled:
		if o := b.changed(data); o != nil && (o.live() || o.State == paused) {
			b.move(o, cancelled)
		}
	}
}

// add enters a queued order, which the caller puts in its machine's queue.
func (b *book) add(data *taktv1.OrderAdded, at time.Time) *entry {
	priority := cmp.Or(data.Priority, order.NormalPriority)
	o := &entry{index: len(b.orders), firstPriority: priority, firstDue: data.Due, pinned: data.RecipeVersion, Order: &taktv1.Order{
		Id: data.OrderId, Machine: data.Machine, Recipe: data.Recipe, RecipeVersion: data.RecipeVersion, Quantity: data.Quantity,
		Priority: priority, Due: data.Due, Customer: data.Customer, State: queued, AddedAt: timestamppb.New(at),
	}}
	b.orders = append(b.orders, o)
	b.inState[queued]++
	b.byID[o.Id] = o
	if data.RequestId != "" && b.byRequest[data.RequestId] == nil {
		b.byRequest[data.RequestId] = o
	}
	return o
}

// addImport sorts each queue once, however many orders there are.
func (b *book) addImport(id string, at time.Time) {
	for _, data := range b.staged[id].orders {
		// The same order may have come by another way meanwhile.
		if b.byID[data.OrderId] == nil {
			m := b.machine(data.Machine)
			m.queue = append(m.queue, b.add(data, at))
		}
	}
	delete(b.staged, id)
	for _, m := range b.machines {
		m.queue.sort()
	}
}

// orderChange is an event that a call to ChangeOrder made.
type orderChange interface {
	proto.Message
	GetOrderId() string
	GetRequestId() string
}

func (b *book) changed(e orderChange) *entry {
	if e.GetRequestId() != "" {
		b.changes[e.GetRequestId()] = e
	}
	return b.byID[e.GetOrderId()]
}

// revive gives an order that is to be made the state that says how far it has got.
func (b *book) revive(o *entry) {
	switch {
	case !o.WithMachine:
		b.move(o, queued)
	case o.begun:
		b.move(o, running)
	default:
		b.move(o, dispatched)
	}
}

func (b *book) move(o *entry, to taktv1.OrderState) {
	queue := &b.machine(o.Machine).queue
	if o.State == queued {
		queue.remove(o)
	}
	if to == queued {
		queue.insert(o)
	}
	if to == completed || to == cancelled {
		o.file = ""
	}
	b.inState[o.State]--
	b.inState[to]++
	o.State = to
}
