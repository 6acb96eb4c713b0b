// Package follow is how the line service keeps a view of the event log: one Cursor for each view, and one Writer for all.
//
// There are two views. The open orders are in memory and the history is on disk, and each has its own cursor,
// so that a failed disk or a long rebuild never stops the dispatch of orders.
package follow

import (
	"context"
	"sync"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/broadcast"
	"github.com/taktworks/takt/sdk/phrase"
)

// LogTime is how long a call may wait for the event log.
const LogTime = 5 * time.Second

// Cursor says how far a view has applied the log, and lets callers wait for it. It is safe for concurrent use.
type Cursor struct {
	journal *journal.Journal
	// view names the view in a refusal.
	view    phrase.Text
	changed broadcast.Signal

	mu      sync.Mutex
	at      journal.Position
	movedAt time.Time
	failure error
}

// NewCursor returns a cursor at the start of the log.
func NewCursor(j *journal.Journal, view phrase.Text) *Cursor { return &Cursor{journal: j, view: view} }

// Follow calls each for every entry after the cursor, until ctx ends. The view calls Move once it has applied some.
func (c *Cursor) Follow(ctx context.Context, each func(journal.Entry) error) error {
	return c.journal.Follow(ctx, "", c.Position().Stream, each)
}

// Move says which entry the view has applied last, and ends any failure.
func (c *Cursor) Move(at journal.Position) {
	c.mu.Lock()
	if at != c.at {
		c.movedAt = time.Now()
	}
	c.at, c.failure = at, nil
	c.mu.Unlock()
	c.changed.Notify()
}

// Fail says why the view is not moving. Those who wait for it get that error.
func (c *Cursor) Fail(why error) {
	c.mu.Lock()
	c.failure = why
	c.mu.Unlock()
	c.changed.Notify()
}

// Position returns the last entry that the view has applied.
func (c *Cursor) Position() journal.Position {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.at
}

// MovedAt returns when the position last changed.
func (c *Cursor) MovedAt() time.Time {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.movedAt
}

// Failure returns the error of the last Fail, if the cursor has not moved since.
func (c *Cursor) Failure() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.failure
}

// Changed returns a channel that the next Move or Fail closes.
func (c *Cursor) Changed() <-chan struct{} { return c.changed.Next() }

// CatchUp waits for the view to hold every event that is stored now, and returns the last one's stream sequence.
func (c *Cursor) CatchUp(ctx context.Context) (last uint64, err error) {
	if last, err = c.journal.Last(ctx, ""); err != nil {
		return 0, request.Error(codes.Unavailable, phrase.Of(err))
	}
	return last, c.await(ctx, last)
}

func (c *Cursor) await(ctx context.Context, stream uint64) error {
	for {
		changed := c.Changed()
		at := c.Position().Stream
		if at >= stream {
			return nil
		}
		if err := c.Failure(); err != nil {
			return err
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return request.Errorf(codes.Unavailable, "%s has read %d%% of the event log: try again when it has caught up", c.view, 100*at/stream)
		}
	}
}
