package line_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// tryImport sends each order as a part of its own.
func (l *replica) tryImport(dryRun bool, orders ...*taktv1.AddOrderRequest) (string, error) {
	stream, err := l.ImportOrders(l.ctx)
	for i := 0; err == nil && i < len(orders); i++ {
		err = stream.Send(&taktv1.ImportOrdersRequest{Orders: orders[i : i+1], DryRun: dryRun && i == 0})
	}
	if err != nil {
		return "", err
	}
	res, err := stream.CloseAndRecv()
	text := fmt.Sprintf("%d added, %d repeated", res.GetAdded(), res.GetRepeated())
	for _, f := range res.GetFaults() {
		text += fmt.Sprintf("; %d %s", f.Index, f.Field)
	}
	return text, err
}

func (l *replica) wantImport(want string, dryRun bool, orders ...*taktv1.AddOrderRequest) {
	l.t.Helper()
	if got, err := l.tryImport(dryRun, orders...); err != nil || got != want {
		l.t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestAnImportIsAllOrNothing(t *testing.T) {
	r := newRig(t)
	l, punch := r.startLine(), r.startMachine("punch-1")
	l.add(order("old", "punch-2", "rim-15", 5))
	a, b, old := ranked("a", 0, ""), ranked("b", 10, ""), order("old", "punch-2", "rim-15", 5)

	l.wantImport("0 added, 0 repeated; 1 id; 2 id; 3 machine; 3 quantity; 4 quantity; 4 recipe; 5 id", false,
		a, a, ranked("", 0, ""), order("c", "punch-9", "rim-15", 0), order("d", "punch-1", "bph-02", 0), order("old", "punch-2", "rim-15", 6))
	l.wantImport("2 added, 1 repeated", true, a, b, old)
	if got := r.lineEvents(); len(got) != 1 {
		t.Fatalf("a faulty import and a dry run left %v", got)
	}

	l.wantImport("2 added, 1 repeated", false, a, b, old)
	l.wantImport("0 added, 3 repeated", false, a, b, old)
	punch.work("b", good)
	punch.work("a")
	l.expect("old QUEUED 0/0/0", "a DISPATCHED 0/0/0", "b COMPLETED 1/0/0")
}

func TestAnImportThatWasCutShortCountsForNothing(t *testing.T) {
	r := newRig(t)
	_, err := r.journal.Append(r.ctx, "line", journal.Position{}, time.Now(),
		&taktv1.OrderAdded{OrderId: "a", Machine: "punch-1", Recipe: "rim-16", Quantity: 9, ImportId: "cut"})
	must.Do(r.t, err)
	l := r.startLine()
	l.expect()
	l.wantImport("1 added, 0 repeated", false, ranked("a", 0, ""))
	if got := l.orders(); len(got) != 1 || got[0].Quantity != 1 {
		t.Errorf("got %v", got)
	}
}

func TestTwoReplicasImportOneFileOnce(t *testing.T) {
	r := newRig(t)
	replicas := []*replica{r.startLine(), r.startLine()}
	var orders []*taktv1.AddOrderRequest
	var want []string
	for i := range 120 {
		orders, want = append(orders, ranked(fmt.Sprint(i), 0, "")), append(want, fmt.Sprint(i, " QUEUED 0/0/0"))
	}
	var importing errgroup.Group
	answers := make([]string, len(replicas))
	for i, l := range replicas {
		importing.Go(func() (err error) {
			answers[i], err = l.tryImport(false, orders...)
			return err
		})
	}
	must.Do(r.t, importing.Wait())
	if slices.Sort(answers); strings.Join(answers, " / ") != "0 added, 120 repeated / 120 added, 0 repeated" {
		t.Errorf("the answers are %q", answers)
	}
	for _, l := range replicas {
		l.expect(want...)
	}
}

func TestFollowersOfEventsDoNotKeepAnImportOut(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	l.add(ranked("a", 0, ""))
	for range 32 {
		stream, err := l.StreamEvents(r.ctx, &taktv1.StreamEventsRequest{Follow: true})
		must.Do(r.t, err)
		_, err = stream.Recv()
		must.Do(r.t, err)
	}
	l.wantImport("1 added, 0 repeated", false, ranked("b", 0, ""))
}

func TestWatchersOfThePlantDoNotKeepAListOfUnitsOut(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	var watches []taktv1.LineService_WatchPlantClient
	for range 32 {
		stream, err := l.WatchPlant(r.ctx, &taktv1.WatchPlantRequest{})
		must.Do(r.t, err)
		watches = append(watches, stream)
	}
	for _, stream := range watches {
		_, err := stream.Recv()
		must.Do(r.t, err)
	}
	_, err := l.ListUnits(r.ctx, &taktv1.ListUnitsRequest{})
	must.Do(r.t, err)
}
