package journal

import (
	"cmp"
	"context"
	"errors"
	"sort"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
)

// clockSkew is how far a writer's clock may be ahead of the clock of NATS.
const clockSkew = time.Minute

// Before returns a stream sequence that every event from a time on is later than. Some earlier events follow it too.
// It goes by when messages were stored, because an event that waited through an outage is older than those before it.
func (j *Journal) Before(ctx context.Context, at time.Time) (uint64, error) {
	at = at.Add(-clockSkew)
	info, err := j.info(ctx)
	if err != nil {
		return 0, err
	}
	mark, err := archive.MarkIn(info.Config.Metadata)
	if err != nil {
		return 0, err
	}
	low, high := mark.Through, info.State.LastSeq
	for low < high {
		middle := low + (high-low+1)/2
		earlier, err := j.storedBefore(ctx, middle, at)
		switch {
		case err != nil:
			return 0, err
		case earlier:
			low = middle
		default:
			high = middle - 1
		}
	}
	if low > mark.Through || low == 0 {
		return low, nil
	}
	return j.archivedBefore(ctx, mark, at)
}

// storedBefore judges the site's first message from a stream sequence on. It is false if there is none.
func (j *Journal) storedBefore(ctx context.Context, from uint64, at time.Time) (bool, error) {
	m, err := j.get(ctx, event.Subjects(j.site, ""), from)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return false, nil
	}
	return err == nil && m.Time.Before(at), err
}

// archivedBefore is Before to the nearest file.
func (j *Journal) archivedBefore(ctx context.Context, mark archive.Mark, at time.Time) (uint64, error) {
	folder := cmp.Or(j.folder, mark.Folder)
	files, _, err := folder.Files(mark)
	later := sort.Search(len(files), func(i int) (later bool) {
		failure := folder.Read(ctx, files[i], func(m archive.Message) error {
			later = !m.Stored.Before(at)
			return errEnough
		})
		if !errors.Is(failure, errEnough) {
			err = cmp.Or(err, failure)
		}
		return later
	})
	if later == 0 || err != nil {
		return 0, err
	}
	return files[later-1].First - 1, nil
}
