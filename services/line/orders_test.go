package line_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestOrdersRunInTurn(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	if o := l.add(order("a", "punch-1", "rim-15", 2)); o.State != taktv1.OrderState_ORDER_STATE_QUEUED || o.AddedAt == nil {
		t.Errorf("added %v", o)
	}
	l.add(order("b", "punch-1", "rim-16", 1))
	l.expect("a QUEUED 0/0/0", "b QUEUED 0/0/0")

	punch := r.startMachine("punch-1")
	punch.work("a")
	l.expect("a DISPATCHED 0/0/0", "b QUEUED 0/0/0")
	await.Until(t, "the machine to be told of b, and reminded", func() bool {
		punch.mu.Lock()
		defer punch.mu.Unlock()
		return slices.Equal(punch.promised, []string{"b", "b"})
	})
	punch.work("a", good, reject, suspect, reject)
	l.expect("a RUNNING 1/2/1", "b QUEUED 0/0/0")
	punch.work("a", good)
	punch.work("b")
	l.expect("a COMPLETED 2/2/1", "b DISPATCHED 0/0/0")
	if orders := l.orders(); orders[0].CompletedAt == nil || orders[1].CompletedAt != nil {
		t.Errorf("completion times: %v", orders)
	}
	for state, want := range map[string]float64{"queued": 0, "dispatched": 1, "running": 0, "completed": 1} {
		if got := l.metric("takt_line_orders", state); got != want {
			t.Errorf("the metric has %v orders %s, want %v", got, state, want)
		}
	}
}

func TestOrderThatTheMachineCannotMakeIsPassedOver(t *testing.T) {
	r := newRig(t)
	l, other := r.startLine(), r.startLine()
	l.add(order("a", "punch-1", "rim-99", 1))
	l.add(order("b", "punch-1", "rim-15", 1))
	r.startMachine("punch-1").work("b", good)
	other.expect("a REFUSED 0/0/0", "b COMPLETED 1/0/0")
	if got := l.orders()[0].Refusal; got != "no recipe rim-99" {
		t.Errorf("refusal %q", got)
	}
	if got := r.lineEvents(); !slices.Equal(got, []string{"order.added", "order.added", "order.refused"}) {
		t.Errorf("the replicas stored %v", got)
	}
}

func TestDeadMachineDelaysNoOtherAndIsTriedAgain(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	l := r.startLine()
	// It takes connections and never says a word.
	withdraw := r.announce("punch-1", r.listen().Addr().String())
	l.add(order("a", "punch-1", "rim-15", 1))
	l.add(order("b", "punch-2", "rim-15", 1))
	r.startMachine("punch-2").work("b", good)
	l.expect("a QUEUED 0/0/0", "b COMPLETED 1/0/0")
	withdraw()
	r.startMachine("punch-1").work("a", good)
	l.expect("a COMPLETED 1/0/0", "b COMPLETED 1/0/0")
}

func TestOrderGivenDirectlyIsWaitedOut(t *testing.T) {
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	_, err := punch.AssignOrder(r.ctx, &taktv1.AssignOrderRequest{Unit: "punch-1", OrderId: "x", Recipe: "rim-15", Quantity: 1})
	must.Do(r.t, err)
	_, err = l.AddOrder(r.ctx, order("x", "punch-1", "rim-15", 1))
	r.refused(err, codes.AlreadyExists, "directly")
	l.add(order("x", "punch-2", "rim-15", 1))
	l.add(order("a", "punch-1", "rim-15", 1))
	punch.work("x", good)
	punch.work("a", good)
	l.expect("x QUEUED 0/0/0", "a COMPLETED 1/0/0")
}

func TestAddOrderRefusals(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	r.startMachine("punch-1")
	long := strings.Repeat("x", 129)
	for _, c := range []struct {
		req   *taktv1.AddOrderRequest
		code  codes.Code
		words string
	}{
		{order("", "", "rim-15", 1), codes.InvalidArgument, "no machine: choose one of punch-1, punch-2"},
		{order("", "punch-9", "rim-15", 1), codes.NotFound, `"punch-9": choose one of punch-1, punch-2`},
		{order("", "punch-1-feeder", "rim-15", 1), codes.InvalidArgument, "give the order to its machine, punch-1"},
		{order("", "punch-2", "", 1), codes.InvalidArgument, "no recipe"},
		{order("", "punch-1", "rim-99", 1), codes.InvalidArgument, `"rim-99": choose one of rim-15, rim-16`},
		{order("", "punch-1", "rim-15", 0), codes.InvalidArgument, "1 to 10,000,000"},
		{order("", "punch-1", "rim-15", 10_000_001), codes.InvalidArgument, "1 to 10,000,000"},
		{order("ord-000002", "punch-1", "rim-15", 1), codes.InvalidArgument, "ids that Takt makes up"},
		{order("a\nb", "punch-1", "rim-15", 1), codes.InvalidArgument, "unprintable"},
		{order(long, "punch-1", "rim-15", 1), codes.InvalidArgument, "id is 129 bytes"},
		{order("", long, "rim-15", 1), codes.InvalidArgument, "machine is 129 bytes"},
		{order("", "punch-2", long, 1), codes.InvalidArgument, "recipe is 129 bytes"},
		{&taktv1.AddOrderRequest{RequestId: long}, codes.InvalidArgument, "request_id is 129 bytes"},
		{&taktv1.AddOrderRequest{Sender: long}, codes.InvalidArgument, "sender is 129 bytes"},
	} {
		_, err := l.AddOrder(r.ctx, c.req)
		r.refused(err, c.code, c.words)
	}
	l.expect()
	l.add(order("pedido nº 7 .>*", "punch-2", "rim-15", 10_000_000))
	l.expect("pedido nº 7 .>* QUEUED 0/0/0")
}

func TestSameOrderTwiceMakesOne(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	unnamed := &taktv1.AddOrderRequest{RequestId: "r-1", Machine: "punch-1", Recipe: "rim-15", Quantity: 3}
	for _, req := range []*taktv1.AddOrderRequest{unnamed, order("a", "punch-1", "rim-15", 3)} {
		if first, again := l.add(req), l.add(req); !proto.Equal(first, again) {
			t.Errorf("first %v, then %v", first, again)
		}
	}
	unnamed.Quantity = 4
	_, err := l.AddOrder(r.ctx, unnamed)
	r.refused(err, codes.AlreadyExists, `request "r-1" already added order "ord-000001" with quantity 3, not 4`)
	_, err = l.AddOrder(r.ctx, order("a", "punch-2", "rim-16", 3))
	r.refused(err, codes.AlreadyExists, `with recipe "rim-15", not "rim-16" and machine punch-1, not punch-2: use another id`)
	// With neither id, nothing marks an order as a repeat.
	l.add(order("", "punch-1", "rim-15", 3))
	l.add(order("", "punch-1", "rim-15", 3))
	l.expect("ord-000001 QUEUED 0/0/0", "a QUEUED 0/0/0", "ord-000003 QUEUED 0/0/0", "ord-000004 QUEUED 0/0/0")
}

func TestOrdersSurviveARestartOfTheLine(t *testing.T) {
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	second := &taktv1.AddOrderRequest{RequestId: "r-1", Machine: "punch-1", Recipe: "rim-15", Quantity: 1}
	l.add(order("a", "punch-1", "rim-15", 2))
	l.add(second)
	punch.work("a", good)
	before := l.orders()
	l.stop()

	l = r.startLine()
	l.add(second)
	if diff := cmp.Diff(before, l.orders(), protocmp.Transform()); diff != "" {
		t.Error(diff)
	}
	l.stop()
	punch.work("a", good)
	l = r.startLine()
	punch.work("ord-000002")
	l.expect("a COMPLETED 2/0/0", "ord-000002 DISPATCHED 0/0/0")
}

func TestBusOutageIsReportedAndRiddenOut(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	l.add(order("a", "punch-1", "rim-15", 1))
	l.add(order("b", "punch-1", "rim-15", 1))
	punch.work("a")

	r.broker.Stop()
	_, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{})
	r.refused(err, codes.Unavailable, "check that NATS is running")
	_, err = l.AddOrder(r.ctx, order("c", "punch-1", "rim-15", 1))
	r.refused(err, codes.Unavailable, "check that NATS is running")
	_, err = l.collect(&taktv1.StreamEventsRequest{})
	r.refused(err, codes.Unavailable, "check that NATS is running")

	r.broker.Restart()
	await.Until(t, "the machine to reconnect", r.nc.IsConnected)
	punch.work("a", good)
	punch.work("b")
	l.expect("a COMPLETED 1/0/0", "b DISPATCHED 0/0/0")
}

func TestTwoReplicasMakeEachOrderOnce(t *testing.T) {
	r := newRig(t)
	replicas, punch := []*replica{r.startLine(), r.startLine()}, r.startMachine("punch-1")
	const orders = 12
	var adding errgroup.Group
	for i := range 2 * orders {
		adding.Go(func() error {
			req := &taktv1.AddOrderRequest{RequestId: fmt.Sprint(i / 2), Machine: "punch-1", Recipe: "rim-15", Quantity: 1}
			_, err := replicas[i%2].AddOrder(r.ctx, req)
			return err
		})
	}
	must.Do(r.t, adding.Wait())
	var want []string
	for i := range orders {
		id := fmt.Sprintf("ord-%06d", i+1)
		punch.work(id, good)
		want = append(want, id+" COMPLETED 1/0/0")
	}
	for _, l := range replicas {
		l.expect(want...)
	}
}

func TestListOrdersPages(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	var at journal.Position
	for i := range 1001 {
		var err error
		at, err = r.journal.Append(r.ctx, "line", at, time.Now(), &taktv1.OrderAdded{OrderId: fmt.Sprint(i), Machine: "punch-1"})
		must.Do(r.t, err)
	}
	l := r.startLine()
	first, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{})
	must.Do(r.t, err)
	last, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{PageToken: first.NextPageToken})
	must.Do(r.t, err)
	if len(first.Orders) != 1000 || len(last.Orders) != 1 || last.NextPageToken != "" {
		t.Fatalf("pages of %d and %d, then %q", len(first.Orders), len(last.Orders), last.NextPageToken)
	}
	for i, o := range slices.Concat(first.Orders, last.Orders) {
		if o.Id != fmt.Sprint(i) {
			t.Fatalf("order %s is in place %d", o.Id, i)
		}
	}
	for _, token := range []string{"x", "-1", "1002"} {
		_, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{PageToken: token})
		r.refused(err, codes.InvalidArgument, "page_token")
	}
}
