package gateway

import (
	"context"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// follow makes the units of each changed plant file, without the relay's lock, and passes them to it.
func (r *relay) follow(ctx context.Context, env serve.Env, c Config, m *metrics) {
	env.Follow(ctx, func(p *plant.Plant) error {
		units := map[string]*unit{}
		for _, spec := range c.choose(p) {
			if err := c.checkKnown(p, spec); err != nil {
				return err
			}
			u := newUnit(p, spec, spec.Signals(p.Signals(c.Signals)), len(r.brokers), m)
			units[u.outputSubject] = u
		}
		r.mu.Lock()
		defer r.mu.Unlock()
		r.wanted = units
		return nil
	})
}

// rewire brings the units in line with the latest plant file. It replaces a unit as a whole, and only when its controller
// has let go of the outputs. So a file that the controller has refused changes nothing here while it runs.
func (r *relay) rewire(now time.Time) {
	if r.wanted == nil {
		return
	}
	done := true
	for subject, u := range r.bySubject {
		switch next := r.wanted[subject]; {
		case next != nil && next.wiring == u.wiring:
		case u.abandoned(now) || next != nil && u.taken.GetWiring() == uint64(next.wiring) && !u.obeyed:
			r.remove(u)
		default:
			done = false
		}
	}
	for subject, u := range r.wanted {
		switch {
		case r.bySubject[subject] != nil:
		case r.holdsModuleOf(u):
			done = false
		default:
			r.connectUnit(u)
		}
	}
	if done {
		r.wanted = nil
	}
}

// abandoned reports whether the controller has been silent for so long that every module has tripped.
func (u *unit) abandoned(now time.Time) bool {
	return !slices.ContainsFunc(u.modules, func(m *dialect.Redundant) bool { return now.Sub(u.heardAt) < m.Watchdog })
}

func (r *relay) holdsModuleOf(u *unit) bool {
	for held := range r.byView {
		if slices.ContainsFunc(u.modules, func(m *dialect.Redundant) bool { return m.Name == held.Name }) {
			return true
		}
	}
	return false
}

func (r *relay) add(u *unit) {
	r.bySubject[u.outputSubject] = u
	for _, module := range u.modules {
		u.heardThrough = append(u.heardThrough, r.metrics.moduleBrokers.WithLabelValues(module.Name))
		for i, view := range module.Views {
			r.byView[view] = wired{module, u}
			r.brokers[i].dialectOf(module).Add(view)
		}
	}
}

// connectUnit adds a unit to a relay that is running.
func (r *relay) connectUnit(u *unit) {
	known := r.brokers[0].filters()
	r.add(u)
	added := slices.DeleteFunc(r.brokers[0].filters(), func(f mqtt.Filter) bool { return slices.Contains(known, f) })
	for _, b := range r.brokers {
		r.subscribe(b, added)
	}
	if r.listen(u) {
		r.log.Info("took the unit's wiring from the changed plant file", "unit", u.name)
	}
}

// subscribe adds to a broker's subscriptions. The other units must not wait for its answer.
func (r *relay) subscribe(b *broker, filters []mqtt.Filter) {
	if conn := b.conn; conn != nil {
		r.states.Go(func() {
			if err := conn.Subscribe(filters); err != nil {
				r.log.Error("cannot hear the modules of a changed unit", "broker", b.link.Host(), "error", err)
			}
		})
	}
}

func (r *relay) remove(u *unit) {
	if r.term != nil {
		r.tripUnguarded(u, false)
		r.writeUnguarded(u, time.Now(), (*mqtt.Conn).Publish)
	}
	u.stopListening()
	delete(r.bySubject, u.outputSubject)
	for _, module := range u.modules {
		r.metrics.moduleBrokers.DeleteLabelValues(module.Name)
		for i, view := range module.Views {
			delete(r.byView, view)
			r.brokers[i].dialectOf(module).Remove(view)
		}
	}
}
