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
		if o := r.reportedOn(machine, data.OrderId); o != nil && !o.begun {
			r.edit(o, func(s *progress) {
				s.begun = true
				if s.state == dispatched {
					s.state = running
				}
			})
		}
	case *taktv1.PartFinished:
		r.edit(r.reportedOn(machine, data.OrderId), func(s *progress) { s.count(data.Result) })
	case *taktv1.OrderReturned:
		r.edit(r.reportedOn(machine, data.OrderId), func(s *progress) {
			s.withMachine, s.good = false, max(s.good, data.Good)
			// The order may have been resumed since it was withdrawn from the machine.
			if s.live() {
				s.setLiveState()
			}
		})
		r.release(machine)
	case *taktv1.OrderCompleted:
		r.edit(r.reportedOn(machine, data.OrderId), func(s *progress) {
			// This overrules a pause or a cancellation that came too late.
			s.state, s.completedAt = completed, r.at.UnixNano()
			s.withMachine, s.good = false, max(s.good, data.Good)
		})
		r.release(machine)
	}
}

func (r *rules) assign(machine string, data *taktv1.OrderAssigned) {
	last := r.Assigned[machine]
	if last.Order != data.OrderId {
		r.release(machine)
	}
	o := r.store.order(data.OrderId)
	direct := o == nil || o.machine != machine
	r.Assigned[machine] = assignment{Number: last.Number + 1, Order: data.OrderId, Busy: true, Direct: direct}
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
			s.withMachine = false
			if s.good >= o.quantity {
				s.state, s.completedAt = completed, r.at.UnixNano()
			} else if s.live() {
				s.state = paused
			}
		})
	}
	a := r.Assigned[machine]
	a.Busy = false
	r.Assigned[machine] = a
}
