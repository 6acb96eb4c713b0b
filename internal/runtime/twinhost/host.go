// Package twinhost runs a plant's twins in real time, as edge modules, and serves SimService.
// Controllers reach them only as they would reach hardware: through NATS, the gateway and MQTT.
package twinhost

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/fieldbus/coupler"
	"github.com/taktworks/takt/internal/fieldbus/node"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/pulse"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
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
	nodes []*node.Node
	// couplers are the modules that it serves as Modbus TCP.
	couplers []*coupler.Coupler
}

// Service returns the service that runs the twins. It serves a Modbus module whose address is on loopback there,
// for takt-edge to poll, and plays any other as a Sparkplug B node.
func Service(config Config) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		if err := config.Check(env.Plant); err != nil {
			return err
		}
		nc, err := bus.Join(env, plant.TwinName)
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

		h := &host{Config: config, env: env, log: log, refused: promauto.With(env.Metrics).NewCounterVec(
			prometheus.CounterOpts{Name: "takt_twin_refused_total", Help: "Commands not acted on."}, []string{"module", "reason"})}
		server := env.NewServer()
		taktv1.RegisterSimServiceServer(server, &h.api)
		group, ctx := errgroup.WithContext(ctx)
		ready := env.Ready
		env.Ready = func() {
			server.SetServing(true)
			group.Go(func() error { return server.Run(ctx, env.Listener) })
			ready()
		}
		group.Go(func() error { return env.Keep(ctx, h.plan) })
		return group.Wait()
	}
}

func newCell(env serve.Env, kinds sim.Catalog, broker string, refused *prometheus.CounterVec, machine *plant.Unit, seed uint64) *cell {
	c := new(cell)
	variant := func(spec *plant.Unit) twin.Variant {
		if spec == nil {
			return twin.Variant{}
		}
		return twin.Variant{Values: spec.Twin, Signals: spec.Fitting.Signals(kinds.Named(spec.Kind).Twin.Signals)}
	}
	add := func(spec *plant.Unit, body *twin.Body) {
		u := &unit{name: spec.Name, cell: c, body: body}
		signals := variant(spec).Signals
		for _, m := range env.Plant.ModulesOf(spec) {
			if m.Modbus != nil && m.Modbus.OnLoopback() {
				u.couplers = append(u.couplers, coupler.New(m, spec, signals))
			} else {
				u.nodes = append(u.nodes, node.New(node.Config{
					Broker: broker, TLS: env.BrokerTLS(), Module: m, Unit: spec, Signals: signals, Simulated: true, Refused: refused, Log: env.Log,
				}))
			}
		}
		// A client must never read inputs that the twin has yet to write.
		u.exchange()
		c.units = append(c.units, u)
	}
	body, feeder := kinds.Twins(machine.Kind, machine.Feeder != "", seed, variant(machine), variant(env.Plant.Unit(machine.Feeder)))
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
		for _, device := range u.couplers {
			group.Go(func() error { return device.Run(ctx) })
		}
	}
	tick := pulse.New(step)
	for last := time.Now(); ; {
		select {
		case <-ctx.Done():
			return group.Wait()
		case <-tick.Next():
			now := time.Now()
			c.advance(min(now.Sub(last), maxCatchUp))
			last = now
		}
	}
}

// followOrders tells the twins which product each of the machine's orders is for, so that they supply its stock.
func (c *cell) followOrders(ctx context.Context, log *journal.Journal, kind sim.Kind, machine string) error {
	stock := func(order *taktv1.OrderAssigned) {
		product := kind.StockFor(order)
		c.mu.Lock()
		defer c.mu.Unlock()
		for _, u := range c.units {
			u.body.Stock = product
		}
	}
	for {
		memory, position, err := log.LoadSnapshot(ctx, machine)
		if err != nil {
			return serve.UnlessStopped(ctx, err)
		}
		stock(memory.GetAssigned())
		err = log.Follow(ctx, machine, position.Stream, func(e journal.Entry) error {
			if order, ok := e.Event.Data.(*taktv1.OrderAssigned); ok {
				stock(order)
			}
			return nil
		})
		if !errors.Is(err, journal.ErrReplaced) {
			return serve.UnlessStopped(ctx, err)
		}
	}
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
	for _, c := range u.couplers {
		c.Exchange(u.body.In, u.body.Out)
	}
}
