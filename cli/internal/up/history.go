package up

import (
	"context"
	"database/sql"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"

	_ "modernc.org/sqlite" // for the line service's database

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/backup"
)

// historyName is the line service's database in a data directory.
const historyName = "history.db"

// offerHistory lets takt backup, which reaches only NATS, copy the line service's database.
// With credentials no identity may send it, so a restore builds it from the log, as on a cluster.
func (p *Plant) offerHistory(context.Context) error {
	if !p.includes(plant.LineName) || p.cfg.Credentials != "" {
		return nil
	}
	path, err := filepath.Abs(filepath.Join(p.cfg.Data, historyName))
	if err != nil {
		return err
	}
	return backup.OfferHistory(p.bus, func(w io.Writer) error { return copyDatabase(p.support.ctx, w, path) })
}

// copyDatabase writes the pages of a database as they are at one moment, while its owner goes on writing.
func copyDatabase(ctx context.Context, w io.Writer, path string) error {
	db, err := sql.Open("sqlite", (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()+"?mode=ro&_pragma=busy_timeout(5000)")
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	pages, err := db.QueryContext(ctx, `SELECT data FROM sqlite_dbpage ORDER BY pgno`)
	if err != nil {
		return err
	}
	defer func() { _ = pages.Close() }()
	for pages.Next() {
		var page sql.RawBytes
		if err := pages.Scan(&page); err != nil {
			return err
		}
		if _, err := w.Write(page); err != nil {
			return err
		}
	}
	return pages.Err()
}

func writeHistory(ctx context.Context, path string, from *backup.File) error {
	f, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o640)
	if err != nil {
		return err
	}
	return errors.Join(from.WriteHistory(ctx, f), f.Close())
}
