package journal

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/phrase"
)

const (
	// checkpointKey and a mark's chain are the key of its checkpoint, so none is ever taken for that of another archive.
	// No site's name has an underscore.
	checkpointKey     = "_archive."
	checkpointSubject = "$KV." + SnapshotBucket + "." + checkpointKey
	// CheckpointSubjects matches the subjects that checkpoints are stored under.
	CheckpointSubjects = checkpointSubject + "*"
)

var errNoCheckpoint = archive.Error{Cause: phrase.Errorf("the archive's checkpoint is missing from NATS: run takt archive, which makes it again")}

// checkpoint is all that the services need from archived events in order to start and to append, so that no unit
// reads a file. It follows from the files alone.
type checkpoint struct {
	// Sources has each unit and the line service, by the subjects of its events.
	Sources map[string]source `json:"sources"`
	// Last has the last event on each subject.
	Last map[string]lastEvent `json:"last"`

	chain string
}

// source is a writer as of its last archived event.
type source struct {
	End    Position `json:"end"`
	Memory memory   `json:"memory"`
}

type lastEvent struct {
	Stream uint64 `json:"stream"`
	JSON   string `json:"json"`
}

// memory is stored in binary, which keeps the fields of a later release.
type memory struct{ *taktv1.UnitMemory }

func (m memory) MarshalJSON() ([]byte, error) {
	value, err := proto.Marshal(m.UnitMemory)
	if err != nil {
		return nil, err
	}
	return json.Marshal(value)
}

func (m *memory) UnmarshalJSON(text []byte) error {
	var value []byte
	m.UnitMemory = new(taktv1.UnitMemory)
	return cmp.Or(json.Unmarshal(text, &value), proto.Unmarshal(value, m.UnitMemory))
}

func newCheckpoint() *checkpoint {
	return &checkpoint{Sources: map[string]source{}, Last: map[string]lastEvent{}}
}

// add takes in the next archived message, as a unit does when it reads its events.
func (c *checkpoint) add(m archive.Message) {
	e := decode(m.Sequence, m.Subject, m.Data)
	subjects := event.Subjects(e.Event.Site, e.Event.Unit)
	s := c.Sources[subjects]
	if !e.Position.Follows(s.End) {
		return
	}
	if s.End = e.Position; s.Memory.UnitMemory == nil {
		s.Memory.UnitMemory = new(taktv1.UnitMemory)
	}
	if e.Event.Unit != plant.LineName {
		controller.Remember(s.Memory.UnitMemory, e.Event.Time, e.Event.Data)
	}
	s.Memory.Sequence = e.Position.Sequence
	c.Sources[subjects], c.Last[m.Subject] = s, lastEvent{m.Sequence, string(m.Data)}
}

// matches reports whether a subject is one of those that a pattern of NATS stands for.
func matches(pattern, subject string) bool {
	for want := range strings.SplitSeq(pattern, ".") {
		if want == ">" {
			return subject != ""
		}
		var token string
		if token, subject, _ = strings.Cut(subject, "."); token == "" || want != "*" && want != token {
			return false
		}
	}
	return subject == ""
}

// checkpoint returns the checkpoint of the stream's mark, which the caller must not change. It does not retry.
func (j *Journal) checkpoint(ctx context.Context) (*checkpoint, error) {
	for tried := ""; ; {
		mark, err := j.mark(ctx)
		if err != nil {
			return nil, err
		}
		if c := j.checkpointed.Load(); c != nil && c.chain == mark.Chain {
			return c, nil
		}
		c, err := j.loadCheckpoint(ctx, mark)
		if err == nil {
			j.checkpointed.Store(c)
		}
		// A checkpoint is deleted as soon as the mark has moved on.
		if !errors.Is(err, errNoCheckpoint) || tried == mark.Chain {
			return c, err
		}
		tried = mark.Chain
	}
}

func (j *Journal) loadCheckpoint(ctx context.Context, mark archive.Mark) (*checkpoint, error) {
	c := newCheckpoint()
	if mark.Through == 0 {
		return c, nil
	}
	s, err := j.open(ctx)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	stored, err := s.snapshotStream.GetLastMsgForSubject(ctx, checkpointSubject+mark.Chain)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil, errNoCheckpoint
	} else if err != nil {
		return nil, err
	}
	if text, err := gzip.NewReader(bytes.NewReader(stored.Data)); err != nil || json.NewDecoder(text).Decode(c) != nil {
		return nil, errNoCheckpoint
	}
	c.chain = mark.Chain
	return c, nil
}

func (j *Journal) saveCheckpoint(ctx context.Context, c *checkpoint, mark archive.Mark) error {
	s, err := j.open(ctx)
	if err != nil {
		return err
	}
	var value bytes.Buffer
	packer := gzip.NewWriter(&value)
	if err := errors.Join(json.NewEncoder(packer).Encode(c), packer.Close()); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, changeTime)
	defer cancel()
	if _, err = s.snapshots.Put(ctx, checkpointKey+mark.Chain, value.Bytes()); errors.Is(err, nats.ErrMaxPayload) {
		return fmt.Errorf("the archive's checkpoint has %d bytes, which is too many: raise max_payload in NATS", value.Len())
	} else if err != nil {
		return fmt.Errorf("cannot store the archive's checkpoint (%w): check that NATS has room, and if the credentials are from an earlier release, run takt access init again", err)
	}
	return nil
}
