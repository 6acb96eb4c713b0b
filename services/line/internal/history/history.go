// Package history keeps projections of the event log in SQLite, and writes the events that people add to it.
// The database holds nothing that the log does not, so it can be deleted at any time that the service is stopped.
package history

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/services/line/internal/follow"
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
	// End writes whatever Apply has buffered.
	End()
}

// Each is the Begin of a projection that buffers nothing.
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
	// Writer is shared with whatever else in this process writes the line service's events.
	Writer *follow.Writer
	// LastSerials, if set, returns the last serial that a database has of each machine, to say what a log has lost.
	LastSerials func(tx *Tx, machines []string) []string
	// Stalls, if set, asks the units which of them cannot store their events, and since when.
	Stalls func(context.Context) map[string]time.Time
	// Now is the clock.
	Now func() time.Time
}

// History is safe for concurrent use.
type History struct {
	Config

	// cursor is at the last event that is in the database.
	cursor *follow.Cursor
	lock   *flock.Flock
	// singlyUntil is the stream sequence up to which each event has a transaction of its own.
	singlyUntil uint64

	mu sync.Mutex
	// db is nil until it has been checked against the log. Only Run changes it.
	db *database
}

// Open locks the directory for this process. It needs neither the log nor room on the disk: Run opens the database.
func Open(cfg Config) (*History, error) {
	cfg.Projections = append([]Projection{screening, requests}, cfg.Projections...)
	h := &History{Config: cfg, lock: flock.New(filepath.Join(cfg.Dir, "history.lock")), cursor: follow.NewCursor(cfg.Journal, "the history")}
	if err := os.MkdirAll(cfg.Dir, 0o750); err != nil {
		return nil, h.unusable(err)
	}
	if locked, err := h.lock.TryLock(); err != nil {
		return nil, h.unusable(err)
	} else if !locked {
		return nil, fmt.Errorf("another line service keeps its history in %s: give each its own --data", cfg.Dir)
	}
	return h, nil
}

func (h *History) unusable(err error) error {
	return fmt.Errorf("cannot keep the history in %s (%w): check that it is writable and has room, or choose another with --data", h.Dir, err)
}

// Close releases the database, once Run has returned.
func (h *History) Close() {
	h.closeDatabase()
	_ = h.lock.Unlock()
}

// Position returns the last event that is in the database.
func (h *History) Position() journal.Position { return h.cursor.Position() }

// Changed returns a channel that is closed when the database next changes.
func (h *History) Changed() <-chan struct{} { return h.cursor.Changed() }

// publish sets the database that readers use, or nil for none.
func (h *History) publish(db *database, at journal.Position) {
	h.mu.Lock()
	h.db = db
	h.mu.Unlock()
	h.cursor.Move(at)
}

// Stalled returns the units that cannot store their events, and since when. The log does not show what they have done since.
func (h *History) Stalled(ctx context.Context) map[string]time.Time {
	if time.Since(h.cursor.MovedAt()) < time.Second || h.Stalls == nil {
		return nil
	}
	return h.Stalls(ctx)
}
