package serve

import (
	"context"
	"errors"
	"net"
	"sync"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
)

// ErrOutdated is the cause with which a service's context ends when it is to begin again with another plant.
// A service may also return it.
var ErrOutdated = errors.New("the plant file has changed")

// Renewal runs a service again, on the same port, whenever the plant changes in a way that it cannot follow.
// The service gets the other changes from Env.Follow.
type Renewal struct {
	Service Service
	// Check refuses a plant. It may be nil.
	Check func(*plant.Plant) error
	// Outdated reports whether a service that began with one plant has to begin again for another.
	Outdated func(began, next *plant.Plant) bool
}

// Run is a Service.
func (r Renewal) Run(ctx context.Context, env Env) error {
	if env.Plants == nil {
		return r.Service(ctx, env)
	}
	var following sync.WaitGroup
	defer following.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	accepted := NewPlants(env.Plant)
	following.Go(func() {
		env.Follow(ctx, func(p *plant.Plant) (err error) {
			if r.Check != nil {
				err = r.Check(p)
			}
			if err == nil {
				accepted.Set(p)
			}
			return err
		})
	})
	port := newPort(env.Listener)
	defer port.close()
	next := env
	next.Plants, next.Ready, next.shared = accepted, sync.OnceFunc(env.Ready), env.Metrics
	for ctx.Err() == nil {
		next.Plant, next.Listener = accepted.Latest(), port.lend()
		outdated, err := r.once(ctx, next)
		if !outdated || ctx.Err() != nil {
			return err
		}
		if err != nil {
			env.Log.Warn("did not end in good order for the changed plant file", "error", err)
		}
	}
	return nil
}

func (r Renewal) once(ctx context.Context, env Env) (outdated bool, err error) {
	var following sync.WaitGroup
	defer following.Wait()
	ctx, end := context.WithCancelCause(ctx)
	defer end(nil)
	metrics := &passingMetrics{Registerer: env.Metrics}
	defer metrics.unregister()
	own := env
	own.Plants, own.Metrics = NewPlants(env.Plant), metrics
	following.Go(func() {
		env.Follow(ctx, func(p *plant.Plant) error {
			if r.Outdated(env.Plant, p) {
				env.Log.Info("beginning again, for the changed plant file")
				end(ErrOutdated)
			} else {
				own.Plants.Set(p)
			}
			return nil
		})
	})
	err = r.Service(ctx, own)
	if errors.Is(err, ErrOutdated) {
		return true, nil
	}
	return errors.Is(context.Cause(ctx), ErrOutdated), err
}

// passingMetrics remembers what one run of a service registers, so that the next can register it again.
type passingMetrics struct {
	prometheus.Registerer

	collectors []prometheus.Collector
}

func (m *passingMetrics) Register(c prometheus.Collector) error {
	err := m.Registerer.Register(c)
	if err == nil {
		m.collectors = append(m.collectors, c)
	}
	return err
}

func (m *passingMetrics) MustRegister(collectors ...prometheus.Collector) {
	m.Registerer.MustRegister(collectors...)
	m.collectors = append(m.collectors, collectors...)
}

func (m *passingMetrics) unregister() {
	for _, c := range m.collectors {
		m.Unregister(c)
	}
}

// port keeps a listener open between the servers that use it. Clients wait meanwhile, and are not refused.
type port struct {
	net.Listener

	accepted chan connection
	closed   chan struct{}
}

type connection struct {
	conn net.Conn
	err  error
}

func newPort(l net.Listener) *port {
	p := &port{Listener: l, accepted: make(chan connection), closed: make(chan struct{})}
	go func() {
		for {
			conn, err := l.Accept()
			select {
			case p.accepted <- connection{conn, err}:
			case <-p.closed:
				if err == nil {
					_ = conn.Close()
				}
				return
			}
		}
	}()
	return p
}

func (p *port) close() {
	close(p.closed)
	_ = p.Close()
}

// lend returns a listener whose Close leaves the port open.
func (p *port) lend() net.Listener { return &lent{port: p, returned: make(chan struct{})} }

type lent struct {
	*port

	once     sync.Once
	returned chan struct{}
}

func (l *lent) Accept() (net.Conn, error) {
	select {
	case c := <-l.accepted:
		return c.conn, c.err
	case <-l.returned:
		return nil, net.ErrClosed
	}
}

func (l *lent) Close() error {
	l.once.Do(func() { close(l.returned) })
	return nil
}
