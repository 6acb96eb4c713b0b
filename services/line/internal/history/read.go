package history

import (
	"context"
	"errors"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/follow"
)

// Read calls look with every event that was stored before Read was called. Its own errors are gRPC statuses.
func (h *History) Read(ctx context.Context, look func(*Tx) error) error {
	waiting, cancel := context.WithTimeout(ctx, follow.LogTime)
	defer cancel()
	if _, err := h.cursor.CatchUp(waiting); err != nil {
		return err
	}
	return h.Peek(ctx, look)
}

// Peek is Read of the database as it is, however far behind the log that may be.
func (h *History) Peek(ctx context.Context, look func(*Tx) error) error {
	db, err := h.use(ctx)
	if err != nil {
		return err
	}
	defer db.users.Done()
	err = transact(ctx, db.reader, look)
	if _, own := errors.AsType[storeError](err); !own {
		return err
	}
	if ctx.Err() != nil {
		return status.FromContextError(ctx.Err()).Err()
	}
	if damaged(err) {
		select {
		case db.damage <- err:
		default:
		}
	}
	return h.broken(err)
}

// use waits for the database to be open, and counts the caller among its users.
func (h *History) use(ctx context.Context) (*database, error) {
	for timeout := time.After(2 * follow.LogTime); ; {
		moved, failure := h.cursor.Changed(), h.cursor.Failure()
		h.mu.Lock()
		db := h.db
		if db != nil {
			db.users.Add(1)
		}
		h.mu.Unlock()
		switch {
		case db != nil:
			return db, nil
		case failure != nil:
			return nil, failure
		}
		select {
		case <-moved:
		case <-timeout:
			return nil, status.Error(codes.Unavailable, "the history is being opened: try again in a moment")
		case <-ctx.Done():
			return nil, status.FromContextError(ctx.Err()).Err()
		}
	}
}

// ErrClosed is the error of a caller that stops because the channel from Opened was closed.
var ErrClosed = errors.New("the history is being opened again")

// Opened waits, through outages of the log, until the database has been checked against it. It fails if the database
// cannot be used. Its channel is closed with that database, and the caller then has to read its data again.
func (h *History) Opened(ctx context.Context) (closed <-chan struct{}, err error) {
	for {
		moved, failure := h.cursor.Changed(), h.cursor.Failure()
		h.mu.Lock()
		db := h.db
		h.mu.Unlock()
		if db != nil {
			return db.closed, nil
		}
		if _, ofLog := errors.AsType[logError](failure); failure != nil && !ofLog {
			return nil, failure
		}
		select {
		case <-moved:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (h *History) broken(err error) error {
	if cause, ofArchive := errors.AsType[archive.Error](err); ofArchive {
		return request.Error(codes.Unavailable, phrase.Of(cause))
	}
	if _, ofLog := errors.AsType[logError](err); ofLog {
		return logError{request.Errorf(codes.Unavailable, "cannot read the event log (%v): check that NATS is running", err)}
	}
	if damaged(err) {
		return request.Errorf(codes.Unavailable, "the history is damaged (%v), and is being rebuilt: try again in a moment", err)
	}
	return request.Errorf(codes.Unavailable, "the history cannot be used (%v): check the disk of %s and the line service's log", err, h.Dir)
}
