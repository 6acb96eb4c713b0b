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
	index                int
	id, recipe, customer string
	requestID            string
	// pinned is the recipe version that it was added with, or 0.
	pinned uint32
	// first is what it was added with. A repeated AddOrder may still give that.
	first terms
	// addedAt is in Unix nanoseconds.
	addedAt int64

	progress
}

// terms are the values that a planner can change.
type terms struct {
	machine, due       string
	quantity, priority uint32
}

// or returns the terms with those of another where they are 0. An empty due date is one, and stays.
func (t terms) or(other terms) terms {
	return terms{cmp.Or(t.machine, other.machine), t.due, cmp.Or(t.quantity, other.quantity), cmp.Or(t.priority, other.priority)}
}

// progress is what events change in an order.
type progress struct {
	terms

	// moved is its place in the queue, if that is not the one that its terms give.
	moved                 place
	state                 taktv1.OrderState
	recipeVersion         uint32
	good, reject, suspect uint32
	withMachine           bool
	// begun is whether a part of it has been started.
	begun bool
	// revised is whether a decision, or another quantity or machine, may have left its machine with other figures.
	revised             bool
	refusal, refusalKey string
	// file is the recipe file that its machine first ran it with. It is kept while the order may be resumed.
	file string
	// endedAt is in Unix nanoseconds, and 0 while it is open.
	endedAt int64
	// closedBy is the stream sequence of its last change, once it has ended and its machine has released it. Until then it is 0.
	closedBy uint64
}

// newEntry returns a queued order that has no index yet.
func newEntry(data *taktv1.OrderAdded, at time.Time) *entry {
	first := terms{shared(data.Machine), shared(data.Due), data.Quantity, cmp.Or(data.Priority, order.NormalPriority)}
	return &entry{
		id: data.OrderId, recipe: shared(data.Recipe), customer: data.Customer, requestID: data.RequestId,
		pinned: data.RecipeVersion, first: first, addedAt: at.UnixNano(),
		progress: progress{terms: first, state: queued, recipeVersion: data.RecipeVersion},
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
	if !o.open() {
		described.EndedAt = timestamppb.New(time.Unix(0, o.endedAt))
	}
	if o.state == completed {
		described.CompletedAt = described.EndedAt
	}
	return described
}
