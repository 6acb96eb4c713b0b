package unit

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/control"
	"github.com/taktworks/takt/internal/event"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// snapshotEvery bounds how many events a restart has to read.
	snapshotEvery = 500
	snapshotTime  = 500 * time.Millisecond
)

// record is an event with the time of the scan that emitted it.
type record struct {
	at   time.Time
	data proto.Message
}

// eventLog writes a unit's events in order. Its memory holds only what is stored, unlike the
// controller's, so that it can be saved as a snapshot.
type eventLog struct {
	journal  *journal.Journal
	unit     string
	logger   *slog.Logger
	queue    chan record
	memory   *taktv1.UnitMemory
	position journal.Position
}

// recover reads the snapshot and the events after it.
func (l *eventLog) recover(ctx context.Context) (err error) {
	if l.memory, l.position, err = l.journal.LoadSnapshot(ctx, l.unit); err != nil {
		return err
	}
	return l.journal.Replay(ctx, l.unit, l.position.Stream, func(e journal.Entry) error {
		if want := l.memory.GetSequence() + 1; e.Position.Sequence != want {
			return fmt.Errorf("the log of %s has event %d where %d should be, so its counts cannot be trusted: restore the stream %s from a backup",
				l.unit, e.Position.Sequence, want, journal.StreamName)
		}
		control.Remember(l.memory, e.Event.Time, e.Event.Data)
		l.position = e.Position
		return nil
	})
}

// write stores queued events until ctx ends, and tells stored of each one's sequence.
func (l *eventLog) write(ctx context.Context, stored func(sequence uint64)) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case r := <-l.queue:
			if err := l.store(ctx, r); errors.Is(err, journal.ErrFenced) {
				return errDeposed
			} else if err != nil {
				return serve.UnlessStopped(ctx, err)
			}
			stored(l.position.Sequence)
		}
	}
}

func (l *eventLog) store(ctx context.Context, r record) error {
	position, err := l.journal.Append(ctx, l.unit, l.position, r.at, r.data)
	if err != nil {
		return err
	}
	l.position = position
	control.Remember(l.memory, r.at, r.data)
	l.say(ctx, r.data)
	if l.memory.GetReleased() || position.Sequence%snapshotEvery == 0 {
		ctx, cancel := context.WithTimeout(ctx, snapshotTime)
		defer cancel()
		if err := l.journal.SaveSnapshot(ctx, l.unit, l.memory, position); err != nil {
			l.logger.Warn("could not save a snapshot", "error", err)
		}
	}
	return nil
}

// say repeats an event in the service's own log. Those of each cycle would drown the rest.
func (l *eventLog) say(ctx context.Context, data proto.Message) {
	level := slog.LevelInfo
	switch data.(type) {
	case *taktv1.AlarmRaised:
		level = slog.LevelWarn
	case *taktv1.PartStarted, *taktv1.PartFinished, *taktv1.MaterialReleased:
		level = slog.LevelDebug
	}
	if l.logger.Enabled(ctx, level) {
		l.logger.Log(ctx, level, "event", "type", event.TypeOf(data), "summary", event.Summary(data))
	}
}
