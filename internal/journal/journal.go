// Package journal owns the event log: the stream TAKT_EVENTS, and the snapshots that shorten reading it.
// Appends are fenced, so each unit's events have one writer at a time and no gaps.
package journal

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/event"
)

// Names in JetStream.
const (
	StreamName     = "TAKT_EVENTS"
	SnapshotBucket = "TAKT_SNAPSHOTS"
	// SnapshotStream is the stream behind the bucket.
	SnapshotStream = "KV_" + SnapshotBucket
)

// openTime outlasts the election of a JetStream leader.
const openTime = 20 * time.Second

// Journal is one site's event log. It is safe for concurrent use.
type Journal struct {
	site string
	nc   *nats.Conn
	js   jetstream.JetStream
	// Never call stream.Info: it writes a field that the other methods read without a lock.
	stream    jetstream.Stream
	snapshots jetstream.KeyValue
	// snapshotStream is for reading, which the bucket would do with a direct get.
	snapshotStream jetstream.Stream
}

// Position is the place of an event in the log. The zero Position is an empty log.
type Position struct {
	// Stream is the stream sequence, which all units share.
	Stream uint64
	// Sequence is the unit's own gapless sequence.
	Sequence uint64
	ID       string
}

// Entry is a stored event.
type Entry struct {
	Position Position
	Event    event.Event
	// JSON is the event exactly as it is stored.
	JSON []byte
}

// Open creates the stream and the snapshot bucket if they are missing. It never reconfigures
// them: their replicas and limits belong to whoever runs NATS.
func Open(ctx context.Context, nc *nats.Conn, site string) (*Journal, error) {
	js, err := jetstream.New(nc, jetstream.WithDefaultTimeout(requestTime))
	if err != nil {
		return nil, fmt.Errorf("open the event log: %w", err)
	}
	j := &Journal{site: site, nc: nc, js: js}
	ctx, cancel := context.WithTimeout(ctx, openTime)
	defer cancel()
	err = j.retry(ctx, func() error {
		ctx, cancel := context.WithTimeout(ctx, requestTime)
		defer cancel()
		err := j.openStream(ctx)
		if err == nil {
			err = j.openSnapshots(ctx)
		}
		if err == nil {
			j.snapshotStream, err = j.js.Stream(ctx, SnapshotStream)
		}
		if errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) {
			return finalError{err}
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot open the event log %s (%w): check that NATS runs with JetStream and has free disk", StreamName, err)
	}
	// No identity may make a direct get: it sends a stored message, bare, to any subject that the asker names.
	j.stream.CachedInfo().Config.AllowDirect = false
	j.snapshotStream.CachedInfo().Config.AllowDirect = false
	return j, nil
}

// replicas is how many copies a new stream gets. Three outlast the loss of one node.
func (j *Journal) replicas() int {
	if j.nc.ConnectedClusterName() == "" {
		return 1
	}
	return 3
}

func (j *Journal) openStream(ctx context.Context) (err error) {
	j.stream, err = j.js.Stream(ctx, StreamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		j.stream, err = j.js.CreateStream(ctx, jetstream.StreamConfig{
			Name:        StreamName,
			Description: "Takt's record of every part, order, state and alarm",
			Subjects:    []string{event.AllSubjects},
			Storage:     jetstream.FileStorage,
			Replicas:    j.replicas(),
			// If a size limit is set later, it stops new events instead of dropping old ones.
			Discard: jetstream.DiscardNew,
		})
	}
	return err
}

func (j *Journal) openSnapshots(ctx context.Context) (err error) {
	j.snapshots, err = j.js.KeyValue(ctx, SnapshotBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		j.snapshots, err = j.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{
			Bucket:      SnapshotBucket,
			Description: "Takt's shortcuts into " + StreamName + "; any key may be deleted",
			Storage:     jetstream.FileStorage,
			Replicas:    j.replicas(),
		})
	}
	return err
}

// Last returns the stream sequence of a unit's last event, or of the site's if unit is empty.
// It is 0 if there is none. Last asks once, so it fails quickly while the bus is down.
func (j *Journal) Last(ctx context.Context, unit string) (uint64, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	m, err := j.stream.GetLastMsgForSubject(ctx, event.Subjects(j.site, unit))
	switch {
	case errors.Is(err, jetstream.ErrMsgNotFound):
		return 0, nil
	case err != nil:
		return 0, fmt.Errorf("cannot read the event log (%w): check that NATS is running", explain(err))
	}
	return m.Sequence, nil
}

// Holds reports whether the site's log has this very event, and so is the log that it was read from.
// It waits through outages until ctx ends.
func (j *Journal) Holds(ctx context.Context, at Position) (bool, error) {
	var entry Entry
	err := j.retry(ctx, func() (err error) {
		entry, err = j.first(ctx, "", at.Stream)
		return err
	})
	return entry.Position.Stream == at.Stream && entry.Position.ID == at.ID, err
}

// first returns a unit's first event at or after a stream sequence. It returns the zero Entry if
// there is none, and only the stream sequence if the message there is not an event.
func (j *Journal) first(ctx context.Context, unit string, from uint64) (Entry, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	m, err := j.stream.GetMsg(ctx, from, jetstream.WithGetMsgSubject(event.Subjects(j.site, unit)))
	switch {
	case errors.Is(err, jetstream.ErrMsgNotFound):
		return Entry{}, nil
	case err != nil:
		return Entry{}, err
	}
	if entry, err := decode(m.Sequence, m.Data); err == nil {
		return entry, nil
	}
	return Entry{Position: Position{Stream: m.Sequence}}, nil
}

func decode(stream uint64, text []byte) (Entry, error) {
	e, err := event.Unmarshal(text)
	if err != nil {
		return Entry{}, fmt.Errorf("message %d of %s is unreadable (%w): restore the stream, or remove the message with `nats stream rmm %[2]s %[1]d`",
			stream, StreamName, err)
	}
	return Entry{Position: Position{Stream: stream, Sequence: e.Sequence, ID: e.ID}, Event: e, JSON: text}, nil
}
