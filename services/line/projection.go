package line

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// orderTables holds every order that there has been, and all else that a restart needs to make the schedule again.
var orderTables = history.Projection{
	Name: "order book",
	Migrations: []history.Migration{{SQL: `
		CREATE TABLE orders (
			idx INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, machine TEXT NOT NULL, recipe TEXT NOT NULL, customer TEXT NOT NULL,
			request_id TEXT NOT NULL DEFAULT '', quantity INTEGER NOT NULL, pinned INTEGER NOT NULL,
			first_priority INTEGER NOT NULL, first_due TEXT NOT NULL, added_at INTEGER NOT NULL,
			state INTEGER NOT NULL, priority INTEGER NOT NULL, due TEXT NOT NULL, recipe_version INTEGER NOT NULL,
			good INTEGER NOT NULL DEFAULT 0, reject INTEGER NOT NULL DEFAULT 0, suspect INTEGER NOT NULL DEFAULT 0,
			with_machine INTEGER NOT NULL DEFAULT 0, begun INTEGER NOT NULL DEFAULT 0, refusal TEXT NOT NULL DEFAULT '',
			refusal_key TEXT NOT NULL DEFAULT '',
			file TEXT NOT NULL DEFAULT '', ended_at INTEGER NOT NULL DEFAULT 0, closed_by INTEGER NOT NULL DEFAULT 0,
			first_machine TEXT NOT NULL, first_quantity INTEGER NOT NULL, revised INTEGER NOT NULL DEFAULT 0,
			moved_priority INTEGER NOT NULL DEFAULT 0, moved_due TEXT NOT NULL DEFAULT '', moved_idx INTEGER NOT NULL DEFAULT 0,
			moves TEXT NOT NULL DEFAULT '') STRICT;
		CREATE INDEX orders_by_end ON orders (ended_at) WHERE ended_at > 0;
		CREATE INDEX orders_by_request ON orders (request_id) WHERE request_id != '';
		CREATE INDEX orders_by_closing ON orders (closed_by);
		CREATE INDEX orders_ended ON orders (idx) WHERE ` + isEnded + `;
		CREATE TABLE staged_orders (
			import_id TEXT, stream INTEGER, id TEXT NOT NULL, machine TEXT NOT NULL, recipe TEXT NOT NULL, customer TEXT NOT NULL,
			quantity INTEGER NOT NULL, pinned INTEGER NOT NULL, priority INTEGER NOT NULL, due TEXT NOT NULL,
			PRIMARY KEY (import_id, stream)) STRICT, WITHOUT ROWID;
		CREATE TABLE order_changes (
			stream INTEGER PRIMARY KEY, request_id TEXT NOT NULL UNIQUE, order_id TEXT NOT NULL,
			action INTEGER NOT NULL, priority INTEGER NOT NULL, due TEXT NOT NULL, quantity INTEGER NOT NULL, machine TEXT NOT NULL) STRICT;
		-- The last event about each topic that schedule.applySetup needs.
		CREATE TABLE order_setup (stream INTEGER PRIMARY KEY, topic TEXT NOT NULL UNIQUE, event BLOB NOT NULL) STRICT;
		CREATE TABLE order_summary (json BLOB NOT NULL) STRICT;
		INSERT INTO order_summary VALUES (CAST('{}' AS BLOB))`}, {Replay: true}},
	Begin: func(tx *history.Tx) history.Batch {
		b := &orderBatch{tx: tx, loaded: map[string]*entry{}, unsaved: map[*entry]bool{}}
		b.rules = rules{summary: readSummary(tx), store: b}
		return b
	},
}

const (
	// isEnded selects the completed, refused and cancelled.
	isEnded = `state IN (4, 5, 7)`
	// selectOrders gives the columns of entry.columns.
	selectOrders = `SELECT * FROM orders `
)

// columns returns the order's fields as the table has them, to be read or written.
func (o *entry) columns() []any {
	return []any{
		&o.index, &o.id, &o.machine, &o.recipe, &o.customer, &o.requestID, &o.quantity, &o.pinned, &o.first.priority, &o.first.due, &o.addedAt,
		(*int32)(&o.state), &o.priority, &o.due, &o.recipeVersion, &o.good, &o.reject, &o.suspect,
		&o.withMachine, &o.begun, &o.refusal, &o.refusalKey, &o.file, &o.endedAt, &o.closedBy,
		&o.first.machine, &o.first.quantity, &o.revised, &o.moved.priority, &o.moved.due, &o.moved.index, &o.moved.moves,
	}
}

func readOrders(tx *history.Tx, where string, args ...any) (orders []*entry) {
	for row := range tx.Rows(selectOrders+where, args...) {
		o := new(entry)
		if row.Scan(o.columns()...) {
			o.machine, o.recipe = shared(o.machine), shared(o.recipe)
			o.first.machine, o.first.due, o.due = shared(o.first.machine), shared(o.first.due), shared(o.due)
			orders = append(orders, o)
		}
	}
	return orders
}

func readChanges(tx *history.Tx, where string, args ...any) (changes []changeRequest) {
	for row := range tx.Rows(`SELECT * FROM order_changes `+where, args...) {
		c := new(changeRequest)
		if row.Scan(&c.stream, &c.id, &c.order, &c.action, &c.terms.priority, &c.terms.due, &c.terms.quantity, &c.terms.machine) {
			changes = append(changes, *c)
		}
	}
	return changes
}

func readSummary(tx *history.Tx) summary {
	s := newSummary()
	var text []byte
	if tx.Row(`SELECT json FROM order_summary`).Scan(&text) {
		tx.Fail(json.Unmarshal(text, &s))
	}
	return s
}

// orderBatch is the orderStore of one transaction. It writes each order once, however many events change it.
type orderBatch struct {
	rules

	tx *history.Tx
	// loaded has nil for an id that is not in the table.
	loaded  map[string]*entry
	unsaved map[*entry]bool
}

func (b *orderBatch) Apply(e journal.Entry) {
	if !b.apply(e) {
		return
	}
	var topic string
	switch data := e.Event.Data.(type) {
	case *taktv1.ControllerAcquired:
		topic = e.Event.Unit
	case *taktv1.SettingsChanged:
		topic = e.Event.Unit + " settings"
	case *taktv1.OrderAssigned:
		if data.CycleS != 0 {
			topic = fmt.Sprint(e.Event.Unit, " ", data.RecipeVersion, " ", data.Recipe)
		}
	case *taktv1.RecipeStored:
		topic = fmt.Sprint(plant.LineName, " ", e.Position.Stream)
	}
	if topic != "" {
		b.tx.Exec(`INSERT OR REPLACE INTO order_setup VALUES (?, ?, ?)`, e.Position.Stream, topic, e.JSON)
	}
}

func (b *orderBatch) End() {
	b.save()
	text, err := json.Marshal(b.summary)
	b.tx.Fail(err)
	b.tx.Exec(`UPDATE order_summary SET json = ?`, text)
}

func (b *orderBatch) save() {
	for _, o := range slices.SortedFunc(maps.Keys(b.unsaved), age) {
		b.tx.Exec(`INSERT OR REPLACE INTO orders VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, o.columns()...)
	}
	clear(b.unsaved)
	clear(b.loaded)
}

func (b *orderBatch) order(id string) *entry {
	o, sought := b.loaded[id]
	if !sought {
		for _, stored := range readOrders(b.tx, `WHERE id = ?`, id) {
			o = stored
		}
		b.loaded[id] = o
	}
	return o
}

func (b *orderBatch) add(o *entry) { b.loaded[o.id], b.unsaved[o] = o, true }

func (b *orderBatch) update(o *entry, next progress) { o.progress, b.unsaved[o] = next, true }

func (b *orderBatch) noteChange(c changeRequest) {
	b.tx.Exec(`INSERT OR REPLACE INTO order_changes VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
		c.stream, c.id, c.order, c.action, c.terms.priority, c.terms.due, c.terms.quantity, c.terms.machine)
}

func (b *orderBatch) stage(importID string, o *entry) {
	b.tx.Exec(`INSERT INTO staged_orders VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		importID, b.stream, o.id, o.machine, o.recipe, o.customer, o.quantity, o.pinned, o.priority, o.due)
}

// queueStaged leaves idx to SQLite, which gives each row the highest so far plus one.
func (b *orderBatch) queueStaged(importID string, at time.Time, _ int) (added int) {
	b.save()
	b.tx.Exec(`INSERT OR IGNORE INTO orders
			(id, machine, recipe, customer, quantity, pinned, first_priority, first_due, added_at, state, priority, due, recipe_version, first_machine, first_quantity)
		SELECT id, machine, recipe, customer, quantity, pinned, priority, due, ?, ?, priority, due, pinned, machine, quantity
		FROM staged_orders WHERE import_id = ? ORDER BY stream`, at.UnixNano(), queued, importID)
	b.tx.Row(`SELECT changes()`).Scan(&added)
	return added
}

func (b *orderBatch) dropStaged(importID string) {
	b.tx.Exec(`DELETE FROM staged_orders WHERE import_id = ?`, importID)
}
