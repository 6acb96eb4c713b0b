package history

import (
	"context"
	"errors"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// logTime is how long a call may wait for the event log.
const logTime = 5 * time.Second

// Read calls look with every event that was stored before Read was called. Its own errors are gRPC statuses.
func (h *History) Read(ctx context.Context, look func(*Tx) error) error {
	waiting, cancel := context.WithTimeout(ctx, logTime)
	defer cancel()
	last, err := h.Journal.Last(waiting, "")
	if err != nil {
		return status.Error(codes.Unavailable, err.Error())
	}
	if err := h.await(waiting, last); err != nil {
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
	for timeout := time.After(2 * logTime); ; {
		h.mu.Lock()
		db, trouble, moved := h.db, h.trouble, h.moved
		if db != nil {
			db.users.Add(1)
		}
		h.mu.Unlock()
		switch {
		case db != nil:
			return db, nil
		case trouble != nil:
			return nil, h.broken(trouble)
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

// ErrClosed is for whoever stops because the database that Opened returned is closed.
var ErrClosed = errors.New("the history is being opened again")

// Opened waits, through outages of the log, until the database has been checked against it. It fails if the database cannot
// be used. Its channel is closed when that database is given up, and what was taken from it has to be read afresh.
func (h *History) Opened(ctx context.Context) (closed <-chan struct{}, err error) {
	for {
		h.mu.Lock()
		db, trouble, moved := h.db, h.trouble, h.moved
		h.mu.Unlock()
		if _, ofLog := errors.AsType[logError](trouble); db != nil {
			return db.closed, nil
		} else if trouble != nil && !ofLog {
			return nil, h.broken(trouble)
		}
		select {
		case <-moved:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

func (h *History) broken(err error) error {
	if _, ofLog := errors.AsType[logError](err); ofLog {
		return status.Errorf(codes.Unavailable, "cannot read the event log (%v): check that NATS is running", err)
	}
	if damaged(err) {
		return status.Errorf(codes.Unavailable, "the history is damaged (%v), and is being rebuilt: try again in a moment", err)
	}
	return status.Errorf(codes.Unavailable, "the history cannot be used (%v): check the disk of %s and the line service's log", err, h.Dir)
}

// await waits until the database holds the event with a stream sequence.
func (h *History) await(ctx context.Context, stream uint64) error {
	for {
		h.mu.Lock()
		at, trouble, moved := h.at.Stream, h.trouble, h.moved
		h.mu.Unlock()
		switch {
		case at >= stream:
			return nil
		case trouble != nil:
			return h.broken(trouble)
		}
		select {
		case <-moved:
		case <-ctx.Done():
			return status.Errorf(codes.Unavailable, "the history has read %d%% of the event log: try again when it has caught up", 100*at/stream)
		}
	}
}
