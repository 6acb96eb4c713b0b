package history

import (
	"context"
	"errors"
	"fmt"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

const (
	// batchEvents bounds one transaction. A large one shares each page's write among many events.
	batchEvents = 20_000
	// backlogEvents and backlogBytes bound the events that wait for the current transaction.
	backlogEvents, backlogBytes = 4096, 16 << 20
	// retryTime is the pause after the database or the log has failed, as on a full disk.
	retryTime = 2 * time.Second
)

// errAgain makes Run follow the log again from the database's last event.
var errAgain = errors.New("an event does not fit the history")

// Run opens the database and applies the log's events, until ctx ends. A failure stops the reports and nothing else,
// and is tried again. A database that turns out to be damaged, or to hold what the log has lost, is rebuilt.
func (h *History) Run(ctx context.Context) {
	for told := ""; ctx.Err() == nil; {
		err := h.open(ctx)
		if err == nil {
			err = h.applyLog(ctx)
		}
		switch {
		case ctx.Err() != nil, errors.Is(err, errAgain):
			continue
		case damaged(err):
			h.Log.Warn("rebuilding the history from the event log", "reason", err)
			err = h.setAside(FileName + ".damaged")
		case errors.Is(err, journal.ErrReplaced):
			h.closeDatabase()
			err = nil
		}
		if err == nil {
			continue
		}
		if err.Error() != told {
			h.Log.Error("the history is not being kept up", "error", err)
		}
		told = err.Error()
		h.cursor.Fail(h.broken(err))
		select {
		case <-time.After(retryTime):
		case <-ctx.Done():
		}
	}
}

// backlog passes events from the log's reader to the database's writer.
type backlog struct {
	entries chan journal.Entry
	room    *semaphore.Weighted
}

func weight(e journal.Entry) int64 { return min(int64(len(e.JSON)), backlogBytes) }

func (b backlog) put(ctx context.Context, e journal.Entry) error {
	if err := b.room.Acquire(ctx, weight(e)); err != nil {
		return err
	}
	select {
	case b.entries <- e:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (h *History) applyLog(ctx context.Context) error {
	for _, unit := range h.Plant.UnitNames() {
		// If the log does not answer, the unit's next event will tell.
		last, _ := h.Journal.LastOf(ctx, unit, journal.AnyType)
		h.learnOrigin(last)
	}
	group, ctx := errgroup.WithContext(ctx)
	b, db := backlog{make(chan journal.Entry, backlogEvents), semaphore.NewWeighted(backlogBytes)}, h.db
	group.Go(func() error {
		return h.cursor.Follow(ctx, func(e journal.Entry) error {
			h.learnOrigin(e)
			return b.put(ctx, e)
		})
	})
	group.Go(func() error { return h.watchLog(ctx, db) })
	group.Go(func() error {
		for {
			select {
			case first := <-b.entries:
				b.room.Release(weight(first))
				// A context that can end costs the driver a goroutine for each statement.
				if err := h.store(context.WithoutCancel(ctx), first, b); err != nil {
					return err
				}
			case err := <-db.damage:
				return err
			case <-ctx.Done():
				return nil
			}
		}
	})
	return group.Wait()
}

// learnOrigin notes a unit's origin, so that the line service's events about the unit get the same origin as its own.
func (h *History) learnOrigin(e journal.Entry) {
	if u := h.Plant.Unit(e.Event.Unit); u != nil && !u.Simulated && !u.Wired {
		h.Journal.SetOrigin(u.Name, e.Event.Origin)
	}
}

// store applies an event and those that wait behind it. If one of them is at fault, they are read again and applied
// singly, so that it alone is skipped.
func (h *History) store(ctx context.Context, first journal.Entry, b backlog) error {
	singly := first.Position.Stream <= h.singlyUntil
	if singly {
		b = backlog{}
	}
	last, err := h.apply(ctx, first, b)
	switch {
	case !eventsFault(err):
		return err
	case !singly:
		h.singlyUntil = last.Stream
		return errAgain
	}
	_, err = h.apply(ctx, first.Skipped(fmt.Sprintf("%s of %.64s makes no sense: %.200s", first.Event.Type, first.Event.Unit, err)), b)
	return err
}

// apply stores the position with the rows, so that no crash can apply an event twice. It returns the position of the
// last event that it tried.
func (h *History) apply(ctx context.Context, e journal.Entry, b backlog) (journal.Position, error) {
	err := transact(ctx, h.db.writer, func(tx *Tx) error {
		defer func() {
			if cause := recover(); cause != nil {
				tx.Fail(panicError(fmt.Sprint(cause)))
			}
		}()
		s, batches := screen{tx, map[string]journal.Position{}}, make([]Batch, len(h.Projections))
		for i, p := range h.Projections {
			batches[i] = p.Begin(tx)
		}
		for n := 1; ; n++ {
			if s.admit(e) {
				for _, batch := range batches {
					batch.Apply(e)
				}
			}
			if n == batchEvents || len(b.entries) == 0 || tx.err != nil {
				break
			}
			e = <-b.entries
			b.room.Release(weight(e))
		}
		for _, batch := range batches {
			batch.End()
		}
		s.end()
		tx.Exec(`UPDATE position SET stream = ?, id = ?`, e.Position.Stream, e.Position.ID)
		return nil
	})
	if err == nil {
		h.cursor.Move(e.Position)
	}
	return e.Position, err
}
