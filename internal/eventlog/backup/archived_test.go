//go:build long

package backup_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/backup"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/report/progress"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// archive moves all but the last event to a folder.
func (s *site) archive(folder string) {
	s.t.Helper()
	_, err := journal.Archive(s.t.Context(), s.nc, journal.Archiving{Folder: archive.Folder(folder), Before: time.Now(), FileMessages: 2})
	must.Do(s.t, err)
}

func (s *site) wholeLog() (events []string) {
	s.t.Helper()
	s.open().journal.UseArchive("")
	must.Do(s.t, s.journal.Replay(s.t.Context(), "", 0, func(e journal.Entry) error {
		events = append(events, string(e.JSON))
		return nil
	}))
	return events
}

func TestABackupHoldsTheArchive(t *testing.T) {
	old, folder := newSite(t).open().make(3), t.TempDir()
	at, err := old.journal.Append(t.Context(), "line", journal.Position{}, time.Now(), event.PackPlant("site: demo\n"))
	must.Do(t, err)
	_, err = old.journal.Append(t.Context(), "line", at, time.Now(), new(taktv1.OrderAdded))
	must.Do(t, err)
	want := old.wholeLog()
	old.archive(folder)
	path := old.save()
	must.Do(t, os.RemoveAll(folder))

	s, into := newSite(t), archive.Folder(t.TempDir())
	must.Refuse(t, s.restore(path, ""), "give --archive")
	f, err := backup.Open(t.Context(), path, nil)
	must.Do(t, err)
	defer f.Close()
	must.Do(t, f.RestoreArchive(t.Context(), into, into))
	r, err := f.Restore(t.Context(), s.nc, "")
	must.Do(t, err)
	if r.Events != 5 || r.Archived != 4 || string(r.Plant) != "site: demo\n" || !slices.Equal(r.LastSerials, []string{"punch-1-00000003"}) || len(r.Notes) > 0 {
		t.Errorf("restored %+v", r)
	}
	if diff := cmp.Diff(want, s.wholeLog()); diff != "" {
		t.Error(diff)
	}
	if losses, err := s.journal.Losses(t.Context()); err != nil || losses.Missing != 0 {
		t.Errorf("%d messages are missing (%v)", losses.Missing, err)
	}
	if _, at, err := s.journal.LoadSnapshot(t.Context(), "punch-1"); err != nil || at != old.last {
		t.Errorf("the punch starts at %v (%v)", at, err)
	}
}

func TestABackupSaysThatItLacksTheArchive(t *testing.T) {
	s, folder, path := newSite(t).open().make(3), t.TempDir(), filepath.Join(t.TempDir(), "backup.zip")
	s.archive(folder)
	must.Do(t, os.RemoveAll(folder))
	saved, err := backup.Save(t.Context(), s.nc, path, "", nil)
	must.Do(t, err)
	must.Refuse(t, saved.UnreadArchive, "is missing")
	fresh := newSite(t)
	must.Do(t, fresh.restore(path, ""))
	if r := fresh.restored; r.Events != 1 || !slices.Contains(r.Notes, "The backup lacks events 1 to 2, which were archived in "+folder+": reports and orders need those files.") {
		t.Errorf("restored %d events, with the notes %q", r.Events, r.Notes)
	}
}

type onWrite func()

func (do onWrite) Write(p []byte) (int, error) {
	do()
	return len(p), nil
}

func TestABackupFailsIfEventsAreArchivedMeanwhile(t *testing.T) {
	s, folder := newSite(t).open().make(3), t.TempDir()
	_, err := backup.Save(t.Context(), s.nc, filepath.Join(t.TempDir(), "backup.zip"), "", progress.NewPrinter(onWrite(func() { s.archive(folder) }), 0))
	must.Refuse(t, err, "events were archived during the backup")
}
