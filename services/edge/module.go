package edge

import (
	"context"
	"log/slog"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/node"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
)

const (
	minBackoff = 50 * time.Millisecond
	maxBackoff = time.Second
	// quietTime is how long a trouble has to be gone before it is logged again.
	quietTime = time.Minute
)

// module joins one device to its node. Only run's goroutine uses it.
type module struct {
	plant.Module

	node   *node.Node
	in     inputs
	out    outputs
	gauges gauges
	log    *slog.Logger

	scanState
	// troubles has when each was last seen.
	troubles map[string]time.Time
}

func newModule(env serve.Env, broker, name string, signals *signal.List, m metrics) *module {
	spec, u := *env.Plant.Module(name), env.Plant.UnitOf(name)
	links := u.Links(name, signals)
	reads, writes := spec.Modbus.Requests(links)
	asNode := spec
	asNode.Watchdog = watchdog.Early(spec.Watchdog)
	return &module{
		Module: spec, in: newInputs(signals, links, reads), out: newOutputs(signals, links, writes), gauges: m.of(name),
		node: node.New(node.Config{
			Broker: broker, TLS: env.BrokerTLS(), Module: asNode, Unit: u, Signals: signals, Simulated: u.Simulated, Refused: m.refused, Log: env.Log,
		}),
		log: env.Log.With("module", name), scanState: scanState{fedAt: time.Now()}, troubles: map[string]time.Time{},
	}
}

// Run runs the module and its node.
func (m *module) Run(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return m.node.Run(ctx) })
	group.Go(func() error { return m.run(ctx) })
	return group.Wait()
}

// InUse may be called from any goroutine.
func (m *module) InUse() bool { return m.node.Armed() }

// run scans over one connection after another, until ctx ends.
func (m *module) run(ctx context.Context) error {
	tick := time.NewTicker(m.Modbus.Poll)
	defer tick.Stop()
	for delay := time.Duration(0); ctx.Err() == nil; delay = min(max(2*delay, minBackoff), maxBackoff) {
		d, err := m.connect(ctx, tick.C, delay)
		if d != nil {
			began := time.Now()
			m.gauges.connected.Set(1)
			err = m.serve(ctx, d, tick.C)
			d.close()
			m.gauges.connected.Set(0)
			if time.Since(began) > maxBackoff {
				delay = 0
			}
		}
		m.note(err)
	}
	return nil
}

// connect reports the inputs as unknown, and keeps the node tripped, until it has a connection or a failure.
func (m *module) connect(ctx context.Context, tick <-chan time.Time, delay time.Duration) (*device, error) {
	type attempt struct {
		device *device
		err    error
	}
	// The library cannot cancel a dial, so this may outlast the call by 5 s.
	done := make(chan attempt)
	defer time.AfterFunc(delay, func() {
		d, err := open(m.Modbus, watchdog.Early(m.Watchdog))
		select {
		case done <- attempt{d, err}:
		case <-ctx.Done():
			if d != nil {
				d.close()
			}
		}
	}).Stop()
	m.in.forget()
	for {
		m.trip()
		select {
		case a := <-done:
			return a.device, a.err
		case <-tick:
		case <-ctx.Done():
			return nil, nil
		}
	}
}

// serve returns why the connection is of no more use.
func (m *module) serve(ctx context.Context, d *device, tick <-chan time.Time) error {
	m.safe, m.triedAt = false, time.Time{}
	// No input is read first: the device may still have the outputs that it had when it was lost.
	m.trip()
	err := m.makeSafe(d)
	for !isLost(err) {
		m.note(err)
		select {
		case <-tick:
		case <-m.node.Commanded():
		case <-ctx.Done():
			m.trip()
			m.triedAt = time.Time{}
			return m.makeSafe(d)
		}
		err = m.scan(d)
	}
	return err
}

// note counts a trouble, and logs it unless it has just been logged.
func (m *module) note(err error) {
	if err == nil {
		return
	}
	m.gauges.failures.Inc()
	if time.Since(m.troubles[err.Error()]) >= quietTime {
		m.log.Warn("Modbus trouble", "error", err)
	}
	// An error's text can have a value or a port in it, so the map has to be bounded.
	if len(m.troubles) > 100 {
		clear(m.troubles)
	}
	m.troubles[err.Error()] = time.Now()
}
