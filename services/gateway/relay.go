package gateway

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// A unit's output frames may wait up to these limits. The NATS client drops and logs any more.
const (
	frameBacklog      = 1024
	frameBacklogBytes = 8 << 20
)

const watchEvery = 10 * time.Millisecond

// relay moves messages in both directions, each at once and under one lock, which keeps their order.
// A standby follows both directions too, and passes nothing on.
type relay struct {
	hostID   string
	nc       *nats.Conn
	refusals *refusal.Log
	log      *slog.Logger
	metrics  *metrics
	// connected is told when the first MQTT connection comes, and when the last goes.
	connected func(up bool)
	// ready says that this replica is active, or could take over. It may be called again.
	ready func()

	mu sync.Mutex
	redundancy

	brokers   []*broker
	bySubject map[string]*unit
	byView    map[*dialect.Module]wired
	buffer    []byte
	// wanted holds the units of a changed plant file, by subject, until all are in place.
	wanted map[string]*unit
}

// wired is a module, and the unit that it serves.
type wired struct {
	module *dialect.Redundant
	unit   *unit
}

func newRelay(hostID string, links []mqtt.Config, nc *nats.Conn, m *metrics, log *slog.Logger) *relay {
	r := &relay{
		hostID: hostID, nc: nc, refusals: refusal.NewLog(m.refused, m.anomalies, log), log: log, metrics: m,
		bySubject: map[string]*unit{}, byView: map[*dialect.Module]wired{},
	}
	for i, link := range links {
		r.brokers = append(r.brokers, newBroker(i, link, hostID, m))
	}
	return r
}

// run relays until ctx ends.
func (r *relay) run(ctx context.Context) error {
	defer r.states.Wait()
	defer r.replicas.Leave()
	var group errgroup.Group
	for _, b := range r.brokers {
		group.Go(func() error { return r.connect(ctx, b) })
	}
	tick := time.NewTicker(watchEvery)
	defer tick.Stop()
	for {
		select {
		case <-tick.C:
			r.tick()
		case offer := <-r.replicas.Offers():
			r.takeOver(offer)
		case <-ctx.Done():
			return group.Wait()
		}
	}
}

func (r *relay) tick() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.connections() > 0 {
		r.watch()
		r.runTimers()
		r.rewire(time.Now())
	}
}

// listen takes a unit's output frames. It does so only while a broker is connected, so that no old frame is delivered
// after an outage.
func (r *relay) listen(u *unit) bool {
	var err error
	u.subscription, err = r.nc.Subscribe(u.outputSubject, r.forwardOutputs)
	if err == nil {
		err = u.subscription.SetPendingLimits(frameBacklog, frameBacklogBytes)
	}
	if err != nil {
		r.log.Error("cannot subscribe to output frames: restart the gateway", "subject", u.outputSubject, "error", err)
	}
	return err == nil
}

func (u *unit) stopListening() {
	// Unsubscribe fails only if there is no subscription.
	_ = u.subscription.Unsubscribe()
	u.subscription = nil
}

// runTimers does what is due by the clock.
func (r *relay) runTimers() {
	now := time.Now()
	r.expire(now)
	for _, u := range r.bySubject {
		if r.term != nil {
			r.writeUnguarded(u, now, (*mqtt.Conn).Publish)
		}
		if u.reportDue(now) {
			r.publishInputs(u)
		}
		for i, module := range u.modules {
			u.heardThrough[i].Set(float64(module.Brokers(now)))
		}
	}
}

// expire ends the Sparkplug sessions' waits that are over.
func (r *relay) expire(now time.Time) {
	for _, b := range r.brokers {
		for _, view := range b.host.Tick(now) {
			if at := r.byView[view]; at.module.Merge(b.index, now) {
				r.publishInputs(at.unit)
			}
		}
	}
}

func (r *relay) publishInputs(u *unit) {
	if r.term == nil {
		return
	}
	r.term.counter++
	frame := u.inputs(time.Now())
	frame.GatewayEpoch, frame.Counter = r.term.epoch, r.term.counter
	var err error
	r.buffer, err = bus.Encode(r.buffer, frame)
	if err == nil {
		err = r.nc.Publish(u.inputSubject, r.buffer)
	}
	if err != nil {
		// The bus logs an outage once, and the controller notices the silence.
		r.log.Debug("an input frame was not sent", "unit", u.name, "error", err)
		return
	}
	u.published.Inc()
}

func (r *relay) forwardOutputs(m *nats.Msg) {
	r.mu.Lock()
	defer r.mu.Unlock()
	u := r.bySubject[m.Sub.Subject]
	if u == nil || u.subscription != m.Sub {
		// It was on its way to a unit that has been replaced, or when the last broker was lost.
		return
	}
	if bus.Stray(m) {
		r.refusals.Add(u.name, refusal.Malformed, m.Sub.Subject, errors.New("it is not from the unit: look for a JetStream client that names this subject"))
	} else if reason, err := u.takeOutputs(m.Data); err != nil {
		r.refusals.Add(u.name, reason, m.Subject, err)
	} else {
		for i, s := range u.softWatchdogs {
			if s != nil {
				s.feed(u.takenAt, u.commands[i], u.obeyed, r.term != nil)
			}
		}
		if r.term != nil {
			r.command(u)
		}
	}
}

func (r *relay) command(u *unit) {
	for i, module := range u.modules {
		if u.softWatchdogOf(i) == nil && module.JSON == nil {
			for _, b := range r.brokers {
				b.host.Command(module.Views[b.index], u.commands[i])
			}
		}
	}
	r.writeUnguarded(u, time.Now(), (*mqtt.Conn).Publish)
	u.accepted.Inc()
}
