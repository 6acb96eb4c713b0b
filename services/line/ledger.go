package line

import (
	"cmp"
	"context"
	"errors"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/services/line/internal/history"
)

// logTime is how long a call may wait for the event log.
const logTime = 5 * time.Second

var (
	errBehind = status.Error(codes.Unavailable, "the line service is still reading the event log: try again in a moment")
	errUnsure = status.Error(codes.Unavailable, "the event log did not confirm it in time: check that NATS is running "+
		"and has room, then send it again with the same id or request id")
)

// ledger keeps the book in step with the event log, and writes the line service's own events.
type ledger struct {
	journal *journal.Journal
	// history has the orders and changes that have left the book.
	history *history.History
	// pen is held while writing, so that only other replicas can fence a write.
	pen chan struct{}

	mu   sync.Mutex
	book *book
	// changed is closed, and replaced, at each event.
	changed chan struct{}
}

func newLedger(j *journal.Journal) *ledger {
	return &ledger{journal: j, pen: make(chan struct{}, 1), book: newBook(), changed: make(chan struct{})}
}

// follow keeps a book up from the last event that it has read.
func (l *ledger) follow(ctx context.Context, b *book) error {
	l.change(func() { l.book = b })
	ctx, cancel := context.WithCancel(ctx)
	var sweeping sync.WaitGroup
	defer sweeping.Wait()
	defer cancel()
	sweeping.Go(func() { l.sweep(ctx) })
	return l.journal.Follow(ctx, "", b.read, func(entry journal.Entry) error {
		l.change(func() { b.apply(entry) })
		return nil
	})
}

func (l *ledger) change(do func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	do()
	close(l.changed)
	l.changed = make(chan struct{})
}

// view calls look with the book as it is now. Nothing in the book may be kept without cloning it.
func (l *ledger) view(look func(*book)) {
	l.mu.Lock()
	defer l.mu.Unlock()
	look(l.book)
}

// consult is view for a book that holds every event that was stored when it was called.
func (l *ledger) consult(ctx context.Context, look func(*book)) error {
	ctx, cancel := context.WithTimeout(ctx, logTime)
	defer cancel()
	return l.catchUp(ctx, look)
}

// until waits for the book to meet a condition, and reports whether it did before ctx ended.
func (l *ledger) until(ctx context.Context, met func(*book) bool) bool {
	for {
		l.mu.Lock()
		done, changed := met(l.book), l.changed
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

// catchUp is consult with no time limit. It keeps the lock from the check to the look, since the book can be begun afresh.
func (l *ledger) catchUp(ctx context.Context, look func(*book)) error {
	last, err := l.journal.Last(ctx, "")
	if err != nil {
		return status.Error(codes.Unavailable, err.Error())
	}
	if !l.until(ctx, func(b *book) bool {
		if b.read >= last {
			look(b)
		}
		return b.read >= last
	}) {
		return errBehind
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

func (l *ledger) compose(ctx context.Context, decide func(*book) error, store func(context.Context, journal.Position) (journal.Position, error)) error {
	ctx, cancel := context.WithTimeout(ctx, logTime)
	defer cancel()
	select {
	case l.pen <- struct{}{}:
		defer func() { <-l.pen }()
	case <-ctx.Done():
		return errUnsure
	}
	for {
		var at journal.Position
		var refusal error
		err := l.catchUp(ctx, func(b *book) { at, refusal = b.own(), decide(b) })
		if err != nil || refusal != nil {
			return cmp.Or(err, refusal)
		}
		at, err = store(ctx, at)
		if errors.Is(err, journal.ErrFenced) {
			continue
		}
		if err != nil || !l.until(ctx, func(b *book) bool { return b.read >= at.Stream }) {
			return errUnsure
		}
		return nil
	}
}
