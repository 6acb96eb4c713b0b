package up

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/runtime/simulation"
)

// Watch passes each change of the plant file, or of its kinds, to the services, until ctx ends. It checks for all of
// them, so none takes a file that another refuses. It must return before Stop is called.
func (p *Plant) Watch(ctx context.Context, path string, say func(string)) {
	p.plants.Watch(ctx, path, func(next *plant.Plant) error {
		if err := next.Check(simulation.Kinds(p.cfg.Kinds, next).Infos()); err != nil {
			return err
		}
		next = p.cfg.played(next)
		if err := cmp.Or(p.cfg.twin().Check(next), p.checkKinds(next), p.identities.check(next)); err != nil {
			return err
		}
		if err := p.keepApartIn(ctx, next); err != nil {
			return err
		}
		p.plants.Set(next)
		if err := cmp.Or(p.startUnits(ctx), p.writeEndpoints(ctx)); err != nil && ctx.Err() == nil {
			p.log.Error("a new unit has not started", "error", err)
			say(fmt.Sprintf("A new unit has not started: %v", err))
		}
		return nil
	}, func(err error) {
		serve.Env{Log: p.log}.Refuse(err)
		say(fmt.Sprintf("The changed plant file is refused, and the last one stays in force: %v", err))
	})
}

// checkKinds refuses a unit that comes back as another kind: its service has been waiting for it.
func (p *Plant) checkKinds(next *plant.Plant) error {
	for _, name := range slices.Sorted(maps.Keys(p.started)) {
		if u := next.Unit(name); u != nil && u.Kind != p.started[name].kind {
			return fmt.Errorf("%s:%d: %s has run as a %s: choose another name, or stop the plant and start it with this file", next.File, u.KindLine, name, p.started[name].kind)
		}
	}
	return nil
}
