package line

import (
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (r *rules) applyMachine(machine string, data proto.Message) {
	switch data := data.(type) {
	case *taktv1.OrderAssigned:
		r.assign(machine, data)
	case *taktv1.PartStarted:
		a := r.Assigned[machine]
		if o := r.reportedOn(machine, data.OrderId); o != nil && (!o.begun || !a.Started) {
			r.edit(o, func(s *progress) {
				s.begun, s.moved = true, place{}
				if s.state == dispatched {
					s.state = running
				}
			})
		}
		a.Started = true
		r.Assigned[machine] = a
	case *taktv1.PartFinished:
		r.edit(r.reportedOn(machine, data.OrderId), func(s *progress) { s.count(data.Result) })
	case *taktv1.OrderReturned:
		r.giveBack(machine, data.OrderId, data.Good, false)
	case *taktv1.OrderCompleted:
		r.giveBack(machine, data.OrderId, data.Good, true)
	}
}

// giveBack takes an order from its machine, which counts some good parts and may hold it to be complete.
func (r *rules) giveBack(machine, id string, good uint32, complete bool) {
	o := r.reportedOn(machine, id)
	r.edit(o, func(s *progress) {
		// The machine's count makes up for lost events, but it knows nothing of decisions.
		if s.withMachine = r.alsoElsewhere(machine, id); !s.revised {
			s.good = max(s.good, good)
		}
		switch {
		case s.withMachine:
			r.revise(id, s)
		case complete && (!s.revised || s.good >= s.quantity):
			// This overrules a pause or a cancellation that came too late.
			s.state = completed
		case s.live():
			// It was withdrawn for other figures or to be overtaken, or it has been resumed since.
			if s.setLiveState(); r.Assigned[machine].Started && s.machine == machine {
				s.moved = o.head()
			}
		}
	})
	r.release(machine)
}

func (r *rules) assign(machine string, data *taktv1.OrderAssigned) {
	last := r.Assigned[machine]
	if last.Order != data.OrderId {
		r.release(machine)
	}
	o := r.store.order(data.OrderId)
	// An offer may have been on its way when the order was revised.
	direct := o == nil || o.machine != machine && !o.revised
	outdated := !direct && o.revised && (o.machine != machine || o.quantity != data.Quantity || o.good != data.Good)
	r.Assigned[machine] = assignment{Number: last.Number + 1, Order: data.OrderId, Busy: true, Direct: direct, Outdated: outdated}
	if direct {
		return
	}
	r.edit(o, func(s *progress) {
		s.withMachine = true
		s.refusal, s.refusalKey = "", ""
		s.recipeVersion, s.file = data.RecipeVersion, data.RecipeFile
		// This overrules a refusal: another replica may have offered the order to a newer controller.
		if s.state == queued || s.state == refused {
			s.setLiveState()
		}
	})
}

// alsoElsewhere reports whether another machine has an order too. Both can take one in the moment when it is moved.
func (r *rules) alsoElsewhere(machine, id string) bool {
	for other, a := range r.Assigned {
		if other != machine && a.Busy && !a.Direct && a.Order == id {
			return true
		}
	}
	return false
}

// inHand returns the order that a machine has from the line service, or nil.
func (r *rules) inHand(machine string) *entry {
	if a := r.Assigned[machine]; a.Busy && !a.Direct {
		return r.store.order(a.Order)
	}
	return nil
}

// reportedOn returns the order that a machine's event names, or nil if it is not one of the line service's orders.
func (r *rules) reportedOn(machine, id string) *entry {
	if id == r.Assigned[machine].Order {
		return r.inHand(machine)
	}
	// The order's order.assigned event is missing. Its parts still count, or they would be made twice.
	if o := r.store.order(id); o != nil && o.machine == machine && o.open() {
		return o
	}
	return nil
}

// release notes that a machine has no order. If the log does not say how the last order ended, and its quantity is not
// reached, that order is paused: only a person can tell how many parts were made.
func (r *rules) release(machine string) {
	if o := r.inHand(machine); o != nil && o.withMachine {
		r.edit(o, func(s *progress) {
			if s.withMachine = r.alsoElsewhere(machine, o.id); s.withMachine {
				return
			}
			if s.good >= o.quantity {
				s.state = completed
			} else if s.live() {
				s.state = paused
			}
		})
	}
	a := r.Assigned[machine]
	a.Busy = false
	r.Assigned[machine] = a
}
