// Package host runs a plant's twins in real time, as Sparkplug B edge nodes, and serves SimService.
// Controllers reach them only as they would reach hardware: through NATS, the gateway and MQTT.
package host

import (
	"context"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/edge"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/internal/sim"
	"github.com/taktworks/takt/internal/twin"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	step = 10 * time.Millisecond
	// maxCatchUp bounds the time made up after a stall, such as a laptop's sleep.
	maxCatchUp = time.Second
)

// cell is a machine's twin and its feeder's, which move together.
type cell struct {
	mu    sync.Mutex
	units []*unit
}

type unit struct {
	name  string
	cell  *cell
	body  *twin.Body
	nodes []*edge.Node
}

// Service returns the service that runs the twins of every unit, on the MQTT broker at a URL.
func Service(kinds sim.Catalog, broker string) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		nc, err := env.Connect(plant.TwinName)
		if err != nil {
			return err
		}
		defer nc.Close()
		if _, err := bus.Announce(nc, env.Plant.Site, plant.TwinName, env.Address()); err != nil {
			return err
		}

		log, err := journal.Open(ctx, nc, env.Plant.Site)
		if err != nil {
			return err
		}

		api := &api{names: env.Plant.UnitNames()}
		group, ctx := errgroup.WithContext(ctx)
		for i, machine := range sim.Machines(env.Plant) {
			c := newCell(env, kinds, broker, machine, uint64(i))
			api.units = append(api.units, c.units...)
			group.Go(func() error { return c.run(ctx) })
			group.Go(func() error { return c.readJobCards(ctx, log, kinds.Of(machine), machine.Name) })
		}
		server := env.NewServer()
		taktv1.RegisterSimServiceServer(server, api)
		server.SetServing(true)
		group.Go(func() error { return server.Run(ctx, env.Listener) })
		env.Ready()
		return group.Wait()
	}
}

func newCell(env serve.Env, kinds sim.Catalog, broker string, machine *plant.Unit, seed uint64) *cell {
	c := new(cell)
	add := func(spec *plant.Unit, body *twin.Body) {
		u := &unit{name: spec.Name, cell: c, body: body}
		for _, m := range env.Plant.ModulesOf(spec) {
			u.nodes = append(u.nodes, edge.New(edge.Config{
				Broker: broker, TLS: env.BrokerTLS(), Module: m, Unit: spec, Signals: kinds.Of(spec).Twin.Signals, Log: env.Log,
			}))
		}
		c.units = append(c.units, u)
	}
	body, feeder := kinds.Twins(env.Plant, machine, seed)
	if feeder != nil {
		add(env.Plant.Unit(machine.Feeder), feeder)
	}
	add(machine, body)
	return c
}

func (c *cell) run(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, u := range c.units {
		for _, n := range u.nodes {
			group.Go(func() error { return n.Run(ctx) })
		}
	}
	tick := time.NewTicker(step)
	defer tick.Stop()
	for last := time.Now(); ; {
		select {
		case <-ctx.Done():
			return group.Wait()
		case <-tick.C:
			now := time.Now()
			c.advance(min(now.Sub(last), maxCatchUp))
			last = now
		}
	}
}

// readJobCards tells the twins what the machine's order is for, as its people would read it.
func (c *cell) readJobCards(ctx context.Context, log *journal.Journal, kind sim.Kind, machine string) error {
	stock := func(order *taktv1.OrderAssigned) {
		product := kind.StockFor(order)
		c.mu.Lock()
		defer c.mu.Unlock()
		for _, u := range c.units {
			u.body.Stock = product
		}
	}
	memory, position, err := log.LoadSnapshot(ctx, machine)
	if err == nil {
		stock(memory.GetAssigned())
		err = log.Follow(ctx, machine, position.Stream, func(e journal.Entry) error {
			if order, ok := e.Event.Data.(*taktv1.OrderAssigned); ok {
				stock(order)
			}
			return nil
		})
	}
	return serve.UnlessStopped(ctx, err)
}

// advance moves the twins under the outputs that they had, then reports and takes new ones.
// Steps stay short, so that a sensor's pulse is reported even when time is being made up.
func (c *cell) advance(d time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	steps := max(1, int64((d+step/2)/step))
	for range steps {
		for _, u := range c.units {
			u.body.Step(d / time.Duration(steps))
			u.exchange()
		}
	}
}

func (u *unit) exchange() {
	for _, n := range u.nodes {
		n.Exchange(u.body.In, u.body.Out)
	}
}
