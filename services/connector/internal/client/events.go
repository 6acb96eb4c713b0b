package client

import (
	"context"
	"errors"
	"time"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// MaxBatch is the most events that FollowEvents gives at once.
const MaxBatch = 256

// ErrReplaced means that the log no longer has the last event that was dealt with, as after a restore.
var ErrReplaced = errors.New("the event log has been restored or replaced")

// Position is the last event that a connector has dealt with. With only a Time, reading begins at that time.
type Position struct {
	Stream uint64    `json:"stream_sequence"`
	ID     string    `json:"id"`
	Time   time.Time `json:"time"`
}

// Event is a stored event.
type Event struct {
	event.Event

	Stream uint64
	JSON   string
}

// Position returns where reading goes on after the event.
func (e Event) Position() Position { return Position{e.Stream, e.ID, e.Time} }

// ReadEvents calls each for the events of a request, until the stream ends.
func (a API) ReadEvents(ctx context.Context, req *taktv1.StreamEventsRequest, each func(Event) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := rpc.OpenEvents(ctx, a.Line, req)
	if err != nil {
		return ofLine(err)
	}
	if req.GetAfter() > 0 && req.GetAfter() >= stream.Last {
		return ErrReplaced
	}
	return ofLine(stream.Each(func(next *taktv1.StreamEventsResponse) error {
		e, err := event.Unmarshal([]byte(next.GetJson()))
		if err != nil {
			return err
		}
		return each(Event{e, next.GetStreamSequence(), next.GetJson()})
	}))
}

// FollowEvents gives each the events after a position, in order, until either fails. While there are none, it gives an
// empty batch every second.
func (a API) FollowEvents(ctx context.Context, from Position, each func([]Event) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	arrived := make(chan Event, MaxBatch)
	go func() { cancel(Contain(func() error { return a.readAfter(ctx, from, arrived) })) }()
	for {
		var batch []Event
		select {
		case e := <-arrived:
			batch = append(batch, e)
		case <-time.After(time.Second):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
		for len(batch) < MaxBatch && len(arrived) > 0 {
			batch = append(batch, <-arrived)
		}
		if err := each(batch); err != nil {
			return err
		}
	}
}

// readAfter begins with the position's own event, to see that the log still has it.
func (a API) readAfter(ctx context.Context, from Position, to chan<- Event) error {
	req, checked := &taktv1.StreamEventsRequest{Follow: true}, from.Stream == 0
	if !checked {
		req.After = from.Stream - 1
	} else if !from.Time.IsZero() {
		req.Since = from.Time.Format(time.RFC3339Nano)
	}
	return a.ReadEvents(ctx, req, func(e Event) error {
		if !checked {
			if checked = e.ID == from.ID; !checked {
				return ErrReplaced
			}
			return nil
		}
		select {
		case to <- e:
		case <-ctx.Done():
		}
		return ctx.Err()
	})
}
