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
	"github.com/taktworks/takt/sdk/control"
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
			if err := CheckFeeder(goKinds, f.Control, p.File, f.Line); err != nil {
				return nil, err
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

// CheckFeeder reports, at a line of a file, a kind that is fed by what is no kind of feeder.
func CheckFeeder(goKinds sim.Catalog, k *control.Kind, file string, line int) error {
	if k.FedBy == "" || goKinds.HasFeeder(k.FedBy) {
		return nil
	}
	var feeders []string
	for _, other := range goKinds {
		if other.Control.Feeder {
			feeders = append(feeders, other.Control.Name)
		}
	}
	report := yamlfile.Report{File: file}
	report.Add(line, fmt.Sprintf("kind %q is fed by %q, which is no kind of feeder", k.Name, k.FedBy), yamlfile.Suggest(k.FedBy, feeders))
	return report.Err()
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
