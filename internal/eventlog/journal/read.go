package journal

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
)

const (
	// readAhead and readAheadBytes bound the events that wait in memory for a slow reader.
	readAhead, readAheadBytes = 256, 8 << 20
	// heartbeat lets a reader notice that the server has lost its consumer.
	heartbeat = time.Second
	// abandonTime is how long the server keeps the consumer of a reader that has gone.
	abandonTime = 30 * time.Second
)

// ErrReplaced means that the log no longer holds what a reader has read from it.
var ErrReplaced = errors.New("it was purged or replaced")

// Replay calls each for a unit's messages, or the whole site's if unit is empty, that are later than
// the stream sequence after. It ends with the last one stored when it was called, or with the first
// error from each, and waits through outages until ctx ends.
func (j *Journal) Replay(ctx context.Context, unit string, after uint64, each func(Entry) error) error {
	return j.Read(ctx, Selection{Unit: unit, After: after}, each)
}

// Follow is Replay without an end: it goes on, with no gap or repeat, across restarts of the broker.
// It always returns an error, which wraps that of ctx if ctx has ended.
func (j *Journal) Follow(ctx context.Context, unit string, after uint64, each func(Entry) error) error {
	return j.Read(ctx, Selection{Unit: unit, After: after, Follow: true}, each)
}

// Selection says which messages to read.
type Selection struct {
	// Unit and Type are empty for all. Type may also be the first word of some types, such as "part".
	Unit, Type string
	// After is a stream sequence.
	After  uint64
	Follow bool
}

// Read is Replay or Follow, for a selection.
func (j *Journal) Read(ctx context.Context, s Selection, each func(Entry) error) error {
	// Bound After, so that After+1 cannot overflow. No real stream is that long.
	r := j.newReader(s.Unit, min(s.After, math.MaxInt64), each)
	if s.Type != "" {
		r.subjects = event.SubjectsOfType(j.site, s.Unit, s.Type)
	}
	if !s.Follow {
		err := j.retry(ctx, func() (err error) {
			r.end, err = j.lastOn(ctx, r.subjects)
			return err
		})
		if err != nil {
			return err
		}
	}
	return r.run(ctx)
}

// reader keeps its own place, and makes a new consumer from there after any trouble. The client's
// ordered consumer does the same, but backs off for up to 10 s, and a machine waits 2 s for an order.
type reader struct {
	journal  *Journal
	unit     string
	subjects string
	each     func(archive.Message) error
	// after and end are stream sequences: the last one dealt with and the last one wanted.
	after, end uint64
	// last is the last event that was read, if any.
	last Position
}

func (j *Journal) newReader(unit string, after uint64, each func(Entry) error) *reader {
	r := &reader{journal: j, unit: unit, subjects: event.Subjects(j.site, unit), after: after, end: math.MaxUint64}
	r.each = func(m archive.Message) error {
		entry := decode(m.Sequence, m.Subject, m.Data)
		r.last = entry.Position
		return each(entry)
	}
	return r
}

func (r *reader) run(ctx context.Context) (err error) {
	for err == nil && r.after < r.end {
		err = r.journal.retry(ctx, func() error { return r.read(ctx) })
	}
	return err
}

// read reads the archive if the reader is behind that, and otherwise through one consumer, to the end or to the first trouble.
func (r *reader) read(ctx context.Context) error {
	ctx, cancel := r.journal.whileConnected(ctx)
	defer cancel()
	if err := r.checkHistory(ctx); err != nil {
		return err
	}
	consumer, err := r.subscribe(ctx)
	if err != nil {
		return err
	}
	// The mark is read after the consumer is made. From then on, the archiver sees the consumer and purges nothing ahead of it.
	mark, err := r.journal.mark(ctx)
	if err == nil && r.after >= mark.Through {
		defer r.journal.discard(consumer)
		return r.readStream(ctx, consumer)
	}
	r.journal.discard(consumer)
	if err != nil {
		return err
	}
	return r.readArchive(ctx, mark)
}

func (r *reader) readStream(ctx context.Context, consumer jetstream.Consumer) error {
	room := max(readAheadBytes, 2*int(r.journal.nc.MaxPayload()))
	messages, err := consumer.Messages(jetstream.PullMaxMessagesWithBytesLimit(readAhead, room), jetstream.PullHeartbeat(heartbeat))
	if err != nil {
		return err
	}
	defer messages.Stop()
	for delivery := uint64(1); r.after < r.end; delivery++ {
		m, err := messages.Next(jetstream.NextContext(ctx))
		if err != nil {
			return err
		}
		if err := r.deliver(m, delivery); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) subscribe(ctx context.Context) (jetstream.Consumer, error) {
	if _, err := r.journal.open(ctx); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	return r.journal.js.CreateConsumer(ctx, StreamName, jetstream.ConsumerConfig{
		// The name is random, because any service that knows a consumer's name can read from it or delete it.
		Name:              rand.Text(),
		FilterSubject:     r.subjects,
		DeliverPolicy:     jetstream.DeliverByStartSequencePolicy,
		OptStartSeq:       r.after + 1,
		AckPolicy:         jetstream.AckNonePolicy,
		InactiveThreshold: abandonTime,
		MemoryStorage:     true,
		Replicas:          1,
	})
}

func (r *reader) deliver(m jetstream.Msg, delivery uint64) error {
	meta, err := m.Metadata()
	switch {
	case err != nil:
		return err
	case meta.Sequence.Consumer != delivery:
		return errors.New("an event was lost on its way")
	case meta.Sequence.Stream <= r.after:
		return nil
	case meta.Sequence.Stream > r.end:
		r.after = r.end
		return nil
	}
	return r.give(archive.Message{Sequence: meta.Sequence.Stream, Stored: meta.Timestamp, Subject: m.Subject(), Data: m.Data()})
}

func (r *reader) give(m archive.Message) error {
	if err := r.each(m); err != nil {
		return finalError{err}
	}
	r.after = m.Sequence
	return nil
}

// checkHistory fails if the log no longer holds the last event that was read: it has been purged or replaced.
func (r *reader) checkHistory(ctx context.Context) error {
	if r.last.ID == "" {
		return nil
	}
	held, err := r.journal.holds(ctx, r.unit, r.last)
	if err == nil && !held {
		return finalError{fmt.Errorf("%s no longer holds the event read at %d, so %w: read it afresh", StreamName, r.last.Stream, ErrReplaced)}
	}
	return err
}

// whileConnected returns a context that also ends when the connection drops, so that nobody waits
// for a heartbeat to go missing.
func (j *Journal) whileConnected(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	dropped := j.nc.StatusChanged(nats.RECONNECTING, nats.CLOSED)
	go func() {
		defer j.nc.RemoveStatusListener(dropped)
		select {
		case <-dropped:
			cancel()
		case <-ctx.Done():
		}
	}()
	return ctx, cancel
}

// discard deletes a consumer without making the reader wait. Failing that, the server drops it in time.
func (j *Journal) discard(consumer jetstream.Consumer) {
	j.discarding.Go(func() { _ = j.js.DeleteConsumer(context.Background(), StreamName, consumer.CachedInfo().Name) })
}
