// Package trace keeps what each part was made from, and what each lot went into.
package trace

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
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
	},
	Begin: func(tx *history.Tx) history.Batch {
		return &batch{tx: tx, posts: map[string]*post{}, open: map[string]*part{}, lots: map[string]int64{}, uses: map[useKey]*use{}}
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
	id, run           uint64
	started, finished history.Moment
	record            *taktv1.Part
}

type useKey struct {
	lot         int64
	unit, order string
}

type use struct{ first, started, good, reject, suspect uint64 }

// lotKey makes the ways of typing one lot the same. In a recall, too many parts are better than too few.
func lotKey(name string) string {
	return strings.Join(strings.Fields(cases.Fold().String(norm.NFKC.String(name))), " ")
}

// takesCharge holds the commands with which a person sets a machine going.
var takesCharge = []string{"Start", "Unhold", "Step", "Cycle"}

func (b *batch) Apply(e journal.Entry) {
	unit, id, at := e.Event.Unit, e.Position.Stream, history.At(e.Event.Time)
	switch data := e.Event.Data.(type) {
	case *taktv1.OrderAdded:
		if unit == plant.LineName {
			b.addCustomer(data)
		}
	case *taktv1.OrderImported:
		if unit == plant.LineName {
			b.tx.Exec(`INSERT OR REPLACE INTO customers SELECT order_id, customer FROM import_customers WHERE import_id = ?`, data.ImportId)
			b.tx.Exec(`DELETE FROM import_customers WHERE import_id = ?`, data.ImportId)
		}
	case *taktv1.OperatorChanged:
		if unit == plant.LineName {
			b.post(data.Unit).name(data)
		}
	case *taktv1.CommandReceived:
		if data.Accepted && slices.Contains(takesCharge, data.Command) {
			b.post(unit).operator = data.Sender
		} else if data.Accepted && strings.HasPrefix(data.Command, "Load ") {
			b.post(unit).loader = data.Sender
		}
	case *taktv1.MaterialLoaded:
		lot := data.GetLot()
		b.tx.Exec(`INSERT INTO lot_loads VALUES (?, ?, ?, ?, ?, ?, ?)`, b.lot(lot), id, unit, lot.GetMaterial(), lot.GetLot(), at, b.post(unit).loader)
		b.post(unit).loader = ""
	case *taktv1.OrderAssigned:
		b.tx.Exec(`INSERT INTO runs VALUES (?, ?)`, id, data.RecipeFile)
		b.post(unit).run = id
	case *taktv1.PartStarted:
		b.start(unit, id, at, data)
	case *taktv1.PartFinished:
		b.finish(unit, id, at, data)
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

func (b *batch) lot(lot *taktv1.Lot) int64 {
	id, known := b.lots[lot.GetLot()]
	if !known {
		key := lotKey(lot.GetLot())
		if !b.tx.Row(`SELECT id FROM lots WHERE key = ?`, key).Scan(&id) {
			b.tx.Row(`INSERT INTO lots VALUES (NULL, ?) RETURNING id`, key).Scan(&id)
		}
		b.lots[lot.GetLot()] = id
	}
	return id
}

// eachUse calls do once for each lot of a part, though two of its materials may share one.
func (b *batch) eachUse(p *part, do func(lot int64, u *use)) {
	var seen []int64
	for _, lot := range p.record.Lots {
		key := useKey{b.lot(lot), p.record.Unit, p.record.OrderId}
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
	p.record.Measurements, p.record.Notes = e.Measurements, e.Notes
	b.eachUse(p, func(_ int64, u *use) {
		switch e.Result {
		case taktv1.Result_RESULT_GOOD:
			u.good++
		case taktv1.Result_RESULT_REJECT:
			u.reject++
		default:
			u.suspect++
		}
	})
	b.write(e.Serial, p)
	delete(b.open, e.Serial)
}

func (b *batch) write(serial string, p *part) {
	p.record.Serial, p.record.StartedAt, p.record.FinishedAt = "", nil, nil
	b.tx.Exec(`INSERT OR REPLACE INTO parts VALUES (?, ?, ?, ?, ?, ?)`, p.id, serial, p.run, p.started, p.finished, b.tx.Pack(p.record))
}

func (b *batch) End() {
	for serial, p := range b.open {
		b.write(serial, p)
	}
	for unit, p := range b.posts {
		b.tx.Exec(`INSERT OR REPLACE INTO posts VALUES (?, ?, ?, ?, ?)`, unit, p.operator, p.loader, p.run, p.named)
	}
	for key, u := range b.uses {
		b.tx.Exec(`INSERT INTO lot_uses VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET started = started + excluded.started,
			good = good + excluded.good, reject = reject + excluded.reject, suspect = suspect + excluded.suspect`,
			key.lot, key.unit, key.order, u.first, u.started, u.good, u.reject, u.suspect)
	}
}
