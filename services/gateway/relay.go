package gateway

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
	"github.com/taktworks/takt/services/gateway/internal/mapped"
	"github.com/taktworks/takt/services/gateway/internal/sparkplugb"
)

// A unit's output frames may wait up to these limits. The NATS client drops and logs any more.
const (
	frameBacklog      = 1024
	frameBacklogBytes = 8 << 20
)

const watchEvery = 10 * time.Millisecond

// relay moves messages in both directions on one goroutine, so it needs no lock and keeps their order.
// A standby follows both directions too, and passes nothing on.
type relay struct {
	redundancy

	hostID   string
	link     mqtt.Config
	nc       *nats.Conn
	host     *sparkplugb.Host
	json     *mapped.Dialect
	conn     *mqtt.Conn
	refusals *refusal.Log
	log      *slog.Logger
	// connected is told when the MQTT connection comes and goes.
	connected func(up bool)
	// ready says that this replica is active, or could take over. It may be called again.
	ready func()

	bySubject map[string]*unit
	byModule  map[*dialect.Module]*unit
	frames    chan *nats.Msg
	buffer    []byte

	// changed brings the units of a changed plant file, by subject. wanted holds them until all are in place.
	changed chan map[string]*unit
	wanted  map[string]*unit
}

func newRelay(env serve.Env, units []*plant.Unit, signals signal.Lists, nc *nats.Conn, m *metrics) *relay {
	r := &relay{
		nc: nc, refusals: refusal.NewLog(m.refused, m.anomalies, env.Log), log: env.Log,
		bySubject: map[string]*unit{}, byModule: map[*dialect.Module]*unit{}, changed: make(chan map[string]*unit),
	}
	r.host, r.json = sparkplugb.NewHost(sparkplugb.Config{Refusals: r.refusals, Rebirths: m.rebirths}), mapped.New(r.refusals)
	for _, pu := range units {
		r.add(newUnit(env.Plant, pu, pu.Signals(signals), m))
	}
	return r
}

// run relays for the life of one MQTT connection. It listens for output frames only that long, so that no old frame is
// delivered after an outage.
func (r *relay) run(ctx context.Context, conn *mqtt.Conn) {
	r.conn, r.connectedAt, r.frames = conn, time.Now(), make(chan *nats.Msg)
	defer func() {
		for _, u := range r.bySubject {
			u.stopListening()
		}
	}()
	for _, u := range r.bySubject {
		if !r.listen(u) {
			return
		}
	}
	r.host.Connected(conn)
	r.connected(true)
	r.metAt = time.Time{}
	r.replicas.StandBy()
	tick := time.NewTicker(watchEvery)
	defer tick.Stop()
	defer r.replicas.Retire()
	for {
		select {
		case m := <-conn.Messages():
			if module := cmp.Or(r.host.Receive(m), r.json.Receive(m)); module != nil {
				r.publishInputs(r.byModule[module])
			}
		case m := <-r.frames:
			r.forwardOutputs(m)
		case r.wanted = <-r.changed:
		case <-tick.C:
			r.watch()
			r.runTimers()
			r.rewire(time.Now())
		case offer := <-r.replicas.Offers():
			r.takeOver(offer)
		case <-conn.Done():
			r.leave(ctx.Err() != nil)
			return
		}
	}
}

// listen passes a unit's output frames on while the connection lasts, and reports whether it can.
// A channel's subscription could not be limited in bytes.
func (r *relay) listen(u *unit) bool {
	frames, done := r.frames, r.conn.Done()
	var err error
	u.subscription, err = r.nc.Subscribe(u.outputSubject, func(m *nats.Msg) {
		select {
		case frames <- m:
		case <-done:
		}
	})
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
}

// leave ends this replica's term when the connection ends. It reports the inputs as unknown at once, except after a
// switchover or at a shutdown: then a quick restart stops no machine.
func (r *relay) leave(shutdown bool) {
	r.connected(false)
	replaced := r.switchOver()
	for _, u := range r.bySubject {
		// A module with no watchdog must not be left with its outputs on, and its controller has to be told of the trip.
		tripped := false
		if !replaced && r.term != nil {
			tripped = r.tripUnguarded(u, shutdown)
		}
		for _, module := range u.modules {
			module.Lose()
		}
		if tripped || !replaced && !shutdown {
			r.publishInputs(u)
		}
	}
	r.host.Disconnected()
	r.endTerm(replaced)
}

// runTimers does what is due by the clock.
func (r *relay) runTimers() {
	now := time.Now()
	for _, module := range r.host.Tick(now) {
		r.publishInputs(r.byModule[module])
	}
	for _, u := range r.bySubject {
		if r.term != nil {
			r.writeUnguarded(u, now, r.conn.Publish)
		}
		if u.reportDue(now) {
			r.publishInputs(u)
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
	u := r.bySubject[m.Sub.Subject]
	if u == nil || u.subscription != m.Sub {
		// It was on its way to a unit that has been replaced.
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
			r.host.Command(module, u.commands[i])
		}
	}
	r.writeUnguarded(u, time.Now(), r.conn.Publish)
	u.accepted.Inc()
}
