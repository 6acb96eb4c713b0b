package dialect

import (
	"slices"
	"time"
)

// Redundant is one module that may be heard through several brokers. Its Module has the newest report from any of them.
type Redundant struct {
	Module

	// Views are what each broker has brought. A dialect keeps each up to date, and Merge takes from it.
	Views []*Module
	// source is the view that brought the report in Module, or nil if that view has since been lost.
	source *Module
	// losses are each view's Losses when it was last looked at.
	losses []int
}

// NewRedundant returns a module that nothing has been heard from.
func NewRedundant(m Module, brokers int) *Redundant {
	m.Unguarded = m.JSON != nil
	r := &Redundant{Module: m, losses: make([]int, brokers)}
	for range brokers {
		view := m
		view.Channels = slices.Clone(m.Channels)
		r.Views = append(r.Views, &view)
	}
	return r
}

// Merge takes what has changed in one broker's view, and reports whether that updated the module. It never goes back to
// an older report while the last is fresh, because the controller would see an input switch twice.
func (r *Redundant) Merge(broker int, now time.Time) bool {
	view := r.Views[broker]
	present := view.Present(now)
	lost := view.Losses != r.losses[broker]
	r.losses[broker] = view.Losses
	if !present && r.Brokers(now) > 0 {
		if r.source == view {
			r.source = nil
		}
		return false
	}
	if present && view != r.source && r.Present(now) {
		if view.Timestamp <= r.Timestamp {
			return false
		}
		// The module was heard through another broker meanwhile.
		lost = false
	}
	r.copy(view)
	if lost {
		r.Losses++
	}
	if r.source = view; !present {
		r.source = nil
	}
	return true
}

func (r *Redundant) copy(view *Module) {
	r.Armed, r.Incomplete = view.Armed, view.Incomplete
	r.HeardAt, r.Timestamp = view.HeardAt, view.Timestamp
	// A view that has never had a birth does not know what the module is.
	if !view.HeardAt.IsZero() {
		r.Unguarded, r.Simulated = view.Unguarded, view.Simulated
	}
	for i := range view.Channels {
		to, from := &r.Channels[i], &view.Channels[i]
		to.At, to.Known, to.Value = from.At, from.Known, from.Value
	}
}

// Brokers returns how many brokers the module is heard through.
func (r *Redundant) Brokers(now time.Time) (n int) {
	for _, view := range r.Views {
		if view.Present(now) {
			n++
		}
	}
	return n
}

// WritesThrough reports whether to use a broker for a write that has no stamp. While the module is heard that is only
// one broker, so that such writes stay in order.
func (r *Redundant) WritesThrough(broker int) bool {
	return r.source == nil || r.source == r.Views[broker]
}
