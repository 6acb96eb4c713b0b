package journal

import (
	"fmt"
	"hash/crc32"
	"strings"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// maxJump bounds the step from one sequence to the next. It is more than a records.lost can add in a century.
const maxJump = 1 << 50

// Position is the place of an event in the log. The zero Position is an empty log.
type Position struct {
	// Stream is the stream sequence, which all units share.
	Stream uint64
	// Sequence is the unit's own sequence.
	Sequence uint64
	ID       string
}

// Follows reports whether an event can come after another of its unit. One that cannot is a copy, and is skipped.
func (p Position) Follows(last Position) bool {
	return p.Sequence > last.Sequence && p.Sequence-last.Sequence <= maxJump
}

// GapAfter says which events are missing between the last one of a source and this one, if no records.lost accounts for them.
func (e Entry) GapAfter(last Position) string {
	if _, recorded := e.Event.Data.(*taktv1.RecordsLost); recorded || e.Position.Sequence == last.Sequence+1 {
		return ""
	}
	return MissingEvents(e.Event.Unit, last.Sequence, e.Position.Sequence)
}

// MissingEvents names the events of a source that lie between two sequences.
func MissingEvents(unit string, after, before uint64) string {
	return fmt.Sprintf("events %d to %d of %s are missing", after+1, before-1, unit)
}

// Entry is a stored message.
type Entry struct {
	Position Position
	Event    event.Event
	// JSON is the event exactly as it is stored.
	JSON []byte
	// Unreadable says why the message is not an event, if it is not. Event and JSON are then empty.
	Unreadable string
}

// Skipped returns the entry as one that is unreadable.
func (e Entry) Skipped(reason string) Entry {
	return Entry{Position: Position{Stream: e.Position.Stream, ID: e.Position.ID}, Unreadable: reason}
}

func decode(stream uint64, subject string, text []byte) Entry {
	e, err := event.Unmarshal(text)
	// NATS checks permissions on the subject only, so the event's own source and type must match it.
	if err == nil && subject != e.Subject() {
		err = fmt.Errorf("it claims to be %.64q of %.64q", e.Type, e.Unit)
	}
	if err != nil {
		// The checksum stands for an id, so that a reader can tell whether the log still holds this message.
		return Entry{
			Position:   Position{Stream: stream, ID: fmt.Sprintf("%08x", crc32.ChecksumIEEE(text))},
			Unreadable: strings.ToValidUTF8(fmt.Sprintf("on %.120q: %.200s", subject, err), "?"),
		}
	}
	return Entry{Position: Position{Stream: stream, Sequence: e.Sequence, ID: e.ID}, Event: e, JSON: text}
}
