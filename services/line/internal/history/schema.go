package history

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// readers is how many reports are worked out at once.
const readers = 4

// staleError says why a database has to be rebuilt.
type staleError string

func (e staleError) Error() string { return string(e) }

func (h *History) path() string { return filepath.Join(h.Dir, FileName) }

func (h *History) open(ctx context.Context) (err error) {
	path, err := filepath.Abs(h.path())
	if err != nil {
		return err
	}
	// A power cut can lose the last transactions, which are then applied again.
	name := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String() +
		"?_pragma=busy_timeout(5000)&_pragma=journal_mode(wal)&_pragma=synchronous(normal)&_pragma=temp_store(memory)"
	if h.writer, err = sql.Open("sqlite", name+"&_pragma=cache_size(-32768)&_pragma=journal_size_limit(67108864)"); err != nil {
		return err
	}
	if h.reader, err = sql.Open("sqlite", name+"&_pragma=query_only(true)"); err != nil {
		return err
	}
	h.writer.SetMaxOpenConns(1)
	h.reader.SetMaxOpenConns(readers)
	h.reader.SetMaxIdleConns(readers)
	if err = transact(ctx, h.writer, h.migrate); damaged(err) {
		return staleError("the database is damaged: " + err.Error())
	} else if err != nil || h.at.Stream == 0 {
		return err
	}
	same, err := h.Journal.Holds(ctx, h.at)
	if err == nil && !same {
		return staleError("the event log was restored or replaced")
	}
	return err
}

func damaged(err error) bool {
	e, ok := errors.AsType[*sqlite.Error](err)
	return ok && (e.Code()&0xff == sqlite3.SQLITE_CORRUPT || e.Code()&0xff == sqlite3.SQLITE_NOTADB)
}

func (h *History) migrate(tx *Tx) error {
	tx.Script(`
		CREATE TABLE IF NOT EXISTS versions (projection TEXT PRIMARY KEY, version INTEGER NOT NULL) STRICT;
		CREATE TABLE IF NOT EXISTS position (stream INTEGER NOT NULL, id TEXT NOT NULL) STRICT;
		INSERT INTO position SELECT 0, '' WHERE NOT EXISTS (SELECT 1 FROM position)`)
	tx.Row(`SELECT stream, id FROM position`).Scan(&h.at.Stream, &h.at.ID)
	for _, p := range h.Projections {
		var version int
		if tx.Row(`SELECT version FROM versions WHERE projection = ?`, p.Name).Scan(&version); version > len(p.Migrations) {
			return staleError(fmt.Sprintf("its %s are of a later version of Takt", p.Name))
		}
		for _, m := range p.Migrations[version:] {
			if (m.Replay || version == 0) && h.at.Stream > 0 {
				return staleError(fmt.Sprintf("this version of Takt keeps more of %s", p.Name))
			}
			tx.Script(m.SQL)
		}
		tx.Exec(`INSERT OR REPLACE INTO versions VALUES (?, ?)`, p.Name, len(p.Migrations))
	}
	// One that this version did not keep up would have a gap when a later version came back to it.
	var count int
	if tx.Row(`SELECT count(*) FROM versions`).Scan(&count); count > len(h.Projections) {
		return staleError("it is of a later version of Takt")
	}
	return nil
}

func (h *History) closeFiles() {
	for _, db := range []*sql.DB{h.reader, h.writer} {
		if db != nil {
			_ = db.Close()
		}
	}
}

func (h *History) remove() error {
	h.closeFiles()
	for _, suffix := range []string{"-wal", "-shm", ""} {
		if err := os.Remove(h.path() + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
