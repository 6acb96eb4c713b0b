package journal

import (
	"context"
	"errors"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/report/progress"
)

// MendCheckpoint makes the archive's checkpoint again from the files, if NATS has lost it. It needs UseArchive, and
// the permissions of backup.
func (j *Journal) MendCheckpoint(ctx context.Context, printer *progress.Printer) error {
	mark, err := j.mark(ctx)
	if err == nil {
		_, err = j.mendedCheckpoint(ctx, mark, printer)
	}
	return err
}

func (j *Journal) mendedCheckpoint(ctx context.Context, mark archive.Mark, printer *progress.Printer) (*checkpoint, error) {
	c, err := j.loadCheckpoint(ctx, mark)
	if !errors.Is(err, errNoCheckpoint) {
		return c, err
	}
	c = newCheckpoint()
	if err := j.readFiles(ctx, mark, 0, func(m archive.Message) error {
		c.add(m)
		printer.Report("Reading the archive", m.Sequence, mark.Through)
		return nil
	}); err != nil {
		return nil, err
	}
	return c, j.saveCheckpoint(ctx, c, mark)
}
