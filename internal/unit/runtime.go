package unit

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/control"
	"github.com/taktworks/takt/internal/packml"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
)

// flushTime is how long the log gets to store what somebody is waiting on.
const flushTime = 5 * time.Second

// runtime joins a controller to the plant. Whatever has news for the controller scans it there
// and then, under the lock, so an input reaches an output with no queue between them.
type runtime struct {
	cfg     control.Config
	site    string
	nc      *nats.Conn
	logger  *slog.Logger
	log     eventLog
	metrics *metrics

	mu         sync.Mutex
	controller *control.Controller
	started    time.Time
	wire       wire
	// changed is closed and replaced whenever an event is emitted or stored.
	changed chan struct{}
	// released is set when the controller is to take nothing more.
	released bool
}

func newRuntime(env serve.Env, nc *nats.Conn, spec *plant.Unit, kind *control.Kind) *runtime {
	r := &runtime{
		cfg: control.ConfigFor(env.Plant, spec, kind), site: env.Plant.Site, nc: nc, logger: env.Log,
		log:     eventLog{unit: spec.Name, logger: env.Log, queue: make(chan record, control.MaxUnstored)},
		wire:    newWire(env.Plant.Site, spec, kind.Signals),
		changed: make(chan struct{}),
	}
	r.metrics = newMetrics(r)
	return r
}

// scan lets tell give the controller news, if it is not nil, then scans and acts on the effects.
func (r *runtime) scan(tell func(now time.Duration)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	began := time.Now()
	now := began.Sub(r.started)
	unstored, released := r.controller.Unstored(), r.released
	if tell != nil {
		tell(now)
	}
	// Nothing may follow the record of a clean shutdown.
	if !released {
		effects := r.controller.Scan(now)
		r.send(effects)
		for _, data := range effects.Events {
			// The controller's backlog is bounded by the queue's size, so this never waits.
			r.log.queue <- record{began, data}
		}
		if len(effects.Events) > 0 {
			r.notify()
		}
	}
	if unstored != r.controller.Unstored() {
		r.notify()
	}
	r.metrics.scans.Observe(time.Since(began).Seconds())
}

func (r *runtime) notify() {
	close(r.changed)
	r.changed = make(chan struct{})
}

// await returns when done holds. done runs under the lock, and must turn on events alone.
func (r *runtime) await(ctx context.Context, done func() bool) error {
	for {
		r.mu.Lock()
		ok, changed := done(), r.changed
		r.mu.Unlock()
		if ok {
			return nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// awaitStored returns when the log holds every event, or fails after flushTime.
func (r *runtime) awaitStored(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, flushTime)
	defer cancel()
	return r.await(ctx, func() bool { return r.controller.Unstored() == 0 })
}

// run scans and writes the log until ctx ends and the unit has shut down.
func (r *runtime) run(ctx context.Context) error {
	working, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	group, working := errgroup.WithContext(working)
	group.Go(func() error {
		return r.log.write(working, func(sequence uint64) {
			r.scan(func(now time.Duration) { r.controller.Stored(now, sequence) })
		})
	})
	group.Go(func() error {
		tick := time.NewTicker(control.Tick)
		defer tick.Stop()
		for {
			select {
			case <-tick.C:
				r.scan(nil)
			case <-working.Done():
				return nil
			}
		}
	})
	group.Go(func() error {
		defer stop()
		select {
		case <-ctx.Done():
			return r.shutDown(working)
		case <-working.Done():
			return nil
		}
	})
	err := group.Wait()
	// Inputs still arrive until the connection closes, and must move nothing.
	r.mu.Lock()
	r.released = true
	r.mu.Unlock()
	return err
}

// shutDown finishes the part in work and records a clean end. Every step has a timeout, so the
// unit does come to rest.
func (r *runtime) shutDown(ctx context.Context) error {
	r.scan(r.controller.Leave)
	for released := false; !released; {
		if err := r.await(ctx, r.atRest); err != nil {
			return serve.UnlessStopped(ctx, err)
		}
		r.scan(func(time.Duration) {
			if released = r.atRest(); released {
				r.controller.Release()
				r.released = true
			}
		})
	}
	if r.awaitStored(ctx) != nil {
		return fmt.Errorf("%s could not store its last events, and will start Aborted: check NATS and its disk space", r.cfg.Name)
	}
	return nil
}

func (r *runtime) atRest() bool {
	s := r.controller.State()
	return s == packml.Stopped || s == packml.Aborted
}
