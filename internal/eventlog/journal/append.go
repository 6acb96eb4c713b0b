package journal

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/google/uuid"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
)

// ErrFenced means that the unit's log does not end where the writer thought. Nothing was stored.
var ErrFenced = errors.New("another writer has changed the unit's log: read the log again before writing")

// errAllArchived means that the writer knows its unit's last event, and the stream has none of the unit's messages.
var errAllArchived = errors.New("the unit's events are all archived")

// JetStream's error codes.
const (
	codeTooLarge  jetstream.ErrorCode = 10054
	codeWrongLast jetstream.ErrorCode = 10071
)

// Append stores data as the unit's next event, provided that after is still its last one. Messages that are not its
// events do not count. It tries again through outages and a full stream. If ctx ends first, the event may be stored or not.
func (j *Journal) Append(ctx context.Context, unit string, after Position, at time.Time, data proto.Message) (Position, error) {
	e := j.newEvent(unit, after, at, data)
	text, err := e.Marshal()
	if err != nil {
		return Position{}, err
	}
	stored := Position{Sequence: e.Sequence, ID: e.ID}
	err = j.retry(ctx, func() (err error) {
		for stored.Stream == 0 && err == nil {
			stored.Stream, err = j.publish(ctx, e, text, j.fence(unit, after))
			if hasCode(err, codeWrongLast) {
				stored.Stream, err = j.settle(ctx, e, after)
			}
			if errors.Is(err, errAllArchived) {
				// This fence is not kept for a later try, by which time a rival's events could be archived too.
				stored.Stream, err = j.publish(ctx, e, text, 0)
			}
		}
		if hasCode(err, codeTooLarge) || errors.Is(err, nats.ErrMaxPayload) {
			return finalError{fmt.Errorf("%d bytes are too many (%w): raise the limit in NATS", len(text), err)}
		}
		return err
	})
	if err != nil {
		return Position{}, fmt.Errorf("store %s of %s: %w", event.TypeOf(data), unit, err)
	}
	return stored, nil
}

func (j *Journal) newEvent(unit string, after Position, at time.Time, data proto.Message) event.Event {
	lost, _ := data.(*taktv1.RecordsLost)
	return event.Event{
		Site: j.site, Unit: unit, ID: newID(), Time: at, Data: data,
		Sequence: serial.NextSequence(after.Sequence, lost.GetResumeAt()), Origin: j.originOf(unit, data),
	}
}

// span is a unit's messages from just after one position up to a stream sequence.
type span struct {
	after Position
	end   uint64
}

// fence returns the stream sequence at which a unit's messages should end, if after is its last event.
func (j *Journal) fence(unit string, after Position) uint64 {
	j.mu.Lock()
	defer j.mu.Unlock()
	if stray := j.stray[unit]; stray.after == after {
		return max(stray.end, after.Stream)
	}
	return after.Stream
}

func (j *Journal) stepOver(unit string, stray span) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.stray[unit] = stray
}

// publish stores e if the unit's messages end at fence. It sets no Nats-Msg-Id: the fence already refuses a repeat,
// and unlike NATS's deduplication it never expires.
func (j *Journal) publish(ctx context.Context, e event.Event, text []byte, fence uint64) (uint64, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	ack, err := j.js.PublishMsg(ctx, message(e, text),
		jetstream.WithExpectLastSequenceForSubject(fence, event.Subjects(e.Site, e.Unit)),
		jetstream.WithRetryAttempts(0))
	if err != nil {
		return 0, err
	}
	return ack.Sequence, nil
}

func message(e event.Event, text []byte) *nats.Msg {
	return &nats.Msg{Subject: e.Subject(), Data: text, Header: nats.Header{"Content-Type": {"application/cloudevents+json"}}}
}

// settle finds out what moved the fence. If that was an earlier try of e, whose acknowledgement was lost, it returns
// its stream sequence. If it was only messages that are not the unit's events, it steps over them and returns 0.
func (j *Journal) settle(ctx context.Context, e event.Event, after Position) (uint64, error) {
	// Read the end of the log first, so that an event which is stored after this read is still seen by the reads
	// below.
	last, err := j.lastInStream(ctx, event.Subjects(j.site, e.Unit))
	if err != nil {
		return 0, err
	}
	archived, err := j.archivedSource(ctx, e.Unit)
	if err != nil {
		return 0, err
	}
	fence := j.fence(e.Unit, after)
	switch end := archived.End; {
	case end.ID == e.ID:
		return end.Stream, nil
	case end.Stream > after.Stream:
		return 0, fenced("message %d is a rival's", end.Stream)
	case end == after && last == 0:
		return 0, errAllArchived
	case last < after.Stream:
		return 0, fenced("it ends at message %d, before %d", last, after.Stream)
	case last < fence:
		// The stray messages have been removed.
		fence = after.Stream
		j.stepOver(e.Unit, span{})
	case last == fence:
		return 0, errors.New("the event that moved the fence cannot be read yet")
	}
	if after != archived.End {
		// Stepping over messages is safe only in the log that after was read from.
		own, err := j.first(ctx, e.Unit, after.Stream)
		if err != nil {
			return 0, err
		} else if own.Position != after {
			return 0, fenced("it no longer holds message %d", after.Stream)
		}
	}
	for {
		next, err := j.first(ctx, e.Unit, fence+1)
		switch {
		case err != nil || next.Position.Stream == 0:
			return 0, err
		case next.Position.ID == e.ID:
			return next.Position.Stream, nil
		case next.Position.Follows(after):
			return 0, fenced("message %d is a rival's", next.Position.Stream)
		}
		fence = next.Position.Stream
		j.stepOver(e.Unit, span{after, fence})
	}
}

func fenced(format string, args ...any) error {
	return finalError{fmt.Errorf("%w (%s)", ErrFenced, fmt.Sprintf(format, args...))}
}

func hasCode(err error, code jetstream.ErrorCode) bool {
	api, ok := errors.AsType[*jetstream.APIError](err)
	return ok && api.ErrorCode == code
}

// newID returns a random UUID, so that the events of two writers differ even if their content is the same.
func newID() string { return uuid.NewString() }
