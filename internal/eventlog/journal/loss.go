package journal

import (
	"context"
	"errors"
	"maps"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/encoding/protojson"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// lossKey is the key in the stream's metadata that tells its writers of a loss.
const lossKey = "takt.loss"

// counterOrigin is the time from which resume_at counts seconds. It is before the first release of Takt.
var counterOrigin = time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)

// NewLoss describes records that were lost after since, which may be zero.
//
// Its ResumeAt counts seconds. No machine makes more than a part a second for long, so no serial is ahead of that count.
// This needs nothing from the lost records, and holds too when one backup is restored twice, or after a later one.
func NewLoss(cause taktv1.LossCause, since, now time.Time, detail string) *taktv1.RecordsLost {
	loss := &taktv1.RecordsLost{Cause: cause, Detail: detail}
	if !since.IsZero() {
		loss.Since = since.UTC().Format(time.RFC3339Nano)
	}
	loss.ResumeAt = uint64(max(now.Sub(counterOrigin), since.Sub(counterOrigin), 0)/time.Second) + 1
	return loss
}

// MarkLoss returns a stream's metadata with a loss in it. Each writer records that loss when it next starts.
func MarkLoss(metadata map[string]string, loss *taktv1.RecordsLost) map[string]string {
	marked := map[string]string{}
	maps.Copy(marked, metadata)
	marked[lossKey] = protojson.MarshalOptions{UseProtoNames: true}.Format(loss)
	return marked
}

// ReportLoss marks a loss on the stream. It is for whoever runs NATS: no service may change the stream.
func (j *Journal) ReportLoss(ctx context.Context, loss *taktv1.RecordsLost) error {
	info, err := j.info(ctx)
	if err != nil {
		return err
	}
	info.Config.Metadata = MarkLoss(info.Config.Metadata, loss)
	_, err = j.js.UpdateStream(ctx, info.Config)
	return err
}

// Losses is what is known of the records that the log has lost.
type Losses struct {
	// Marked is the loss that is marked on the stream, and Recorded the line service's last. Either may be nil.
	Marked, Recorded *taktv1.RecordsLost
	// Missing is how many stream sequences have no message, in the stream or in the archive.
	Missing uint64
}

// Latest returns the later of the two losses, or nil.
func (l Losses) Latest() *taktv1.RecordsLost {
	if l.Marked.GetResumeAt() > l.Recorded.GetResumeAt() {
		return l.Marked
	}
	return l.Recorded
}

// Losses returns what is known of lost records. It waits through outages until ctx ends.
func (j *Journal) Losses(ctx context.Context) (losses Losses, err error) {
	err = j.retry(ctx, func() error {
		info, err := j.info(ctx)
		if err != nil {
			return err
		}
		mark, err := archive.MarkIn(info.Config.Metadata)
		if err != nil {
			return err
		}
		// The last file's messages may still be in the stream, and must not count twice.
		purged := min(mark.Messages, max(info.State.FirstSeq, 1)-1)
		losses = Losses{Missing: info.State.LastSeq - info.State.Msgs - purged}
		if marked := new(taktv1.RecordsLost); protojson.Unmarshal([]byte(info.Config.Metadata[lossKey]), marked) == nil {
			losses.Marked = marked
		}
		recorded, err := j.LastOf(ctx, plant.LineName, event.TypeOf(new(taktv1.RecordsLost)))
		losses.Recorded, _ = recorded.Event.Data.(*taktv1.RecordsLost)
		return err
	})
	return losses, err
}

// AnyType has LastOf look at every type.
const AnyType = ">"

// LastOf returns a source's last readable event of a type, or the zero Entry.
func (j *Journal) LastOf(ctx context.Context, unit, eventType string) (last Entry, err error) {
	subject := event.Event{Site: j.site, Unit: unit, Type: eventType}.Subject()
	m, err := j.last(ctx, subject)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return j.lastArchived(ctx, subject)
	} else if err != nil {
		return Entry{}, err
	}
	if entry := decode(m.Sequence, m.Subject, m.Data); entry.Unreadable == "" {
		return entry, nil
	}
	if last, err = j.lastArchived(ctx, subject); err != nil {
		return Entry{}, err
	}
	// NATS cannot search backwards.
	for next := uint64(1); next < m.Sequence; {
		entry, err := j.next(ctx, subject, next)
		if err != nil || entry.Position.Stream == 0 {
			return last, err
		}
		if entry.Unreadable == "" {
			last = entry
		}
		next = entry.Position.Stream + 1
	}
	return last, nil
}
