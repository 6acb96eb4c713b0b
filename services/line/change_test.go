package line_test

import (
	"slices"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	pause  = taktv1.OrderAction_ORDER_ACTION_PAUSE
	resume = taktv1.OrderAction_ORDER_ACTION_RESUME
	cancel = taktv1.OrderAction_ORDER_ACTION_CANCEL
)

func (l *replica) change(req *taktv1.ChangeOrderRequest) {
	l.t.Helper()
	_, err := l.ChangeOrder(l.ctx, req)
	must.Do(l.t, err)
}

func (l *replica) act(id string, action taktv1.OrderAction) {
	l.t.Helper()
	l.change(&taktv1.ChangeOrderRequest{Id: id, Action: action})
}

func ranked(id string, priority uint32, due string) *taktv1.AddOrderRequest {
	return &taktv1.AddOrderRequest{Id: id, Machine: "punch-1", Recipe: "rim-15", Quantity: 1, Priority: priority, Due: due}
}

func TestPriorityThenDueDateThenAge(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	for _, o := range []*taktv1.AddOrderRequest{
		ranked("low", 70, "2027-01-01"), ranked("old", 0, ""), ranked("new", 50, ""), ranked("march", 0, "2027-03-01"),
		ranked("february", 0, "2027-02-01"), ranked("urgent", 10, ""), ranked("raised", 99, ""), ranked("undated", 0, "2027-01-01"),
	} {
		l.add(o)
	}
	l.change(&taktv1.ChangeOrderRequest{Id: "raised", Priority: 1})
	l.change(&taktv1.ChangeOrderRequest{Id: "undated", Due: new("")})
	// What it was added with is still the same order.
	l.add(ranked("raised", 99, ""))
	l.stop()

	r.startLine()
	punch := r.startMachine("punch-1")
	for _, id := range []string{"raised", "urgent", "february", "march", "old", "new", "undated", "low"} {
		punch.work(id, good)
	}
}

func TestAPausedOrderKeepsItsCountAndItsPlace(t *testing.T) {
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	for _, id := range []string{"a", "b", "c", "d"} {
		l.add(order(id, "punch-1", "rim-15", 3))
	}
	punch.work("a", good, reject)
	l.act("a", pause)
	l.act("b", cancel)
	punch.giveBack()
	punch.work("c", good)
	l.act("a", resume)
	l.expect("a QUEUED 1/1/0", "b CANCELLED 0/0/0", "c RUNNING 1/0/0", "d QUEUED 0/0/0")
	punch.work("c", good, good)
	punch.work("a", good, good)
	punch.work("d")
	l.expect("a COMPLETED 3/1/0", "b CANCELLED 0/0/0", "c COMPLETED 3/0/0", "d DISPATCHED 0/0/0")
}

func TestAChangeThatCrossesWithTheMachine(t *testing.T) {
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	l.add(order("a", "punch-1", "rim-15", 2))
	punch.work("a", good)

	l.act("a", pause)
	await.Until(t, "the machine to be asked", punch.isWithdrawn)
	l.act("a", resume)
	l.expect("a RUNNING 1/0/0")
	punch.giveBack()
	punch.work("a")

	l.act("a", cancel)
	if o := l.orders()[0]; !o.WithMachine || o.ExpectedFinish != nil {
		t.Errorf("with its last part in work the order is %v", o)
	}
	punch.work("a", good)
	l.expect("a COMPLETED 2/0/0")
}

func TestAChangeIsMadeOnce(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	l.add(order("a", "punch-1", "rim-15", 1))
	first := &taktv1.ChangeOrderRequest{Id: "a", Action: pause, RequestId: "r"}
	l.change(first)
	l.act("a", pause)
	l.act("a", resume)
	l.act("a", resume)
	l.change(first)
	l.act("a", cancel)
	l.act("a", cancel)
	if got, want := r.lineEvents(), []string{"order.added", "order.paused", "order.resumed", "order.cancelled"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestChangeOrderRefusals(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	l.add(order("a", "punch-1", "rim-15", 1))
	l.add(order("gone", "punch-1", "rim-15", 1))
	l.change(&taktv1.ChangeOrderRequest{Id: "gone", Action: cancel, RequestId: "r"})
	for _, c := range []struct {
		req   *taktv1.ChangeOrderRequest
		code  codes.Code
		words string
	}{
		{&taktv1.ChangeOrderRequest{Id: "b", Action: pause}, codes.NotFound, `no order "b"`},
		{&taktv1.ChangeOrderRequest{Id: "a"}, codes.InvalidArgument, "either an action"},
		{&taktv1.ChangeOrderRequest{Id: "a", Action: pause, Priority: 1}, codes.InvalidArgument, "either an action"},
		{&taktv1.ChangeOrderRequest{Id: "a", Action: 9}, codes.InvalidArgument, "no such action"},
		{&taktv1.ChangeOrderRequest{Id: "a", Priority: 100}, codes.InvalidArgument, "to 99"},
		{&taktv1.ChangeOrderRequest{Id: "a", Due: new("2027-02-30")}, codes.InvalidArgument, "write it as 2027-01-25"},
		{&taktv1.ChangeOrderRequest{Id: "a", Action: pause, RequestId: "r"}, codes.InvalidArgument, `used for order "gone"`},
		{&taktv1.ChangeOrderRequest{Id: "gone", Action: pause, RequestId: "r"}, codes.InvalidArgument, "for another change"},
		{&taktv1.ChangeOrderRequest{Id: "gone", Action: resume}, codes.FailedPrecondition, "is cancelled"},
	} {
		_, err := l.ChangeOrder(r.ctx, c.req)
		r.refused(err, c.code, c.words)
	}
	_, err := l.AddOrder(r.ctx, ranked("a", 7, "2027-01-25"))
	r.refused(err, codes.AlreadyExists, "priority 50, not 7 and due date none, not 2027-01-25: change that with takt order change")
}
