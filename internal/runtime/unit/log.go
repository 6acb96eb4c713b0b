package unit

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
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
	// gap says which events recover found missing since the last records.lost, if any.
	gap string
	// storing is the time of the event that is being stored, or nil.
	storing atomic.Pointer[time.Time]
}

// recover reads the snapshot and the events after it.
func (l *eventLog) recover(ctx context.Context) error {
	for {
		// Events may be archived between the two reads. The next snapshot then has them.
		if err := l.replay(ctx); !errors.Is(err, journal.ErrReplaced) {
			return err
		}
	}
}

func (l *eventLog) replay(ctx context.Context) (err error) {
	l.gap = ""
	if l.memory, l.position, err = l.journal.LoadSnapshot(ctx, l.unit); err != nil {
		return err
	}
	replayed := 0
	err = l.journal.Replay(ctx, l.unit, l.position.Stream, func(e journal.Entry) error {
		// Skip a copy of an event, and a message that is not an event and so has no sequence. The line service
		// reports those.
		if !e.Position.Follows(l.position) {
			return nil
		}
		if _, recorded := e.Event.Data.(*taktv1.RecordsLost); recorded || l.gap == "" {
			l.gap = e.GapAfter(l.position)
		}
		controller.Remember(l.memory, e.Event.Time, e.Event.Data)
		l.memory.Sequence = e.Position.Sequence
		l.position = e.Position
		replayed++
		return nil
	})
	// Save a snapshot after a long replay, because a failover reads the log again. Do not save one after a gap that
	// is not yet recorded: the snapshot would hide it.
	if err == nil && replayed >= snapshotEvery && l.gap == "" {
		l.saveSnapshot(ctx)
	}
	return err
}

// write stores queued events until ctx ends, and tells stored of each one's sequence.
func (l *eventLog) write(ctx context.Context, stored func(sequence uint64)) error {
	for {
		select {
		case <-ctx.Done():
			return nil
		case r := <-l.queue:
			if err := l.store(ctx, r); errors.Is(err, journal.ErrFenced) {
				return fmt.Errorf("%w: %w", errReplaced, err)
			} else if err != nil {
				return serve.UnlessStopped(ctx, err)
			}
			stored(l.position.Sequence)
		}
	}
}

func (l *eventLog) store(ctx context.Context, r record) error {
	l.storing.Store(&r.at)
	position, err := l.journal.Append(ctx, l.unit, l.position, r.at, r.data)
	l.storing.Store(nil)
	if err != nil {
		return err
	}
	l.position = position
	controller.Remember(l.memory, r.at, r.data)
	l.logEvent(ctx, r.data)
	// Save a snapshot after a loss too: with the old one, each start would find the same loss again.
	_, lost := r.data.(*taktv1.RecordsLost)
	if lost || l.memory.GetReleased() || position.Sequence%snapshotEvery == 0 {
		l.saveSnapshot(ctx)
	}
	return nil
}

func (l *eventLog) saveSnapshot(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, snapshotTime)
	defer cancel()
	if err := l.journal.SaveSnapshot(ctx, l.unit, l.memory, l.position); err != nil {
		l.logger.Warn("could not save a snapshot", "error", err)
	}
}

// stalledSince returns the time of the oldest event that waits, if it has waited too long.
func (l *eventLog) stalledSince() *timestamppb.Timestamp {
	if at := l.storing.Load(); at != nil && time.Since(*at) >= controller.StallTime {
		return timestamppb.New(*at)
	}
	return nil
}

// logEvent repeats an event in the service's own log. Events that come in every cycle are logged at debug level.
func (l *eventLog) logEvent(ctx context.Context, data proto.Message) {
	level := slog.LevelInfo
	switch data.(type) {
	case *taktv1.AlarmRaised, *taktv1.RecordsLost:
		level = slog.LevelWarn
	case *taktv1.PartStarted, *taktv1.PartFinished, *taktv1.MaterialReleased, *taktv1.CountRead:
		level = slog.LevelDebug
	}
	if l.logger.Enabled(ctx, level) {
		l.logger.Log(ctx, level, "event", "type", event.TypeOf(data), "summary", event.Summary(data))
	}
}
