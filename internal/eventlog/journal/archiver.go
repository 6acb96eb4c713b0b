package journal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/report/progress"
)

const (
	// FileMessages is the usual size of an archive file. A reader that resumes in a file reads it from its start.
	FileMessages = 50_000
	// changeTime bounds the wait for a change to a stream. It outlasts the election of a leader.
	changeTime = 30 * time.Second
)

// Archiving says what to move from the stream to files.
type Archiving struct {
	Folder archive.Folder
	// Before is the time from which stored messages stay in the stream.
	Before time.Time
	// FileMessages is the most that one file holds.
	FileMessages int
	Progress     *progress.Printer
}

// Archived says what Archive has done.
type Archived struct {
	archive.Mark

	// Added is how many of the archive's messages are new.
	Added uint64
	// HeldBy names the consumer for whose sake older messages stay in the stream, if there is one.
	HeldBy string
}

// archiver takes four steps for each file: it writes the file, stores the checkpoint, moves the mark and purges the stream.
// The log is whole after each, and the next run goes on from any of them.
type archiver struct {
	Archiving
	Archived Archived

	journal *Journal
	// checkpoint is the archiver's own, since it changes it.
	checkpoint *checkpoint
}

// Archive moves the old messages of every site to files, and checks the files that are there. The plant may be running.
// It needs the permissions of backup.
func Archive(ctx context.Context, nc *nats.Conn, what Archiving) (Archived, error) {
	j, err := New(nc, AnySite)
	if err != nil {
		return Archived{}, err
	}
	if _, err := j.js.Stream(ctx, StreamName); err != nil {
		return Archived{}, fmt.Errorf("cannot find the event log (%w): check --nats, and that Takt has run", err)
	}
	path, err := filepath.Abs(string(what.Folder))
	if err != nil {
		return Archived{}, err
	}
	what.Folder = archive.Folder(path)
	unlock, err := what.Folder.Lock()
	if err != nil {
		return Archived{}, err
	}
	defer unlock()
	j.UseArchive(what.Folder)
	a := archiver{Archiving: what, journal: j}
	err = a.run(ctx)
	return a.Archived, err
}

func (a *archiver) run(ctx context.Context) error {
	missing, err := a.prepare(ctx)
	if err != nil {
		return err
	}
	last, err := a.journal.Last(ctx, "")
	if err != nil {
		return err
	}
	for {
		// The consumers are listed after the mark has moved. One that is made later sees the mark, and reads the files.
		slowest, err := a.journal.slowestConsumer(ctx)
		if err != nil {
			return err
		}
		if purged, err := a.purge(ctx, slowest); err != nil || !purged {
			return err
		}
		a.Archived.HeldBy = ""
		// The last message stays, so that the stream never looks new.
		f, err := a.nextFile(ctx, max(last, 1)-1, slowest)
		if err != nil || f.Last == 0 {
			return err
		}
		if err := a.commit(ctx, f, missing); err != nil {
			return err
		}
		a.Progress.Report("Archiving", f.Last, last)
	}
}

// prepare checks the archive as it is, and returns how many messages the log is known to have lost.
func (a *archiver) prepare(ctx context.Context) (missing uint64, err error) {
	mark, err := a.journal.mark(ctx)
	if err != nil {
		return 0, err
	}
	a.Archived.Mark = mark
	if err := a.Folder.Check(ctx, mark); err != nil {
		if mark.Folder != a.Folder {
			err = fmt.Errorf("this log's archive was in %s, and %w", mark.Folder, err)
		}
		return 0, err
	}
	if mark.Through > 0 && mark.Folder != a.Folder {
		if err := a.moveMark(ctx, mark); err != nil {
			return 0, err
		}
	}
	if a.checkpoint, err = a.journal.mendedCheckpoint(ctx, mark, a.Progress); err != nil {
		return 0, err
	}
	asking, cancel := context.WithTimeout(ctx, changeTime)
	defer cancel()
	losses, err := a.journal.Losses(asking)
	if err == nil && losses.Missing > losses.Recorded.GetMissing() {
		// The checkpoint would hide the gap from its unit.
		err = fmt.Errorf("the log lacks %d messages, and that is not yet on record: start the line service, and archive again", losses.Missing)
	}
	return losses.Missing, err
}

// purge takes the marked messages out of the stream, unless a consumer has yet to read some.
func (a *archiver) purge(ctx context.Context, slowest place) (purged bool, err error) {
	info, err := a.unchanged(ctx)
	switch through := a.Archived.Through; {
	case err != nil:
		return false, err
	case through == 0 || info.State.FirstSeq > through:
		return true, nil
	case slowest.read < through:
		a.Archived.HeldBy = slowest.consumer
		return false, nil
	}
	s, err := a.journal.open(ctx)
	if err != nil {
		return false, err
	}
	ctx, cancel := context.WithTimeout(ctx, changeTime)
	defer cancel()
	if err := s.events.Purge(ctx, jetstream.WithPurgeSequence(a.Archived.Through+1)); err != nil {
		return false, fmt.Errorf("cannot take the archived events out of the stream (%w): archive again", err)
	}
	return true, nil
}

// nextFile returns the file that follows the mark, with no message after end, or the zero File if nothing is to be moved.
func (a *archiver) nextFile(ctx context.Context, end uint64, slowest place) (archive.File, error) {
	_, later, err := a.Folder.Files(a.Archived.Mark)
	if err != nil {
		return archive.File{}, err
	} else if len(later) > 0 {
		// An interrupted run may have written it, and not have synced its name.
		return later[0], a.Folder.Sync()
	}
	// The archiver's own consumer must not hold back the next file, or the next run.
	defer a.journal.discarding.Wait()
	return a.Folder.Write(ctx, a.Archived.Through+1, func(add func(archive.Message) error) error {
		count := 0
		r := reader{journal: a.journal, subjects: event.AllSubjects, after: a.Archived.Through, end: end, each: func(m archive.Message) error {
			switch count++; {
			case count > a.FileMessages || !m.Stored.Before(a.Before):
				return errEnough
			case m.Sequence > slowest.read:
				a.Archived.HeldBy = slowest.consumer
				return errEnough
			}
			return add(m)
		}}
		if err := r.run(ctx); !errors.Is(err, errEnough) {
			return err
		}
		return nil
	})
}

// checkOwn fails unless a file is this log's next. One from before a restore may hold the only copy of other events.
func (a *archiver) checkOwn(ctx context.Context, f archive.File, last archive.Message) error {
	stored, err := a.journal.next(ctx, event.AllSubjects, f.Last)
	if err != nil {
		return fmt.Errorf("cannot read the event log (%w): check that NATS is running, and archive again", explain(err))
	}
	if f.First != a.Archived.Through+1 || stored.Position != decode(last.Sequence, last.Subject, last.Data).Position {
		return fmt.Errorf("%s is of another log, or of this one before a restore: move it and the files after it to another folder, and keep them", a.Folder.Path(f))
	}
	return nil
}

// commit makes a file part of the archive. The log is known to have lost that many messages.
func (a *archiver) commit(ctx context.Context, f archive.File, missing uint64) error {
	var messages uint64
	var last archive.Message
	if err := a.Folder.Read(ctx, f, func(m archive.Message) error {
		messages, last = messages+1, m
		a.checkpoint.add(m)
		return nil
	}); err != nil {
		return err
	}
	if err := a.checkOwn(ctx, f, last); err != nil {
		return err
	}
	old, next := a.Archived.Mark, a.Archived.With(f, messages)
	if next.Through-next.Messages > missing {
		return fmt.Errorf("%s has gaps that the log did not have: move it to another folder, and archive again", a.Folder.Path(f))
	}
	if err := a.journal.saveCheckpoint(ctx, a.checkpoint, next); err != nil {
		return err
	}
	if err := a.moveMark(ctx, next); err != nil {
		return err
	}
	a.Archived.Added += messages
	a.journal.deleteCheckpoint(ctx, old)
	return nil
}

func (a *archiver) moveMark(ctx context.Context, to archive.Mark) error {
	info, err := a.unchanged(ctx)
	if err != nil {
		return err
	}
	to.Folder = a.Folder
	info.Config.Metadata = to.Into(info.Config.Metadata)
	ctx, cancel := context.WithTimeout(ctx, changeTime)
	defer cancel()
	if _, err := a.journal.js.UpdateStream(ctx, info.Config); err != nil {
		return fmt.Errorf("cannot mark the archived events on the stream (%w): archive again", err)
	}
	a.Archived.Mark = to
	return nil
}

// unchanged returns the stream, provided that it has the mark that this run last saw or set.
func (a *archiver) unchanged(ctx context.Context) (*jetstream.StreamInfo, error) {
	info, err := a.journal.info(ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot look at the event log (%w): check that NATS is running, and archive again", explain(err))
	}
	if mark, err := archive.MarkIn(info.Config.Metadata); err != nil || mark != a.Archived.Mark {
		return nil, cmp.Or(err, errors.New("another program has changed the event log meanwhile: archive again"))
	}
	return info, nil
}
