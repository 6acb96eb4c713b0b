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

// scheduler keeps the schedule in step with the event log, and writes the events about orders and recipes.
type scheduler struct {
	journal *journal.Journal
	// history has the orders and changes that have left the schedule.
	history *history.History
	cursor  *follow.Cursor
	writer  *follow.Writer

	mu       sync.Mutex
	schedule *schedule
}

func newScheduler(j *journal.Journal) *scheduler {
	return &scheduler{journal: j, cursor: follow.NewCursor(j, "the line service"), writer: follow.NewWriter(), schedule: newSchedule()}
}

// replace starts again from another schedule.
func (sr *scheduler) replace(sc *schedule) {
	sr.view(func(*schedule) { sr.schedule = sc })
	sr.cursor.Move(journal.Position{Stream: sc.read})
}

// applyLog applies the log to a schedule, from the last event that the schedule has read.
func (sr *scheduler) applyLog(ctx context.Context, sc *schedule) error {
	sr.replace(sc)
	ctx, cancel := context.WithCancel(ctx)
	var abandoning sync.WaitGroup
	defer abandoning.Wait()
	defer cancel()
	abandoning.Go(func() { sr.abandonStaleImports(ctx) })
	return sr.cursor.Follow(ctx, func(entry journal.Entry) error {
		sr.view(func(*schedule) { sc.apply(entry) })
		sr.cursor.Move(entry.Position)
		return nil
	})
}

// view calls look with the schedule as it is now. Nothing in the schedule may be kept without cloning it.
func (sr *scheduler) view(look func(*schedule)) {
	sr.mu.Lock()
	defer sr.mu.Unlock()
	look(sr.schedule)
}

// viewLatest is view, after the schedule has caught up with every event that was stored before the call.
func (sr *scheduler) viewLatest(ctx context.Context, look func(*schedule)) error {
	ctx, cancel := context.WithTimeout(ctx, follow.LogTime)
	defer cancel()
	return sr.catchUp(ctx, look)
}

// until waits for the schedule to meet a condition, and reports whether it did before ctx ended.
func (sr *scheduler) until(ctx context.Context, met func(*schedule) bool) bool {
	for {
		changed := sr.cursor.Changed()
		sr.mu.Lock()
		done := met(sr.schedule)
		sr.mu.Unlock()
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

// query is viewLatest for a function that can fail.
func (sr *scheduler) query(ctx context.Context, look func(*schedule) error) (refusal error) {
	if err := sr.viewLatest(ctx, func(sc *schedule) { refusal = look(sc) }); err != nil {
		return err
	}
	return refusal
}

// catchUp is viewLatest with no time limit.
func (sr *scheduler) catchUp(ctx context.Context, look func(*schedule)) error {
	for looked := false; !looked; {
		last, err := sr.cursor.CatchUp(ctx)
		if err != nil {
			return err
		}
		sr.view(func(sc *schedule) {
			// The schedule may have been replaced since the cursor got there.
			looked = sc.read >= last
			if looked {
				look(sc)
			}
		})
	}
	return nil
}

// awaitLog is catchUp for start-up: it waits through outages, and fails only when ctx ends.
func (sr *scheduler) awaitLog(ctx context.Context) error {
	for sr.catchUp(ctx, func(*schedule) {}) != nil {
		select {
		case <-time.After(retryTime):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// write stores the event that decide returns from an up-to-date schedule, if any, and waits to read it back. If another
// replica writes first, decide is asked again.
func (sr *scheduler) write(ctx context.Context, decide func(*schedule) (proto.Message, error)) error {
	var data proto.Message
	return sr.compose(ctx, func(sc *schedule) (err error) {
		data, err = decide(sc)
		return err
	}, func(ctx context.Context, at journal.Position) (journal.Position, error) {
		if data == nil {
			return at, nil
		}
		return sr.journal.Append(ctx, plant.LineName, at, time.Now(), data)
	})
}

// writeAll stores events once each and in order, if check allows it.
func (sr *scheduler) writeAll(ctx context.Context, batcher *journal.Batcher, events []proto.Message, check func(*schedule) error) error {
	return sr.compose(ctx, check, func(ctx context.Context, at journal.Position) (journal.Position, error) {
		at, stored, err := batcher.Append(ctx, plant.LineName, at, time.Now(), events)
		events = events[stored:]
		return at, err
	})
}

func (sr *scheduler) compose(ctx context.Context, decide func(*schedule) error, store follow.Store) error {
	return sr.writer.Write(ctx, sr.cursor, func(ctx context.Context) (last journal.Position, refusal error) {
		if err := sr.catchUp(ctx, func(sc *schedule) { last, refusal = sc.lastOwn(), decide(sc) }); err != nil {
			return last, err
		}
		return last, refusal
	}, store)
}
