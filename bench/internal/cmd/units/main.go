// Command units runs all of a plant's units in one process, as takt up does, and nothing else.
package main

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/runtime/unit"
)

type program struct{ serve.Flags }

func (*program) Serve(ctx context.Context, env serve.Env) error {
	var ready atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for i := range env.Plant.Units {
		group.Go(func() (err error) {
			u, own := &env.Plant.Units[i], env
			own.Ready = func() {
				if int(ready.Add(1)) == len(env.Plant.Units) {
					env.Ready()
				}
			}
			if own.Listener, err = serve.Listen(ctx, "127.0.0.1:0", "--listen"); err != nil {
				return err
			}
			return unit.Service(catalog.Kinds.Named(u.Kind).Control, u.Name)(ctx, own)
		})
	}
	return group.Wait()
}

func main() { serve.Main("units", "Runs every unit of a plant.", new(program)) }
