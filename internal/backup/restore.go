package backup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/journal"
)

const (
	// settleTime is for the server to finish storing a large log, and then to copy it.
	settleTime = 30 * time.Minute
	settlePoll = 100 * time.Millisecond
)

// Restore makes the backup the server's log, and returns when every replica has it. A log that already
// has events is refused, unless keepAs names a file to back it up to first.
func (f *File) Restore(ctx context.Context, nc *nats.Conn, keepAs string) error {
	js, old, err := present(ctx, nc)
	if err != nil {
		return err
	}
	if old != nil {
		if err := remove(ctx, js, old, keepAs); err != nil {
			return err
		}
	}
	stream := f.Stream
	// The copies suit this bus, not the one that was backed up.
	stream.Config.Replicas, stream.Config.Placement = 1, nil
	if nc.ConnectedClusterName() != "" {
		stream.Config.Replicas = 3
	}
	if err = f.send(ctx, nc, stream); err == nil {
		err = awaitCopies(ctx, js, stream)
	}
	if err != nil {
		return fmt.Errorf("the log was not restored (%w): keep the services stopped, check that NATS has room, and restore again", err)
	}
	return nil
}

func remove(ctx context.Context, js jetstream.JetStream, old jetstream.Stream, keepAs string) error {
	if err := checkUnused(ctx, old); err != nil {
		return err
	}
	if events := old.CachedInfo().State.Msgs; events > 0 && keepAs == "" {
		return fmt.Errorf("NATS already has a log of %d events: pass --replace FILE to save it there and replace it", events)
	}
	if keepAs != "" {
		if _, err := Save(ctx, js.Conn(), keepAs); err != nil {
			return err
		}
	}
	if err := js.DeleteStream(ctx, journal.StreamName); err != nil {
		return fmt.Errorf("cannot delete the present log (%w): %s", err, checkBus)
	}
	return nil
}

// checkUnused sees the line service and the twin, which always follow the log. It cannot see a unit.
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

func (f *File) send(ctx context.Context, nc *nats.Conn, stream Stream) error {
	snapshot, err := f.archive.Open(snapshotEntry)
	if err != nil {
		return err
	}
	request, err := json.Marshal(stream)
	if err != nil {
		return err
	}
	begun, err := ask[struct {
		Subject string `json:"deliver_subject"`
	}](ctx, nc, restoreSubject, request, answerTime)
	if err != nil {
		return err
	}
	chunk := make([]byte, min(chunkBytes, nc.MaxPayload()))
	for {
		n, err := io.ReadFull(snapshot, chunk)
		if errors.Is(err, io.EOF) {
			// An empty chunk is the end.
			_, err = ask[struct{}](ctx, nc, begun.Subject, nil, settleTime)
			return err
		}
		if err == nil || errors.Is(err, io.ErrUnexpectedEOF) {
			_, err = ask[struct{}](ctx, nc, begun.Subject, chunk[:n], answerTime)
		}
		if err != nil {
			return err
		}
	}
}

// awaitCopies waits because a snapshot goes to one node, and the others copy it afterwards.
func awaitCopies(ctx context.Context, js jetstream.JetStream, want Stream) error {
	ctx, cancel := context.WithTimeout(ctx, settleTime)
	defer cancel()
	poll := time.NewTicker(settlePoll)
	defer poll.Stop()
	for {
		if log, err := js.Stream(ctx, journal.StreamName); err == nil && copied(log.CachedInfo()) {
			if got := log.CachedInfo().State; got.Msgs != want.State.Msgs || got.LastSeq != want.State.LastSeq {
				return fmt.Errorf("it has %d events and the backup has %d", got.Msgs, want.State.Msgs)
			}
			return nil
		}
		select {
		case <-poll.C:
		case <-ctx.Done():
			return fmt.Errorf("not every node has a copy: %w", ctx.Err())
		}
	}
}

func copied(log *jetstream.StreamInfo) bool {
	if log.Config.Replicas == 1 {
		return true
	}
	c := log.Cluster
	return c != nil && c.Leader != "" && len(c.Replicas) == log.Config.Replicas-1 &&
		!slices.ContainsFunc(c.Replicas, func(p *jetstream.PeerInfo) bool { return !p.Current || p.Lag > 0 })
}
