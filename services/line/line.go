// Package line owns orders, recipes and the plant's history, and is the one address that clients need.
// All that it knows comes from the event log, so it can restart at any time and run as several replicas.
package line

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/trace"
)

// service is the LineService.
type service struct {
	taktv1.UnimplementedLineServiceServer

	plant     *plant.Plant
	journal   *journal.Journal
	scheduler *scheduler
	units     *unitForwarder
	metrics   *metrics
	log       *slog.Logger
	timetable timetable
	// importing counts the orders of the imports that are under way.
	importing *semaphore.Weighted
	// running ends when the service begins to shut down.
	running context.Context
}

// Config is what the line service needs beside its Env.
type Config struct {
	// Data is the directory of its history. If it is empty, the history is rebuilt in a temporary one at each start.
	Data string
	// Archive is the folder of the archived events. If it is empty, they are read from where takt archive put them.
	Archive string
}

// Service returns the line service.
func Service(cfg Config) serve.Service {
	return func(ctx context.Context, env serve.Env) (err error) {
		dir := cfg.Data
		if dir == "" {
			if dir, err = os.MkdirTemp("", "takt-history-"); err != nil {
				return fmt.Errorf("cannot make a directory for the history (%w): give one with --data", err)
			}
			defer func() { _ = os.RemoveAll(dir) }()
		}
		return serve.Renewal{Outdated: func(began, next *plant.Plant) bool { return !next.SameLayout(began) }, Service: func(ctx context.Context, env serve.Env) error {
			return serve.UnlessStopped(ctx, run(ctx, env, dir, archive.Folder(cfg.Archive)))
		}}.Run(ctx, env)
	}
}

func run(ctx context.Context, env serve.Env, dir string, archived archive.Folder) error {
	nc, err := bus.Join(env, plant.LineName)
	if err != nil {
		return err
	}
	defer nc.Close()
	events, err := journal.New(nc, env.Plant.Site)
	if err != nil {
		return err
	}
	events.UseArchive(archived)
	events.Expect(env.Plant.Units...)
	scheduler := newScheduler(events)
	past, err := history.Open(history.Config{
		Dir: dir, Plant: env.Plant, Journal: events, Log: env.Log, Projections: projections, Writer: scheduler.writer, Now: time.Now,
		LastSerials: trace.LastSerials,
		Stalls: func(ctx context.Context) map[string]time.Time {
			return bus.Stalls(ctx, nc, env.Plant.Site, env.Plant.UnitNames())
		},
	})
	if err != nil {
		return err
	}
	defer past.Close()
	scheduler.history = past
	metrics, err := newMetrics(env.Metrics, scheduler, past)
	if err != nil {
		return err
	}
	if _, err := bus.Announce(nc, env.Plant.Site, plant.LineName, env.Address()); err != nil {
		return err
	}

	ctx, cancel := context.WithCancel(ctx)
	directory := newDirectory(env, nc)
	s := &service{
		plant: env.Plant, journal: events, scheduler: scheduler, metrics: metrics, log: env.Log, running: ctx, importing: semaphore.NewWeighted(maxImporting),
		units: &unitForwarder{plant: env.Plant, directory: directory, scheduler: scheduler, metrics: metrics},
	}
	server := env.NewServer()
	taktv1.RegisterLineServiceServer(server, s)
	taktv1.RegisterUnitServiceServer(server, s.units)
	taktv1.RegisterRecipeServiceServer(server, &recipeService{scheduler: scheduler, units: s.units})
	taktv1.RegisterSimServiceServer(server, &simForwarder{directory: directory, metrics: metrics})
	watch := serveHistory(server, past, s.tellUnits)
	starting, started := context.WithCancel(ctx)
	ready := sync.OnceFunc(func() {
		started()
		server.SetServing(true)
		env.Ready()
	})
	var keeping sync.WaitGroup
	defer keeping.Wait()
	defer cancel()
	keeping.Go(func() { past.Run(ctx) })
	keeping.Go(func() { watch(ctx) })
	keeping.Go(func() { s.settle(ctx, past) })
	keeping.Go(func() { s.keepOrders(ctx, past, ready) })
	// Kubernetes sends no calls to a service that is not ready, and somebody may need to stop a unit.
	keeping.Go(func() { s.whenLogIsDown(starting, ready) })
	keeping.Go(func() { s.recordPlants(ctx, env, starting.Done()) })
	return server.Run(ctx, env.Listener)
}
