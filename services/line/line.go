// Package line owns production orders, and is the one address that clients need.
// All that it knows comes from the event log, so it can restart at any time and run as several replicas.
package line

import (
	"context"
	"log/slog"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// service is the LineService.
type service struct {
	taktv1.UnimplementedLineServiceServer

	plant   *plant.Plant
	journal *journal.Journal
	ledger  *ledger
	units   *unitForwarder
	metrics *metrics
	log     *slog.Logger
	// importing counts the orders of the imports that are under way.
	importing *semaphore.Weighted
	// running ends when the service begins to shut down.
	running context.Context
}

// Run serves until ctx ends, then returns nil.
func Run(ctx context.Context, env serve.Env) error { return serve.UnlessStopped(ctx, run(ctx, env)) }

func run(ctx context.Context, env serve.Env) error {
	nc, err := env.Connect(plant.LineName)
	if err != nil {
		return err
	}
	defer nc.Close()
	events, err := journal.Open(ctx, nc, env.Plant.Site)
	if err != nil {
		return err
	}
	ledger := newLedger(events)
	metrics, err := newMetrics(env.Metrics, ledger)
	if err != nil {
		return err
	}
	if _, err := bus.Announce(nc, env.Plant.Site, plant.LineName, env.Address()); err != nil {
		return err
	}

	group, ctx := errgroup.WithContext(ctx)
	directory := newDirectory(env, nc)
	s := &service{
		plant: env.Plant, journal: events, ledger: ledger, metrics: metrics, log: env.Log, running: ctx, importing: semaphore.NewWeighted(maxImporting),
		units: &unitForwarder{plant: env.Plant, directory: directory, metrics: metrics},
	}
	server := env.NewServer()
	taktv1.RegisterLineServiceServer(server, s)
	taktv1.RegisterUnitServiceServer(server, s.units)
	taktv1.RegisterSimServiceServer(server, &simForwarder{directory: directory, metrics: metrics})
	// Forwarding does not wait for a long log to be read: somebody may need to stop a unit.
	group.Go(func() error { return server.Run(ctx, env.Listener) })
	group.Go(func() error { return ledger.follow(ctx) })
	if ledger.awaitLog(ctx) == nil {
		for _, name := range env.Plant.MachineNames() {
			group.Go(func() error { return s.dispatch(ctx, name) })
		}
		server.SetServing(true)
		env.Ready()
	}
	return group.Wait()
}
