package line

import (
	"context"
	"sync"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/services/line/internal/follow"
	"github.com/taktworks/takt/services/line/internal/history"
)

// ledger keeps the book in step with the event log, and writes the events about orders and recipes.
type ledger struct {
	journal *journal.Journal
	// history has the orders and changes that have left the book.
	history *history.History
	cursor  *follow.Cursor
	writer  *follow.Writer

	mu   sync.Mutex
	book *book
}

func newLedger(j *journal.Journal) *ledger {
	return &ledger{journal: j, cursor: follow.NewCursor(j, "the line service"), writer: follow.NewWriter(), book: newBook()}
}

// replace starts again from another book.
func (l *ledger) replace(b *book) {
	l.view(func(*book) { l.book = b })
	l.cursor.Move(journal.Position{Stream: b.read})
}

// applyLog keeps a book up from the last event that it has read.
func (l *ledger) applyLog(ctx context.Context, b *book) error {
	l.replace(b)
	ctx, cancel := context.WithCancel(ctx)
	var sweeping sync.WaitGroup
	defer sweeping.Wait()
	defer cancel()
	sweeping.Go(func() { l.sweep(ctx) })
	return l.cursor.Follow(ctx, func(entry journal.Entry) error {
		l.view(func(*book) { b.apply(entry) })
		l.cursor.Move(entry.Position)
		return nil
	})
}

// view calls look with the book as it is now. Nothing in the book may be kept without cloning it.
func (l *ledger) view(look func(*book)) {
	l.mu.Lock()
	defer l.mu.Unlock()
	look(l.book)
}

// consult is view for a book that holds every event that was stored when it was called.
func (l *ledger) consult(ctx context.Context, look func(*book)) error {
	ctx, cancel := context.WithTimeout(ctx, follow.LogTime)
	defer cancel()
	return l.catchUp(ctx, look)
}

// until waits for the book to meet a condition, and reports whether it did before ctx ended.
func (l *ledger) until(ctx context.Context, met func(*book) bool) bool {
	for {
		changed := l.cursor.Changed()
		l.mu.Lock()
		done := met(l.book)
		l.mu.Unlock()
		if done {
			return true
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return false
		}
	}
}

// ask is consult for a look that can fail.
func (l *ledger) ask(ctx context.Context, look func(*book) error) (refusal error) {
	if err := l.consult(ctx, func(b *book) { refusal = look(b) }); err != nil {
		return err
	}
	return refusal
}

// catchUp is consult with no time limit.
func (l *ledger) catchUp(ctx context.Context, look func(*book)) error {
	for looked := false; !looked; {
		last, err := l.cursor.CatchUp(ctx)
		if err != nil {
			return err
		}
		l.view(func(b *book) {
			// The book may have been replaced since the cursor got there.
			looked = b.read >= last
			if looked {
				look(b)
			}
		})
	}
	return nil
}

// awaitLog is catchUp for start-up: it waits through outages, and fails only when ctx ends.
func (l *ledger) awaitLog(ctx context.Context) error {
	for l.catchUp(ctx, func(*book) {}) != nil {
		select {
		case <-time.After(retryTime):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// write stores the event that decide draws from an up-to-date book, if any, and waits to read it back.
// If another replica writes first, decide is asked again.
func (l *ledger) write(ctx context.Context, decide func(*book) (proto.Message, error)) error {
	var data proto.Message
	return l.compose(ctx, func(b *book) (err error) {
		data, err = decide(b)
		return err
	}, func(ctx context.Context, at journal.Position) (journal.Position, error) {
		if data == nil {
			return at, nil
		}
		return l.journal.Append(ctx, plant.LineName, at, time.Now(), data)
	})
}

// writeAll stores events once each and in order, if check allows it.
func (l *ledger) writeAll(ctx context.Context, batcher *journal.Batcher, events []proto.Message, check func(*book) error) error {
	return l.compose(ctx, check, func(ctx context.Context, at journal.Position) (journal.Position, error) {
		at, stored, err := batcher.Append(ctx, plant.LineName, at, time.Now(), events)
		events = events[stored:]
		return at, err
	})
}

func (l *ledger) compose(ctx context.Context, decide func(*book) error, store follow.Store) error {
	return l.writer.Write(ctx, l.cursor, func(ctx context.Context) (last journal.Position, refusal error) {
		if err := l.catchUp(ctx, func(b *book) { last, refusal = b.own(), decide(b) }); err != nil {
			return last, err
		}
		return last, refusal
	}, store)
}
