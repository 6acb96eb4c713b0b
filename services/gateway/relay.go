package gateway

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/internal/sparkplug/link"
	"github.com/taktworks/takt/services/gateway/dialect"
	"github.com/taktworks/takt/services/gateway/sparkplugb"
)

// frameBacklog is how many output frames may wait. NATS drops and reports any more.
const frameBacklog = 1024

const watchEvery = 10 * time.Millisecond

// relay moves messages in both directions on one goroutine, so it needs no lock and keeps their order.
// A standby follows both directions too, and passes nothing on.
type relay struct {
	duty

	hostID   string
	link     link.Config
	nc       *nats.Conn
	host     *sparkplugb.Host
	refusals *dialect.Refusals
	log      *slog.Logger
	// connected is told when the MQTT connection comes and goes.
	connected func(up bool)
	// ready says that this replica is in charge, or could be. It may be called again.
	ready func()

	bySubject map[string]*unit
	byModule  map[*dialect.Module]*unit
	buffer    []byte
}

func newRelay(env serve.Env, units []*plant.Unit, nc *nats.Conn, m *metrics) *relay {
	r := &relay{
		nc: nc, refusals: dialect.NewRefusals(m.refused, env.Log), log: env.Log,
		bySubject: map[string]*unit{}, byModule: map[*dialect.Module]*unit{},
	}
	var modules []*dialect.Module
	for _, pu := range units {
		u := newUnit(env.Plant, pu, m)
		r.bySubject[u.outputSubject] = u
		for _, module := range u.modules {
			r.byModule[module] = u
		}
		modules = append(modules, u.modules...)
	}
	r.host = sparkplugb.NewHost(sparkplugb.Config{
		Modules: modules, Refusals: r.refusals, Rebirths: m.rebirths, Log: env.Log,
	})
	return r
}

// run relays for the life of one MQTT connection. It listens for output frames only that long,
// so none can wait out an outage.
func (r *relay) run(ctx context.Context, conn *link.Conn) {
	frames := make(chan *nats.Msg, frameBacklog)
	for subject := range r.bySubject {
		sub, err := r.nc.ChanSubscribe(subject, frames)
		if err != nil {
			r.log.Error("cannot subscribe to output frames: restart the gateway", "subject", subject, "error", err)
			return
		}
		// Unsubscribe fails only on a closed connection, which has no subscriptions.
		defer func() { _ = sub.Unsubscribe() }()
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
			if module := r.host.Receive(m); module != nil {
				r.publishInputs(r.byModule[module])
			}
		case m := <-frames:
			r.forwardOutputs(m)
		case <-tick.C:
			r.watch()
		case offer := <-r.replicas.Offers():
			r.inherit(offer)
		case <-conn.Done():
			r.leave(ctx.Err() != nil)
			return
		}
	}
}

// leave gives up the duty with the connection. The inputs are unknown at once, unless a standby
// still has them or this is a shutdown, after which a quick restart stops no machine.
func (r *relay) leave(shutdown bool) {
	r.connected(false)
	r.host.Disconnected()
	handedOn := r.handOver()
	if !handedOn && !shutdown {
		for _, u := range r.bySubject {
			r.publishInputs(u)
		}
	}
	r.endTerm(handedOn)
}

func (r *relay) publishInputs(u *unit) {
	if r.term == nil {
		return
	}
	r.term.counter++
	frame := u.inputs(time.Now())
	frame.GatewayEpoch, frame.Counter = r.term.epoch, r.term.counter
	var err error
	if r.buffer, err = (proto.MarshalOptions{}).MarshalAppend(r.buffer[:0], frame); err == nil {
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
	if bus.Stray(m) {
		r.refusals.Add(u.name, dialect.Malformed, m.Sub.Subject, errors.New("it is not from the unit: look for a JetStream client that names this subject"))
	} else if reason, err := u.takeOutputs(m.Data); err != nil {
		r.refusals.Add(u.name, reason, m.Subject, err)
	} else if r.term != nil {
		r.command(u)
	}
}

func (r *relay) command(u *unit) {
	for i, module := range u.modules {
		r.host.Command(module, u.commands[i])
	}
	u.accepted.Inc()
}
