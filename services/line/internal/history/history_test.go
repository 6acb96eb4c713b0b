//go:build long

package history_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/follow"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
)

// rig has one projection, with a row for each event.
type rig struct {
	*historytest.Rig

	applied atomic.Int64
	failing atomic.Bool
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r := new(rig)
	r.Rig = historytest.Start(t, nil, history.Projection{
		Name: "events", Migrations: []history.Migration{{SQL: `CREATE TABLE events (stream INTEGER)`}},
		Begin: history.Each(func(tx *history.Tx, e journal.Entry) {
			r.applied.Add(1)
			if tx.Exec(`INSERT INTO events (stream) VALUES (?)`, e.Position.Stream); r.failing.Load() {
				tx.Fail(errors.New("the disk is full"))
			}
		}),
	})
	r.emit(3)
	r.want(3, 3)
	return r
}

func (r *rig) emit(count int) {
	for range count {
		r.Emit("punch-1", &taktv1.PartStarted{})
	}
}

func (r *rig) count(query string) (n int, err error) {
	err = r.Read(r.T.Context(), func(tx *history.Tx) error {
		tx.Row(query).Scan(&n)
		return nil
	})
	return n, err
}

// want checks the rows, and how many events have been applied since the last check.
func (r *rig) want(rows int, applied int64) {
	r.T.Helper()
	got, err := r.count(`SELECT count(*) FROM events`)
	if n := r.applied.Swap(0); err != nil || got != rows || n != applied {
		r.T.Errorf("there are %d rows after %d events (%v), want %d after %d", got, n, err, rows, applied)
	}
}

func (r *rig) migrate(steps ...history.Migration) {
	p := r.Config.Projections[0]
	p.Migrations = append(p.Migrations[:1:1], steps...)
	r.Config.Projections = []history.Projection{p}
	r.Restart()
}

func TestARestartCarriesOnAndARebuildBeginsAgain(t *testing.T) {
	r := newRig(t)
	r.Stop()
	r.emit(2)
	r.Restart()
	r.want(5, 2)
	r.Rebuild()
	r.want(5, 5)
}

func TestMigrations(t *testing.T) {
	r := newRig(t)
	twice := history.Migration{SQL: `ALTER TABLE events ADD twice INTEGER; UPDATE events SET twice = 2 * stream`}
	r.migrate(twice)
	r.want(3, 0)
	if sum, err := r.count(`SELECT sum(twice) FROM events`); sum != 12 {
		t.Errorf("the migration left %d (%v)", sum, err)
	}
	r.migrate(twice, history.Migration{SQL: `ALTER TABLE events ADD unit TEXT`, Replay: true})
	r.want(3, 3)
	// Going back to an earlier version.
	r.migrate()
	r.want(3, 3)

	known := r.Config.Projections
	r.Config.Projections = known[:1:1]
	r.Config.Projections = append(r.Config.Projections, history.Projection{
		Name: "more", Migrations: []history.Migration{{SQL: `CREATE TABLE more (n)`}}, Begin: history.Each(func(*history.Tx, journal.Entry) {}),
	})
	r.Restart()
	r.want(3, 3)
	r.Config.Projections = known
	r.Restart()
	r.want(3, 3)
}

func TestADamagedDatabaseIsRebuilt(t *testing.T) {
	r := newRig(t)
	r.Stop()
	r.Must(os.WriteFile(filepath.Join(r.Dir, history.FileName), []byte(strings.Repeat("not a database ", 500)), 0o600))
	r.Restart()
	r.want(3, 3)
}

func TestADatabaseOfAnotherLogIsRebuilt(t *testing.T) {
	r := newRig(t)
	other := historytest.Start(t, nil)
	for range 4 {
		other.Emit("punch-1", &taktv1.PartStarted{})
	}
	r.Config.Journal = other.Journal
	r.Restart()
	_, err := r.Opened(t.Context())
	r.Must(err)
	// The fifth is the records.lost.
	r.want(5, 5)
}

func TestTwoReplicasCannotShareADirectory(t *testing.T) {
	r := newRig(t)
	if _, err := history.Open(r.Config); err == nil || !strings.Contains(err.Error(), "its own --data") {
		t.Errorf("got %v", err)
	}
}

func TestAFailedTransactionIsToldAndLeavesNothing(t *testing.T) {
	r := newRig(t)
	r.failing.Store(true)
	r.emit(1)
	_, err := r.count(`SELECT 1`)
	r.Refused(err, codes.Unavailable, "the disk is full")
	r.failing.Store(false)
	await.Until(t, "the history to mend", func() bool { return r.Position().Stream == 4 })
	r.applied.Store(0)
	r.want(4, 0)
}

func TestOneRequestToTwoReplicasMakesOneEvent(t *testing.T) {
	r := newRig(t)
	second := &historytest.Rig{T: t, Config: r.Config, Stop: func() {}}
	second.Config.Dir, second.Config.Writer = t.TempDir(), follow.NewWriter()
	second.Restart()
	defer second.Stop()
	var calls sync.WaitGroup
	for i := range 20 {
		h, id := []*history.History{r.History, second.History}[i%2], string(rune('a'+i/4))
		calls.Go(func() {
			e, stream, err := history.Record(t.Context(), h, &taktv1.SetOperatorRequest{RequestId: id}, history.Change[*taktv1.OperatorChanged]{
				Decide: func(*history.Tx, string) (*taktv1.OperatorChanged, error) {
					return &taktv1.OperatorChanged{RequestId: id}, nil
				},
				Repeats: func(*taktv1.OperatorChanged) bool { return true },
			})
			if err != nil || e.GetRequestId() != id || stream == 0 {
				t.Errorf("got %v at %d, %v", e, stream, err)
			}
		})
	}
	calls.Wait()
	if rows, err := r.count(`SELECT count(*) FROM events`); rows != 3+5 {
		t.Errorf("five requests made %d events (%v)", rows-3, err)
	}
}
