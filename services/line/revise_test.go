package line_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const scrap, rework, accept = taktv1.Decision_DECISION_SCRAP, taktv1.Decision_DECISION_REWORK, taktv1.Decision_DECISION_ACCEPT

func (l *replica) decide(req *taktv1.DecidePartsRequest, numbers ...int) *taktv1.DecidePartsResponse {
	l.t.Helper()
	for _, n := range numbers {
		req.Serials = append(req.Serials, fmt.Sprintf("punch-1-%08d", n))
	}
	req.Reason = "gauged"
	res, err := taktv1.NewDecisionServiceClient(l.conn).DecideParts(l.ctx, req)
	must.Do(l.t, err)
	return res
}

func (l *replica) listed(req *taktv1.ListOrdersRequest) string {
	l.t.Helper()
	res, err := l.ListOrders(l.ctx, req)
	must.Do(l.t, err)
	var ids []string
	for _, o := range res.Orders {
		ids = append(ids, o.Id)
	}
	return fmt.Sprint(strings.Join(ids, " "), " +", res.More)
}

func (l *replica) wantListed(req *taktv1.ListOrdersRequest, want string) {
	l.t.Helper()
	if got := l.listed(req); got != want {
		l.t.Errorf("%v gives %q, want %q", req, got, want)
	}
}

func (l *replica) revise(req *taktv1.ChangeOrderRequest) {
	l.t.Helper()
	_, err := l.ChangeOrder(l.ctx, req)
	must.Do(l.t, err)
}

func TestARunningOrderMakesUpWhatIsScrappedAheadOfAnUrgentOne(t *testing.T) {
	r := newRig(t)
	m, l := r.startMachine("punch-1"), r.startLine()
	l.add(order("a", "punch-1", "rim-15", 4))
	m.work("a", good, good, suspect, reject)
	l.add(&taktv1.AddOrderRequest{Id: "urgent", Machine: "punch-1", Recipe: "rim-16", Quantity: 1, Priority: 1})
	for range 2 {
		if res := l.decide(&taktv1.DecidePartsRequest{Decision: scrap, RequestId: "once"}, 1, 2, 3); res.Decided != 3 {
			t.Errorf("got %v", res)
		}
	}
	l.decide(&taktv1.DecidePartsRequest{Decision: rework}, 4)
	l.expect("a RUNNING 1/3/0", "urgent QUEUED 0/0/0")
	m.giveBack()
	m.work("a", good, good, good)
	m.work("urgent", good)
	l.stop()
	r.startLine().expect("a COMPLETED 4/3/0", "urgent COMPLETED 1/0/0")
}

func TestAnOrderThatItsMachineCompletesShortGoesOn(t *testing.T) {
	r := newRig(t)
	m, l := r.startMachine("punch-1"), r.startLine()
	l.add(order("a", "punch-1", "rim-15", 2))
	m.work("a", good)
	l.decide(&taktv1.DecidePartsRequest{Decision: scrap}, 1)
	m.work("a", good)
	m.work("a", good)
	l.expect("a COMPLETED 2/1/0")
}

func TestAnOrderThatHasLeftMemoryIsReopenedOnEveryReplica(t *testing.T) {
	r := newRig(t)
	m, l, data := r.startMachine("punch-1"), r.startLine(), t.TempDir()
	other := r.startLineIn(data)
	l.add(order("old", "punch-1", "rim-15", 3))
	m.work("old", good, good, good)
	for i := range 501 {
		l.add(order(fmt.Sprint(i), "punch-2", "rim-15", 1))
		l.revise(&taktv1.ChangeOrderRequest{Id: fmt.Sprint(i), Action: taktv1.OrderAction_ORDER_ACTION_CANCEL})
	}
	want := func(text string) {
		t.Helper()
		for _, replica := range []*replica{l, other} {
			res, err := replica.ListOrders(l.ctx, &taktv1.ListOrdersRequest{Id: "old"})
			if must.Do(t, err); fmt.Sprint(res.Orders[0].State, res.Orders[0].Good, res.Orders[0].Reject) != text {
				t.Errorf("got %v, want %s", res.Orders[0], text)
			}
		}
	}
	l.decide(&taktv1.DecidePartsRequest{Decision: scrap, KeepCompleted: true}, 1)
	l.decide(&taktv1.DecidePartsRequest{Decision: scrap}, 2)
	want("ORDER_STATE_COMPLETED 1 2")
	l.decide(&taktv1.DecidePartsRequest{Decision: rework}, 1, 2)
	if res := l.decide(&taktv1.DecidePartsRequest{Decision: scrap}, 1, 2); !slices.Equal(res.Reopened, []string{"old"}) {
		t.Errorf("got %v", res)
	}
	m.work("old", good, good)
	want("ORDER_STATE_COMPLETED 3 2")
	other.stop()
	other = r.startLineIn(data)
	want("ORDER_STATE_COMPLETED 3 2")
}

func TestAnOrderIsCompletedByAnAcceptedPartOrASmallerQuantity(t *testing.T) {
	r := newRig(t)
	m, l := r.startMachine("punch-1"), r.startLine()
	l.add(order("a", "punch-1", "rim-15", 2))
	l.add(order("b", "punch-1", "rim-15", 9))
	m.work("a", good, suspect)
	l.decide(&taktv1.DecidePartsRequest{Decision: accept}, 2)
	m.giveBack()
	m.work("b", good, good)
	l.revise(&taktv1.ChangeOrderRequest{Id: "b", Quantity: 1})
	m.giveBack()
	l.expect("a COMPLETED 2/0/0", "b COMPLETED 2/0/0")
	await.Until(t, "an MES to be told of both", func() bool { return strings.Count(fmt.Sprint(r.lineEvents()), "order.completed") == 2 })
}

func TestAnOrderMovesToAnotherMachineWithItsCounts(t *testing.T) {
	r := newRig(t)
	one, two, l := r.startMachine("punch-1"), r.startMachine("punch-2"), r.startLine()
	l.add(order("a", "punch-1", "rim-15", 3))
	one.work("a", good)
	l.revise(&taktv1.ChangeOrderRequest{Id: "a", Machine: "punch-2", Quantity: 4})
	_, err := l.ChangeOrder(l.ctx, &taktv1.ChangeOrderRequest{Id: "a", Quantity: 9, SeenQuantity: 3})
	r.refused(err, codes.FailedPrecondition, "somebody has changed order \"a\" to 4 parts on punch-2")
	_, err = l.ChangeOrder(l.ctx, &taktv1.ChangeOrderRequest{Id: "a", Machine: "punch-1-feeder"})
	r.refused(err, codes.InvalidArgument, "choose one of punch-1, punch-2")
	one.work("a", good)
	one.giveBack()
	two.work("a", good, good)
	// An MES may still repeat the order as it added it.
	l.add(order("a", "punch-1", "rim-15", 3))
	l.expect("a COMPLETED 4/0/0")
}

func TestAnOrderIsOvertakenOrMovedUntilAPartIsStarted(t *testing.T) {
	r := newRig(t)
	m, l := r.startMachine("punch-1"), r.startLine()
	queue := &taktv1.ListOrdersRequest{QueueOf: "punch-1"}
	l.add(order("a", "punch-1", "rim-15", 2))
	m.work("a")
	l.add(order("b", "punch-1", "rim-15", 1))
	l.add(order("c", "punch-1", "rim-15", 2))
	l.add(&taktv1.AddOrderRequest{Id: "urgent", Machine: "punch-1", Recipe: "rim-15", Quantity: 1, Priority: 1})
	m.giveBack()
	m.work("urgent")
	move := func(id, before, requestID string) error {
		_, err := l.MoveOrder(l.ctx, &taktv1.MoveOrderRequest{Id: id, Before: before, RequestId: requestID})
		return err
	}
	must.Do(t, move("c", "urgent", "first"))
	m.giveBack()
	m.work("c", good)
	must.Do(t, move("b", "a", "second"))
	must.Do(t, move("a", "b", ""))
	must.Do(t, move("b", "a", "second"))
	l.wantListed(queue, "c urgent a b +0")
	r.refused(move("b", "c", ""), codes.FailedPrecondition, "not both waiting")
	for _, o := range l.orders() {
		if o.Priority != 50 && o.Id != "urgent" || o.Priority != 1 && o.Id == "urgent" {
			t.Errorf("a move changed the priority of %v", o)
		}
	}
	l.stop()
	r.startLine().wantListed(queue, "c urgent a b +0")
}

func TestAMoveChangesNoOtherOrdersPlace(t *testing.T) {
	l := newRig(t).startLine()
	add := func(id string, priority uint32) {
		l.add(&taktv1.AddOrderRequest{Id: id, Machine: "punch-1", Recipe: "rim-15", Quantity: 1, Priority: priority})
	}
	add("v", 10)
	add("a", 50)
	for _, move := range [][2]string{{"w", "v"}, {"y", "v"}, {"z", "w"}} {
		add(move[0], 90)
		_, err := l.MoveOrder(l.ctx, &taktv1.MoveOrderRequest{Id: move[0], Before: move[1]})
		must.Do(t, err)
	}
	add("x", 30)
	l.wantListed(&taktv1.ListOrdersRequest{QueueOf: "punch-1"}, "z w y v x a +0")
}

func TestAHeldOrderThatIsNotBegunLetsOthersPass(t *testing.T) {
	r := newRig(t)
	m, l := r.startMachine("punch-1"), r.startLine()
	l.add(order("held", "punch-1", "rim-15", 1))
	m.work("held")
	l.add(order("free", "punch-1", "rim-15", 1))
	decisions := taktv1.NewDecisionServiceClient(l.conn)
	res, err := decisions.PlaceHold(l.ctx, &taktv1.PlaceHoldRequest{OrderId: "held", Reason: "drawing"})
	must.Do(t, err)
	m.giveBack()
	m.work("free", good)
	if o := l.orders()[0]; !o.Held || o.State != taktv1.OrderState_ORDER_STATE_QUEUED {
		t.Errorf("got %v", o)
	}
	_, err = decisions.ReleaseHold(l.ctx, &taktv1.ReleaseHoldRequest{Hold: res.Hold.Id})
	must.Do(t, err)
	m.work("held", good)
}

func TestOrdersArePagedSearchedAndListedByTheirEnd(t *testing.T) {
	l := newRig(t).startLine()
	for _, id := range []string{"PO-1", "Año*2", "PO-3", "po-4"} {
		l.add(&taktv1.AddOrderRequest{Id: id, Machine: "punch-1", Recipe: "rim-15", Quantity: 1, Customer: "Peña " + id[len(id)-1:]})
	}
	l.wantListed(&taktv1.ListOrdersRequest{QueueOf: "punch-1", Skip: 1, Limit: 2}, "Año*2 PO-3 +1")
	for text, want := range map[string]string{"pO-": "po-4 PO-3 PO-1 +0", "AÑO": "Año*2 +0", "*": "Año*2 +0", "[": " +0", "PEÑA 3": "PO-3 +0"} {
		l.wantListed(&taktv1.ListOrdersRequest{Search: text}, want)
	}
	for _, id := range []string{"PO-3", "po-4", "PO-1"} {
		l.revise(&taktv1.ChangeOrderRequest{Id: id, Action: taktv1.OrderAction_ORDER_ACTION_CANCEL})
	}
	l.wantListed(&taktv1.ListOrdersRequest{Ended: true, ByEnd: true, Limit: 2}, "PO-1 po-4 +1")
	l.wantListed(&taktv1.ListOrdersRequest{Ended: true, ByEnd: true, Skip: 2}, "PO-3 +0")
}

func TestAnImportUpdatesAllItsOrdersOrNone(t *testing.T) {
	l := newRig(t).startLine()
	l.add(&taktv1.AddOrderRequest{Id: "a", Machine: "punch-1", Recipe: "rim-15", Quantity: 5, Priority: 9, Due: "2027-02-01"})
	l.add(order("b", "punch-1", "rim-15", 5))
	send := func(req *taktv1.ImportOrdersRequest, orders ...*taktv1.AddOrderRequest) string {
		stream, err := l.ImportOrders(l.ctx)
		must.Do(t, err)
		req.Orders = orders
		must.Do(t, stream.Send(req))
		res, err := stream.CloseAndRecv()
		must.Do(t, err)
		text := fmt.Sprint(res.Added, " added, ", res.FaultCount, " faults")
		for _, u := range res.Updates {
			text += fmt.Sprintf("; %s %s %s>%s", u.Id, u.Field, u.Before, u.After)
		}
		a := l.orders()[0]
		return text + fmt.Sprintf("; now %s %d %d %s", a.Machine, a.Quantity, a.Priority, a.Due)
	}
	const before, changes = "; now punch-1 5 9 2027-02-01", "; a machine punch-1>punch-2; a quantity 5>7"
	a := order("a", "punch-2", "rim-15", 7)
	for i, c := range [][2]string{
		{send(&taktv1.ImportOrdersRequest{}, a), "0 added, 1 faults" + before},
		{send(&taktv1.ImportOrdersRequest{Update: true}, a, order("b", "punch-1", "rim-16", 5)), "0 added, 1 faults" + before},
		{send(&taktv1.ImportOrdersRequest{Update: true, DryRun: true}, a, order("c", "punch-1", "rim-15", 1)), "1 added, 0 faults" + changes + before},
		{send(&taktv1.ImportOrdersRequest{Update: true}, a), "0 added, 0 faults" + changes + "; now punch-2 7 9 2027-02-01"},
		{send(&taktv1.ImportOrdersRequest{Update: true}, a, order("c", "punch-1", "rim-15", 1)), "1 added, 0 faults; now punch-2 7 9 2027-02-01"},
	} {
		if c[0] != c[1] {
			t.Errorf("import %d: got %q, want %q", i, c[0], c[1])
		}
	}
}
