package up

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/backup"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/bus"
)

// Names in a data directory.
const (
	// stagingDir is where a restore builds the new records.
	stagingDir = "restoring"
	// swapMark exists while the old records are being exchanged for the new.
	swapMark  = "restore.unfinished"
	plantName = "plant.yaml"
)

// records are the names of what a data directory holds that goes with one event log.
var records = []string{"nats", archiveName, historyName, historyName + "-wal", historyName + "-shm", "cells", "loss.json"}

// Restored says what Restore has done to a data directory.
type Restored struct {
	backup.Restored

	// PlantFile is empty if the backup has none.
	PlantFile string
	// Wired names the machines that are known to be real.
	Wired []string
	// Replaced is the folder that now has the directory's earlier records. It is empty if there were none.
	Replaced string
}

// Restore makes a backup the records of a data directory that no plant is running on. It deletes no record.
func Restore(ctx context.Context, dir string, file *backup.File) (r Restored, err error) {
	p := &Plant{cfg: Config{Data: dir}}
	defer p.release()
	if err := p.openData(ctx); err != nil {
		return r, err
	}
	staging := filepath.Join(dir, stagingDir)
	defer func() { _ = os.RemoveAll(staging) }()
	if err := p.stage(ctx, staging, file, &r); err != nil {
		return r, fmt.Errorf("%w; the records in %s are as they were", err, dir)
	}
	if r.Replaced, err = swap(dir, staging); err != nil {
		return r, fmt.Errorf("cannot put the restored records into %s (%w): make it writable, and restore again", dir, err)
	}
	return r, nil
}

// stage builds a whole data directory, and syncs it to disk.
func (p *Plant) stage(ctx context.Context, staging string, file *backup.File, r *Restored) (err error) {
	// An interrupted restore leaves one.
	if err := os.RemoveAll(staging); err != nil {
		return err
	}
	if err := p.stageArchive(ctx, staging, file); err != nil {
		return err
	}
	if r.Restored, err = p.restoreLog(ctx, filepath.Join(staging, "nats"), file); err != nil {
		return err
	}
	if r.Plant == nil {
		r.Notes = append(r.Notes, "The backup has no plant file: add --plant FILE, unless it is of the built-in plant.")
	} else {
		r.PlantFile = filepath.Join(p.cfg.Data, plantName)
		if err := os.WriteFile(filepath.Join(staging, plantName), r.Plant, 0o640); err != nil {
			return err
		}
	}
	if r.HasHistory {
		if err := writeHistory(ctx, filepath.Join(staging, historyName), file); err != nil {
			return err
		}
	}
	if err := r.markWired(p.cfg.Data, staging); err != nil {
		return err
	}
	return syncTree(staging)
}

func (p *Plant) restoreLog(ctx context.Context, dir string, file *backup.File) (backup.Restored, error) {
	b, err := broker.Start(broker.Config{Dir: dir, Log: p.log, NoSync: true})
	if err != nil {
		return backup.Restored{}, err
	}
	defer b.Stop()
	nc, err := bus.Connect(b.NATSURL(), "takt-restore", p.log)
	if err != nil {
		return backup.Restored{}, err
	}
	defer nc.Close()
	return file.Restore(ctx, nc, "")
}

// markWired finds the real machines, and marks them in the new directory. If the backup is too old
// to say, a machine that was real in the directory stays so.
func (r *Restored) markWired(dir, staging string) error {
	described, err := plant.Parse(plantName, r.Plant)
	var unknown []string
	for _, unit := range slices.Sorted(maps.Keys(r.Origins)) {
		if err == nil && !slices.Contains(described.MachineNames(), unit) {
			continue
		}
		_, unmarked := os.Stat(filepath.Join(dir, "cells", unit+wiredMark))
		switch origin := r.Origins[unit]; {
		case origin == event.Real && err == nil, origin != event.Simulated && unmarked == nil:
			r.Wired = append(r.Wired, unit)
		case origin != event.Simulated:
			unknown = append(unknown, unit)
		}
	}
	if len(unknown) > 0 && len(r.Wired) == 0 {
		r.Notes = append(r.Notes, "The backup does not say which machines are real: add --wired MACHINE for each that is, or a twin will add to its records.")
	}
	for _, machine := range r.Wired {
		if err := os.MkdirAll(filepath.Join(staging, "cells"), 0o750); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(staging, "cells", machine+wiredMark), nil, 0o640); err != nil {
			return err
		}
	}
	return nil
}

// swap moves a directory's records into a new folder, which it returns, and those of staging into their place.
func swap(dir, staging string) (replaced string, err error) {
	fresh, err := namesIn(staging)
	if err != nil {
		return "", err
	}
	old, err := namesIn(dir)
	if err != nil {
		return "", err
	}
	old = slices.DeleteFunc(old, func(name string) bool { return !slices.Contains(records, name) && !slices.Contains(fresh, name) })
	mark := filepath.Join(dir, swapMark)
	if err := errors.Join(os.WriteFile(mark, nil, 0o640), syncPath(dir)); err != nil {
		return "", err
	}
	if len(old) > 0 {
		if replaced, err = newDatedDir(dir, "replaced-"); err != nil {
			return "", err
		}
		if err := move(old, dir, replaced); err != nil {
			return replaced, err
		}
	}
	if err := move(fresh, staging, dir); err != nil {
		return replaced, err
	}
	return replaced, errors.Join(os.Remove(mark), syncPath(dir))
}

// checkRestored keeps a plant from starting on half of one set of records and half of another.
func (p *Plant) checkRestored(context.Context) error {
	if _, err := os.Stat(filepath.Join(p.cfg.Data, swapMark)); err == nil {
		return fmt.Errorf("a restore to %s was interrupted: run takt restore again. The earlier records are there or in its latest replaced- folder", p.cfg.Data)
	}
	return nil
}

func newDatedDir(parent, prefix string) (string, error) {
	dated := filepath.Join(parent, prefix+time.Now().UTC().Format("20060102T150405Z"))
	for n, dir := 2, dated; ; n++ {
		if err := os.Mkdir(dir, 0o750); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
		dir = fmt.Sprint(dated, "-", n)
	}
}

func namesIn(dir string) (names []string, err error) {
	entries, err := os.ReadDir(dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names, err
}

func move(names []string, from, to string) error {
	for _, name := range names {
		if err := os.Rename(filepath.Join(from, name), filepath.Join(to, name)); err != nil {
			return err
		}
	}
	return errors.Join(syncPath(to), syncPath(from))
}

func syncTree(root string) error {
	return filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		return syncPath(path)
	})
}

// syncPath syncs a file or a folder to disk. Windows cannot sync what is open only for reading.
func syncPath(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(f.Sync(), f.Close())
}
