// Package oee accounts for every unit's time and parts, and works out OEE after ISO 22400-2.
// It stores what the units did. The shifts are applied when a report is asked for.
package oee

import (
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/counts"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Service is the OeeService.
type Service struct {
	taktv1.UnimplementedOeeServiceServer

	History *history.History
}

// Projection is the package's part of the history.
var Projection = history.Projection{
	Name: "times",
	Migrations: []history.Migration{
		{SQL: `
		CREATE TABLE clocks (unit TEXT PRIMARY KEY, clock BLOB NOT NULL) STRICT;
		-- A unit's spans follow each other with no gap. stop is 0 while it runs.
		CREATE TABLE spans (
			id INTEGER PRIMARY KEY, unit TEXT NOT NULL, began INTEGER NOT NULL, ended INTEGER NOT NULL,
			state INTEGER NOT NULL, order_id TEXT NOT NULL, stop INTEGER NOT NULL) STRICT;
		CREATE INDEX spans_by_end ON spans (unit, ended);
		CREATE TABLE stops (
			id INTEGER PRIMARY KEY, unit TEXT NOT NULL, began INTEGER NOT NULL, ended INTEGER NOT NULL,
			activity INTEGER NOT NULL, cause TEXT NOT NULL,
			reason TEXT NOT NULL DEFAULT '', note TEXT NOT NULL DEFAULT '', sender TEXT NOT NULL DEFAULT '') STRICT;
		CREATE INDEX stops_by_end ON stops (ended);
		-- Shifts begin on whole minutes, so only a report's last minute needs a finer count.
		CREATE TABLE tallies (
			unit TEXT, minute INTEGER, order_id TEXT,
			good INTEGER NOT NULL, reject INTEGER NOT NULL, suspect INTEGER NOT NULL, ideal INTEGER NOT NULL,
			PRIMARY KEY (unit, minute, order_id)) STRICT, WITHOUT ROWID`},
		// A failure ends a stop that has a reason.
		{Replay: true},
		{Replay: true, SQL: `
		-- cycle is the longest of the parts that are counted.
		ALTER TABLE tallies ADD COLUMN cycle INTEGER NOT NULL DEFAULT 0;
		-- Each part's own tally, for a report that ends within a minute.
		CREATE TABLE finishes (
			unit TEXT, at INTEGER, id INTEGER, order_id TEXT NOT NULL,
			good INTEGER NOT NULL, reject INTEGER NOT NULL, suspect INTEGER NOT NULL, ideal INTEGER NOT NULL,
			PRIMARY KEY (unit, at, id)) STRICT, WITHOUT ROWID`},
		{Replay: true, SQL: `
		ALTER TABLE tallies ADD COLUMN rework INTEGER NOT NULL DEFAULT 0;
		ALTER TABLE finishes ADD COLUMN rework INTEGER NOT NULL DEFAULT 0;
		-- number is that of the part's serial, by which a decision finds it.
		ALTER TABLE finishes ADD COLUMN number INTEGER NOT NULL DEFAULT 0;
		CREATE INDEX finishes_by_number ON finishes (unit, number);
		-- The pieces of a stop that was split have its id as their root.
		ALTER TABLE stops ADD COLUMN root INTEGER NOT NULL DEFAULT 0`},
	},
	Begin: func(tx *history.Tx) history.Batch {
		return &batch{tx: tx, clocks: map[string]*clock{}, tallies: map[tallyKey]*tally{}}
	},
}

type batch struct {
	tx      *history.Tx
	clocks  map[string]*clock
	tallies map[tallyKey]*tally
}

type tallyKey struct {
	unit, order string
	minute      history.Moment
}

// tally counts parts. Its time is in whole microseconds, so that a sum does not depend on how it was split.
type tally struct {
	counts.Parts

	// ideal is the time that they take by calculation, and cycle is the longest one's.
	ideal, cycle history.Moment
}

func (t *tally) add(more tally) {
	t.Parts = t.Plus(1, more.Parts)
	t.ideal += more.ideal
	t.cycle = max(t.cycle, more.cycle)
}

func (b *batch) Apply(e journal.Entry) {
	if e.Event.Unit == plant.LineName {
		switch data := e.Event.Data.(type) {
		case *taktv1.DowntimeExplained:
			b.explain(data)
		case *taktv1.DowntimeSplit:
			b.split(e.Position.Stream, data)
		case *taktv1.PartDecided:
			b.decide(data)
		}
		return
	}
	c := b.clock(e.Event.Unit)
	c.apply(e)
	if part, ok := e.Event.Data.(*taktv1.PartFinished); ok {
		b.count(c, e.Position.Stream, part)
	}
}

func (b *batch) clock(unit string) *clock {
	if b.clocks[unit] == nil {
		b.clocks[unit] = loadClock(b.tx, unit)
	}
	return b.clocks[unit]
}

// explain gives a stop its reason. A stop's id is the sequence of the event that began it. Version 0.1.0 began
// some stops at a later event, so the id stands for the stop that the unit was in at that event.
func (b *batch) explain(why *taktv1.DowntimeExplained) {
	var id uint64
	if !b.tx.Row(`SELECT id FROM stops WHERE id <= ? AND unit = ? ORDER BY id DESC LIMIT 1`, int64(why.Stop), why.Unit).Scan(&id) {
		return
	}
	b.tx.Exec(`UPDATE stops SET activity = ?, reason = ?, note = ?, sender = ? WHERE id = ?`, int(why.Activity), why.Reason, why.Note, why.Sender, id)
	if c := b.clock(why.Unit); c.Stop == id {
		c.Explained = why.Activity
	}
}

func (b *batch) tally(unit, order string, at history.Moment) *tally {
	key := tallyKey{unit, order, history.At(at.Time().Truncate(time.Minute))}
	if b.tallies[key] == nil {
		b.tallies[key] = new(tally)
	}
	return b.tallies[key]
}

func (b *batch) count(c *clock, id uint64, part *taktv1.PartFinished) {
	t := tally{Parts: counts.Of(part.Result, 0)}
	// A part that is made by single steps takes setup time, not running time.
	if !c.Tended {
		t.ideal, t.cycle = c.Cycle, c.Cycle
	}
	b.tally(c.unit, part.OrderId, c.Now).add(t)
	b.tx.Exec(`INSERT INTO finishes VALUES (?, ?, ?, ?, ?, ?, ?, ?, 0, ?)`,
		c.unit, c.Now, id, part.OrderId, t.Good, t.Reject, t.Suspect, t.ideal, serial.Number(c.unit, part.Serial))
}

// decide counts some parts afresh, each in the minute in which it was finished.
func (b *batch) decide(e *taktv1.PartDecided) {
	for _, r := range e.Parts {
		now, first, last := counts.Of(r.Result, r.Decision), serial.Number(r.Unit, r.FirstSerial), serial.Number(r.Unit, r.LastSerial)
		for row := range b.tx.Rows(`SELECT at, order_id, good, reject, suspect, rework FROM finishes INDEXED BY finishes_by_number
			WHERE unit = ? AND number BETWEEN ? AND ?`, r.Unit, first, last) {
			var at history.Moment
			var order string
			var was counts.Parts
			row.Scan(&at, &order, &was.Good, &was.Reject, &was.Suspect, &was.Rework)
			b.tally(r.Unit, order, at).add(tally{Parts: now.Plus(-1, was)})
		}
		b.tx.Exec(`UPDATE finishes INDEXED BY finishes_by_number SET good = ?, reject = ?, suspect = ?, rework = ? WHERE unit = ? AND number BETWEEN ? AND ?`,
			now.Good, now.Reject, now.Suspect, now.Rework, r.Unit, first, last)
	}
}

func (b *batch) End() {
	for _, c := range b.clocks {
		c.save()
	}
	for key, t := range b.tallies {
		b.tx.Exec(`INSERT INTO tallies VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
			good = good + excluded.good, reject = reject + excluded.reject, suspect = suspect + excluded.suspect, rework = rework + excluded.rework,
			ideal = ideal + excluded.ideal, cycle = max(cycle, excluded.cycle)`,
			key.unit, key.minute, key.order, t.Good, t.Reject, t.Suspect, t.ideal, t.cycle, t.Rework)
	}
}
