package backup_test

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/await"
	"github.com/taktworks/takt/internal/backup"
	"github.com/taktworks/takt/internal/broker/brokertest"
	"github.com/taktworks/takt/internal/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// site is a real NATS server with one machine's log.
type site struct {
	t       *testing.T
	nc      *nats.Conn
	js      jetstream.JetStream
	journal *journal.Journal
	last    journal.Position
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Fatalf("got %v, want %q", err, want)
	}
}

func newSite(t *testing.T) *site {
	t.Helper()
	return connect(t, brokertest.Start(t).NATSURL())
}

func connect(t *testing.T, url string) *site {
	t.Helper()
	nc, err := nats.Connect(url)
	check(t, err)
	t.Cleanup(nc.Close)
	js, err := jetstream.New(nc)
	check(t, err)
	return &site{t: t, nc: nc, js: js}
}

func (s *site) open() *site {
	s.t.Helper()
	var err error
	s.journal, err = journal.Open(s.t.Context(), s.nc, "demo")
	check(s.t, err)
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
		check(s.t, s.start(s.t.Context()))
	}
	return s
}

func (s *site) events() []journal.Position {
	s.t.Helper()
	var all []journal.Position
	check(s.t, s.journal.Replay(s.t.Context(), "", 0, func(e journal.Entry) error {
		all = append(all, e.Position)
		return nil
	}))
	await.Until(s.t, "the reader to go", func() bool { return s.readers() == 0 })
	return all
}

func (s *site) readers() (n int) {
	s.t.Helper()
	stream, err := s.js.Stream(s.t.Context(), journal.StreamName)
	check(s.t, err)
	for c := range stream.ListConsumers(s.t.Context()).Info() {
		n += c.NumWaiting
	}
	return n
}

func (s *site) save() string {
	s.t.Helper()
	path := filepath.Join(s.t.TempDir(), "backup.zip")
	_, err := backup.Save(s.t.Context(), s.nc, path)
	check(s.t, err)
	return path
}

func (s *site) restore(path, keepAs string) error {
	f, err := backup.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	return f.Restore(s.t.Context(), s.nc, keepAs)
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
	check(t, fresh.restore(path, ""))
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
	mes, err := old.js.CreateConsumer(t.Context(), journal.StreamName, jetstream.ConsumerConfig{Durable: "mes"})
	check(t, err)
	first, err := mes.Next()
	check(t, err)
	check(t, first.DoubleAck(t.Context()))

	// Its services have made an empty log, which is nothing to lose.
	fresh := newSite(t).open()
	check(t, fresh.restore(old.save(), ""))
	mes, err = fresh.js.Consumer(t.Context(), journal.StreamName, "mes")
	check(t, err)
	next, err := mes.Next()
	check(t, err)
	if !strings.Contains(string(next.Data()), "punch-1-00000002") {
		t.Errorf("the MES goes on with %.300s", next.Data())
	}
}

func TestANewerLogIsReplacedOnlyOnceItIsSaved(t *testing.T) {
	s := newSite(t).open().make(2)
	path := s.save()
	newer := s.make(3).events()
	check(t, s.journal.SaveSnapshot(t.Context(), "punch-1", &taktv1.UnitMemory{Started: 5}, s.last))

	refused(t, s.restore(path, ""), "already has a log of 5 events: pass --replace")
	refused(t, s.restore(path, path), "overwrites nothing")
	refused(t, s.restore(path, filepath.Join(t.TempDir(), "none", "kept.zip")), "choose a folder that exists")
	kept := filepath.Join(t.TempDir(), "kept.zip")
	check(t, s.restore(path, kept))
	if diff := cmp.Diff(newer[:2], s.events()); diff != "" {
		t.Error(diff)
	}
	serials, err := backup.LastSerials(t.Context(), s.nc)
	check(t, err)
	if diff := cmp.Diff([]string{"punch-1-00000002"}, serials); diff != "" {
		t.Error(diff)
	}
	if memory, _, err := s.journal.LoadSnapshot(t.Context(), "punch-1"); err != nil || memory.GetStarted() != 0 {
		t.Errorf("the unit would recover %v from the newer log (%v)", memory, err)
	}
	if err := s.start(t.Context()); !errors.Is(err, journal.ErrFenced) {
		t.Errorf("a unit left running got %v, want to be fenced", err)
	}

	check(t, s.restore(kept, filepath.Join(t.TempDir(), "older.zip")))
	if diff := cmp.Diff(newer, s.events()); diff != "" {
		t.Error(diff)
	}
}

func TestALogInUseIsNotReplaced(t *testing.T) {
	s := newSite(t).open().make(1)
	path := s.save()
	go func() { _ = s.journal.Follow(t.Context(), "", 0, func(journal.Entry) error { return nil }) }()
	await.Until(t, "the reader", func() bool { return s.readers() > 0 })
	refused(t, s.restore(path, filepath.Join(t.TempDir(), "kept.zip")), "Takt is still running")
}

func TestDamageIsFoundBeforeAnythingChanges(t *testing.T) {
	whole, err := os.ReadFile(newSite(t).open().make(2).save())
	check(t, err)
	flipped := append([]byte(nil), whole...)
	flipped[len(flipped)/2] ^= 1
	for name, data := range map[string][]byte{"empty": nil, "text": []byte("version: 1\n"), "cut": whole[:len(whole)/2], "flipped": flipped} {
		path := filepath.Join(t.TempDir(), name)
		check(t, os.WriteFile(path, data, 0o600))
		_, err := backup.Open(path)
		refused(t, err, name+" is damaged")
	}
	_, err = backup.Open(filepath.Join(t.TempDir(), "missing"))
	refused(t, err, "correct its name")
}

func TestAFailedBackupLeavesNoFile(t *testing.T) {
	s, dir := newSite(t), t.TempDir()
	_, err := backup.Save(t.Context(), s.nc, filepath.Join(dir, "backup.zip"))
	refused(t, err, "has no event log")
	if left, _ := os.ReadDir(dir); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}
