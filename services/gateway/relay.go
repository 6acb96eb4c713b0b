package gateway

import (
	"context"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/internal/sparkplug/link"
	"github.com/taktworks/takt/services/gateway/dialect"
	"github.com/taktworks/takt/services/gateway/sparkplugb"
)

// frameBacklog is how many output frames may wait. NATS drops and reports any more.
const frameBacklog = 1024

// relay moves messages in both directions on one goroutine, so it needs no lock and keeps their order.
type relay struct {
	nc       *nats.Conn
	host     *sparkplugb.Host
	refusals *dialect.Refusals
	log      *slog.Logger
	// connected is told when the relay starts and stops passing messages.
	connected func(up bool)

	bySubject map[string]*unit
	byModule  map[*dialect.Module]*unit
	buffer    []byte
}

func newRelay(hostID string, env serve.Env, units []*plant.Unit, nc *nats.Conn, m *metrics) *relay {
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
		ID: hostID, Modules: modules, Refusals: r.refusals, Rebirths: m.rebirths, Log: env.Log,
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
	for {
		select {
		case m := <-conn.Messages():
			if module := r.host.Receive(m); module != nil {
				r.publishInputs(r.byModule[module])
			}
		case m := <-frames:
			r.forwardOutputs(m)
		case <-conn.Done():
			r.connected(false)
			r.host.Disconnected()
			// A gateway that is shut down says nothing, so that a quick restart stops no machine.
			if ctx.Err() == nil {
				for _, u := range r.bySubject {
					r.publishInputs(u)
				}
			}
			return
		}
	}
}

func (r *relay) publishInputs(u *unit) {
	var err error
	if r.buffer, err = (proto.MarshalOptions{}).MarshalAppend(r.buffer[:0], u.inputs(time.Now())); err == nil {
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
	u := r.bySubject[m.Subject]
	if reason, err := u.takeOutputs(m.Data); err != nil {
		r.refusals.Add(u.name, reason, m.Subject, err)
		return
	}
	for i, module := range u.modules {
		r.host.Command(module, u.commands[i])
	}
	u.accepted.Inc()
}
