package up

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
)

// An empty file in cells/, named after a machine and with one of these endings, says whether its records are a twin's or real.
const (
	twinMark  = ".twin"
	wiredMark = ".wired"
)

// keepApart refuses to mix a twin's records with a real machine's, because a recall depends on the real ones. A real
// machine would also take over the twin's sample orders.
func (p *Plant) keepApart(ctx context.Context) error { return p.keepApartIn(ctx, p.cfg.Plant) }

func (p *Plant) keepApartIn(ctx context.Context, file *plant.Plant) error {
	dir := filepath.Join(p.cfg.Data, "cells")
	var marks []string
	for _, machine := range file.Machines() {
		mark, other := twinMark, wiredMark
		refusal := "%s has the real records of %s, and a twin's are never mixed with them: give --wired %[2]s, or choose another directory with --data"
		if machine.InCellOf(p.cfg.Wired) {
			mark, other = other, mark
			refusal = "%s has the records and sample orders of the twin of %s: choose a new directory with --data for the real one"
		}
		if found, err := p.markOf(ctx, dir, machine.Name); err != nil || found == other {
			return cmp.Or(err, fmt.Errorf(refusal, p.cfg.Data, machine.Name))
		}
		marks = append(marks, filepath.Join(dir, machine.Name+mark))
	}
	err := os.MkdirAll(dir, 0o750)
	for _, mark := range marks {
		err = cmp.Or(err, os.WriteFile(mark, nil, 0o640))
	}
	return err
}

// markOf returns a machine's mark, or nothing if it is new here. A restored directory has only the log to go by.
func (p *Plant) markOf(ctx context.Context, dir, machine string) (string, error) {
	for _, mark := range []string{wiredMark, twinMark} {
		if _, err := os.Stat(filepath.Join(dir, machine+mark)); !errors.Is(err, fs.ErrNotExist) {
			return mark, err
		}
	}
	origin, err := p.journal.RecordedOrigin(ctx, machine)
	return map[event.Origin]string{event.Real: wiredMark, event.Simulated: twinMark}[origin], err
}
