// Package gateway relays I/O between controllers on NATS and edge modules on MQTT. It relays only what it has just
// received, so silence on one side is silence on the other. For a module that has no watchdog, it keeps one itself.
package gateway

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
)

// Config says which brokers and which units a gateway serves.
type Config struct {
	// MQTT is the broker's URL, such as tcp://127.0.0.1:1883, or several with commas between. The gateway uses all at once.
	MQTT string
	// Name chooses the units whose gateway has that name in the plant file. The usual gateway's is empty.
	Name string
	// Units, if set, chooses them instead. Gateways that serve one unit must be replicas, with the same choice.
	Units []string
	// All has it serve every unit, with those that the plant file gains later.
	All bool
	// Signals are those of the kinds written in Go. They are needed only to write to a module that has no watchdog.
	Signals signal.Lists
}

// Service returns the gateway. It waits for an MQTT broker that is down, and is ready once connected to one.
func Service(c Config) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		units, err := c.units(env.Plant)
		if err != nil {
			return err
		}
		links, err := mqtt.Config{Broker: c.MQTT, TLS: env.BrokerTLS(), Log: env.Log}.Each()
		if err != nil {
			return err
		}
		nc, err := bus.Join(env, plant.GatewayName)
		if err != nil {
			return err
		}
		defer nc.Close()
		m := newMetrics(env.Metrics)
		r := newRelay(c.hostID(env.Plant), links, nc, m, env.Log)
		for _, spec := range units {
			r.add(newUnit(env.Plant, spec, spec.Signals(env.Plant.Signals(c.Signals)), len(links), m))
		}
		if r.replicas, err = replica.Join(nc, replica.Config{
			Site: env.Plant.Site, Name: c.name(), Address: env.Address(), Silence: silence, Metrics: env.Metrics,
		}); err != nil {
			return err
		}
		server := env.NewServer()
		r.ready = sync.OnceFunc(env.Ready)
		r.connected = func(up bool) {
			server.SetServing(up)
			m.setConnected(up)
		}
		group, ctx := errgroup.WithContext(ctx)
		group.Go(func() error { return server.Run(ctx, env.Listener) })
		group.Go(func() error { return r.run(ctx) })
		group.Go(func() error {
			r.follow(ctx, env, c, m)
			return nil
		})
		return group.Wait()
	}
}

// suffix tells a site's gateways apart, since no two serve one unit.
func (c Config) suffix(separator string) string {
	switch {
	case len(c.Units) > 0:
		return separator + slices.Min(c.Units)
	case c.Name != "":
		return separator + c.Name
	}
	return ""
}

// name is what the gateway's replicas share.
func (c Config) name() string { return plant.GatewayName + c.suffix(".") }

func (c Config) hostID(p *plant.Plant) string { return "takt-" + p.Site + c.suffix("-") }

func (c Config) units(p *plant.Plant) (units []*plant.Unit, err error) {
	file := cmp.Or(p.File, "the plant")
	for _, name := range c.Units {
		if p.Unit(name) == nil {
			return nil, fmt.Errorf("%s has no unit %q: give --unit one of %s", file, name, strings.Join(p.UnitNames(), ", "))
		}
	}
	units = c.choose(p)
	for _, u := range units {
		err = cmp.Or(err, c.checkMapped(p, u))
	}
	if units == nil {
		return nil, fmt.Errorf("no unit of %s has the gateway %q: give --name one of %q", file, c.Name, p.Gateways())
	}
	return units, err
}

func (c Config) choose(p *plant.Plant) (units []*plant.Unit) {
	for i := range p.Units {
		if u := &p.Units[i]; c.All || len(c.Units) == 0 && u.Gateway == c.Name || slices.Contains(c.Units, u.Name) {
			units = append(units, u)
		}
	}
	return units
}

// checkKnown checks as much as the gateway can, so that it seldom takes a changed file that a controller refuses.
func (c Config) checkKnown(p *plant.Plant, u *plant.Unit) error {
	if signals := p.Signals(c.Signals)[u.Kind]; signals != nil {
		return p.CheckIO(u, signals)
	}
	return c.checkMapped(p, u)
}

// checkMapped checks a unit whose values the gateway converts. It has to know the kind of one with a JSON module.
func (c Config) checkMapped(p *plant.Plant, u *plant.Unit) error {
	mapped := slices.ContainsFunc(p.ModulesOf(u), func(m plant.Module) bool { return m.JSON != nil })
	conditioned := slices.ContainsFunc(u.Wiring, func(w plant.Wire) bool { return p.Module(w.Module).OnMetric(w) != plant.Conditioning{} })
	if signals := p.Signals(c.Signals)[u.Kind]; mapped || conditioned && signals != nil {
		return p.CheckIO(u, signals)
	}
	return nil
}
