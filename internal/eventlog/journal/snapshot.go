package journal

import (
	"context"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// SaveSnapshot stores a unit's memory as of the event at a position. It tries once, since a lost
// snapshot costs only time.
func (j *Journal) SaveSnapshot(ctx context.Context, unit string, memory *taktv1.UnitMemory, at Position) error {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	value, err := proto.Marshal(&taktv1.Snapshot{Memory: memory, StreamSequence: at.Stream, EventId: at.ID})
	var s *streams
	if err == nil {
		s, err = j.open(ctx)
	}
	if err == nil {
		_, err = s.snapshots.Put(ctx, j.snapshotKey(unit), value)
	}
	if err != nil {
		return fmt.Errorf("save the snapshot of %s: %w", unit, explain(err))
	}
	return nil
}

// LoadSnapshot returns a unit's memory and the position to replay from, waiting through outages until
// ctx ends. With no snapshot that belongs to this stream's history, they are as of its last archived event, or empty and zero.
func (j *Journal) LoadSnapshot(ctx context.Context, unit string) (*taktv1.UnitMemory, Position, error) {
	var snapshot *taktv1.Snapshot
	var anchor Entry
	var archived source
	err := j.retry(ctx, func() (err error) {
		snapshot, err = j.storedSnapshot(ctx, unit)
		if snapshot.GetStreamSequence() > 0 {
			anchor, err = j.first(ctx, unit, snapshot.GetStreamSequence())
		}
		if err == nil {
			archived, err = j.archivedSource(ctx, unit)
		}
		return err
	})
	if err != nil {
		return nil, Position{}, fmt.Errorf("load the snapshot of %s: %w", unit, err)
	}
	at := anchor.Position
	fits := snapshot.GetMemory() != nil && at.ID != "" && at.ID == snapshot.GetEventId() && at.Stream == snapshot.GetStreamSequence()
	switch {
	case fits && at.Stream > archived.End.Stream:
		return snapshot.GetMemory(), at, nil
	case archived.End.Stream > 0:
		return proto.CloneOf(archived.Memory.UnitMemory), archived.End, nil
	}
	return &taktv1.UnitMemory{}, Position{}, nil
}

// SnapshotSequence returns the sequence in a unit's snapshot, even if the log no longer holds that event.
// It waits through outages until ctx ends.
func (j *Journal) SnapshotSequence(ctx context.Context, unit string) (sequence uint64, err error) {
	err = j.retry(ctx, func() error {
		snapshot, err := j.storedSnapshot(ctx, unit)
		sequence = snapshot.GetMemory().GetSequence()
		return err
	})
	return sequence, err
}

// storedSnapshot returns nil if there is none that can be read.
func (j *Journal) storedSnapshot(ctx context.Context, unit string) (*taktv1.Snapshot, error) {
	s, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	stored, err := s.snapshotStream.GetLastMsgForSubject(ctx, SnapshotSubject(j.site, unit))
	switch {
	case errors.Is(err, jetstream.ErrMsgNotFound):
		return nil, nil
	case err != nil:
		return nil, err
	}
	if snapshot := new(taktv1.Snapshot); proto.Unmarshal(stored.Data, snapshot) == nil {
		return snapshot, nil
	}
	return nil, nil
}

// SnapshotSubject returns the subject that a unit's snapshot is stored under.
func SnapshotSubject(site, unit string) string {
	return bucketSubject + site + "." + unit
}

func (j *Journal) snapshotKey(unit string) string { return j.site + "." + unit }
