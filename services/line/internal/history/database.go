package history

import (
	"context"
	"database/sql"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"sync"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

const (
	// readers is how many reports are worked out at once.
	readers = 4
	// checkedBytes is the largest database that is checked whole at start. Damage to a larger one shows when it is read.
	checkedBytes = 64 << 20
)

// database is one opening of the file.
type database struct {
	basis

	writer, reader *sql.DB
	// users counts the reads in progress.
	users sync.WaitGroup
	// damage delivers the corruption that a read has found.
	damage chan error
	// closed is closed with the database.
	closed chan struct{}
}

// damageError is what SQLite's own check has found.
type damageError string

func (e damageError) Error() string { return string(e) }

func damaged(err error) bool {
	if _, found := errors.AsType[damageError](err); found {
		return true
	}
	e, ok := errors.AsType[*sqlite.Error](err)
	return ok && (e.Code()&0xff == sqlite3.SQLITE_CORRUPT || e.Code()&0xff == sqlite3.SQLITE_NOTADB)
}

func (h *History) path() string { return filepath.Join(h.Dir, FileName) }

// open makes the database ready for use, if it is not. One that is of another version, or that holds events which the
// log does not, is replaced by an empty one.
func (h *History) open(ctx context.Context) error {
	for h.db == nil {
		db, at, err := connect(ctx, h.path())
		if err != nil {
			return err
		}
		keepAs, now, err := h.reconcile(ctx, db, at)
		if err == nil && keepAs == "" {
			db.basis = now
			err = transact(ctx, db.writer, func(tx *Tx) error { return h.migrate(tx, at, now) })
		}
		if err == nil && keepAs == "" {
			h.publish(db, at)
			return nil
		}
		db.close()
		if why, stale := errors.AsType[staleError](err); stale {
			h.Log.Warn("rebuilding the history from the event log", "reason", why.Error())
			err = h.eachFile(func(name, _ string) error { return os.Remove(name) })
		} else if err == nil {
			h.Log.Warn("rebuilding the history from the event log", "reason", "the log has lost events", "kept", keepAs)
			err = h.setAside(keepAs)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// connect opens the file, and returns the last event that is in it.
func connect(ctx context.Context, path string) (_ *database, at journal.Position, err error) {
	if path, err = filepath.Abs(path); err != nil {
		return nil, at, err
	}
	db := &database{damage: make(chan error, 1), closed: make(chan struct{})}
	// A power cut can lose the last transactions, which are then applied again.
	name := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String() +
		"?_pragma=busy_timeout(5000)&_pragma=journal_mode(wal)&_pragma=synchronous(normal)&_pragma=temp_store(memory)"
	if db.writer, err = sql.Open("sqlite", name+"&_pragma=cache_size(-32768)&_pragma=journal_size_limit(67108864)"); err != nil {
		return nil, at, err
	}
	if db.reader, err = sql.Open("sqlite", name+"&_pragma=query_only(true)"); err != nil {
		return nil, at, errors.Join(err, db.writer.Close())
	}
	db.writer.SetMaxOpenConns(1)
	db.reader.SetMaxOpenConns(readers)
	db.reader.SetMaxIdleConns(readers)
	err = transact(ctx, db.writer, func(tx *Tx) error {
		at, db.basis = readPosition(tx)
		verdict := "ok"
		if file, err := os.Stat(path); err == nil && file.Size() <= checkedBytes {
			tx.Row(`PRAGMA quick_check(1)`).Scan(&verdict)
		}
		if verdict != "ok" {
			return damageError(verdict)
		}
		return nil
	})
	if err != nil {
		db.close()
		return nil, at, err
	}
	return db, at, nil
}

func (db *database) close() {
	close(db.closed)
	db.users.Wait()
	_ = db.reader.Close()
	_ = db.writer.Close()
}

// closeDatabase waits for the reads in progress. Later ones wait for the next opening.
func (h *History) closeDatabase() {
	if db := h.db; db != nil {
		h.publish(nil, journal.Position{})
		db.close()
	}
}

// setAside gives the database another name in its directory.
func (h *History) setAside(as string) error {
	h.closeDatabase()
	return h.eachFile(func(name, suffix string) error { return os.Rename(name, filepath.Join(h.Dir, as+suffix)) })
}

func (h *History) eachFile(do func(name, suffix string) error) error {
	for _, suffix := range []string{"-wal", "-shm", ""} {
		if err := do(h.path()+suffix, suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
