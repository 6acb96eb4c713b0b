// Package unit runs a controller on the plant: it gives it a clock, NATS, the event log and gRPC.
// Every machine and feeder service is this runtime and one control.Kind.
package unit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/control"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Main runs a unit of one of the given kinds as a process.
func Main(name, description string, kinds ...*control.Kind) {
	serve.Main(name, description, &program{kinds: kinds})
}

type program struct {
	Unit string `required:"" placeholder:"UNIT" help:"The unit to control, by its name in the plant file."`
	serve.Flags

	kinds []*control.Kind
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	var suitable []string
	for _, u := range env.Plant.Units {
		i := slices.IndexFunc(p.kinds, func(k *control.Kind) bool { return k.Name == u.Kind })
		if i >= 0 && u.Name == p.Unit {
			return Service(p.kinds[i], p.Unit)(ctx, env)
		} else if i >= 0 {
			suitable = append(suitable, u.Name)
		}
	}
	if suitable == nil {
		return fmt.Errorf("%s has no unit that this program controls: add one, or correct --plant", env.Plant.File)
	}
	return fmt.Errorf("%s has no unit %q that this program controls: use --unit with one of %s", env.Plant.File, p.Unit, strings.Join(suitable, ", "))
}

// Service returns the service that controls the plant's named unit, which is of the given kind.
func Service(kind *control.Kind, name string) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		spec := env.Plant.Unit(name)
		if err := env.Plant.CheckUnit(spec, kind.Kind); err != nil {
			return err
		}
		env.Log = env.Log.With("unit", name)
		api := &api{name: name}
		server := env.NewServer()
		taktv1.RegisterUnitServiceServer(server, api)

		// The server outlives ctx, so that Abort still works while the last part is finished.
		serving, stop := context.WithCancel(context.WithoutCancel(ctx))
		group, ctx := errgroup.WithContext(ctx)
		group.Go(func() error { return server.Run(serving, env.Listener) })
		group.Go(func() error {
			defer stop()
			return run(ctx, env, spec, kind, func(r *runtime) {
				api.runtime.Store(r)
				server.SetServing(true)
				context.AfterFunc(ctx, func() { server.SetServing(false) })
				env.Ready()
			})
		})
		return group.Wait()
	}
}

func run(ctx context.Context, env serve.Env, spec *plant.Unit, kind *control.Kind, ready func(*runtime)) error {
	nc, err := env.Connect(spec.Name)
	if err != nil {
		return err
	}
	defer nc.Close()
	r := newRuntime(env, nc, spec, kind)
	if r.log.journal, err = journal.Open(ctx, nc, env.Plant.Site); err == nil {
		err = r.claim(ctx)
	}
	if err != nil {
		return serve.UnlessStopped(ctx, err)
	}
	if err := r.subscribe(); err != nil {
		return err
	}
	if err := bus.Announce(nc, r.site, spec.Name, env.Address()); err != nil {
		return err
	}
	env.Metrics.MustRegister(r.metrics)
	defer env.Metrics.Unregister(r.metrics)
	ready(r)
	return r.run(ctx)
}
