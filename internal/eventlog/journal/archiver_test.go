//go:build long

package journal_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// archiveRig has three events of punch-1, which then falls quiet, and seven of coiler-1. Its own journal has no files, like a unit's.
type archiveRig struct {
	*rig

	folder        archive.Folder
	line          *journal.Journal
	all           []journal.Position
	punch, coiler journal.Position
}

func newArchiveRig(t *testing.T) *archiveRig {
	r := &archiveRig{rig: newRig(t), folder: archive.Folder(t.TempDir())}
	r.line, _ = r.open(r.broker.NATSURL(), "demo")
	r.line.UseArchive("")
	for range 3 {
		r.punch = r.add("punch-1", r.punch)
		r.all = append(r.all, r.punch)
	}
	r.coil(7)
	return r
}

func (r *archiveRig) coil(events int) {
	for range events {
		r.coiler = r.add("coiler-1", r.coiler)
		r.all = append(r.all, r.coiler)
	}
}

func (r *archiveRig) tryArchive(nc *nats.Conn, before time.Time) (journal.Archived, error) {
	return journal.Archive(r.ctx, nc, journal.Archiving{Folder: r.folder, Before: before, FileMessages: 4})
}

// archive moves all that it may, and wants the stream to begin at first.
func (r *archiveRig) archive(first uint64) journal.Archived {
	r.t.Helper()
	done, err := r.tryArchive(r.nc, time.Now())
	must.Do(r.t, err)
	if got := r.stream().CachedInfo().State.FirstSeq; got != first {
		r.t.Fatalf("the stream begins at %d, want %d, after %+v", got, first, done)
	}
	return done
}

func (r *archiveRig) replay(unit string, after uint64) (got []journal.Position, err error) {
	err = r.line.Replay(r.ctx, unit, after, func(e journal.Entry) error {
		got = append(got, e.Position)
		return nil
	})
	return got, err
}

// wantWhole checks that the line service reads each event once, and that the punch can start.
func (r *archiveRig) wantWhole(missing uint64) {
	r.t.Helper()
	if got, err := r.replay("", 0); err != nil || !slices.Equal(got, r.all) {
		r.t.Errorf("the log has %v (%v), want %v", got, err, r.all)
	}
	if losses, err := r.Losses(r.ctx); err != nil || losses.Missing != missing {
		r.t.Errorf("%d messages are missing (%v), want %d", losses.Missing, err, missing)
	}
	memory, at, err := r.LoadSnapshot(r.ctx, "punch-1")
	must.Do(r.t, err)
	if parts := memory.GetStarted() + uint64(len(r.stored("punch-1", at.Stream))); parts != r.punch.Sequence {
		r.t.Errorf("the punch starts with %d parts, want %d", parts, r.punch.Sequence)
	}
}

func (r *archiveRig) files() []string {
	files, err := filepath.Glob(filepath.Join(string(r.folder), "*.gz"))
	must.Do(r.t, err)
	return files
}

func TestReadersGoFromTheArchiveOnToTheStream(t *testing.T) {
	r := newArchiveRig(t)
	before := time.Now()
	r.coil(2)
	done, err := r.tryArchive(r.nc, before)
	if err != nil || done.Added != 10 || len(r.files()) != 3 || r.stream().CachedInfo().State.Msgs != 2 {
		t.Fatalf("archived %+v (%v) in %q", done, err, r.files())
	}
	if left := r.stream().CachedInfo().State.Consumers; left > 0 {
		t.Errorf("it left %d consumers", left)
	}
	r.wantWhole(0)
	if got, err := r.replay("coiler-1", 5); err != nil || !slices.Equal(got, r.all[5:]) {
		t.Errorf("the coiler has %v (%v)", got, err)
	}
	if got, err := r.replay("punch-1", 0); err != nil || !slices.Equal(got, r.all[:3]) {
		t.Errorf("the punch has %v (%v)", got, err)
	}
	for at, want := range map[journal.Position]bool{r.all[1]: true, r.all[9]: true, r.all[10]: true, {Stream: 2, ID: "other"}: false} {
		if held, err := r.line.Holds(r.ctx, at); held != want || err != nil {
			t.Errorf("the log holds %v: %v (%v)", at, held, err)
		}
	}
	if err := r.Replay(r.ctx, "punch-1", 1, func(journal.Entry) error { return nil }); !errors.Is(err, journal.ErrReplaced) {
		t.Errorf("a reader with no files passed over archived events: %v", err)
	}
}

func TestAUnitWhoseEventsAreAllArchivedGoesOnAndIsStillFenced(t *testing.T) {
	r := newArchiveRig(t)
	must.Do(t, r.SaveSnapshot(r.ctx, "punch-1", &taktv1.UnitMemory{Started: 1}, r.all[0]))
	r.archive(10)
	r.wantWhole(0)
	if last, err := r.LastOf(r.ctx, "punch-1", "part.started"); err != nil || last.Position != r.punch {
		t.Errorf("its last part is %v (%v)", last.Position, err)
	}
	wantFenced := func(after journal.Position) {
		t.Helper()
		if got := <-r.addLater(r.Journal, after); !errors.Is(got.err, journal.ErrFenced) {
			t.Errorf("a writer at %v got %v", after, got)
		}
	}
	wantFenced(r.all[1])
	stale := r.punch
	r.punch = r.add("punch-1", r.punch)
	r.all = append(r.all, r.punch)
	wantFenced(stale)
	r.coil(1)
	r.archive(12)
	wantFenced(stale)
	r.wantWhole(0)

	_, err := r.js.Publish(r.ctx, "takt.events.v1.demo.punch-1.part.started", []byte("junk"))
	must.Do(t, err)
	if at := r.add("punch-1", r.punch); at.Sequence != 5 {
		t.Errorf("after a stray message, the punch is at %v", at)
	}
}

func TestNothingLeavesTheStreamThatAConsumerHasYetToAcknowledge(t *testing.T) {
	r := newArchiveRig(t)
	_, err := r.js.CreateConsumer(r.ctx, journal.StreamName, jetstream.ConsumerConfig{Durable: "idle", FilterSubject: "takt.events.v1.demo.none.>"})
	must.Do(t, err)
	mes, err := r.js.CreateConsumer(r.ctx, journal.StreamName, jetstream.ConsumerConfig{Durable: "mes"})
	must.Do(t, err)
	var unacknowledged jetstream.Msg
	for n := 1; n <= 10; n++ {
		m, err := mes.Next()
		must.Do(t, err)
		if n == 6 {
			unacknowledged = m
		} else {
			must.Do(t, m.DoubleAck(r.ctx))
		}
	}
	if done := r.archive(6); done.HeldBy != "mes" {
		t.Errorf("it is held by %q", done.HeldBy)
	}
	must.Do(t, unacknowledged.DoubleAck(r.ctx))
	if done := r.archive(10); done.HeldBy != "" {
		t.Errorf("it is still held by %q", done.HeldBy)
	}
}

// tripwire is a connection that calls trip just before it sends some text for the nth time, and then sends nothing if that fails.
type tripwire struct {
	net.Conn

	text string
	nth  int
	trip func() error
}

func (c *tripwire) Dial(network, address string) (_ net.Conn, err error) {
	c.Conn, err = new(net.Dialer).DialContext(context.Background(), network, address)
	return c, err
}

func (c *tripwire) Write(p []byte) (int, error) {
	if bytes.Contains(p, []byte(c.text)) {
		if c.nth--; c.nth == 0 {
			if err := c.trip(); err != nil {
				return 0, errors.Join(err, c.Close())
			}
		}
	}
	return c.Conn.Write(p)
}

func (r *archiveRig) archiveThrough(c *tripwire) (journal.Archived, error) {
	nc, err := nats.Connect(r.broker.NATSURL(), nats.SetCustomDialer(c), nats.NoReconnect())
	must.Do(r.t, err)
	defer nc.Close()
	return r.tryArchive(nc, time.Now())
}

func TestACrashBeforeAnyStepLosesAndDoublesNothing(t *testing.T) {
	t.Parallel()
	for _, step := range []string{"PUB $KV.", "STREAM.UPDATE", "STREAM.PURGE.KV_", "STREAM.PURGE.TAKT"} {
		for nth := 1; nth <= 2; nth++ {
			t.Run(fmt.Sprint(step, nth), func(t *testing.T) {
				r := newArchiveRig(t)
				if _, err := r.archiveThrough(&tripwire{text: step, nth: nth, trip: func() error { return net.ErrClosed }}); err == nil {
					t.Fatal("the step was not reached")
				}
				r.wantWhole(0)
				r.coil(1)
				// The crashed run's own consumer may have yet to go.
				for name := range r.stream().ConsumerNames(r.ctx).Name() {
					_ = r.js.DeleteConsumer(r.ctx, journal.StreamName, name)
				}
				if done := r.archive(11); done.Messages != 10 {
					t.Errorf("the archive has %d messages", done.Messages)
				}
				r.wantWhole(0)
			})
		}
	}
}

func TestAConsumerThatBeginsDuringTheArchivingDelaysThePurge(t *testing.T) {
	r := newArchiveRig(t)
	done, err := r.archiveThrough(&tripwire{text: "STREAM.UPDATE", nth: 1, trip: func() error {
		_, err := r.js.CreateConsumer(r.ctx, journal.StreamName, jetstream.ConsumerConfig{Durable: "mes"})
		return err
	}})
	if state := r.stream().CachedInfo().State; err != nil || done.HeldBy != "mes" || done.Through != 4 || state.Msgs != 10 {
		t.Fatalf("archived %+v (%v), and the stream has %d messages", done, err, state.Msgs)
	}
	r.wantWhole(0)
}

func TestAFollowerGoesOnWhenItsLastEventIsArchived(t *testing.T) {
	r := newArchiveRig(t)
	followed := make(chan journal.Position, 10)
	go func() {
		_ = r.Follow(r.ctx, "punch-1", 2, func(e journal.Entry) error {
			followed <- e.Position
			return nil
		})
		close(followed)
	}()
	<-followed
	r.archive(10)
	r.broker.Stop()
	r.broker.Restart()
	if want := r.add("punch-1", r.punch); <-followed != want {
		t.Errorf("the follower missed %v", want)
	}
}

func TestALossIsRecordedBeforeItIsArchivedAndCountsAfterwards(t *testing.T) {
	r := newArchiveRig(t)
	must.Do(t, r.stream().DeleteMsg(r.ctx, 5))
	r.all = slices.Delete(r.all, 4, 5)
	_, err := r.tryArchive(r.nc, time.Now())
	must.Refuse(t, err, "not yet on record")
	lost, err := r.Append(r.ctx, "line", journal.Position{}, time.Now(), &taktv1.RecordsLost{Missing: 1})
	must.Do(t, err)
	r.all = append(r.all, lost)
	r.coil(1)
	r.archive(12)
	r.wantWhole(1)
	if losses, err := r.Losses(r.ctx); err != nil || losses.Recorded.GetMissing() != 1 {
		t.Errorf("the recorded loss is %v (%v)", losses.Recorded, err)
	}

	// A purge that is not the archiver's is still a loss.
	r.coil(1)
	must.Do(t, r.stream().Purge(r.ctx, jetstream.WithPurgeKeep(1)))
	if losses, err := r.Losses(r.ctx); err != nil || losses.Missing != 2 {
		t.Errorf("after a purge, %d messages are missing (%v)", losses.Missing, err)
	}
}

func TestADamagedFileStopsItsReadersAndTheArchiver(t *testing.T) {
	r := newArchiveRig(t)
	r.archive(10)
	file := r.files()[1]
	must.Do(t, os.Truncate(file, 100))
	got, err := r.replay("", 0)
	must.Refuse(t, err, file)
	if !slices.Equal(got, r.all[:4]) {
		t.Errorf("it gave %v", got)
	}
	_, err = r.tryArchive(r.nc, time.Now())
	must.Refuse(t, err, file)
}

func TestALostCheckpointStopsAUnitUntilItIsMadeAgain(t *testing.T) {
	r := newArchiveRig(t)
	r.archive(10)
	must.Do(t, r.js.DeleteKeyValue(r.ctx, journal.SnapshotBucket))
	r.Journal, _ = r.open(r.broker.NATSURL(), "demo")
	_, _, err := r.LoadSnapshot(r.ctx, "punch-1")
	must.Refuse(t, err, "run takt archive")
	r.archive(10)
	r.wantWhole(0)
}

func TestACheckpointMayBeLargerThanAMessageAndOnlyTheLastStays(t *testing.T) {
	r := newArchiveRig(t)
	large := &taktv1.PlantLoaded{FileGzip: make([]byte, 600<<10)}
	for _, unit := range []string{"a", "b"} {
		_, _ = rand.Read(large.FileGzip)
		_, err := r.Append(r.ctx, unit, journal.Position{}, time.Now(), large)
		must.Do(t, err)
	}
	r.coil(1)
	done := r.archive(13)
	if last, err := r.LastOf(r.ctx, "b", "plant.loaded"); err != nil || !proto.Equal(last.Event.Data, large) {
		t.Errorf("the last event is %v (%v)", last.Position, err)
	}
	bucket, err := r.js.KeyValue(r.ctx, journal.SnapshotBucket)
	must.Do(t, err)
	keys, err := bucket.Keys(r.ctx)
	if len(keys) < 2 || slices.ContainsFunc(keys, func(key string) bool { return !strings.Contains(key, done.Chain) }) {
		t.Errorf("the bucket has %q (%v)", keys, err)
	}
}

func TestTheArchiveCanBeMovedButNotMixedWithAnother(t *testing.T) {
	r := newArchiveRig(t)
	r.archive(10)
	old := r.folder
	r.folder = archive.Folder(filepath.Join(t.TempDir(), "moved"))
	_, err := r.tryArchive(r.nc, time.Now())
	must.Refuse(t, err, "this log's archive was in "+string(old))
	must.Do(t, errors.Join(os.RemoveAll(string(r.folder)), os.Rename(string(old), string(r.folder))))
	r.archive(10)
	r.wantWhole(0)

	r.replaceStream()
	r.coiler = journal.Position{}
	r.coil(6)
	files := r.files()
	_, err = r.tryArchive(r.nc, time.Now())
	must.Refuse(t, err, files[0]+" is of another log")
	if !slices.Equal(files, r.files()) {
		t.Errorf("the files are now %q", r.files())
	}
}

func TestReadingBeginsAtATimeAndSelectsATypeInTheArchiveAndTheStream(t *testing.T) {
	r := newArchiveRig(t)
	var stored []time.Time
	note := func() {
		for sequence := len(stored) + 1; sequence <= len(r.all); sequence++ {
			m, err := r.stream().GetMsg(r.ctx, uint64(sequence))
			must.Do(t, err)
			stored = append(stored, m.Time)
		}
	}
	note()
	r.archive(10)
	r.coil(5)
	note()
	// The files hold 1 to 4, 5 to 8, and 9. Before allows a minute for the writers' clocks.
	for first, want := range map[int]uint64{1: 0, 3: 0, 7: 4, 9: 4, 10: 8, 11: 10, 15: 14} {
		if got, err := r.line.Before(r.ctx, stored[first-1].Add(time.Minute)); got != want || err != nil {
			t.Errorf("the events from %d on come after %d (%v), want %d", first, got, err, want)
		}
	}
	for selection, want := range map[journal.Selection]int{{Type: "part"}: 15, {Type: "part.started", Unit: "punch-1"}: 3, {Type: "part.finished"}: 0, {Type: "part", After: 8}: 7} {
		got := 0
		must.Do(t, r.line.Read(r.ctx, selection, func(journal.Entry) error {
			got++
			return nil
		}))
		if got != want {
			t.Errorf("%+v gave %d events, want %d", selection, got, want)
		}
	}
}
