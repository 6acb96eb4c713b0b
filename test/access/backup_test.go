//go:build long

package access

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/backup"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestTheBackupIdentityCanSaveAndRestoreEverything(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	node := r.startCluster()[0]
	punch, at := record(t, r.connect(node, "punch-1"), "punch-1")
	must.Do(t, punch.SaveSnapshot(t.Context(), "punch-1", &taktv1.UnitMemory{Started: 1}, at))
	line, err := journal.Open(t.Context(), r.connect(node, "line"), site)
	must.Do(t, err)
	_, err = line.Append(t.Context(), "line", journal.Position{}, time.Now(), event.PackPlant("site: demo\n"))
	must.Do(t, err)
	mes, err := jetstream.New(r.connect(node, "mes"))
	must.Do(t, err)
	_, err = mes.CreateConsumer(t.Context(), journal.StreamName, jetstream.ConsumerConfig{Durable: "mes"})
	must.Do(t, err)

	nc, path := r.connect(node, "backup"), filepath.Join(t.TempDir(), "backup.zip")
	saved, err := backup.Save(t.Context(), nc, path, "", nil)
	must.Do(t, err)
	file, err := backup.Open(t.Context(), path, nil)
	must.Do(t, err)
	defer file.Close()
	restored, err := file.Restore(t.Context(), nc, filepath.Join(t.TempDir(), "kept.zip"))
	must.Do(t, err)
	if notes := slices.Concat(saved.Notes, restored.Notes); len(notes) > 0 || string(restored.Plant) != "site: demo\n" {
		t.Errorf("the plant file is %q, with the notes %q", restored.Plant, notes)
	}
	if _, from, err := punch.LoadSnapshot(t.Context(), "punch-1"); err != nil || from != at {
		t.Errorf("the punch's snapshot is at %v (%v), want %v", from, err, at)
	}
	await.Until(t, "the MES's consumer", func() bool {
		_, err := mes.Consumer(t.Context(), journal.StreamName, "mes")
		return err == nil
	})
}
