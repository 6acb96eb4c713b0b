package line

import (
	"context"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// recall returns the book as of the history's last event. Only the machines' measured paces are missing from it.
func recall(ctx context.Context, h *history.History) (*book, error) {
	b := newBook()
	return b, h.Peek(ctx, func(tx *history.Tx) error {
		b.summary, b.read = readSummary(tx), tx.Last()
		b.recallSetup(tx)
		b.recallOrders(tx)
		b.recallStaged(tx)
		// The one too many leaves at once, which tells the book that the history has more.
		for _, c := range slices.Backward(readChanges(tx, `ORDER BY stream DESC LIMIT ?`, recentItems+1)) {
			b.noteChange(c)
		}
		return nil
	})
}

func (b *book) recallSetup(tx *history.Tx) {
	for row := range tx.Rows(`SELECT event FROM order_setup ORDER BY stream`) {
		var text []byte
		row.Scan(&text)
		e, err := event.Unmarshal(text)
		tx.Fail(err)
		b.applySetup(e)
	}
}

func (b *book) recallOrders(tx *history.Tx) {
	for _, o := range slices.Backward(readOrders(tx, `WHERE closed_by > 0 ORDER BY closed_by DESC LIMIT ?`, recentItems+1)) {
		b.add(o)
	}
	for _, o := range readOrders(tx, `WHERE closed_by = 0 ORDER BY idx`) {
		b.enter(o)
		if m := b.machine(o.machine); o.state == queued {
			m.queue = append(m.queue, o)
		} else {
			b.place(o)
		}
	}
	b.sortQueues()
}

// recallStaged leaves out the orders whose ids are taken, since the book may not know those ids.
func (b *book) recallStaged(tx *history.Tx) {
	for row := range tx.Rows(`SELECT import_id, id, machine, recipe, customer, quantity, pinned, priority, due FROM staged_orders
		WHERE id NOT IN (SELECT id FROM orders) ORDER BY import_id, stream`) {
		data := new(taktv1.OrderAdded)
		row.Scan(&data.ImportId, &data.OrderId, &data.Machine, &data.Recipe, &data.Customer, &data.Quantity, &data.RecipeVersion, &data.Priority, &data.Due)
		b.stage(data.ImportId, newEntry(data, time.Time{}))
	}
}
