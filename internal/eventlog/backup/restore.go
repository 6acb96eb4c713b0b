package backup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// storeTime is for the server to finish storing what it has been sent.
const storeTime = 30 * time.Minute

// Restored says what a restore has put back.
type Restored struct {
	Contents

	// Loss is what the services will record of the time since the backup.
	Loss *taktv1.RecordsLost
	// LastSerials has the last serial of each machine that the log knows.
	LastSerials []string
	// Origins says, by a unit's name, whether it last ran as a twin.
	Origins map[string]event.Origin
}

// Restore makes the backup the server's log, and returns when every replica has it. A log that already
// has events is refused, unless keepAs names a file to back it up to first.
func (f *File) Restore(ctx context.Context, nc *nats.Conn, keepAs string) (Restored, error) {
	if f.log.largest > nc.MaxPayload() {
		return Restored{}, fmt.Errorf("the backup has a message of %d bytes, and NATS takes %d: raise its max_payload", f.log.largest, nc.MaxPayload())
	}
	if f.Archived > 0 && !f.unpacked {
		return Restored{}, fmt.Errorf("the backup has %d archived events: give --archive the folder to put their files in, which the line service must be able to read", f.Archived)
	}
	js, old, err := present(ctx, nc)
	if err != nil {
		return Restored{}, err
	}
	if old != nil {
		if err := f.remove(ctx, js, old, keepAs); err != nil {
			return Restored{}, err
		}
	}
	r := Restored{Contents: f.Contents}
	r.Loss = journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_RESTORED, f.LastEvent, time.Now(), fmt.Sprintf("restored from a backup of %d events", f.Events))
	if err := f.restoreLog(ctx, js, r.Loss); err != nil {
		return Restored{}, fmt.Errorf("the log was not restored (%w): keep the services stopped, check that NATS has room, and restore again", err)
	}
	if f.log.tar && len(f.log.consumers) > 0 {
		r.Notes = append(r.Notes, "The durable consumers are not restored, since the backup is of an older NATS: each MES must make its own again.")
	}
	if err := f.restoreUnits(ctx, js); err != nil {
		r.Notes = append(r.Notes, fmt.Sprintf("Each unit will read all its events at its next start (%v).", err))
	}
	if err := r.describeUnits(ctx, js); err != nil {
		r.Notes = append(r.Notes, fmt.Sprintf("A unit's last serial or controller cannot be read (%v): find it with takt events.", err))
	}
	return r, nil
}

func (f *File) remove(ctx context.Context, js jetstream.JetStream, old jetstream.Stream, keepAs string) error {
	if err := checkNodes(old.CachedInfo()); err != nil {
		return err
	}
	if err := checkUnused(ctx, old); err != nil {
		return err
	}
	if events := old.CachedInfo().State.Msgs; events > 0 && keepAs == "" {
		return fmt.Errorf("NATS already has a log of %d events: pass --replace FILE to save it there and replace it", events)
	}
	if keepAs != "" {
		if _, err := Save(ctx, js.Conn(), keepAs, "", f.progress); err != nil {
			return err
		}
	}
	if err := js.DeleteStream(ctx, journal.StreamName); err != nil {
		return fmt.Errorf("cannot delete the present log (%w): %s", err, checkBus)
	}
	return nil
}

// checkUnused fails if the log has readers. It detects the line service and the twin, which always follow the log,
// but not a unit.
func checkUnused(ctx context.Context, log jetstream.Stream) error {
	consumers := log.ListConsumers(ctx)
	readers := 0
	for c := range consumers.Info() {
		if c.Config.Durable == "" && c.NumWaiting > 0 {
			readers++
		}
	}
	if err := consumers.Err(); err != nil {
		return fmt.Errorf("cannot tell whether the log is in use (%w): %s", err, checkBus)
	}
	if readers > 0 {
		return errors.New("the log is being read, so Takt is still running: stop every unit, the gateway, the line service and the twin first")
	}
	return nil
}

// restoreLog creates the log with the loss already marked, so that no service can ever find it unmarked.
func (f *File) restoreLog(ctx context.Context, js jetstream.JetStream, loss *taktv1.RecordsLost) error {
	log := f.log.suitedTo(js.Conn())
	log.Config.Metadata = journal.MarkLoss(log.Config.Metadata, loss)
	if err := f.send(ctx, js.Conn(), log); err != nil {
		return err
	}
	return f.awaitCopies(ctx, js, log.Config.Replicas)
}

// restoreUnits replaces the units' snapshots. Old ones that remain do no harm: a unit ignores a snapshot that does
// not match the log.
func (f *File) restoreUnits(ctx context.Context, js jetstream.JetStream) error {
	if f.units == nil {
		return errors.New("the backup has no snapshots of units")
	}
	if err := js.DeleteStream(ctx, unitsPart.stream); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
		return err
	}
	err := f.send(ctx, js.Conn(), f.units.suitedTo(js.Conn()))
	if err != nil {
		// A cluster keeps the name of a stream whose restore failed, and the services could not make their own.
		_ = js.DeleteStream(context.WithoutCancel(ctx), unitsPart.stream)
	}
	return err
}

// suitedTo returns the stream on disk, with the copies for this bus and without the size limit of the one that was backed up.
func (s savedStream) suitedTo(nc *nats.Conn) savedStream {
	s.Config.Placement = nil
	s.Config.MaxBytes = -1
	s.Config.Storage = jetstream.FileStorage
	s.Config.Replicas = 1
	if nc.ConnectedClusterName() != "" {
		s.Config.Replicas = 3
	}
	return s
}

func (f *File) send(ctx context.Context, nc *nats.Conn, s savedStream) error {
	snapshot, err := f.open(ctx, s.snapshot, "Restoring")
	if err != nil {
		return err
	}
	request, err := json.Marshal(s.description)
	if err != nil {
		return err
	}
	begun, err := ask[struct {
		Subject string `json:"deliver_subject"`
	}](ctx, nc, restoreSubject+s.stream, request, answerTime)
	if err != nil {
		return err
	}
	chunks := chunkWriter(nc, func(chunk []byte) error {
		_, err := ask[struct{}](ctx, nc, begun.Subject, chunk, answerTime)
		return err
	})
	if s.tar {
		_, err = io.Copy(chunks, snapshot)
	} else {
		err = rewrite(chunks, snapshot, s.consumers)
	}
	if err != nil {
		return err
	}
	// An empty chunk is the end.
	_, err = ask[struct{}](ctx, nc, begun.Subject, nil, storeTime)
	return err
}
