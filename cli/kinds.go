package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
)

// withBuiltIn returns the built-in kinds, and then the program's own.
func withBuiltIn(own []sim.Kind) (sim.Catalog, error) {
	all := slices.Clone(catalog.Kinds)
	for _, k := range own {
		switch {
		case k.Control == nil || k.Twin == nil:
			return nil, errors.New("a kind given to cli.Main is incomplete: set its Control and its Twin")
		case all.Has(k.Control.Name):
			return nil, fmt.Errorf("two kinds are named %q: give the one in your call of cli.Main another name", k.Control.Name)
		}
		if err := controller.Check(k.Control); err != nil {
			return nil, err
		}
		if k.Files == nil {
			k.Files = recipefile.Format{}
		}
		all = append(all, k)
	}
	for _, k := range own {
		if feeder := k.Control.FedBy; feeder != "" && !all.HasFeeder(feeder) {
			return nil, fmt.Errorf("kind %q is fed by %q, which is no kind of feeder: correct FedBy, or give cli.Main that feeder too", k.Control.Name, feeder)
		}
	}
	return all, nil
}

// loadPlant returns the plant in a file, or the built-in one, with the kinds that it has been checked against: those
// written in Go, and those in the folders that it lists.
func (s *session) loadPlant(path string) (*plant.Plant, sim.Catalog, error) {
	p, err := plant.Load(path)
	if err != nil {
		return nil, nil, err
	}
	return s.checkPlant(p)
}

// checkPlant is loadPlant for a file that has been read.
func (s *session) checkPlant(p *plant.Plant) (*plant.Plant, sim.Catalog, error) {
	p, err := simulation.Loader(s.kinds)(p)
	if err != nil {
		return nil, nil, err
	}
	kinds := simulation.Kinds(s.kinds, p)
	// withBuiltIn has checked only the program's own kinds, so that a command with no plant file starts quickly.
	for _, k := range kinds {
		if err := controller.Check(k.Control); err != nil {
			return nil, nil, err
		}
	}
	return p, kinds, p.Check(kinds.Infos())
}

// plantKinds is the flag of a command that needs only the kinds of a plant.
type plantKinds struct {
	Plant string `env:"TAKT_PLANT" placeholder:"FILE" help:"A plant file, for the recipes of the kinds that it lists as folders."`
}

// within returns a session that knows those kinds too. They come first, since a recipe's name need not be unique.
func (c plantKinds) within(s *session) (*session, error) {
	if c.Plant == "" {
		return s, nil
	}
	p, _, err := s.loadPlant(c.Plant)
	if err != nil {
		return nil, err
	}
	wider := *s
	wider.kinds = append(simulation.Kinds(nil, p), s.kinds...)
	return &wider, nil
}
