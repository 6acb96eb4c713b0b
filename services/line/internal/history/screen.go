package history

import (
	"errors"
	"fmt"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// screening is the tables of screen, which sees each message before the projections do.
var screening = Projection{
	Name: "screening",
	Migrations: []Migration{{SQL: `
		CREATE TABLE sources (unit TEXT PRIMARY KEY, sequence INTEGER NOT NULL) STRICT, WITHOUT ROWID;
		CREATE TABLE unreadable (count INTEGER NOT NULL, stream INTEGER NOT NULL, reason TEXT NOT NULL) STRICT;
		INSERT INTO unreadable VALUES (0, 0, '');
		CREATE TABLE losses (stream INTEGER PRIMARY KEY, detail TEXT NOT NULL UNIQUE) STRICT`}},
	Begin: Each(func(*Tx, journal.Entry) {}),
}

// screen counts the messages that have to be skipped, and notes the records that are lost, within one transaction.
type screen struct {
	tx *Tx
	// last holds each source's last sequence.
	last map[string]journal.Position
}

// admit reports whether the projections are to see a message.
func (s screen) admit(e journal.Entry) bool {
	unit := e.Event.Unit
	last, known := s.last[unit]
	if !known {
		s.tx.Row(`SELECT sequence FROM sources WHERE unit = ?`, unit).Scan(&last.Sequence)
	}
	if e.Unreadable == "" && !e.Position.Follows(last) {
		e = e.Skipped(fmt.Sprintf("event %d of %.64s cannot follow its event %d", e.Position.Sequence, unit, last.Sequence))
	}
	if e.Unreadable != "" {
		s.tx.Exec(`UPDATE unreadable SET count = count + 1, stream = ?, reason = ?`, e.Position.Stream, e.Unreadable)
		return false
	}
	s.last[unit] = e.Position
	loss := e.GapAfter(last)
	// Each unit repeats a loss that the line service has recorded.
	if lost, ok := e.Event.Data.(*taktv1.RecordsLost); ok && (unit == plant.LineName || lost.GetCause() == taktv1.LossCause_LOSS_CAUSE_MISSING) {
		loss = lost.GetDetail()
	}
	if loss != "" {
		verb := "IGNORE"
		if unit == plant.LineName {
			verb = "REPLACE"
		}
		s.tx.Exec(`INSERT OR `+verb+` INTO losses VALUES (?, ?)`, e.Position.Stream, loss)
	}
	return true
}

func (s screen) end() {
	for unit, last := range s.last {
		s.tx.Exec(`INSERT OR REPLACE INTO sources VALUES (?, ?)`, unit, last.Sequence)
	}
}

// Unreadable is the messages in the log that are skipped.
type Unreadable struct {
	Count uint64
	// Stream and Reason are those of the last.
	Stream uint64
	Reason string
}

// Unreadable returns the messages that have been skipped.
func (t *Tx) Unreadable() (u Unreadable) {
	t.Row(`SELECT count, stream, reason FROM unreadable`).Scan(&u.Count, &u.Stream, &u.Reason)
	return u
}

// Losses says which records are known to be lost, in the latest few losses that were found after a stream sequence.
func (t *Tx) Losses(after uint64) (details []string) {
	for row := range t.Rows(`SELECT detail FROM losses WHERE stream > ? ORDER BY stream DESC LIMIT 10`, after) {
		var detail string
		row.Scan(&detail)
		details = append(details, detail)
	}
	return details
}

// panicError is a projection's panic over an event.
type panicError string

func (e panicError) Error() string { return string(e) }

// eventsFault reports whether a transaction failed because of an event's content, and not because of the database or its disk.
func eventsFault(err error) bool {
	if e, ok := errors.AsType[*sqlite.Error](err); ok {
		code := e.Code() & 0xff
		return code == sqlite3.SQLITE_CONSTRAINT || code == sqlite3.SQLITE_MISMATCH || code == sqlite3.SQLITE_TOOBIG
	}
	_, panicked := errors.AsType[panicError](err)
	// database/sql has no type for a number that SQLite cannot hold.
	return panicked || err != nil && strings.HasPrefix(err.Error(), "sql: converting argument")
}
