// Package unit runs a controller on the plant: it gives it a clock, NATS, the event log and gRPC.
// Every machine and feeder service is this runtime and one control.Kind.
package unit

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
)

// Main runs a unit of one of the given kinds as a process.
func Main(name, description string, kinds ...*control.Kind) {
	MainWith(nil, name, description, kinds...)
}

// MainWith is Main for a program that loads the plant's kinds from files. With no kinds given, it controls a unit of
// one of those.
func MainWith(load serve.Loader, name, description string, kinds ...*control.Kind) {
	p := &program{kinds: kinds}
	if p.LoadKinds = load; len(kinds) == 0 {
		p.LoadKinds = p.checking(load)
	}
	serve.OneThread()
	serve.SmallHeap()
	serve.Main(name, description, p)
}

type program struct {
	Unit string `required:"" placeholder:"UNIT" help:"The unit to control, by its name in the plant file."`
	serve.Flags

	kinds []*control.Kind
}

// checking has load refuse a machine file that does not fit the unit, so that the unit is told that it is declined.
func (p *program) checking(load serve.Loader) serve.Loader {
	// ofFiles is set once the unit has had a kind from files. Until then, Serve says what is wrong.
	ofFiles := false
	return func(next *plant.Plant) (*plant.Plant, error) {
		next, err := load(next)
		if err != nil || next.Unit(p.Unit) == nil {
			return next, err
		}
		u := next.Unit(p.Unit)
		if f := next.Folder(u.Kind); f != nil {
			ofFiles = true
			return next, next.CheckUnit(u, controller.Describe(f.Control))
		} else if ofFiles {
			return nil, fmt.Errorf("%s:%d: no folder under kinds has the kind %q any longer: put the folder, or the kind's name, back", next.File, u.KindLine, u.Kind)
		}
		return next, nil
	}
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	if len(p.kinds) == 0 {
		for _, f := range env.Plant.Kinds {
			p.kinds = append(p.kinds, f.Control)
		}
	}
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
		l := &life{kind: kind, name: name}
		return serve.Renewal{Service: l.run, Check: l.check, Outdated: l.outdated}.Run(ctx, env)
	}
}

func (l *life) serve(ctx context.Context, env serve.Env) error {
	if err := l.check(env.Plant); err != nil {
		return err
	}
	env.Log = env.Log.With("unit", l.name)
	nc, err := bus.Join(env, l.name)
	if err != nil {
		return err
	}
	defer nc.Close()
	s, err := newService(env, nc, l)
	if err != nil {
		return err
	}
	server := env.NewServer()
	taktv1.RegisterUnitServiceServer(server, &api{service: s, checking: make(chan struct{}, 1)})

	// The server outlives ctx, so that Abort still works while the last part is finished.
	serving, stop := context.WithCancel(context.WithoutCancel(ctx))
	group, ctx := errgroup.WithContext(ctx)
	s.ready = sync.OnceFunc(func() {
		server.SetServing(true)
		context.AfterFunc(ctx, func() { server.SetServing(false) })
		env.Ready()
	})
	group.Go(func() error {
		env.Follow(serving, s.tune)
		return nil
	})
	group.Go(func() error { return server.Run(serving, env.Listener) })
	group.Go(func() error {
		defer stop()
		return s.run(ctx)
	})
	return group.Wait()
}
