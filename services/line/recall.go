package line

import (
	"context"

	"github.com/taktworks/takt/internal/event"
	"github.com/taktworks/takt/internal/journal"
	"github.com/taktworks/takt/internal/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// digest is the log as far as the book needs it, with each assignment's parts as counts.
// From it a restart makes the book again without reading every part's events.
var digest = history.Projection{
	Name: "orders",
	Migrations: []history.Migration{{SQL: `
		CREATE TABLE digest (stream INTEGER PRIMARY KEY, event BLOB NOT NULL) STRICT;
		CREATE TABLE assignments (
			unit TEXT, stream INTEGER, order_id TEXT NOT NULL,
			started INTEGER NOT NULL, good INTEGER NOT NULL, reject INTEGER NOT NULL, suspect INTEGER NOT NULL,
			PRIMARY KEY (unit, stream)) STRICT, WITHOUT ROWID`}},
	Begin: func(tx *history.Tx) history.Batch { return &digesting{tx: tx, last: map[string]*assignment{}} },
}

// assignment counts the parts of one order.assigned. Its stream is 0 if the machine has had none.
type assignment struct {
	stream                         uint64
	order                          string
	started, good, reject, suspect uint32
}

type digesting struct {
	tx *history.Tx
	// last holds each machine's last assignment.
	last map[string]*assignment
}

func (d *digesting) Apply(e journal.Entry) {
	unit, keep := e.Event.Unit, e.Event.Unit == plant.LineName
	switch data := e.Event.Data.(type) {
	case *taktv1.ControllerAcquired, *taktv1.OrderReturned, *taktv1.OrderCompleted:
		keep = true
	case *taktv1.OrderAssigned:
		d.save(unit)
		keep, d.last[unit] = true, &assignment{stream: e.Position.Stream, order: data.OrderId}
	case *taktv1.PartStarted:
		if a := d.of(unit); a.order == data.OrderId {
			a.started++
		}
	case *taktv1.PartFinished:
		switch a := d.of(unit); {
		case a.order != data.OrderId:
		case data.Result == taktv1.Result_RESULT_GOOD:
			a.good++
		case data.Result == taktv1.Result_RESULT_REJECT:
			a.reject++
		case data.Result == taktv1.Result_RESULT_SUSPECT:
			a.suspect++
		}
	}
	if keep {
		d.tx.Exec(`INSERT INTO digest VALUES (?, ?)`, e.Position.Stream, e.JSON)
	}
}

func (d *digesting) of(unit string) *assignment {
	if d.last[unit] == nil {
		d.last[unit] = assignmentAt(d.tx, unit, uint64(history.Never))
	}
	return d.last[unit]
}

// assignmentAt returns a machine's last assignment up to a stream sequence.
func assignmentAt(tx *history.Tx, unit string, stream uint64) *assignment {
	a := new(assignment)
	tx.Row(`SELECT stream, order_id, started, good, reject, suspect FROM assignments WHERE unit = ? AND stream <= ? ORDER BY stream DESC LIMIT 1`, unit, stream).
		Scan(&a.stream, &a.order, &a.started, &a.good, &a.reject, &a.suspect)
	return a
}

func (d *digesting) save(unit string) {
	if a := d.last[unit]; a != nil && a.stream != 0 {
		d.tx.Exec(`INSERT OR REPLACE INTO assignments VALUES (?, ?, ?, ?, ?, ?, ?)`, unit, a.stream, a.order, a.started, a.good, a.reject, a.suspect)
	}
}

func (d *digesting) End() {
	for unit := range d.last {
		d.save(unit)
	}
}

// recall returns the book as of the history's last event. Only the machines' measured paces are missing from it.
func recall(ctx context.Context, h *history.History) (*book, error) {
	b := newBook()
	return b, h.Peek(ctx, func(tx *history.Tx) error {
		for row := range tx.Rows(`SELECT stream, event FROM digest ORDER BY stream`) {
			var stream uint64
			var text []byte
			row.Scan(&stream, &text)
			e, err := event.Unmarshal(text)
			tx.Fail(err)
			b.apply(journal.Entry{Position: journal.Position{Stream: stream, Sequence: e.Sequence, ID: e.ID}, Event: e})
			if assigned, ok := e.Data.(*taktv1.OrderAssigned); ok && e.Unit != plant.LineName {
				b.credit(e.Unit, assigned.OrderId, assignmentAt(tx, e.Unit, stream))
			}
		}
		b.read = tx.Last()
		return nil
	})
}

func (b *book) credit(machine, order string, a *assignment) {
	if a.started > 0 {
		b.applyMachine(event.Event{Unit: machine, Data: &taktv1.PartStarted{OrderId: order}})
	}
	if o := b.machine(machine).holding(order); o != nil {
		o.Good, o.Reject, o.Suspect = o.Good+a.good, o.Reject+a.reject, o.Suspect+a.suspect
	}
}
