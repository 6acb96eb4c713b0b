package journal

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/event"
)

// loadAhead is how many events a Loader sends before it waits for their acknowledgements.
const loadAhead = 1000

// ErrNotEmpty means that a log which was to be loaded already has events.
var ErrNotEmpty = errors.New("the event log is not empty")

// Loader fills an empty log with simulated events, many times faster than Append. It has no fence and never tries again,
// so it is only for a server that nothing else is using.
type Loader struct {
	journal *Journal
	ends    map[string]Position
	sent    []sent
}

type sent struct {
	unit string
	ack  jetstream.PubAckFuture
}

// NewLoader refuses a stream that has any event, of any site.
func (j *Journal) NewLoader(ctx context.Context) (*Loader, error) {
	stream, err := j.js.Stream(ctx, StreamName)
	if err != nil {
		return nil, err
	}
	if stream.CachedInfo().State.LastSeq > 0 {
		return nil, ErrNotEmpty
	}
	return &Loader{journal: j, ends: map[string]Position{}}, nil
}

// Add sends a unit's next event.
func (l *Loader) Add(ctx context.Context, unit string, at time.Time, data proto.Message) error {
	e := event.Event{Site: l.journal.site, Unit: unit, ID: newID(), Time: at, Sequence: l.ends[unit].Sequence + 1, Origin: event.Simulated, Data: data}
	text, err := e.Marshal()
	if err != nil {
		return err
	}
	ack, err := l.journal.js.PublishMsgAsync(message(e, text))
	if err != nil {
		return fmt.Errorf("store %s of %s: %w", event.TypeOf(data), unit, err)
	}
	l.ends[unit], l.sent = Position{Sequence: e.Sequence, ID: e.ID}, append(l.sent, sent{unit, ack})
	if len(l.sent) == loadAhead {
		return l.Flush(ctx)
	}
	return nil
}

// Flush waits until every event is stored.
func (l *Loader) Flush(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	for _, s := range l.sent {
		select {
		case ack := <-s.ack.Ok():
			end := l.ends[s.unit]
			end.Stream = ack.Sequence
			l.ends[s.unit] = end
		case err := <-s.ack.Err():
			return fmt.Errorf("store an event of %s: %w", s.unit, explain(err))
		case <-ctx.Done():
			return fmt.Errorf("store an event of %s: %w", s.unit, ctx.Err())
		}
	}
	l.sent = l.sent[:0]
	return nil
}

// End returns a unit's last event, after a Flush.
func (l *Loader) End(unit string) Position { return l.ends[unit] }
