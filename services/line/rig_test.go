package line_test

import (
	"context"
	"flag"
	"fmt"
	"log/slog"
	"net"
	"strings"
	"sync"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line"
)

var (
	quiet      = slog.New(slog.DiscardHandler)
	twoPunches = &plant.Plant{Site: "demo", Units: []plant.Unit{
		{Name: "punch-1", Kind: "punch", Feeder: "punch-1-feeder"},
		{Name: "punch-1-feeder", Kind: "chute", Feeds: "punch-1"},
		{Name: "punch-2", Kind: "punch"},
	}}
)

// rig is a broker, on which a test starts line services and machines.
type rig struct {
	t       *testing.T
	ctx     context.Context
	broker  *brokertest.Server
	nc      *nats.Conn
	journal *journal.Journal
}

// TestMain runs many tests together, since they mostly wait. With -short, as under the race detector, they do not.
func TestMain(m *testing.M) {
	flag.Parse()
	if !testing.Short() {
		await.AtOnce(8)
	}
	m.Run()
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), await.Patience)
	t.Cleanup(cancel)
	r := &rig{t: t, ctx: ctx, broker: brokertest.Start(t)}
	r.nc = r.connect()
	var err error
	r.journal, err = journal.Open(ctx, r.nc, twoPunches.Site)
	must.Do(r.t, err)
	return r
}

func (r *rig) refused(err error, code codes.Code, words string) {
	r.t.Helper()
	if s := status.Convert(err); s.Code() != code || !strings.Contains(s.Message(), words) {
		r.t.Errorf("got %v, want %v with %q", err, code, words)
	}
}

func (r *rig) connect() *nats.Conn {
	nc, err := bus.Connect(r.broker.NATSURL(), "test", quiet)
	must.Do(r.t, err)
	r.t.Cleanup(nc.Close)
	return nc
}

func (r *rig) listen() net.Listener {
	l, err := serve.Listen(r.ctx, "127.0.0.1:0", "")
	must.Do(r.t, err)
	r.t.Cleanup(func() { l.Close() })
	return l
}

// announce makes name findable at address, until the function returned is called.
func (r *rig) announce(name, address string) (withdraw func()) {
	nc := r.connect()
	_, err := bus.Announce(nc, twoPunches.Site, name, address)
	must.Do(r.t, err)
	return func() {
		must.Do(r.t, nc.Drain())
		await.Until(r.t, "the broker to forget "+name, nc.IsClosed)
	}
}

// serveAs runs a gRPC server under a name.
func (r *rig) serveAs(name string, register func(*grpc.Server)) (stop func()) {
	l, server := r.listen(), grpc.NewServer()
	register(server)
	go func() { _ = server.Serve(l) }()
	r.t.Cleanup(server.Stop)
	withdraw := r.announce(name, l.Addr().String())
	return func() {
		server.Stop()
		withdraw()
	}
}

// lineEvents returns the types of the line service's stored events.
func (r *rig) lineEvents() []string {
	var types []string
	must.Do(r.t, r.journal.Replay(r.ctx, "line", 0, func(e journal.Entry) error {
		types = append(types, e.Event.Type)
		return nil
	}))
	return types
}

// replica is a running line service, and its clients.
type replica struct {
	*rig
	taktv1.LineServiceClient
	taktv1.UnitServiceClient
	taktv1.SimServiceClient

	conn    *grpc.ClientConn
	metrics *prometheus.Registry
	stop    func()
}

func (r *rig) startLine() *replica { return r.startLineIn("") }

func (r *rig) startLineIn(data string) *replica {
	ctx, cancel := context.WithCancel(r.ctx)
	ready, ended := make(chan struct{}), make(chan error, 1)
	metrics := prometheus.NewRegistry()
	env := serve.Env{
		Plant: twoPunches, NATS: r.broker.NATSURL(), Listener: r.listen(), Log: quiet, Metrics: metrics,
		Ready: func() { close(ready) },
	}
	go func() { ended <- line.Service(line.Config{Data: data})(ctx, env) }()
	select {
	case <-ready:
	case err := <-ended:
		r.t.Fatalf("the line service ended before it was ready: %v", err)
	}
	conn, err := grpc.NewClient(env.Address(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	l := &replica{
		rig: r, conn: conn, metrics: metrics, LineServiceClient: taktv1.NewLineServiceClient(conn),
		UnitServiceClient: taktv1.NewUnitServiceClient(conn), SimServiceClient: taktv1.NewSimServiceClient(conn),
		stop: sync.OnceFunc(func() {
			cancel()
			if err := <-ended; err != nil {
				r.t.Errorf("the line service ended with %v", err)
			}
		}),
	}
	must.Do(r.t, err)
	r.t.Cleanup(func() { conn.Close() })
	r.t.Cleanup(l.stop)
	return l
}

func order(id, machine, recipe string, quantity uint32) *taktv1.AddOrderRequest {
	return &taktv1.AddOrderRequest{Id: id, Machine: machine, Recipe: recipe, Quantity: quantity}
}

func (l *replica) add(req *taktv1.AddOrderRequest) *taktv1.Order {
	l.t.Helper()
	res, err := l.AddOrder(l.ctx, req)
	must.Do(l.t, err)
	return res.Order
}

func (l *replica) orders() []*taktv1.Order {
	l.t.Helper()
	res, err := l.ListOrders(l.ctx, &taktv1.ListOrdersRequest{})
	must.Do(l.t, err)
	return res.Orders
}

// expect compares the orders, at once, with lines of "id STATE good/reject/suspect".
func (l *replica) expect(want ...string) {
	l.t.Helper()
	var got []string
	for _, o := range l.orders() {
		got = append(got, fmt.Sprintf("%s %s %d/%d/%d", o.Id, strings.TrimPrefix(o.State.String(), "ORDER_STATE_"), o.Good, o.Reject, o.Suspect))
	}
	if strings.Join(got, "\n") != strings.Join(want, "\n") {
		l.t.Errorf("got orders %q, want %q", got, want)
	}
}

// metric sums the series of a metric that have a label with the given value.
func (l *replica) metric(name, label string) (sum float64) {
	families, err := l.metrics.Gather()
	must.Do(l.t, err)
	for _, family := range families {
		for _, m := range family.Metric {
			for _, pair := range m.Label {
				if family.GetName() == name && pair.GetValue() == label {
					sum += m.GetGauge().GetValue() + m.GetCounter().GetValue()
				}
			}
		}
	}
	return sum
}
