// Package gateway carries I/O between controllers on NATS and edge modules on MQTT.
// It only ever passes on what it has just been told, so silence on one side is silence on the other.
package gateway

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/replica"
	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/internal/sparkplug/link"
)

// Config says which broker and which units a gateway serves.
type Config struct {
	// MQTT is the broker's URL, such as tcp://127.0.0.1:1883.
	MQTT string
	// Units is empty for every unit in the plant. Gateways that serve one unit must be replicas, with the same Units.
	Units []string
}

// Service returns the gateway. It waits for an MQTT broker that is down, and is ready once connected.
func Service(c Config) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		units, err := c.units(env.Plant)
		if err != nil {
			return err
		}
		nc, err := env.Connect(plant.GatewayName)
		if err != nil {
			return err
		}
		defer nc.Close()
		m := newMetrics(env.Metrics)
		r := newRelay(env, units, nc, m)
		r.hostID, r.link = c.hostID(env.Plant), link.Config{Broker: c.MQTT, TLS: env.BrokerTLS(), Log: env.Log}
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
		group.Go(func() error { return r.connect(ctx) })
		return group.Wait()
	}
}

// connect relays over one MQTT connection after another, until ctx ends.
func (r *relay) connect(ctx context.Context) error {
	defer r.states.Wait()
	defer r.replicas.Leave()
	config := r.link
	config.ClientID, config.Filters = r.hostID+"-"+rand.Text()[:8], r.host.Filters()
	return link.Run(ctx, config, func(conn *link.Conn) { r.run(ctx, conn) })
}

// name is what the gateway's replicas share.
func (c Config) name() string {
	if len(c.Units) == 0 {
		return plant.GatewayName
	}
	return plant.GatewayName + "." + slices.Min(c.Units)
}

func (c Config) units(p *plant.Plant) ([]*plant.Unit, error) {
	for _, name := range c.Units {
		if p.Unit(name) == nil {
			return nil, fmt.Errorf("%s has no unit %q: give --unit one of %s",
				cmp.Or(p.File, "the plant"), name, strings.Join(p.UnitNames(), ", "))
		}
	}
	var units []*plant.Unit
	for i := range p.Units {
		if len(c.Units) == 0 || slices.Contains(c.Units, p.Units[i].Name) {
			units = append(units, &p.Units[i])
		}
	}
	return units, nil
}

// hostID is unique among a site's gateways because no two serve one unit.
func (c Config) hostID(p *plant.Plant) string {
	if len(c.Units) == 0 {
		return "takt-" + p.Site
	}
	return "takt-" + p.Site + "-" + slices.Min(c.Units)
}
