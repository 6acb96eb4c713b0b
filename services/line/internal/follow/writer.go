package follow

import (
	"context"
	"errors"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

// ErrUnconfirmed means that the events of a write may or may not be stored.
var ErrUnconfirmed = status.Error(codes.Unavailable, "the event log did not confirm it in time: check that NATS is running "+
	"and has room, then send it again with the same id or request id")

// Writer stores the line service's own events, one write at a time, so that only another replica can fence a write.
type Writer struct{ lock chan struct{} }

// NewWriter returns the one writer of a process.
func NewWriter() *Writer { return &Writer{lock: make(chan struct{}, 1)} }

// Decide looks at an up-to-date view, and returns the line service's last event in it. Its error refuses the write.
type Decide func(context.Context) (last journal.Position, err error)

// Store appends what was decided after that event, if anything, and returns the new last event.
type Store func(ctx context.Context, last journal.Position) (journal.Position, error)

// Write decides and stores, again if another replica writes first. It returns when the view holds what was stored.
func (w *Writer) Write(ctx context.Context, view *Cursor, decide Decide, store Store) error {
	ctx, cancel := context.WithTimeout(ctx, LogTime)
	defer cancel()
	select {
	case w.lock <- struct{}{}:
		defer func() { <-w.lock }()
	case <-ctx.Done():
		return ErrUnconfirmed
	}
	for {
		last, err := decide(ctx)
		if err != nil {
			return err
		}
		last, err = store(ctx, last)
		if errors.Is(err, journal.ErrFenced) {
			continue
		}
		if err != nil || view.await(ctx, last.Stream) != nil {
			return ErrUnconfirmed
		}
		return nil
	}
}
