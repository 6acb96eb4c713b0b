//go:build long

package access

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestTheBackupIdentityArchivesAClusterAndTheServicesGoOn(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	nodes := r.startCluster()
	punch, at := record(t, r.connect(nodes[0], "punch-1"), "punch-1")
	record(t, r.connect(nodes[0], "punch-1-feeder"), "punch-1-feeder")
	line, _ := record(t, r.connect(nodes[1], "line"), "line")

	what := journal.Archiving{Folder: archive.Folder(t.TempDir()), Before: time.Now(), FileMessages: 1}
	done, err := journal.Archive(t.Context(), r.connect(nodes[2], "backup"), what)
	if err != nil || done.Added != 2 || done.HeldBy != "" {
		t.Fatalf("archived %+v (%v)", done, err)
	}
	if _, from, err := punch.LoadSnapshot(t.Context(), "punch-1"); err != nil || from != at {
		t.Errorf("the punch starts at %v (%v), want %v", from, err, at)
	}
	_, err = punch.Append(t.Context(), "punch-1", at, time.Now(), new(taktv1.PartFinished))
	must.Do(t, err)
	events := 0
	line.UseArchive("")
	err = line.Replay(t.Context(), "", 0, func(journal.Entry) error {
		events++
		return nil
	})
	if err != nil || events != 4 {
		t.Errorf("the line service reads %d events (%v)", events, err)
	}
}
