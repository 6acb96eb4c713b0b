package gateway

import (
	"cmp"
	"context"
	"crypto/rand"
	"slices"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
	"github.com/taktworks/takt/services/gateway/internal/mapped"
	"github.com/taktworks/takt/services/gateway/internal/sparkplugb"
)

// broker is one MQTT broker, and the gateway's sessions with the modules there. The relay's lock guards it.
type broker struct {
	// index is its place in each module's Views.
	index int
	link  mqtt.Config
	state *sparkplugb.State
	host  *sparkplugb.Host
	json  *mapped.Dialect
	// conn is nil while there is no connection.
	conn      *mqtt.Conn
	connected prometheus.Gauge
	// subscribed are the filters that the last attempt to connect began with.
	subscribed []mqtt.Filter
	// rivalAt is when another process last announced itself there as the Sparkplug host.
	rivalAt time.Time
}

func newBroker(index int, link mqtt.Config, hostID string, m *metrics) *broker {
	refusals := refusal.NewLog(m.refused, m.anomalies, link.Log.With("broker", link.Host()))
	link.Dropped = refusals.Overflowed(hostID)
	return &broker{
		index: index, link: link, state: sparkplugb.NewState(hostID, refusals), connected: m.brokers.WithLabelValues(link.Host()),
		host: sparkplugb.NewHost(sparkplugb.Config{Refusals: refusals, Rebirths: m.rebirths}), json: mapped.New(refusals),
	}
}

func (b *broker) dialectOf(m *dialect.Redundant) dialect.Dialect {
	if m.JSON != nil {
		return b.json
	}
	return b.host
}

func (b *broker) filters() []mqtt.Filter {
	return append(slices.Concat(b.host.Filters(), b.json.Filters()), mqtt.Filter{Topic: b.state.Topic})
}

// connect relays over one connection to a broker after another, until ctx ends.
func (r *relay) connect(ctx context.Context, b *broker) error {
	config := b.link
	config.ClientID = r.hostID + "-" + rand.Text()[:8]
	config.Refilter = func() []mqtt.Filter {
		r.mu.Lock()
		defer r.mu.Unlock()
		b.subscribed = b.filters()
		return b.subscribed
	}
	return mqtt.Run(ctx, config, func(conn *mqtt.Conn) {
		r.join(b, conn)
		for {
			select {
			case m := <-conn.Messages():
				r.receive(b, m)
			case <-conn.Done():
				r.leave(b, ctx.Err() != nil)
				return
			}
		}
	})
}

func (r *relay) receive(b *broker, m mqtt.Message) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if b.conn == nil {
		return
	}
	if m.Topic == b.state.Topic {
		r.hearState(b, m)
	} else if view := cmp.Or(b.host.Receive(m), b.json.Receive(m)); view != nil {
		if at := r.byView[view]; at.module.Merge(b.index, m.At) && (view.JSON != nil || !b.host.Quiet(m.At)) {
			r.publishInputs(at.unit)
		}
	}
}

// join takes a new connection. With the first, this replica begins to stand by.
func (r *relay) join(b *broker, conn *mqtt.Conn) {
	r.mu.Lock()
	defer r.mu.Unlock()
	b.conn = conn
	b.connected.Set(1)
	b.host.Connected(conn)
	// A unit may have been added while this connection was being made.
	r.subscribe(b, slices.DeleteFunc(b.filters(), func(f mqtt.Filter) bool { return slices.Contains(b.subscribed, f) }))
	if r.connections() > 1 {
		b.host.Refresh()
		return
	}
	for _, u := range r.bySubject {
		r.listen(u)
	}
	r.connected(true)
	r.connectedAt, r.metAt = time.Now(), time.Time{}
	r.replicas.StandBy()
}

// leave gives up a connection that has ended. At a shutdown the first call gives up all of them, while all are open.
func (r *relay) leave(b *broker, shutdown bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case b.conn == nil:
	case shutdown || r.connections() == 1:
		r.retire(shutdown)
	default:
		for u := range r.disconnect(b) {
			r.publishInputs(u)
		}
	}
}

// disconnect forgets what a broker has brought, and returns the units that have lost a module with it.
func (r *relay) disconnect(b *broker) map[*unit]bool {
	b.conn = nil
	b.connected.Set(0)
	b.host.Disconnected()
	b.json.Disconnected()
	lost, now := map[*unit]bool{}, time.Now()
	for _, u := range r.bySubject {
		for _, module := range u.modules {
			if module.Merge(b.index, now) {
				lost[u] = true
			}
		}
	}
	return lost
}

func (r *relay) connections() (n int) {
	for _, b := range r.brokers {
		if b.conn != nil {
			n++
		}
	}
	return n
}

// retire ends this replica's term when it has no broker left. It reports the inputs as unknown at once, except after a
// switchover or at a shutdown: then a quick restart stops no machine.
func (r *relay) retire(shutdown bool) {
	r.connected(false)
	replaced := r.switchOver()
	report := map[*unit]bool{}
	for _, u := range r.bySubject {
		// A module with no watchdog must not be left with its outputs on, and its controller has to be told of the trip.
		report[u] = !replaced && r.term != nil && (r.tripUnguarded(u, shutdown) || !shutdown)
	}
	for _, b := range r.brokers {
		r.disconnect(b)
	}
	for u, due := range report {
		if due {
			r.publishInputs(u)
		}
		u.stopListening()
	}
	r.endTerm(replaced)
	r.replicas.Retire()
}
