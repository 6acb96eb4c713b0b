package line_test

import (
	"context"
	"database/sql"
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// loadLine fills an empty log with the line service's events.
func (r *rig) loadLine(at time.Time, events ...proto.Message) {
	loader, err := r.journal.NewLoader(r.ctx)
	must.Do(r.t, err)
	for _, data := range events {
		must.Do(r.t, loader.Add(r.ctx, "line", at, data))
	}
	must.Do(r.t, loader.Flush(r.ctx))
}

// manyEnded is more orders and changes than stay in memory. The order "open" was paused and resumed before them all.
func manyEnded() []proto.Message {
	events := []proto.Message{
		&taktv1.OrderAdded{OrderId: "open", Machine: "punch-1", Recipe: "rim-15", Quantity: 1},
		&taktv1.OrderPaused{OrderId: "open", RequestId: "pause"}, &taktv1.OrderResumed{OrderId: "open"},
		&taktv1.OrderAdded{OrderId: "ord-000002", RequestId: "add", Machine: "punch-1", Recipe: "rim-15", Quantity: 1},
		&taktv1.OrderCancelled{OrderId: "ord-000002"},
	}
	for i := range 1200 {
		id := fmt.Sprint("e", i)
		events = append(events, &taktv1.OrderAdded{OrderId: id, Machine: "punch-1", Recipe: "rim-15", Quantity: 1}, &taktv1.OrderCancelled{OrderId: id, RequestId: id})
	}
	return events
}

// withHistory waits until a replica can look up an order of manyEnded that has left its memory.
func (l *replica) withHistory() *replica {
	await.Every(l.t, await.Slowly, "the history to be read", func() bool {
		_, err := l.ListOrders(l.ctx, &taktv1.ListOrdersRequest{Ended: true})
		if err == nil {
			_, err = l.ListOrders(l.ctx, &taktv1.ListOrdersRequest{Id: "e0"})
		}
		return err == nil
	})
	return l
}

func TestOrdersThatHaveLeftMemoryAreStillKnown(t *testing.T) {
	await.Long(t)
	r, data := newRig(t), t.TempDir()
	r.loadLine(time.Now(), manyEnded()...)
	first := r.startLineIn(data).withHistory()
	first.orders()
	first.stop()
	// One starts from its history, and the other from the log.
	for _, l := range []*replica{r.startLineIn(data).withHistory(), r.startLine().withHistory()} {
		if o := l.add(&taktv1.AddOrderRequest{RequestId: "add", Machine: "punch-1", Recipe: "rim-15", Quantity: 1}); o.Id != "ord-000002" {
			t.Errorf("a retry gives %v", o)
		}
		_, err := l.AddOrder(r.ctx, order("e0", "punch-1", "rim-15", 2))
		r.refused(err, codes.AlreadyExists, "quantity 1, not 2")
		_, err = l.ChangeOrder(r.ctx, &taktv1.ChangeOrderRequest{Id: "e0", Action: resume})
		r.refused(err, codes.FailedPrecondition, "is cancelled")
		l.change(&taktv1.ChangeOrderRequest{Id: "open", Action: pause, RequestId: "pause"})
		l.wantImport("0 added, 2 repeated", false, ranked("e1", 0, ""), ranked("e1199", 0, ""))

		page := l.orders()
		if len(page) != 1000 || page[0].State != taktv1.OrderState_ORDER_STATE_QUEUED || page[2].Id != "e0" || page[999].Id != "e997" {
			t.Errorf("the first page has %d orders, from %v", len(page), page[0])
		}
		ended, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{Ended: true})
		must.Do(r.t, err)
		if got := ended.Orders; len(got) != 1000 || got[0].Id != "e1199" || got[999].Id != "e200" || ended.More != 201 {
			t.Errorf("%d ended orders are listed, with %d more", len(got), ended.More)
		}
		if got := l.metric("takt_line_orders", "cancelled"); got != 1201 {
			t.Errorf("the metric has %v cancelled", got)
		}
	}
	if got := len(r.lineEvents()); got != len(manyEnded()) {
		t.Errorf("the repeats stored %d events", got-len(manyEnded()))
	}
	if o := r.startLine().withHistory().add(order("", "punch-1", "rim-15", 1)); o.Id != "ord-001203" {
		t.Errorf("the next id is %s", o.Id)
	}
}

func TestOpenOrdersGoOnWhileTheHistoryCannotBeRead(t *testing.T) {
	await.Long(t)
	r, data := newRig(t), t.TempDir()
	r.loadLine(time.Now(), manyEnded()...)
	l := r.startLineIn(data).withHistory()
	l.add(ranked("next", 0, ""))
	l.add(ranked("unwanted", 0, ""))
	db, err := sql.Open("sqlite", "file:"+filepath.Join(data, history.FileName)+"?_pragma=busy_timeout(20000)")
	must.Do(r.t, err)
	defer func() { _ = db.Close() }()
	_, err = db.ExecContext(r.ctx, `ALTER TABLE orders RENAME TO lost`)
	must.Do(r.t, err)

	_, err = l.AddOrder(r.ctx, ranked("e0", 0, ""))
	r.refused(err, codes.Unavailable, "older orders cannot be looked up")
	l.change(&taktv1.ChangeOrderRequest{Id: "unwanted", Action: cancel, RequestId: "c"})
	punch := r.startMachine("punch-1")
	punch.work("open", good)
	punch.work("next")
	queue, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{QueueOf: "punch-1"})
	if must.Do(r.t, err); len(queue.Orders) != 1 || queue.Orders[0].Id != "next" {
		t.Errorf("the queue is %v", queue)
	}
}

func TestNoIdIsMadeUpAgainAfterRecordsAreLost(t *testing.T) {
	r, data := newRig(t), t.TempDir()
	r.loadLine(time.Now(),
		&taktv1.OrderAdded{OrderId: "ord-000001", Machine: "punch-1", Recipe: "rim-15", Quantity: 1}, &taktv1.RecordsLost{ResumeAt: 31000000})
	for _, want := range []string{"ord-031000000000001", "ord-031000000000002"} {
		l := r.startLineIn(data)
		if o := l.add(order("", "punch-1", "rim-15", 1)); o.Id != want {
			t.Errorf("got %s, want %s", o.Id, want)
		}
		l.stop()
	}
}

func manyOrders(n int) (orders []*taktv1.AddOrderRequest) {
	for i := range n {
		orders = append(orders, ranked(fmt.Sprint(i), 0, ""))
	}
	return orders
}

func (l *replica) beginImport(ctx context.Context, orders []*taktv1.AddOrderRequest) taktv1.LineService_ImportOrdersClient {
	stream, err := l.ImportOrders(ctx)
	must.Do(l.t, err)
	for part := range slices.Chunk(orders, 1000) {
		must.Do(l.t, stream.Send(&taktv1.ImportOrdersRequest{Orders: part, Sender: "ana"}))
	}
	must.Do(l.t, stream.CloseSend())
	return stream
}

func (l *replica) imports() []*taktv1.ImportProgress {
	res, err := l.ListImports(l.ctx, &taktv1.ListImportsRequest{})
	must.Do(l.t, err)
	return res.Imports
}

func TestAnInterruptedImportShowsItsProgressAndLeavesNothing(t *testing.T) {
	r := newRig(t)
	l, other := r.startLine(), r.startLine()
	ctx, interrupt := context.WithCancel(r.ctx)
	defer interrupt()
	l.beginImport(ctx, manyOrders(30_000))
	var seen []*taktv1.ImportProgress
	await.Until(t, "the import to show", func() bool {
		seen = other.imports()
		return seen != nil
	})
	interrupt()
	if i := seen[0]; i.Sender != "ana" || i.Size != 30_000 || i.Stored == 0 {
		t.Errorf("its progress is %v", i)
	}
	await.Every(t, await.Slowly, "the import to be dropped", func() bool { return other.imports() == nil })
	if events := r.lineEvents(); events[len(events)-1] != "import.abandoned" {
		t.Errorf("the last event is %s", events[len(events)-1])
	}
	other.expect()
}

func TestAnImportWhoseServiceEndedIsAbandoned(t *testing.T) {
	r := newRig(t)
	r.loadLine(time.Now().Add(-time.Hour), &taktv1.OrderAdded{OrderId: "a", Machine: "punch-1", ImportId: "cut"})
	r.startLine()
	await.Every(t, await.Slowly, "import.abandoned", func() bool { return slices.Contains(r.lineEvents(), "import.abandoned") })
}

func TestALargeImportIsStoredInOrder(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	res, err := l.beginImport(r.ctx, manyOrders(1300)).CloseAndRecv()
	if must.Do(r.t, err); res.Added != 1300 {
		t.Errorf("got %v", res)
	}
	var n uint64
	must.Do(r.t, r.journal.Replay(r.ctx, "line", 0, func(e journal.Entry) error {
		added, _ := e.Event.Data.(*taktv1.OrderAdded)
		if n++; e.Event.Sequence != n || n <= 1300 && added.GetOrderId() != fmt.Sprint(n-1) || n > 1300 && e.Event.Type != "order.imported" {
			return fmt.Errorf("event %d is %s", n, e.JSON)
		}
		return nil
	}))
	if n != 1301 {
		t.Errorf("there are %d events", n)
	}
}

func TestAnAnswerSaysWhenNothingWasDone(t *testing.T) {
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	l.add(ranked("made", 0, ""))
	punch.work("made", good)
	req := &taktv1.AddOrderRequest{Id: "c", RequestId: "first", Machine: "punch-2", Recipe: "rim-15", Quantity: 1}
	for range 2 {
		if res, err := l.AddOrder(r.ctx, req); err != nil || res.Existed {
			t.Errorf("the request that added it gives %v, %v", res, err)
		}
	}
	for _, want := range []bool{false, true} {
		if res, err := l.ChangeOrder(r.ctx, &taktv1.ChangeOrderRequest{Id: "c", Action: cancel}); err != nil || res.Unchanged != want {
			t.Errorf("got %v, %v; want unchanged to be %v", res, err, want)
		}
	}
	req.RequestId = "second"
	if res, err := l.AddOrder(r.ctx, req); err != nil || !res.Existed || res.Order.State != taktv1.OrderState_ORDER_STATE_CANCELLED {
		t.Errorf("adding it again gives %v, %v", res, err)
	}
	res, err := l.beginImport(r.ctx, []*taktv1.AddOrderRequest{req, ranked("made", 0, ""), ranked("new", 0, "")}).CloseAndRecv()
	if want := (&taktv1.ImportOrdersResponse{Added: 1, Repeated: 2, Completed: 1, Dropped: 1, DroppedIds: []string{"c"}}); err != nil || !proto.Equal(res, want) {
		t.Errorf("got %v, %v; want %v", res, err, want)
	}
}

func TestAChangeDoesNotUndoOneThatItHasNotSeen(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	l.add(ranked("a", 50, ""))
	l.change(&taktv1.ChangeOrderRequest{Id: "a", Priority: 10, SeenPriority: 50})
	l.change(&taktv1.ChangeOrderRequest{Id: "a", Due: new("2027-01-25"), SeenDue: new("")})
	l.change(&taktv1.ChangeOrderRequest{Id: "a", Priority: 10, SeenPriority: 50})
	_, err := l.ChangeOrder(r.ctx, &taktv1.ChangeOrderRequest{Id: "a", Priority: 20, SeenPriority: 50})
	r.refused(err, codes.FailedPrecondition, `priority of order "a" to 10`)
	_, err = l.ChangeOrder(r.ctx, &taktv1.ChangeOrderRequest{Id: "a", Due: new("2027-02-01"), SeenDue: new("")})
	r.refused(err, codes.FailedPrecondition, "to 2027-01-25")
	if o := l.orders()[0]; o.Priority != 10 || o.Due != "2027-01-25" {
		t.Errorf("the order is %v", o)
	}
}
