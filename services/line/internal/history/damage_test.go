//go:build long

package history_test

import (
	"database/sql"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
)

// zeroEvents overwrites the page that holds the table of events.
func (r *rig) zeroEvents() {
	r.T.Helper()
	path := filepath.Join(r.Dir, history.FileName)
	db, err := sql.Open("sqlite", path)
	r.Must(err)
	var page, size int64
	_, err = db.ExecContext(r.T.Context(), `PRAGMA wal_checkpoint(TRUNCATE)`)
	r.Must(err)
	r.Must(db.QueryRowContext(r.T.Context(), `SELECT rootpage, page_size FROM sqlite_schema, pragma_page_size WHERE name = 'events'`).Scan(&page, &size))
	r.Must(db.Close())
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	r.Must(err)
	_, err = file.WriteAt(make([]byte, size), (page-1)*size)
	r.Must(err)
	r.Must(file.Close())
}

func TestAnInnerPageThatWasDamagedAtRestIsRebuilt(t *testing.T) {
	r := newRig(t)
	r.Stop()
	r.zeroEvents()
	r.Restart()
	r.want(3, 3)
}

func TestDamageThatAReadFindsIsRebuilt(t *testing.T) {
	r := newRig(t)
	r.zeroEvents()
	await.Until(t, "the history to be rebuilt", func() bool {
		rows, err := r.count(`SELECT count(*) FROM events`)
		return err == nil && rows == 3 && r.applied.Load() == 3
	})
}

func TestAnEventThatAProjectionCannotTakeIsSkippedAlone(t *testing.T) {
	t.Parallel()
	r := &rig{Rig: historytest.Start(t, nil, history.Projection{
		Name: "serials", Migrations: []history.Migration{{SQL: `CREATE TABLE serials (serial TEXT PRIMARY KEY, transfer INTEGER)`}},
		Begin: history.Each(func(tx *history.Tx, e journal.Entry) {
			part := e.Event.Data.(*taktv1.PartStarted)
			tx.Exec(`INSERT INTO serials VALUES (?, ?)`, part.GetSerial(), part.GetTransfer())
		}),
	})}
	r.Stop()
	r.Emit("punch-1", &taktv1.PartStarted{Serial: "a"}, &taktv1.PartStarted{Serial: "a"}, &taktv1.PartFinished{},
		&taktv1.PartStarted{Serial: "b", Transfer: 1 << 63}, &taktv1.PartStarted{Serial: "c"})
	r.Restart()
	r.Must(r.Read(t.Context(), func(tx *history.Tx) error {
		var serials string
		tx.Row(`SELECT group_concat(serial) FROM serials`).Scan(&serials)
		if u := tx.Unreadable(); serials != "a,c" || u.Count != 3 || u.Stream != 4 {
			t.Errorf("it has the serials %s, and skipped %+v", serials, u)
		}
		return nil
	}))
}

func TestEventsThatAreRemovedGoOnRecordOnceAndTheOldHistoryIsKept(t *testing.T) {
	r := newRig(t)
	js, err := jetstream.New(r.NATS)
	r.Must(err)
	stream, err := js.Stream(t.Context(), journal.StreamName)
	r.Must(err)
	r.Must(stream.DeleteMsg(t.Context(), 2))
	var losses []string
	told := func() bool {
		return r.Read(t.Context(), func(tx *history.Tx) error {
			losses = tx.Losses(0)
			return nil
		}) == nil && len(losses) == 2
	}
	await.Every(t, await.Slowly, "the loss to be noticed", told)
	r.Restart()
	kept, _ := filepath.Glob(filepath.Join(r.Dir, "history-*.db"))
	if !told() || len(kept) != 1 {
		t.Fatalf("after a restart the losses are %q, and the kept histories %v", losses, kept)
	}
	if !strings.Contains(losses[0], "now lacks 1; the history from before is kept as "+filepath.Base(kept[0])) || losses[1] != "events 2 to 2 of punch-1 are missing" {
		t.Errorf("the losses are %q", losses)
	}
	old, err := sql.Open("sqlite", kept[0])
	r.Must(err)
	defer func() { r.Must(old.Close()) }()
	var rows int
	if err := old.QueryRowContext(t.Context(), `SELECT count(*) FROM events`).Scan(&rows); err != nil || rows != 3 {
		t.Errorf("the old history has %d events (%v)", rows, err)
	}
}
