//go:build long

package backup_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/backup"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/report/progress"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// site is a real NATS server with one machine's log.
type site struct {
	t       *testing.T
	nc      *nats.Conn
	js      jetstream.JetStream
	journal *journal.Journal
	last    journal.Position
	// restored is what the last restore said.
	restored backup.Restored
}

func newSite(t *testing.T) *site {
	t.Helper()
	return connect(t, brokertest.Start(t).NATSURL())
}

func connect(t *testing.T, url string) *site {
	t.Helper()
	nc, err := nats.Connect(url)
	must.Do(t, err)
	t.Cleanup(nc.Close)
	js, err := jetstream.New(nc)
	must.Do(t, err)
	return &site{t: t, nc: nc, js: js}
}

func (s *site) open() *site {
	s.t.Helper()
	var err error
	s.journal, err = journal.Open(s.t.Context(), s.nc, "demo")
	must.Do(s.t, err)
	return s
}

// start records a part. Its random padding makes a short log span many chunks.
func (s *site) start(ctx context.Context) (err error) {
	padding := make([]byte, 16<<10)
	_, _ = rand.Read(padding)
	part := &taktv1.PartStarted{Serial: fmt.Sprintf("punch-1-%08d", s.last.Sequence+1), Recipe: fmt.Sprintf("%x", padding)}
	s.last, err = s.journal.Append(ctx, "punch-1", s.last, time.Now(), part)
	return err
}

func (s *site) make(parts int) *site {
	s.t.Helper()
	for range parts {
		must.Do(s.t, s.start(s.t.Context()))
	}
	return s
}

// unsynced starts a server that does not wait for the disk, for a long log.
func unsynced(t *testing.T) string {
	t.Helper()
	b, err := broker.Start(broker.Config{Dir: t.TempDir(), NoSync: true})
	must.Do(t, err)
	t.Cleanup(b.Stop)
	return b.NATSURL()
}

// load fills an empty log with small events.
func (s *site) load(events int) *site {
	s.t.Helper()
	loader, err := s.journal.NewLoader(s.t.Context())
	must.Do(s.t, err)
	for range events {
		must.Do(s.t, loader.Add(s.t.Context(), "punch-1", time.Now(), &taktv1.MaterialReleased{}))
	}
	must.Do(s.t, loader.Flush(s.t.Context()))
	return s
}

// acknowledgeOne makes a consumer that has dealt with the first event.
func (s *site) acknowledgeOne(config jetstream.ConsumerConfig) {
	s.t.Helper()
	consumer, err := s.js.CreateConsumer(s.t.Context(), journal.StreamName, config)
	must.Do(s.t, err)
	first, err := consumer.Next()
	must.Do(s.t, err)
	must.Do(s.t, first.DoubleAck(s.t.Context()))
}

// goesOnWith wants a consumer's next event to be that of a part.
func (s *site) goesOnWith(name, serial string) {
	s.t.Helper()
	consumer, err := s.js.Consumer(s.t.Context(), journal.StreamName, name)
	must.Do(s.t, err)
	next, err := consumer.Next()
	must.Do(s.t, err)
	if !strings.Contains(string(next.Data()), serial) {
		s.t.Errorf("%s goes on with %.300s, want %s", name, next.Data(), serial)
	}
}

func (s *site) events() []journal.Position {
	s.t.Helper()
	var all []journal.Position
	must.Do(s.t, s.journal.Replay(s.t.Context(), "", 0, func(e journal.Entry) error {
		all = append(all, e.Position)
		return nil
	}))
	await.Until(s.t, "the reader to go", func() bool { return s.readers() == 0 })
	return all
}

func (s *site) readers() (n int) {
	s.t.Helper()
	for c := range s.stream().ListConsumers(s.t.Context()).Info() {
		n += c.NumWaiting
	}
	return n
}

func (s *site) save() string {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "backup.zip")
	_, err := backup.Save(s.t.Context(), s.nc, path, "", nil)
	must.Do(s.t, err)
	return path
}

func (s *site) restore(path, keepAs string) error {
	f, err := backup.Open(s.t.Context(), path, nil)
	if err != nil {
		return err
	}
	defer f.Close()
	s.restored, err = f.Restore(s.t.Context(), s.nc, keepAs)
	return err
}

func (s *site) stream() jetstream.Stream {
	s.t.Helper()
	stream, err := s.js.Stream(s.t.Context(), journal.StreamName)
	must.Do(s.t, err)
	return stream
}

func TestABackupOfARunningPlantIsAPrefixOfItsLog(t *testing.T) {
	old := newSite(t).open().make(60)
	running, stop := context.WithCancel(t.Context())
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		for range 500 {
			if old.start(running) != nil {
				return
			}
		}
	}()
	path := old.save()
	stop()
	<-stopped

	fresh := newSite(t)
	must.Do(t, fresh.restore(path, ""))
	got := fresh.open().events()
	if len(got) < 60 {
		t.Fatalf("%d events came back, of 60 or more", len(got))
	}
	if diff := cmp.Diff(old.events()[:len(got)], got); diff != "" {
		t.Error(diff)
	}
	fresh.last = got[len(got)-1]
	fresh.make(1)
}

func TestAnMESKeepsItsPlace(t *testing.T) {
	old := newSite(t).open().make(3)
	old.acknowledgeOne(jetstream.ConsumerConfig{Durable: "mes"})

	// Its services have made an empty log, which is nothing to lose.
	fresh := newSite(t).open()
	must.Do(t, fresh.restore(old.save(), ""))
	fresh.goesOnWith("mes", "punch-1-00000002")
}

func TestANewerLogIsReplacedOnlyOnceItIsSaved(t *testing.T) {
	s := newSite(t).open().make(2)
	path := s.save()
	newer := s.make(3).events()
	must.Do(t, s.journal.SaveSnapshot(t.Context(), "punch-1", &taktv1.UnitMemory{Started: 5}, s.last))

	must.Refuse(t, s.restore(path, ""), "already has a log of 5 events: pass --replace")
	must.Refuse(t, s.restore(path, path), "overwrites nothing")
	must.Refuse(t, s.restore(path, filepath.Join(t.TempDir(), "none", "kept.zip")), "choose a folder that exists")
	kept := filepath.Join(t.TempDir(), "kept.zip")
	must.Do(t, s.restore(path, kept))
	if diff := cmp.Diff(newer[:2], s.events()); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff([]string{"punch-1-00000002"}, s.restored.LastSerials); diff != "" {
		t.Error(diff)
	}
	if memory, _, err := s.journal.LoadSnapshot(t.Context(), "punch-1"); err != nil || memory.GetStarted() != 0 {
		t.Errorf("the unit would recover %v from the newer log (%v)", memory, err)
	}
	if err := s.start(t.Context()); !errors.Is(err, journal.ErrFenced) {
		t.Errorf("a unit left running got %v, want to be fenced", err)
	}

	must.Do(t, s.restore(kept, filepath.Join(t.TempDir(), "older.zip")))
	if diff := cmp.Diff(newer, s.events()); diff != "" {
		t.Error(diff)
	}
}

func TestALogInUseIsNotReplaced(t *testing.T) {
	s := newSite(t).open().make(1)
	path := s.save()
	go func() { _ = s.journal.Follow(t.Context(), "", 0, func(journal.Entry) error { return nil }) }()
	await.Until(t, "the reader", func() bool { return s.readers() > 0 })
	must.Refuse(t, s.restore(path, filepath.Join(t.TempDir(), "kept.zip")), "Takt is still running")
}

func TestARestoredLogIsMarkedAsHavingLostRecords(t *testing.T) {
	old := newSite(t).open().make(2)
	config := old.stream().CachedInfo().Config
	config.Metadata = map[string]string{"owner": "works"}
	_, err := old.js.UpdateStream(t.Context(), config)
	must.Do(t, err)

	fresh := newSite(t)
	must.Do(t, fresh.restore(old.save(), ""))
	losses, err := fresh.open().journal.Losses(t.Context())
	must.Do(t, err)
	since := old.stream().CachedInfo().State.LastTime.UTC().Format(time.RFC3339Nano)
	if got := losses.Marked; got.GetCause() != taktv1.LossCause_LOSS_CAUSE_RESTORED || got.GetSince() != since || got.GetResumeAt() != fresh.restored.Loss.GetResumeAt() {
		t.Errorf("the mark is %v, want a restore since %s", got, since)
	}
	if got := fresh.stream().CachedInfo().Config.Metadata["owner"]; got != "works" {
		t.Errorf("the stream's owner is %q", got)
	}
}

func TestAUnitsSnapshotComesBack(t *testing.T) {
	s := newSite(t).open().make(2)
	must.Do(t, s.journal.SaveSnapshot(t.Context(), "punch-1", &taktv1.UnitMemory{Started: 2}, s.last))
	path, want := s.save(), s.last
	must.Do(t, s.make(1).journal.SaveSnapshot(t.Context(), "punch-1", &taktv1.UnitMemory{Started: 3}, s.last))

	must.Do(t, s.restore(path, filepath.Join(t.TempDir(), "kept.zip")))
	memory, at, err := s.journal.LoadSnapshot(t.Context(), "punch-1")
	if err != nil || memory.GetStarted() != 2 || at != want {
		t.Errorf("the unit recovers %v at %v (%v), want 2 parts at %v", memory, at, err, want)
	}
}

func TestABackupHasTheLastPlantFileOrSaysWhyNot(t *testing.T) {
	s := newSite(t).open()
	noise := make([]byte, 1<<20)
	_, _ = rand.Read(noise)
	var line journal.Position
	for _, c := range []struct{ recorded, want, note string }{
		{note: "no line service has recorded one"},
		{recorded: "site: one\n", want: "site: one\n"},
		{recorded: strings.Repeat("# long\n", 500_000), want: strings.Repeat("# long\n", 500_000)},
		{recorded: fmt.Sprintf("# %x", noise), note: "over the 700 KiB that an event holds"},
	} {
		if c.recorded != "" {
			var err error
			line, err = s.journal.Append(t.Context(), "line", line, time.Now(), event.PackPlant(c.recorded))
			must.Do(t, err)
		}
		got, err := backup.Save(t.Context(), s.nc, filepath.Join(t.TempDir(), "backup.zip"), "", nil)
		must.Do(t, err)
		if notes := strings.Join(got.Notes, " "); string(got.Plant) != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("the backup has the plant %.20q and the notes %q, want %.20q and %q", got.Plant, notes, c.want, c.note)
		}
	}
}

func TestABackupHasTheHistoryOnlyIfItCameWhole(t *testing.T) {
	history := make([]byte, 3<<20)
	_, _ = rand.Read(history)
	for _, failure := range []error{nil, errors.New("the disk failed")} {
		s, path := newSite(t).open(), filepath.Join(t.TempDir(), "backup.zip")
		must.Do(t, backup.OfferHistory(s.nc, func(w io.Writer) error {
			_, err := w.Write(history)
			return errors.Join(err, failure)
		}))
		saved, err := backup.Save(t.Context(), s.nc, path, "", nil)
		must.Do(t, err)
		if noted := strings.Contains(strings.Join(saved.Notes, " "), "the disk failed"); saved.HasHistory != (failure == nil) || noted == saved.HasHistory {
			t.Fatalf("after the failure %v, the backup is %+v", failure, saved)
		}
		if failure != nil {
			continue
		}
		f, err := backup.Open(t.Context(), path, nil)
		must.Do(t, err)
		var got bytes.Buffer
		must.Do(t, f.WriteHistory(t.Context(), &got))
		f.Close()
		if !bytes.Equal(got.Bytes(), history) {
			t.Errorf("%d other bytes came back", got.Len())
		}
	}
}

func TestALogWithHolesAndUnreadableMessagesComesBackAsItWas(t *testing.T) {
	old := newSite(t).open().make(4)
	for _, subject := range []string{"coiler-1.part.started", "line.plant.loaded", "punch-1.shift.note"} {
		_, err := old.js.Publish(t.Context(), "takt.events.v1.demo."+subject, []byte(`{"note":"x"}`))
		must.Do(t, err)
	}
	for _, sequence := range []uint64{1, 3, 7} {
		must.Do(t, old.stream().DeleteMsg(t.Context(), sequence))
	}

	fresh := newSite(t)
	must.Do(t, fresh.restore(old.save(), ""))
	if got := fresh.stream().CachedInfo().State; got.Msgs != 4 || got.FirstSeq != 2 || got.LastSeq != 7 {
		t.Errorf("the log has %d messages from %d to %d, want 4 from 2 to 7", got.Msgs, got.FirstSeq, got.LastSeq)
	}
	if diff := cmp.Diff([]string{"punch-1-00000004"}, fresh.restored.LastSerials); diff != "" {
		t.Error(diff)
	}
	if notes := strings.Join(fresh.restored.Notes, " "); !strings.Contains(notes, "coiler-1.part.started") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestAnEmptyLogComesBack(t *testing.T) {
	fresh := newSite(t)
	must.Do(t, fresh.restore(newSite(t).open().save(), ""))
	fresh.open().make(1)
}

func TestALogIsRestoredToASmallerStore(t *testing.T) {
	old := newSite(t).open().make(2)
	config := old.stream().CachedInfo().Config
	config.MaxBytes = 64 << 20
	_, err := old.js.UpdateStream(t.Context(), config)
	must.Do(t, err)

	small := startNode(t, &server.Options{JetStreamMaxStore: 8 << 20})
	fresh := connect(t, small.ClientURL())
	must.Do(t, fresh.restore(old.save(), ""))
	if got := len(fresh.open().events()); got != 2 {
		t.Errorf("%d events came back, of 2", got)
	}
}

func TestALogIsNotReplacedByOneThatNATSCannotTake(t *testing.T) {
	s := connect(t, startNode(t, &server.Options{MaxPayload: 4096}).ClientURL()).open().load(1)
	must.Refuse(t, s.restore(newSite(t).open().make(1).save(), filepath.Join(t.TempDir(), "kept.zip")), "raise its max_payload")
	if got := len(s.events()); got != 1 {
		t.Errorf("the log has %d events, want its one", got)
	}
}

func TestNoConsumerPointsPastTheRestoredLog(t *testing.T) {
	old := newSite(t).open().make(2)
	_, err := old.js.CreateConsumer(t.Context(), journal.StreamName,
		jetstream.ConsumerConfig{Durable: "mes", DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: 9})
	must.Do(t, err)

	fresh := newSite(t)
	must.Do(t, fresh.restore(old.save(), ""))
	fresh.last = old.last
	fresh.open().make(1).goesOnWith("mes", "punch-1-00000003")
}

func TestLongWorkShowsItsProgress(t *testing.T) {
	var out strings.Builder
	printer, path := progress.NewPrinter(&out, 0), filepath.Join(t.TempDir(), "backup.zip")
	_, err := backup.Save(t.Context(), newSite(t).open().make(3).nc, path, "", printer)
	must.Do(t, err)
	f, err := backup.Open(t.Context(), path, printer)
	must.Do(t, err)
	defer f.Close()
	_, err = f.Restore(t.Context(), newSite(t).nc, "")
	must.Do(t, err)
	for _, want := range []string{"Saving 3 events", "Checking the backup... 100%", "Restoring... 100%"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, &out)
		}
	}
}

func TestAFailedBackupLeavesNoFile(t *testing.T) {
	s, dir := newSite(t), t.TempDir()
	_, err := backup.Save(t.Context(), s.nc, filepath.Join(dir, "backup.zip"), "", nil)
	must.Refuse(t, err, "has no event log")
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}
