package journal

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/event"
)

// ErrFenced means that the unit's log does not end where the writer thought. Nothing was stored.
var ErrFenced = errors.New("another writer has changed the unit's log: read the log again before writing")

// JetStream's error codes.
const (
	codeTooLarge  jetstream.ErrorCode = 10054
	codeWrongLast jetstream.ErrorCode = 10071
)

// Append stores data as the unit's next event, provided that after is still its last one.
// It tries again through outages and a full stream. If ctx ends first, the event may be stored or not.
func (j *Journal) Append(ctx context.Context, unit string, after Position, at time.Time, data proto.Message) (Position, error) {
	e := event.Event{Site: j.site, Unit: unit, ID: newID(), Time: at, Sequence: after.Sequence + 1, Data: data}
	text, err := e.Marshal()
	if err != nil {
		return Position{}, err
	}
	stored := Position{Sequence: e.Sequence, ID: e.ID}
	err = j.retry(ctx, func() (err error) {
		stored.Stream, err = j.publish(ctx, e, text, after)
		switch {
		case hasCode(err, codeWrongLast):
			stored.Stream, err = j.settle(ctx, e, after)
		case hasCode(err, codeTooLarge), errors.Is(err, nats.ErrMaxPayload):
			err = finalError{fmt.Errorf("%d bytes are too many (%w): raise the limit in NATS", len(text), err)}
		}
		return err
	})
	if err != nil {
		return Position{}, fmt.Errorf("store %s of %s: %w", event.TypeOf(data), unit, err)
	}
	return stored, nil
}

// publish needs no Nats-Msg-Id: the fence refuses a repeat, and unlike deduplication it never expires.
func (j *Journal) publish(ctx context.Context, e event.Event, text []byte, after Position) (uint64, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	ack, err := j.js.PublishMsg(ctx, message(e, text),
		jetstream.WithExpectLastSequenceForSubject(after.Stream, event.Subjects(e.Site, e.Unit)),
		jetstream.WithRetryAttempts(0))
	if err != nil {
		return 0, err
	}
	return ack.Sequence, nil
}

func message(e event.Event, text []byte) *nats.Msg {
	return &nats.Msg{Subject: e.Subject(), Data: text, Header: nats.Header{"Content-Type": {"application/cloudevents+json"}}}
}

// settle finds out who moved the fence: an earlier try of e whose acknowledgement was lost, or a rival.
func (j *Journal) settle(ctx context.Context, e event.Event, after Position) (uint64, error) {
	// Asked first, so that an event which lands between the two questions is still seen by the second.
	last, err := j.Last(ctx, e.Unit)
	if err != nil {
		return 0, err
	}
	if last < after.Stream {
		return 0, finalError{ErrFenced}
	}
	next, err := j.first(ctx, e.Unit, after.Stream+1)
	switch {
	case err != nil:
		return 0, err
	case next.Position.ID == e.ID:
		return next.Position.Stream, nil
	case next.Position.Stream == 0:
		return 0, errors.New("the event that moved the fence cannot be read yet")
	}
	return 0, finalError{ErrFenced}
}

func hasCode(err error, code jetstream.ErrorCode) bool {
	api, ok := errors.AsType[*jetstream.APIError](err)
	return ok && api.ErrorCode == code
}

// newID returns a random UUID. Two writers that store the same content still differ in this.
func newID() string {
	var b [16]byte
	_, _ = rand.Read(b[:]) // It never fails.
	b[6] = b[6]&0x0f | 0x40
	b[8] = b[8]&0x3f | 0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}
