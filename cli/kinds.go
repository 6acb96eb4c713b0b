package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/sdk/sim"
)

// withBuiltIn returns the built-in kinds, and then the program's own.
func withBuiltIn(own []sim.Kind) (sim.Catalog, error) {
	all := slices.Clone(catalog.Kinds)
	for _, k := range own {
		switch {
		case k.Control == nil || k.Twin == nil || k.Control.Signals == nil || k.Control.Build == nil:
			return nil, errors.New("a kind given to cli.Main is incomplete: set its Twin, and its Control with Signals and Build")
		case all.Has(k.Control.Name):
			return nil, fmt.Errorf("two kinds are named %q: give the one in your call of cli.Main another name", k.Control.Name)
		case !k.Control.Feeder && len(k.Control.Recipes) == 0:
			return nil, fmt.Errorf("kind %q has no recipe: give it at least one", k.Control.Name)
		}
		if k.Files == nil {
			k.Files = recipefile.Format{}
		}
		all = append(all, k)
	}
	for _, k := range own {
		if feeder := k.Control.FedBy; feeder != "" && !(all.Has(feeder) && all.Named(feeder).Control.Feeder) {
			return nil, fmt.Errorf("kind %q is fed by %q, which is no kind of feeder: correct FedBy, or give cli.Main that feeder too", k.Control.Name, feeder)
		}
	}
	return all, nil
}

// loadPlant returns the plant in a file, or the built-in one, with the kinds that it has been checked against.
func (s *session) loadPlant(path string) (*plant.Plant, sim.Catalog, error) {
	p, err := plant.Load(path)
	if err != nil {
		return nil, nil, err
	}
	return s.checkPlant(p)
}

// checkPlant is loadPlant for a file that has been read.
func (s *session) checkPlant(p *plant.Plant) (*plant.Plant, sim.Catalog, error) {
	return p, s.kinds, p.Check(s.kinds.Infos())
}
