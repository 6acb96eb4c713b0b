package line

import (
	"slices"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/event"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// book is what the event log says about orders. Only apply changes it.
type book struct {
	// read is the stream sequence of the last event applied.
	read uint64
	// own is the line service's last event, which fences its next.
	own journal.Position
	// orders are oldest first and never removed, so an index is a lasting page token.
	orders    []*taktv1.Order
	byID      map[string]*taktv1.Order
	byRequest map[string]*taktv1.Order
	inState   map[taktv1.OrderState]int
	machines  map[string]*machine
}

// machine is what the log says about one machine.
type machine struct {
	hasRun  bool
	recipes []string
	// lastOrder is the last order that it took, and busy is whether that one is unfinished.
	lastOrder string
	busy      bool
	queue     []*taktv1.Order
}

func newBook() *book {
	return &book{
		byID: map[string]*taktv1.Order{}, byRequest: map[string]*taktv1.Order{},
		inState: map[taktv1.OrderState]int{}, machines: map[string]*machine{},
	}
}

func (b *book) machine(name string) *machine {
	if b.machines[name] == nil {
		b.machines[name] = &machine{}
	}
	return b.machines[name]
}

// next returns the order that a machine should be given now, or be told of ahead if it is busy, or nil.
func (b *book) next(name string) *taktv1.AssignOrderRequest {
	m := b.machine(name)
	if len(m.queue) == 0 {
		return nil
	}
	o := m.queue[0]
	return &taktv1.AssignOrderRequest{
		Unit: name, OrderId: o.Id, Recipe: o.Recipe, Quantity: o.Quantity, PreviousOrderId: m.lastOrder, Ahead: m.busy,
	}
}

func (b *book) apply(entry journal.Entry) {
	b.read = entry.Position.Stream
	if entry.Event.Unit == plant.LineName {
		b.own = entry.Position
		b.applyOwn(entry.Event)
	} else {
		b.applyMachine(entry.Event)
	}
}

func (b *book) applyOwn(e event.Event) {
	switch data := e.Data.(type) {
	case *taktv1.OrderAdded:
		o := &taktv1.Order{
			Id: data.OrderId, Machine: data.Machine, Recipe: data.Recipe, Quantity: data.Quantity,
			State: taktv1.OrderState_ORDER_STATE_QUEUED, AddedAt: timestamppb.New(e.Time),
		}
		b.orders = append(b.orders, o)
		b.inState[o.State]++
		b.byID[o.Id] = o
		if data.RequestId != "" && b.byRequest[data.RequestId] == nil {
			b.byRequest[data.RequestId] = o
		}
		m := b.machine(o.Machine)
		m.queue = append(m.queue, o)
	case *taktv1.OrderRefused:
		if o := b.byID[data.OrderId]; o.GetState() == taktv1.OrderState_ORDER_STATE_QUEUED {
			b.move(o, taktv1.OrderState_ORDER_STATE_REFUSED)
			o.Refusal = data.Reason
		}
	}
}

func (b *book) applyMachine(e event.Event) {
	m := b.machine(e.Unit)
	switch data := e.Data.(type) {
	case *taktv1.ControllerAcquired:
		m.hasRun, m.recipes = true, data.Recipes
	case *taktv1.OrderAssigned:
		m.lastOrder, m.busy = data.OrderId, true
		// This overrules a refusal: another replica may have offered the order to a newer controller.
		if o := b.orderOf(e.Unit, data.OrderId); o != nil {
			b.move(o, taktv1.OrderState_ORDER_STATE_DISPATCHED)
			o.Refusal = ""
		}
	case *taktv1.PartStarted:
		if o := b.orderOf(e.Unit, data.OrderId); o.GetState() == taktv1.OrderState_ORDER_STATE_DISPATCHED {
			b.move(o, taktv1.OrderState_ORDER_STATE_RUNNING)
		}
	case *taktv1.PartFinished:
		if o := b.orderOf(e.Unit, data.OrderId); o != nil {
			count(o, data.Result)
		}
	case *taktv1.OrderCompleted:
		m.busy = m.busy && data.OrderId != m.lastOrder
		if o := b.orderOf(e.Unit, data.OrderId); o != nil {
			b.move(o, taktv1.OrderState_ORDER_STATE_COMPLETED)
			o.CompletedAt = timestamppb.New(e.Time)
		}
	}
}

// orderOf returns nil for an order that the machine did not get from the line service.
func (b *book) orderOf(machine, id string) *taktv1.Order {
	if o := b.byID[id]; o.GetMachine() == machine {
		return o
	}
	return nil
}

// move changes an order's state. No order goes back to being queued.
func (b *book) move(o *taktv1.Order, to taktv1.OrderState) {
	m := b.machine(o.Machine)
	if o.State == taktv1.OrderState_ORDER_STATE_QUEUED {
		// Nearly always the first, which leaves a long queue without a copy.
		if i := slices.Index(m.queue, o); i == 0 {
			m.queue = m.queue[1:]
		} else {
			m.queue = slices.Delete(m.queue, i, i+1)
		}
	}
	b.inState[o.State]--
	b.inState[to]++
	o.State = to
}

func count(o *taktv1.Order, result taktv1.Result) {
	switch result {
	case taktv1.Result_RESULT_GOOD:
		o.Good++
	case taktv1.Result_RESULT_REJECT:
		o.Reject++
	case taktv1.Result_RESULT_SUSPECT:
		o.Suspect++
	}
}
