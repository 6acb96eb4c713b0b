package line

import (
	"cmp"
	"time"
	"unique"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/order"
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

// entry is one order. It is not a protobuf message, which would take twice the memory.
type entry struct {
	// index counts the site's orders from 1, oldest first.
	index                         int
	id, machine, recipe, customer string
	requestID                     string
	quantity                      uint32
	// pinned is the recipe version that it was added with, or 0.
	pinned uint32
	// firstPriority and firstDue are the values that it was added with. A repeated AddOrder may still give those.
	firstPriority uint32
	firstDue      string
	// addedAt is in Unix nanoseconds.
	addedAt int64

	progress
}

// progress is what events change in an order.
type progress struct {
	state                 taktv1.OrderState
	priority              uint32
	recipeVersion         uint32
	good, reject, suspect uint32
	withMachine           bool
	// begun is whether a part of it has been started.
	begun               bool
	due                 string
	refusal, refusalKey string
	// file is the recipe file that its machine first ran it with. It is kept while the order may be resumed.
	file string
	// completedAt is in Unix nanoseconds.
	completedAt int64
	// closedBy is the stream sequence of its last change, once it has ended and its machine has released it. Until then it is 0.
	closedBy uint64
}

// newEntry returns a queued order that has no index yet.
func newEntry(data *taktv1.OrderAdded, at time.Time) *entry {
	priority, due := cmp.Or(data.Priority, order.NormalPriority), shared(data.Due)
	return &entry{
		id: data.OrderId, machine: shared(data.Machine), recipe: shared(data.Recipe), customer: data.Customer, requestID: data.RequestId,
		quantity: data.Quantity, pinned: data.RecipeVersion, firstPriority: priority, firstDue: due, addedAt: at.UnixNano(),
		progress: progress{state: queued, priority: priority, recipeVersion: data.RecipeVersion, due: due},
	}
}

// shared lets many orders use one copy of a text.
func shared(text string) string { return unique.Make(text).Value() }

// live reports whether the order is going to be made.
func (s *progress) live() bool {
	return s.state == queued || s.state == dispatched || s.state == running
}

// open reports whether the order can still be changed.
func (s *progress) open() bool { return s.live() || s.state == paused }

// setLiveState sets the state of an order that is to be made: queued, dispatched or running.
func (s *progress) setLiveState() {
	switch {
	case !s.withMachine:
		s.state = queued
	case s.begun:
		s.state = running
	default:
		s.state = dispatched
	}
}

func (s *progress) count(result taktv1.Result) {
	switch result {
	case taktv1.Result_RESULT_GOOD:
		s.good++
	case taktv1.Result_RESULT_REJECT:
		s.reject++
	case taktv1.Result_RESULT_SUSPECT:
		s.suspect++
	}
}

func (o *entry) describe() *taktv1.Order {
	described := &taktv1.Order{
		Id: o.id, Machine: o.machine, Recipe: o.recipe, RecipeVersion: o.recipeVersion, Quantity: o.quantity, Customer: o.customer,
		State: o.state, Priority: o.priority, Due: o.due, Good: o.good, Reject: o.reject, Suspect: o.suspect,
		Refusal: o.refusal, RefusalKey: o.refusalKey, WithMachine: o.withMachine, AddedAt: timestamppb.New(time.Unix(0, o.addedAt)),
	}
	if o.state == completed {
		described.CompletedAt = timestamppb.New(time.Unix(0, o.completedAt))
	}
	return described
}
