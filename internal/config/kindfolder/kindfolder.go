// Package kindfolder loads the kinds that a plant file lists as folders. It links no twin.
package kindfolder

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
)

// Loader returns the function that loads a plant's machine files, for a program that has these kinds in Go.
// That function returns a copy of the plant, or a *plant.Error with the faults of all the folders.
func Loader(goKinds signal.Lists) func(*plant.Plant) (*plant.Plant, error) {
	return func(p *plant.Plant) (*plant.Plant, error) {
		loaded := *p
		loaded.Kinds = nil
		var all plant.Error
		for _, f := range p.Kinds {
			err := load(&loaded, &f, goKinds)
			if faults, ok := errors.AsType[*plant.Error](err); ok {
				all.Faults = append(all.Faults, faults.Faults...)
			} else if err != nil {
				return nil, err
			} else {
				loaded.Kinds = append(loaded.Kinds, f)
			}
		}
		if all.Faults != nil {
			return nil, &all
		}
		return &loaded, nil
	}
}

// load fills in one folder. p has those that came before it.
func load(p *plant.Plant, f *plant.KindFolder, goKinds signal.Lists) (err error) {
	fault := func(cause, remedy string) error {
		return &plant.Error{Faults: []yamlfile.Fault{{File: p.File, Line: f.Line, Cause: cause, Remedy: remedy}}}
	}
	folder := "folder " + yamlfile.Quote(f.Path)
	if info, err := os.Stat(f.Dir); errors.Is(err, fs.ErrNotExist) {
		return fault(fmt.Sprintf("there is no %s (%s)", folder, f.Dir), "give its path from the folder of the plant file")
	} else if err == nil && !info.IsDir() {
		return fault(yamlfile.Quote(f.Path)+" is not a folder", "name the folder that holds "+machinefile.File)
	}
	// The hashes are taken first, so that a file which is saved meanwhile counts as changed.
	if f.Loaded = f.Hashes(); f.Loaded.Machine == "" {
		return fault(fmt.Sprintf("%s has no %s that can be read", folder, machinefile.File), "check the path and the file's permissions")
	}
	if f.Control, err = machinefile.Load(f.Dir); err != nil {
		return err
	}
	f.TwinValues = twinValues(f)
	name, rename := f.Control.Name, "give the kind another name in its "+machinefile.File
	if other := p.Folder(name); other != nil {
		return fault(fmt.Sprintf("%s has the kind %q, and so has folder %s on line %d", folder, name, yamlfile.Quote(other.Path), other.Line), rename)
	} else if goKinds[name] != nil {
		return fault(fmt.Sprintf("%s has the kind %q, which is built in", folder, name), rename)
	}
	return nil
}

// twinValues lets a controller tell that its twin is to be rebuilt. Only a program that has twins reports their faults.
func twinValues(f *plant.KindFolder) plant.Digest {
	var leaves []yamlfile.Leaf
	if f.Loaded.Twin != "" {
		if file, err := yamlfile.Read(filepath.Join(f.Dir, plant.TwinFile)); err == nil {
			leaves = file.Root().Leaves()
		}
	}
	return plant.DigestOfLeaves(leaves)
}
