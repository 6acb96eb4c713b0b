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
	err := transact(ctx, h.reader, look)
	if _, own := errors.AsType[storeError](err); !own {
		return err
	}
	if ctx.Err() != nil {
		return status.FromContextError(ctx.Err()).Err()
	}
	return h.broken(err)
}

func (h *History) broken(err error) error {
	if damaged(err) {
		return status.Errorf(codes.Unavailable, "the history is damaged (%v): stop the line service and delete %s, which it then rebuilds", err, h.path())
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
