package simulation

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/taktworks/takt/internal/config/kindfolder"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

// Loader is kindfolder.Loader for a program that has twins. It also loads each twin file that there is.
func Loader(goKinds sim.Catalog) func(*plant.Plant) (*plant.Plant, error) {
	loadMachines := kindfolder.Loader(goKinds.Signals())
	return func(p *plant.Plant) (*plant.Plant, error) {
		p, err := loadMachines(p)
		if err != nil {
			return nil, err
		}
		for i := range p.Kinds {
			f := &p.Kinds[i]
			if feeder := f.Control.FedBy; feeder != "" && !goKinds.HasFeeder(feeder) {
				report := yamlfile.Report{File: p.File}
				report.Add(f.Line, fmt.Sprintf("kind %q is fed by %q, which is no kind of feeder", f.Control.Name, feeder), yamlfile.Suggest(feeder, feeders(goKinds)))
				return nil, report.Err()
			}
			if _, err := os.Stat(filepath.Join(f.Dir, twinfile.File)); errors.Is(err, fs.ErrNotExist) {
				continue
			}
			if f.Twin, err = twinfile.Load(f.Dir, f.Control.Signals); err != nil {
				return nil, err
			}
		}
		return p, nil
	}
}

func feeders(kinds sim.Catalog) (names []string) {
	for _, k := range kinds {
		if k.Control.Feeder {
			names = append(names, k.Control.Name)
		}
	}
	return names
}

// Kinds returns a program's Go kinds, and then those that Loader has given a plant. Plant.CheckTwins tells whether
// one of those lacks its twin.
func Kinds(goKinds sim.Catalog, p *plant.Plant) sim.Catalog {
	all := slices.Clone(goKinds)
	for _, f := range p.Kinds {
		model, _ := f.Twin.(*twin.Kind)
		all = append(all, sim.Kind{Control: f.Control, Twin: model, Files: recipefile.Format{}})
	}
	return all
}
