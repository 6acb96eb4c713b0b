// Package trace keeps each part: what it was made from, its box, and people's holds and decisions about it.
package trace

import (
	"cmp"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/lot"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/counts"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history. Every id is the stream sequence of the event that made the row.
var Projection = history.Projection{
	Name: "parts",
	Migrations: []history.Migration{
		{SQL: `
		CREATE TABLE posts (unit TEXT PRIMARY KEY, operator TEXT NOT NULL, loader TEXT NOT NULL, run INTEGER NOT NULL) STRICT;
		CREATE TABLE runs (id INTEGER PRIMARY KEY, recipe_file TEXT NOT NULL) STRICT;
		CREATE TABLE customers (order_id TEXT PRIMARY KEY, customer TEXT NOT NULL) STRICT, WITHOUT ROWID;
		-- record is a takt.v1.Part, with the fields that are no column.
		CREATE TABLE parts (
			id INTEGER PRIMARY KEY, serial TEXT NOT NULL COLLATE NOCASE, run INTEGER NOT NULL,
			started INTEGER NOT NULL, finished INTEGER NOT NULL, record BLOB NOT NULL) STRICT;
		CREATE INDEX parts_by_serial ON parts (serial);
		CREATE TABLE lots (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE) STRICT;
		CREATE TABLE lot_parts (lot INTEGER, part INTEGER, PRIMARY KEY (lot, part)) STRICT, WITHOUT ROWID;
		CREATE TABLE lot_loads (
			lot INTEGER, id INTEGER, unit TEXT NOT NULL, material TEXT NOT NULL, name TEXT NOT NULL, at INTEGER NOT NULL, sender TEXT NOT NULL,
			PRIMARY KEY (lot, id)) STRICT, WITHOUT ROWID;
		CREATE TABLE lot_uses (
			lot INTEGER, unit TEXT, order_id TEXT, first INTEGER NOT NULL,
			started INTEGER NOT NULL, good INTEGER NOT NULL, reject INTEGER NOT NULL, suspect INTEGER NOT NULL,
			PRIMARY KEY (lot, unit, order_id)) STRICT, WITHOUT ROWID`},
		{SQL: `ALTER TABLE posts ADD COLUMN named TEXT NOT NULL DEFAULT ''`, Replay: true},
		{Replay: true, SQL: `
		-- The customers of an import's orders wait here until it has ended.
		CREATE TABLE import_customers (import_id TEXT, order_id TEXT, customer TEXT NOT NULL, PRIMARY KEY (import_id, order_id)) STRICT, WITHOUT ROWID`},
		{Replay: true, SQL: `
		DROP TABLE parts;
		-- decided and box are ids in their tables, or 0.
		CREATE TABLE parts (
			id INTEGER PRIMARY KEY, serial TEXT NOT NULL COLLATE NOCASE, run INTEGER NOT NULL,
			started INTEGER NOT NULL, finished INTEGER NOT NULL, record BLOB NOT NULL,
			unit TEXT NOT NULL, number INTEGER NOT NULL, order_id TEXT NOT NULL, result INTEGER NOT NULL, first_piece INTEGER NOT NULL,
			decision INTEGER NOT NULL, decided INTEGER NOT NULL, box INTEGER NOT NULL) STRICT;
		CREATE INDEX parts_by_serial ON parts (serial);
		CREATE INDEX parts_by_order ON parts (order_id);
		CREATE INDEX parts_by_box ON parts (box) WHERE box > 0;
		CREATE INDEX parts_undecided ON parts (id) WHERE ` + undecided + `;
		ALTER TABLE runs ADD COLUMN pack INTEGER NOT NULL DEFAULT 0;
		` + decisionTables + holdTables + boxTables},
	},
	Begin: func(tx *history.Tx) history.Batch {
		return &batch{
			tx: tx, posts: map[string]*post{}, open: map[string]*part{}, lots: map[string]int64{}, uses: map[useKey]*use{}, packs: map[uint64]uint32{},
			holds: readHolds(tx, `WHERE `+inForce),
		}
	},
}

type batch struct {
	tx    *history.Tx
	posts map[string]*post
	// open holds the parts that were started in this batch and are not yet written, by serial.
	open map[string]*part
	// lots holds the id of each lot's name.
	lots map[string]int64
	uses map[useKey]*use
	// packs holds the pack quantity of each run.
	packs map[uint64]uint32
	// holds are those in force.
	holds []*hold
}

// post is who is at a unit, and which assignment it has.
type post struct {
	// operator is who last started the unit. named is who was set with SetOperator, and takes precedence.
	operator, named string
	// loader sent the Load command that is being carried out.
	loader string
	run    uint64
}

func (p *post) name(e *taktv1.OperatorChanged) {
	p.operator, p.named = e.Operator, ""
	if e.OutlastsStart {
		p.named = e.Operator
	}
}

type part struct {
	id, run uint64
	// decided and box are ids in their tables, or 0.
	decided, box      uint64
	started, finished history.Moment
	record            *taktv1.Part
}

type useKey struct {
	lot         int64
	unit, order string
}

type use struct {
	counts.Parts

	first, started uint64
}

// takesCharge holds the commands with which a person sets a machine going.
var takesCharge = []string{"Start", "Unhold", "Step", "Cycle"}

func (b *batch) Apply(e journal.Entry) {
	unit, id, at := e.Event.Unit, e.Position.Stream, history.At(e.Event.Time)
	if unit == plant.LineName {
		b.applyOwn(id, at, e.Event.Data)
		return
	}
	switch data := e.Event.Data.(type) {
	case *taktv1.RulingsTaken:
		b.tx.Exec(`INSERT INTO rulings (unit, taken) VALUES (?, ?) ON CONFLICT DO UPDATE SET taken = excluded.taken`, unit, b.tx.Pack(data.GetRulings()))
	case *taktv1.CommandReceived:
		if data.Accepted && slices.Contains(takesCharge, data.Command) {
			b.post(unit).operator = data.Sender
		} else if data.Accepted && strings.HasPrefix(data.Command, "Load ") {
			b.post(unit).loader = data.Sender
		}
	case *taktv1.MaterialLoaded:
		name := data.GetLot().GetLot()
		b.tx.Exec(`INSERT INTO lot_loads VALUES (?, ?, ?, ?, ?, ?, ?)`, b.lot(name), id, unit, data.GetLot().GetMaterial(), name, at, b.post(unit).loader)
		b.post(unit).loader = ""
	case *taktv1.OrderAssigned:
		b.tx.Exec(`INSERT INTO runs VALUES (?, ?, ?)`, id, data.RecipeFile, data.Pack)
		b.post(unit).run = id
	case *taktv1.PartStarted:
		b.start(unit, id, at, data)
	case *taktv1.PartFinished:
		b.finish(unit, id, at, data)
	}
}

// applyOwn applies an event of the line service.
func (b *batch) applyOwn(id uint64, at history.Moment, e proto.Message) {
	switch data := e.(type) {
	case *taktv1.OrderAdded:
		b.addCustomer(data)
	case *taktv1.OrderImported:
		b.tx.Exec(`INSERT OR REPLACE INTO customers SELECT order_id, customer FROM import_customers WHERE import_id = ?`, data.ImportId)
		b.tx.Exec(`DELETE FROM import_customers WHERE import_id = ?`, data.ImportId)
	case *taktv1.OperatorChanged:
		b.post(data.Unit).name(data)
	case *taktv1.PartDecided:
		b.decide(id, at, data)
	case *taktv1.HoldPlaced:
		b.placeHold(id, at, data)
	case *taktv1.HoldClosed:
		b.closeHold(data)
	case *taktv1.HoldReleased:
		b.releaseHold(at, data)
	case *taktv1.BoxClosed:
		b.closeBox(id, at, data)
	}
}

func (b *batch) addCustomer(e *taktv1.OrderAdded) {
	switch {
	case e.Customer == "":
	case e.ImportId == "":
		b.tx.Exec(`INSERT OR REPLACE INTO customers VALUES (?, ?)`, e.OrderId, e.Customer)
	default:
		b.tx.Exec(`INSERT OR REPLACE INTO import_customers VALUES (?, ?, ?)`, e.ImportId, e.OrderId, e.Customer)
	}
}

func (b *batch) post(unit string) *post {
	if b.posts[unit] == nil {
		p := new(post)
		b.tx.Row(`SELECT operator, loader, run, named FROM posts WHERE unit = ?`, unit).Scan(&p.operator, &p.loader, &p.run, &p.named)
		b.posts[unit] = p
	}
	return b.posts[unit]
}

func (b *batch) lot(name string) int64 {
	id, known := b.lots[name]
	if !known {
		key := lot.Key(name)
		if !b.tx.Row(`SELECT id FROM lots WHERE key = ?`, key).Scan(&id) {
			b.tx.Row(`INSERT INTO lots VALUES (NULL, ?) RETURNING id`, key).Scan(&id)
		}
		b.lots[name] = id
	}
	return id
}

// eachUse calls do once for each lot of a part, though two of its materials may share one.
func (b *batch) eachUse(p *part, do func(lot int64, u *use)) {
	var seen []int64
	for _, l := range p.record.Lots {
		key := useKey{b.lot(l.GetLot()), p.record.Unit, p.record.OrderId}
		if slices.Contains(seen, key.lot) {
			continue
		}
		seen = append(seen, key.lot)
		if b.uses[key] == nil {
			b.uses[key] = &use{first: p.id}
		}
		do(key.lot, b.uses[key])
	}
}

func (b *batch) start(unit string, id uint64, at history.Moment, e *taktv1.PartStarted) *part {
	if earlier := b.open[e.Serial]; earlier != nil {
		b.write(e.Serial, earlier)
	}
	operator := cmp.Or(b.post(unit).named, b.post(unit).operator)
	p := &part{id: id, run: b.post(unit).run, started: at, finished: history.Never, record: &taktv1.Part{
		Unit: unit, OrderId: e.OrderId, Recipe: e.Recipe, RecipeVersion: e.RecipeVersion, Operator: operator, Lots: e.Lots,
	}}
	b.open[e.Serial] = p
	b.eachUse(p, func(lot int64, u *use) {
		b.tx.Exec(`INSERT INTO lot_parts VALUES (?, ?)`, lot, id)
		u.started++
	})
	b.holdIfCovered(p, e.Serial)
	return p
}

func (b *batch) finish(unit string, id uint64, at history.Moment, e *taktv1.PartFinished) {
	p := b.open[e.Serial]
	if p == nil {
		p = findPart(b.tx, e.Serial)
	}
	if p == nil || p.finished != history.Never || p.record.Unit != unit {
		// Its start is not in the log. A recall has to find it all the same.
		p = b.start(unit, id, at, &taktv1.PartStarted{Serial: e.Serial, OrderId: e.OrderId, Recipe: e.Recipe, RecipeVersion: e.RecipeVersion, Lots: e.Lots})
	}
	p.finished = at
	p.record.Result, p.record.Reason = e.Result, e.Reason
	p.record.Measurements, p.record.Notes, p.record.FirstPiece = e.Measurements, e.Notes, e.FirstPiece
	b.eachUse(p, func(_ int64, u *use) { u.Parts = u.Plus(1, counts.Of(e.Result, 0)) })
	b.write(e.Serial, p)
	delete(b.open, e.Serial)
	switch {
	case e.FirstPiece:
		b.tx.Exec(`INSERT INTO rulings (unit, first_piece) VALUES (?, ?) ON CONFLICT DO UPDATE SET first_piece = excluded.first_piece`, unit, p.id)
	case e.Result == taktv1.Result_RESULT_GOOD:
		b.awaitBox(p)
	case e.Result == taktv1.Result_RESULT_REJECT && len(b.holds) > 0:
		b.tx.Exec(`UPDATE held SET waits = 0 WHERE part = ? AND waits`, p.id)
	}
}

func (b *batch) write(name string, p *part) {
	r := p.record
	r.Serial, r.StartedAt, r.FinishedAt = "", nil, nil
	b.tx.Exec(`INSERT OR REPLACE INTO parts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, 0, 0)`,
		p.id, name, p.run, p.started, p.finished, b.tx.Pack(r), r.Unit, serial.Number(r.Unit, name), r.OrderId, int32(r.Result), r.FirstPiece)
}

// writeOpen writes the parts in work, so that a query finds them.
func (b *batch) writeOpen() {
	for name, p := range b.open {
		b.write(name, p)
	}
	clear(b.open)
}

func (b *batch) End() {
	b.writeOpen()
	for unit, p := range b.posts {
		b.tx.Exec(`INSERT OR REPLACE INTO posts VALUES (?, ?, ?, ?, ?)`, unit, p.operator, p.loader, p.run, p.named)
	}
	for key, u := range b.uses {
		b.tx.Exec(`INSERT INTO lot_uses VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET started = started + excluded.started,
			good = good + excluded.good, reject = reject + excluded.reject, suspect = suspect + excluded.suspect`,
			key.lot, key.unit, key.order, u.first, u.started, u.Usable(), u.Reject, u.Suspect)
	}
}
