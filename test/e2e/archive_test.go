//go:build long

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

func TestAPlantGoesOnFromItsArchive(t *testing.T) {
	t.Parallel()
	data, folder, backup := t.TempDir(), t.TempDir(), filepath.Join(t.TempDir(), "backup.zip")
	deleteHistory := func() { must.Do(t, os.Remove(filepath.Join(data, "history.db"))) }
	p := up(t, data, "--idle", "--plant", punchCell)
	p.Takt("unit lot punch-1-feeder HEAT-1")
	p.makePart()
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 5 --id PO-1")
	p.Takt("order cancel PO-1")
	proc.Fail(t, "must be more than 0", "takt", "archive", folder, "--older-than", "0s", "--nats", p.NATS)
	archive := func(olderThan string) int {
		return must.Decode[struct{ Events int }](t, proc.Succeed(t, "takt", "archive", folder, "--older-than", olderThan, "--json", "--nats", p.NATS)).Events
	}
	before := p.numberedEvents()
	if young, all := archive("1h"), archive("1ns"); young != 0 || all < len(before)-1 {
		t.Fatalf("of %d events, it archived %d and then %d", len(before), young, all)
	}
	p.Stop()

	deleteHistory()
	p = up(t, data, "--idle", "--plant", punchCell)
	p.says("trace punch-1-00000001", "HEAT-1")
	p.refuses("PO-1", "order add --machine punch-1 --recipe rim-15 --quantity 6 --id PO-1")
	p.makePart()
	after := p.numberedEvents()
	if !slices.Equal(before, after[:len(before)]) || slices.ContainsFunc(after, func(e numbered) bool { return e.Type == "takt.v1.records.lost" }) {
		t.Errorf("the log was %v, and is %v", before, after)
	}
	wantNoNumberTwice(t, after)
	proc.Succeed(t, "takt", "backup", backup, "--nats", p.NATS)
	p.Stop()

	// Without a file, the units still start, and the line service gives no figures.
	files, err := filepath.Glob(filepath.Join(folder, "*.gz"))
	must.Do(t, err)
	aside := filepath.Join(t.TempDir(), "aside")
	must.Do(t, os.Rename(files[0], aside))
	deleteHistory()
	p = up(t, data, "--idle", "--plant", punchCell)
	missing := filepath.Join(folder, "000000000001-*.jsonl.gz") + " is missing"
	for _, line := range []string{"trace punch-1-00000002", "order list", "events", "order add --machine punch-1 --recipe rim-15 --quantity 1"} {
		p.refuses(missing, line)
	}
	proc.Fail(t, "is saved, but without the archived events", "takt", "backup", t.TempDir(), "--nats", p.NATS)
	if good := p.status("punch-1").Good; good != 2 {
		t.Errorf("the punch has %d good parts", good)
	}
	must.Do(t, os.Rename(aside, files[0]))
	await.Every(t, await.Slowly, "the orders", func() bool {
		return proc.Command(t.Context(), "takt", "order", "list", "--server", p.GRPC).Run() == nil
	})
	p.Stop()

	must.Do(t, os.RemoveAll(folder))
	data = t.TempDir()
	printed := proc.Succeed(t, "takt", "restore", backup, "--data", data)
	deleteHistory()
	p = startAsTold(t, printed, data)
	p.says("trace punch-1-00000001", "HEAT-1")
	p.Stop()
}
