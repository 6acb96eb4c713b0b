package up

import (
	"context"
	"path/filepath"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/backup"
)

// archiveName is the folder in a data directory to which a restore puts the archive's files.
const archiveName = "archive"

// mendCheckpoint does here what takt archive does elsewhere: that command needs NATS, which ends with a unit that cannot start.
func (p *Plant) mendCheckpoint(ctx context.Context) error {
	p.reader.UseArchive(archive.Folder(p.cfg.Archive))
	return p.reader.MendCheckpoint(ctx, p.cfg.Progress)
}

func (p *Plant) stageArchive(ctx context.Context, staging string, file *backup.File) error {
	final, err := filepath.Abs(filepath.Join(p.cfg.Data, archiveName))
	if err != nil {
		return err
	}
	return file.RestoreArchive(ctx, archive.Folder(filepath.Join(staging, archiveName)), archive.Folder(final))
}
