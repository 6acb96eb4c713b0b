package journal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
)

// errEnough ends the reading of messages early.
var errEnough = errors.New("enough has been read")

// UseArchive lets the journal read archived events, from a folder or, if that is empty, from where takt archive put them.
// Call it before any other method. A journal without it has only the archive's checkpoint.
func (j *Journal) UseArchive(folder archive.Folder) { j.readsFiles, j.folder = true, folder }

// mark returns what is archived now. A message is marked before it leaves the stream, so whoever misses one there
// and then calls mark will find it.
func (j *Journal) mark(ctx context.Context) (archive.Mark, error) {
	info, err := j.info(ctx)
	if err != nil {
		return archive.Mark{}, err
	}
	return archive.MarkIn(info.Config.Metadata)
}

// LastArchived returns the last archived event on each of some subjects, oldest first.
func (j *Journal) LastArchived(ctx context.Context, subjects string) (last []Entry, err error) {
	c, err := j.checkpoint(ctx)
	if err != nil {
		return nil, err
	}
	for subject, e := range c.Last {
		if matches(subjects, subject) {
			last = append(last, decode(e.Stream, subject, []byte(e.JSON)))
		}
	}
	slices.SortFunc(last, func(a, b Entry) int { return cmp.Compare(a.Position.Stream, b.Position.Stream) })
	return last, nil
}

func (j *Journal) lastArchived(ctx context.Context, subjects string) (Entry, error) {
	last, err := j.LastArchived(ctx, subjects)
	if len(last) == 0 {
		return Entry{}, err
	}
	return last[len(last)-1], nil
}

// archivedSource returns a unit as of its last archived event. It is the zero source if it has none.
func (j *Journal) archivedSource(ctx context.Context, unit string) (source, error) {
	c, err := j.checkpoint(ctx)
	if err != nil {
		return source{}, err
	}
	return c.Sources[event.Subjects(j.site, unit)], nil
}

// readFiles calls each for the archived messages that are later than a stream sequence, until it returns errEnough.
func (j *Journal) readFiles(ctx context.Context, mark archive.Mark, after uint64, each func(archive.Message) error) error {
	folder := cmp.Or(j.folder, mark.Folder)
	files, _, err := folder.Files(mark)
	for ; err == nil && len(files) > 0; files = files[1:] {
		if files[0].Last <= after {
			continue
		}
		err = folder.Read(ctx, files[0], func(m archive.Message) error {
			if m.Sequence <= after {
				return nil
			}
			return each(m)
		})
	}
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}

// archiveHolds reports whether the archive has this very event of a unit. Without the files, only its last one is known.
func (j *Journal) archiveHolds(ctx context.Context, unit string, at Position) (held bool, err error) {
	mark, err := j.mark(ctx)
	if err != nil || at.Stream > mark.Through {
		return false, err
	}
	if !j.readsFiles {
		archived, err := j.archivedSource(ctx, unit)
		return archived.End.Stream == at.Stream && archived.End.ID == at.ID, err
	}
	err = j.readFiles(ctx, mark, at.Stream-1, func(m archive.Message) error {
		held = m.Sequence == at.Stream && decode(m.Sequence, m.Subject, m.Data).Position.ID == at.ID
		return errEnough
	})
	return held, err
}

// readArchive takes a reader to the mark, or to its own end if that comes first.
func (r *reader) readArchive(ctx context.Context, mark archive.Mark) (err error) {
	if r.journal.readsFiles {
		err = r.journal.readFiles(ctx, mark, r.after, func(m archive.Message) error {
			switch {
			case m.Sequence > r.end:
				return errEnough
			case !matches(r.subjects, m.Subject):
				return nil
			}
			return r.give(m)
		})
	} else {
		var archived source
		if archived, err = r.journal.archivedSource(ctx, r.unit); err == nil && (r.unit == "" || archived.End.Stream > r.after) {
			err = finalError{fmt.Errorf("the events after %d are archived, so %w: read it afresh", r.after, ErrReplaced)}
		}
	}
	if err == nil {
		r.after = mark.Through
	}
	return err
}
