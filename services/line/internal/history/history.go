// Package history keeps projections of the event log in SQLite, and writes the events that people add to it.
// The database holds nothing that the log does not, so it can be deleted at any time that the service is stopped.
package history

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/plant"
)

// FileName is the database's name in its directory.
const FileName = "history.db"

// Projection is a set of tables that follow from the events alone: not from the plant file, or the clock.
type Projection struct {
	Name string
	// Migrations lead from no tables to today's. One that has been released is never changed.
	Migrations []Migration
	// Begin returns what applies the events of one transaction. Nothing may be remembered beyond it,
	// since it can be rolled back.
	Begin func(*Tx) Batch
}

// Migration is one step in a projection's schema.
type Migration struct {
	SQL string
	// Replay is set if the step needs past events again. The whole database is then rebuilt.
	Replay bool
}

// Batch applies events, each once and in the stream's order.
type Batch interface {
	Apply(journal.Entry)
	// End writes whatever Apply has put off.
	End()
}

// Each is the Begin of a projection that puts nothing off.
func Each(apply func(*Tx, journal.Entry)) func(*Tx) Batch {
	return func(tx *Tx) Batch { return direct{tx, apply} }
}

type direct struct {
	tx    *Tx
	apply func(*Tx, journal.Entry)
}

func (d direct) Apply(e journal.Entry) { d.apply(d.tx, e) }
func (direct) End()                    {}

// Config says where a history is kept, and what is in it.
type Config struct {
	Dir         string
	Plant       *plant.Plant
	Journal     *journal.Journal
	Log         *slog.Logger
	Projections []Projection
	// Pen, of capacity 1, is held by whoever in this process writes one of the line service's events.
	Pen chan struct{}
	// Now is the clock.
	Now func() time.Time
}

// History is safe for concurrent use.
type History struct {
	Config

	lock           *flock.Flock
	writer, reader *sql.DB

	mu sync.Mutex
	// at is the last event that is in the database.
	at journal.Position
	// trouble is why events are not being applied, if they are not.
	trouble error
	// moved is closed, and replaced, when either changes.
	moved chan struct{}
}

// Open opens the database and migrates it. One that is damaged, of a later version or from another log is begun afresh.
func Open(ctx context.Context, cfg Config) (*History, error) {
	cfg.Projections = append([]Projection{requests}, cfg.Projections...)
	h := &History{Config: cfg, lock: flock.New(filepath.Join(cfg.Dir, "history.lock")), moved: make(chan struct{})}
	if err := os.MkdirAll(cfg.Dir, 0o750); err != nil {
		return nil, h.unusable(err)
	}
	if locked, err := h.lock.TryLock(); err != nil {
		return nil, h.unusable(err)
	} else if !locked {
		return nil, fmt.Errorf("another line service keeps its history in %s: give each its own --data", cfg.Dir)
	}
	err := h.open(ctx)
	if why, stale := errors.AsType[staleError](err); stale {
		cfg.Log.Warn("rebuilding the history from the event log", "reason", why.Error())
		if err = h.remove(); err == nil {
			err = h.open(ctx)
		}
	}
	if err != nil {
		h.Close()
		return nil, h.unusable(err)
	}
	return h, nil
}

func (h *History) unusable(err error) error {
	return fmt.Errorf("cannot keep the history in %s (%w): check that it is writable and has room, or choose another with --data", h.Dir, err)
}

// Close releases the database, once Run has returned.
func (h *History) Close() {
	h.closeFiles()
	_ = h.lock.Unlock()
}

// Position returns the last event that is in the database.
func (h *History) Position() journal.Position {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.at
}

func (h *History) report(at journal.Position, trouble error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.at, h.trouble = at, trouble
	close(h.moved)
	h.moved = make(chan struct{})
}
