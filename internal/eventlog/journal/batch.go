package journal

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/event"
)

const (
	// atomicSize is half of NATS's limit. Other writers wait while a batch is committed.
	atomicSize = 500
	// singleSize is how many events a slow disk stores one by one in a fraction of a second.
	singleSize = 50
)

// Batcher appends many events of one unit. If the stream allows atomic batches, each batch costs
// one sync of the disk; if not, each event does.
type Batcher struct {
	journal *Journal
	atomic  bool
}

// NewBatcher returns a Batcher for about that many events. If they are many, and the stream does not
// allow atomic batches, it asks to allow them. NATS refuses that to a service that has credentials.
func (j *Journal) NewBatcher(ctx context.Context, events int) *Batcher {
	b := &Batcher{journal: j}
	if events <= singleSize {
		return b
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	stream, err := j.js.Stream(ctx, StreamName)
	if err == nil && !stream.CachedInfo().Config.AllowAtomicPublish && events > atomicSize {
		config := stream.CachedInfo().Config
		config.AllowAtomicPublish = true
		stream, err = j.js.UpdateStream(ctx, config)
	}
	// Use batches only if the server confirms the setting. A server that does not support them would store the
	// events with no fence.
	b.atomic = err == nil && stream.CachedInfo().Config.AllowAtomicPublish
	return b
}

// Size is the most events to give Append at once.
func (b *Batcher) Size() int {
	if b.atomic {
		return atomicSize
	}
	return singleSize
}

// Append is Journal.Append for several events. It returns the last that it stored and how many, also with an error.
// After ErrFenced, the others were not stored.
func (b *Batcher) Append(ctx context.Context, unit string, after Position, at time.Time, data []proto.Message) (last Position, stored int, err error) {
	// The first goes alone, since Journal.Append can step over messages that are not events.
	for last = after; stored < len(data) && (stored == 0 || !b.atomic); stored++ {
		next, err := b.journal.Append(ctx, unit, last, at, data[stored])
		if err != nil {
			return last, stored, err
		}
		last = next
	}
	if stored == len(data) {
		return last, stored, nil
	}
	end, err := b.journal.appendAtomically(ctx, unit, last, at, data[stored:])
	if err != nil {
		return last, stored, fmt.Errorf("store %d events of %s: %w", len(data)-stored, unit, err)
	}
	return end, len(data), nil
}

func (j *Journal) appendAtomically(ctx context.Context, unit string, after Position, at time.Time, data []proto.Message) (Position, error) {
	events := make([]event.Event, len(data))
	texts := make([][]byte, len(data))
	end := after
	for i := range data {
		events[i] = j.newEvent(unit, end, at, data[i])
		text, err := events[i].Marshal()
		if err != nil {
			return Position{}, err
		}
		texts[i], end = text, Position{Sequence: events[i].Sequence, ID: events[i].ID}
	}
	err := j.retry(ctx, func() (err error) {
		end.Stream, err = j.publishBatch(ctx, events, texts, after)
		if hasCode(err, codeWrongLast) {
			end.Stream, err = j.settleBatch(ctx, events, after)
		}
		return err
	})
	return end, err
}

// publishBatch returns the stream sequence of the last event. The first one's fence holds for all.
func (j *Journal) publishBatch(ctx context.Context, events []event.Event, texts [][]byte, after Position) (uint64, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	id := rand.Text()
	part := func(i int) *nats.Msg {
		m := message(events[i], texts[i])
		m.Header.Set("Nats-Batch-Id", id)
		m.Header.Set("Nats-Batch-Sequence", strconv.Itoa(i+1))
		if i == 0 {
			m.Header.Set(jetstream.ExpectedLastSubjSeqHeader, strconv.FormatUint(after.Stream, 10))
			m.Header.Set(jetstream.ExpectedLastSubjSeqSubjHeader, event.Subjects(events[i].Site, events[i].Unit))
		}
		return m
	}
	for i := range len(events) - 1 {
		if err := j.nc.PublishMsg(part(i)); err != nil {
			return 0, err
		}
	}
	commit := part(len(events) - 1)
	commit.Header.Set("Nats-Batch-Commit", "1")
	ack, err := j.js.PublishMsg(ctx, commit, jetstream.WithRetryAttempts(0))
	if err != nil {
		return 0, err
	}
	return ack.Sequence, nil
}

// settleBatch finds out what moved the fence: an earlier try whose acknowledgement was lost, or something else.
func (j *Journal) settleBatch(ctx context.Context, events []event.Event, after Position) (uint64, error) {
	first, err := j.settle(ctx, events[0], after)
	if err != nil {
		return 0, err
	} else if first == 0 {
		return 0, finalError{ErrFenced}
	}
	last, err := j.first(ctx, events[0].Unit, first+uint64(len(events))-1)
	if err == nil && last.Position.ID != events[len(events)-1].ID {
		err = errors.New("only the first part of the batch can be read")
	}
	return last.Position.Stream, err
}
