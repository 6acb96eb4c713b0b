package history

import (
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/journal"
)

const (
	// batchEvents bounds one transaction. A large one shares each page's write among many events.
	batchEvents = 20_000
	// backlogEvents is how many events may wait for the transaction in hand.
	backlogEvents = 4096
	// retryTime is the pause after the database has failed, as on a full disk.
	retryTime = 5 * time.Second
)

// Run applies the log's events until ctx ends. A failure stops the reports and nothing else, and is tried again.
func (h *History) Run(ctx context.Context) {
	for {
		err := h.follow(ctx)
		if ctx.Err() != nil {
			return
		}
		h.Log.Error("the history is not being kept up", "error", err)
		h.report(h.Position(), err)
		select {
		case <-time.After(retryTime):
		case <-ctx.Done():
			return
		}
	}
}

func (h *History) follow(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	backlog := make(chan journal.Entry, backlogEvents)
	group.Go(func() error {
		return h.Journal.Follow(ctx, "", h.Position().Stream, func(e journal.Entry) error {
			select {
			case backlog <- e:
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	})
	group.Go(func() error {
		for {
			select {
			case first := <-backlog:
				// A context that can end costs the driver a goroutine for each statement.
				if err := h.apply(context.WithoutCancel(ctx), first, backlog); err != nil {
					return err
				}
			case <-ctx.Done():
				return nil
			}
		}
	})
	return group.Wait()
}

// apply stores the position with the rows, so that no crash can apply an event twice.
func (h *History) apply(ctx context.Context, e journal.Entry, backlog <-chan journal.Entry) error {
	err := transact(ctx, h.writer, func(tx *Tx) error {
		batches := make([]Batch, len(h.Projections))
		for i, p := range h.Projections {
			batches[i] = p.Begin(tx)
		}
		for n := 1; ; n++ {
			for _, b := range batches {
				b.Apply(e)
			}
			if n == batchEvents || len(backlog) == 0 {
				break
			}
			e = <-backlog
		}
		for _, b := range batches {
			b.End()
		}
		tx.Exec(`UPDATE position SET stream = ?, id = ?`, e.Position.Stream, e.Position.ID)
		return nil
	})
	if err == nil {
		h.report(e.Position, nil)
	}
	return err
}
