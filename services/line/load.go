package line

import (
	"context"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// loadSchedule returns the schedule as of the history's last event. Only the machines' measured cycle times are missing from it.
func loadSchedule(ctx context.Context, h *history.History) (*schedule, error) {
	sc := newSchedule()
	return sc, h.Peek(ctx, func(tx *history.Tx) error {
		sc.summary, sc.read = readSummary(tx), tx.Last()
		sc.loadSetup(tx)
		sc.loadOrders(tx)
		sc.loadStaged(tx)
		// Read one more than fits: it is dropped at once, which tells the schedule that the history has more.
		for _, c := range slices.Backward(readChanges(tx, `ORDER BY stream DESC LIMIT ?`, recentItems+1)) {
			sc.noteChange(c)
		}
		return nil
	})
}

func (sc *schedule) loadSetup(tx *history.Tx) {
	for row := range tx.Rows(`SELECT event FROM order_setup ORDER BY stream`) {
		var text []byte
		row.Scan(&text)
		e, err := event.Unmarshal(text)
		tx.Fail(err)
		sc.applySetup(e)
	}
}

func (sc *schedule) loadOrders(tx *history.Tx) {
	for _, o := range slices.Backward(readOrders(tx, `WHERE closed_by > 0 ORDER BY closed_by DESC LIMIT ?`, recentItems+1)) {
		sc.add(o)
	}
	for _, o := range readOrders(tx, `WHERE closed_by = 0 ORDER BY idx`) {
		sc.enter(o)
		if m := sc.machine(o.machine); o.state == queued {
			m.queue = append(m.queue, o)
		} else {
			sc.place(o)
		}
	}
	sc.sortQueues()
}

// loadStaged leaves out the orders whose ids are taken, since the schedule may not know those ids.
func (sc *schedule) loadStaged(tx *history.Tx) {
	for row := range tx.Rows(`SELECT import_id, id, machine, recipe, customer, quantity, pinned, priority, due FROM staged_orders
		WHERE id NOT IN (SELECT id FROM orders) ORDER BY import_id, stream`) {
		data := new(taktv1.OrderAdded)
		row.Scan(&data.ImportId, &data.OrderId, &data.Machine, &data.Recipe, &data.Customer, &data.Quantity, &data.RecipeVersion, &data.Priority, &data.Due)
		sc.stage(data.ImportId, newEntry(data, time.Time{}))
	}
}
