package journal

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/phrase"
)

// checkpointPrefix begins the keys of checkpoints. No site's name has an underscore.
const checkpointPrefix = "_archive."

// CheckpointSubjects matches the subjects that checkpoints are stored under.
const CheckpointSubjects = bucketSubject + checkpointPrefix + ">"

// checkpointKey has the mark's chain in it, so that no checkpoint is ever taken for that of another archive.
func checkpointKey(mark archive.Mark, part string) string {
	return checkpointPrefix + mark.Chain + "." + part
}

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
	var value bytes.Buffer
	for n := 0; ; n++ {
		asking, cancel := context.WithTimeout(ctx, requestTime)
		part, err := s.snapshotStream.GetLastMsgForSubject(asking, bucketSubject+checkpointKey(mark, strconv.Itoa(n)))
		cancel()
		if errors.Is(err, jetstream.ErrMsgNotFound) {
			break
		} else if err != nil {
			return nil, err
		}
		value.Write(part.Data)
	}
	unpacker, err := gzip.NewReader(&value)
	if err != nil {
		return nil, errNoCheckpoint
	}
	// An interrupted run may have left one more part.
	unpacker.Multistream(false)
	if text, err := io.ReadAll(unpacker); err != nil || json.Unmarshal(text, c) != nil {
		return nil, errNoCheckpoint
	}
	c.chain = mark.Chain
	return c, nil
}

// saveCheckpoint stores it in parts, since that of a large plant does not fit one message.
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
	for n := 0; value.Len() > 0; n++ {
		if _, err := s.snapshots.Put(ctx, checkpointKey(mark, strconv.Itoa(n)), value.Next(int(j.nc.MaxPayload()/2))); err != nil {
			return fmt.Errorf("cannot store the archive's checkpoint (%w): check that NATS has room, "+
				"and if the credentials are from an earlier release, run takt access init again", err)
		}
	}
	return nil
}

// deleteCheckpoint does not say if it fails, since an old checkpoint does no harm.
func (j *Journal) deleteCheckpoint(ctx context.Context, mark archive.Mark) {
	if s, err := j.open(ctx); err == nil && mark.Through > 0 {
		_ = s.snapshotStream.Purge(ctx, jetstream.WithPurgeSubject(bucketSubject+checkpointKey(mark, "*")))
	}
}
