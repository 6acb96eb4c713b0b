package unit

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
)

// lingerTime is how long a replica goes on forwarding calls after a switchover, since some may be on their way to
// it.
const lingerTime = 500 * time.Millisecond

// service is one replica of a unit. It has a runtime for each period in which it is active.
type service struct {
	*life

	env  serve.Env
	spec *plant.Unit
	// cfg is as the service began. The settings and the maintenance in force are in tuning.
	cfg    controller.Config
	tuning atomic.Pointer[tuning]
	// behind is the controller's configuration while it has an older machine file than tuning, and otherwise nil.
	behind   atomic.Pointer[controller.Config]
	nc       *nats.Conn
	journal  *journal.Journal
	replicas *replica.Set
	metrics  *metrics
	inbox    inbox
	// rewiring is set once the unit is stopping for a changed plant file.
	rewiring atomic.Bool
	// partnerChanged is set while the plant file has other wiring for the other unit of the cell.
	partnerChanged atomic.Bool
	// partnerHeard is set by each message from the other unit of the cell.
	partnerHeard atomic.Bool
	// reached is the last sequence that this replica stored. A log that ends before it has lost events.
	reached uint64
	// ready says that the replica is in charge, or could be. It may be called again.
	ready func()
}

func newService(env serve.Env, nc *nats.Conn, l *life) (s *service, err error) {
	spec, kind := env.Plant.Unit(l.name), l.kindIn(env.Plant)
	s = &service{env: env, spec: spec, cfg: ConfigFor(env.Plant, spec, kind), nc: nc}
	s.life = l
	s.tuning.Store(tuningOf(env.Plant, s.cfg))
	s.metrics = newMetrics(spec.Name, &s.inbox)
	s.replicas, err = replica.Join(nc, replica.Config{
		Site: env.Plant.Site, Name: spec.Name, Address: env.Address(), Silence: silence(s.cfg), Metrics: env.Metrics,
	})
	if err != nil {
		return nil, err
	}
	env.Metrics.MustRegister(s.metrics)
	return s, s.subscribe()
}

// signals describes the unit's I/O. A changed machine file can give it other labels and meanings.
func (s *service) signals() []*taktv1.Signal { return s.tuning.Load().signals }

// run alternates between standby and active, until ctx ends and the unit has switched over or stopped.
func (s *service) run(ctx context.Context) (err error) {
	defer s.replicas.Leave()
	if s.journal, err = journal.Open(ctx, s.nc, s.env.Plant.Site); err != nil {
		return serve.UnlessStopped(ctx, err)
	}
	s.journal.Expect(*s.spec)
	for {
		r, err := s.standBy(ctx)
		if err != nil {
			return serve.UnlessStopped(ctx, err)
		}
		s.ready()
		err = r.run(ctx)
		s.reached = r.log.position.Sequence
		s.inbox.close()
		s.behind.Store(nil)
		r.withdraw()
		s.replicas.Retire()
		if r.switchedOver {
			<-time.After(lingerTime)
		}
		if !errors.Is(err, errReplaced) {
			return err
		}
		s.env.Log.Warn("another controller has taken over, or the event log was replaced: standing by", "reason", err)
	}
}

// takeCharge starts a runtime's scans, and has calls come to it.
func (s *service) takeCharge(r *runtime, how replica.How) (err error) {
	presence := func() *taktv1.Presence {
		return &taktv1.Presence{Address: s.env.Address(), StalledSince: r.log.stalledSince()}
	}
	// Nothing may fail once the first scan has gone out.
	if r.withdraw, err = bus.AnnounceUnit(s.nc, s.env.Plant.Site, s.spec.Name, presence); err != nil {
		return err
	}
	s.replicas.Lead(uint64(r.controller.Epoch()), how)
	s.inbox.open(r)
	return nil
}
