// Package journal owns the event log: the stream TAKT_EVENTS, the snapshots that shorten reading it, and the moving of
// old events to an archive. Appends are fenced, so each unit's events have one writer at a time and no gaps.
package journal

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/sdk/phrase"
)

// Names in JetStream.
const (
	StreamName     = "TAKT_EVENTS"
	SnapshotBucket = "TAKT_SNAPSHOTS"
	// SnapshotStream is the stream behind the bucket.
	SnapshotStream = "KV_" + SnapshotBucket
	// bucketSubject, with a key, is the subject that the key is stored under.
	bucketSubject = "$KV." + SnapshotBucket + "."
)

// AnySite is the site of a journal that only reads, and reads every site.
const AnySite = "*"

// openTime outlasts the election of a JetStream leader.
const openTime = 20 * time.Second

// Journal is one site's event log. It is safe for concurrent use.
type Journal struct {
	site string
	nc   *nats.Conn
	js   jetstream.JetStream
	// streams is nil until the log has been opened.
	streams atomic.Pointer[streams]
	// readsFiles and folder are set by UseArchive.
	readsFiles bool
	folder     archive.Folder
	// checkpointed is the checkpoint that was read last.
	checkpointed atomic.Pointer[checkpoint]
	// discarding counts the consumers that are being deleted.
	discarding sync.WaitGroup

	mu      sync.Mutex
	origins map[string]event.Origin
	// stray holds the messages after each unit's last event that were found not to be its events.
	stray map[string]span
}

type streams struct {
	// Never call Info on these: it writes a field that their other methods read without a lock.
	events    jetstream.Stream
	snapshots jetstream.KeyValue
	// snapshotStream is used to read snapshots, because the bucket's Get uses a direct get, which no identity may
	// make.
	snapshotStream jetstream.Stream
}

// New returns a journal that opens the log when it is first used, for a service that has work to do without it.
func New(nc *nats.Conn, site string) (*Journal, error) {
	js, err := jetstream.New(nc, jetstream.WithDefaultTimeout(requestTime))
	if err != nil {
		return nil, fmt.Errorf("open the event log: %w", err)
	}
	return &Journal{site: site, nc: nc, js: js, origins: map[string]event.Origin{}, stray: map[string]span{}}, nil
}

// Open creates the stream and the snapshot bucket if they are missing. It never reconfigures
// them: their replicas and limits belong to whoever runs NATS.
func Open(ctx context.Context, nc *nats.Conn, site string) (*Journal, error) {
	j, err := New(nc, site)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, openTime)
	defer cancel()
	// JetStream does not answer for a moment while NATS reloads its users.
	const reloadTime = 2 * time.Second
	began := time.Now()
	err = j.retry(ctx, func() error {
		_, err := j.open(ctx)
		absent := errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled)
		if absent && time.Since(began) >= reloadTime {
			return finalError{err}
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot open the event log %s (%w): check that NATS runs with JetStream and has free disk", StreamName, err)
	}
	return j, nil
}

// open returns the streams, and opens them on first use. It does not retry.
func (j *Journal) open(ctx context.Context) (*streams, error) {
	if s := j.streams.Load(); s != nil {
		return s, nil
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	var s streams
	var err error
	if s.events, err = j.openStream(ctx); err != nil {
		return nil, err
	}
	if s.snapshots, err = j.openSnapshots(ctx); err != nil {
		return nil, err
	}
	if s.snapshotStream, err = j.js.Stream(ctx, SnapshotStream); err != nil {
		return nil, err
	}
	// Turn off direct gets. No identity may make one, because it sends a stored message's body to any subject that
	// the caller names.
	s.events.CachedInfo().Config.AllowDirect = false
	s.snapshotStream.CachedInfo().Config.AllowDirect = false
	j.streams.Store(&s)
	return &s, nil
}

// info returns the stream as it is now.
func (j *Journal) info(ctx context.Context) (*jetstream.StreamInfo, error) {
	if _, err := j.open(ctx); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	stream, err := j.js.Stream(ctx, StreamName)
	if err != nil {
		return nil, err
	}
	return stream.CachedInfo(), nil
}

// replicas is how many copies a new stream gets. Three outlast the loss of one node.
func (j *Journal) replicas() int {
	if j.nc.ConnectedClusterName() == "" {
		return 1
	}
	return 3
}

func (j *Journal) openStream(ctx context.Context) (jetstream.Stream, error) {
	stream, err := j.js.Stream(ctx, StreamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return j.js.CreateStream(ctx, jetstream.StreamConfig{
			Name:        StreamName,
			Description: "Takt's record of every part, order, state and alarm",
			Subjects:    []string{event.AllSubjects},
			Storage:     jetstream.FileStorage,
			Replicas:    j.replicas(),
			// If a size limit is set later, it stops new events instead of dropping old ones.
			Discard: jetstream.DiscardNew,
			// An import stores many events with one wait for the disk.
			AllowAtomicPublish: true,
		})
	}
	return stream, err
}

func (j *Journal) openSnapshots(ctx context.Context) (jetstream.KeyValue, error) {
	bucket, err := j.js.KeyValue(ctx, SnapshotBucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		return j.js.CreateKeyValue(ctx, jetstream.KeyValueConfig{
			Bucket:      SnapshotBucket,
			Description: "Takt's shortcuts into " + StreamName + "",
			Storage:     jetstream.FileStorage,
			Replicas:    j.replicas(),
		})
	}
	return bucket, err
}

// Last returns the stream sequence of a unit's last message, or of the site's if unit is empty.
// It is 0 if there is none. Last asks once, so it fails quickly while the bus is down.
func (j *Journal) Last(ctx context.Context, unit string) (uint64, error) {
	return j.lastOn(ctx, event.Subjects(j.site, unit))
}

func (j *Journal) lastOn(ctx context.Context, subjects string) (uint64, error) {
	last, err := j.lastInStream(ctx, subjects)
	if err == nil && last == 0 {
		var archived Entry
		archived, err = j.lastArchived(ctx, subjects)
		last = archived.Position.Stream
	}
	if _, ofArchive := errors.AsType[archive.Error](err); err != nil && !ofArchive {
		return 0, phrase.Errorf("cannot read the event log (%w): check that NATS is running", explain(err))
	}
	return last, err
}

// lastInStream is Last without the archive.
func (j *Journal) lastInStream(ctx context.Context, subjects string) (uint64, error) {
	m, err := j.last(ctx, subjects)
	switch {
	case errors.Is(err, jetstream.ErrMsgNotFound):
		return 0, nil
	case err != nil:
		return 0, err
	}
	return m.Sequence, nil
}

func (j *Journal) last(ctx context.Context, subjects string) (*jetstream.RawStreamMsg, error) {
	s, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	return s.events.GetLastMsgForSubject(ctx, subjects)
}

// Holds reports whether the site's log has this very event, and so is the log that it was read from.
// It waits through outages until ctx ends.
func (j *Journal) Holds(ctx context.Context, at Position) (held bool, err error) {
	err = j.retry(ctx, func() (err error) {
		held, err = j.holds(ctx, "", at)
		return err
	})
	return held, err
}

func (j *Journal) holds(ctx context.Context, unit string, at Position) (bool, error) {
	entry, err := j.first(ctx, unit, at.Stream)
	if err != nil || entry.Position.Stream == at.Stream {
		return entry.Position.ID == at.ID, err
	}
	return j.archiveHolds(ctx, unit, at)
}

// first returns a unit's first message in the stream at or after a stream sequence, or the zero Entry if there is none.
func (j *Journal) first(ctx context.Context, unit string, from uint64) (Entry, error) {
	return j.next(ctx, event.Subjects(j.site, unit), from)
}

func (j *Journal) next(ctx context.Context, subjects string, from uint64) (Entry, error) {
	m, err := j.get(ctx, subjects, from)
	switch {
	case errors.Is(err, jetstream.ErrMsgNotFound):
		return Entry{}, nil
	case err != nil:
		return Entry{}, err
	}
	return decode(m.Sequence, m.Subject, m.Data), nil
}

func (j *Journal) get(ctx context.Context, subjects string, from uint64) (*jetstream.RawStreamMsg, error) {
	s, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	return s.events.GetMsg(ctx, from, jetstream.WithGetMsgSubject(subjects))
}
