package line_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"syscall"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var endedOrders = flag.Int("orders", 1_000_000, "how many ended orders BenchmarkEndedOrders compares with a thousand")

// site is a takt-line process of its own, so that its memory can be read, on a log that a benchmark has filled.
type site struct {
	taktv1.LineServiceClient
	taktv1.UnimplementedUnitServiceServer

	b                   *testing.B
	ended               int
	program, nats, data string
	journal             *journal.Journal
	process             *exec.Cmd
	// punch is the end of the log of punch-1, and offers has the orders that it is offered.
	punch  journal.Position
	offers chan *taktv1.AssignOrderRequest
}

func (s *site) AssignOrder(_ context.Context, req *taktv1.AssignOrderRequest) (*taktv1.AssignOrderResponse, error) {
	if !req.Ahead {
		select {
		case s.offers <- req:
		default:
		}
	}
	return &taktv1.AssignOrderResponse{}, nil
}

// newSite has ended orders, of which every tenth is completed and the rest cancelled, and then 500 queued ones.
func newSite(b *testing.B, program string, ended int) *site {
	server := value(broker.Start(broker.Config{Dir: b.TempDir(), NoSync: true}))(b)
	b.Cleanup(server.Stop)
	nc := value(bus.Connect(server.NATSURL(), "test", quiet))(b)
	b.Cleanup(nc.Close)
	s := &site{
		b: b, ended: ended, program: program, nats: server.NATSURL(), data: b.TempDir(),
		journal: value(journal.Open(b.Context(), nc, "demo"))(b), offers: make(chan *taktv1.AssignOrderRequest, 100),
	}
	loader := value(s.journal.NewLoader(b.Context()))(b)
	add := func(unit string, data proto.Message) { value(0, loader.Add(b.Context(), unit, time.Now(), data))(b) }
	add("punch-1", &taktv1.ControllerAcquired{Epoch: 1, Kind: "punch", Recipes: []string{"rim-15"}, CycleS: []float64{7}})
	for n := range ended + 500 {
		id := fmt.Sprint("PO-", n)
		add("line", &taktv1.OrderAdded{OrderId: id, RequestId: "add-" + id, Machine: "punch-1", Recipe: "rim-15", Quantity: 1, Due: "2027-01-25", Customer: "Ruedas Peña"})
		if n < ended && n%10 == 0 {
			add("punch-1", &taktv1.OrderAssigned{OrderId: id, Recipe: "rim-15", Quantity: 1})
			add("punch-1", &taktv1.OrderCompleted{OrderId: id, Good: 1})
		} else if n < ended {
			add("line", &taktv1.OrderCancelled{OrderId: id, RequestId: "cancel-" + id})
		}
	}
	value(0, loader.Flush(b.Context()))(b)
	s.punch = loader.End("punch-1")
	listener, unit := value(serve.Listen(b.Context(), "127.0.0.1:0", ""))(b), grpc.NewServer()
	taktv1.RegisterUnitServiceServer(unit, s)
	go func() { _ = unit.Serve(listener) }()
	b.Cleanup(unit.Stop)
	value(bus.Announce(nc, "demo", "punch-1", listener.Addr().String()))(b)
	b.Cleanup(s.stop)
	return s
}

// start returns once the history has read the whole log.
func (s *site) start(how string) {
	b := s.b
	listener := value(serve.Listen(b.Context(), "127.0.0.1:0", ""))(b)
	value(0, listener.Close())(b)
	s.process = exec.CommandContext(context.WithoutCancel(b.Context()), s.program, "--nats", s.nats, "--data", s.data, "--listen", listener.Addr().String(), "--http", "127.0.0.1:0")
	began := time.Now()
	value(0, s.process.Start())(b)
	conn := value(rpc.Dial(listener.Addr().String()))(b)
	b.Cleanup(func() { conn.Close() })
	s.LineServiceClient = taktv1.NewLineServiceClient(conn)
	for cycleTime := time.Tick(50 * time.Millisecond); ; <-cycleTime {
		conn.ResetConnectBackoff()
		_, err := taktv1.NewOeeServiceClient(conn).ListStops(b.Context(), &taktv1.ListStopsRequest{})
		if err == nil {
			_, err = s.ListOrders(b.Context(), &taktv1.ListOrdersRequest{Id: "PO-0"})
		}
		if err == nil {
			break
		} else if time.Since(began) > time.Hour {
			b.Fatal(err)
		}
	}
	b.Logf("%d ended: %s took %.1f s, and at most %d MB", s.ended, how, time.Since(began).Seconds(), s.peakMB())
}

func (s *site) stop() {
	if s.process != nil && s.process.ProcessState == nil {
		_ = s.process.Process.Signal(syscall.SIGTERM)
		_ = s.process.Wait()
	}
}

func (s *site) peakMB() int {
	text := value(os.ReadFile(fmt.Sprintf("/proc/%d/status", s.process.Process.Pid)))(s.b)
	return value(strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(text)[1])))(s.b) * 1024 / 1e6
}

func (s *site) list(req *taktv1.ListOrdersRequest, want int) time.Duration {
	began := time.Now()
	if got := len(value(s.ListOrders(s.b.Context(), req))(s.b).Orders); got != want {
		s.b.Fatalf("%v gives %d orders, want %d", req, got, want)
	}
	return time.Since(began)
}

// dispatch takes the nth queued order, and times from its completion to the offer of the next.
func (s *site) dispatch(n int) time.Duration {
	id, next := fmt.Sprint("PO-", s.ended+n), fmt.Sprint("PO-", s.ended+n+1)
	s.punch = value(s.journal.Append(s.b.Context(), "punch-1", s.punch, time.Now(), &taktv1.OrderAssigned{OrderId: id}))(s.b)
	s.list(&taktv1.ListOrdersRequest{Id: id}, 1)
	for len(s.offers) > 0 {
		<-s.offers
	}
	began := time.Now()
	s.punch = value(s.journal.Append(s.b.Context(), "punch-1", s.punch, time.Now(), &taktv1.OrderCompleted{OrderId: id, Good: 1}))(s.b)
	for offer := range s.offers {
		if offer.OrderId == next {
			break
		}
	}
	return time.Since(began)
}

func (s *site) add(n int) time.Duration {
	began := time.Now()
	value(s.AddOrder(s.b.Context(), order(fmt.Sprint("new-", n), "punch-1", "rim-15", 1)))(s.b)
	return time.Since(began)
}

// BenchmarkEndedOrders compares a line service that has a million ended orders with one that has a thousand.
// They are called in turn, so that a busy computer slows both alike.
func BenchmarkEndedOrders(b *testing.B) {
	program := filepath.Join(b.TempDir(), "takt-line")
	value(exec.CommandContext(b.Context(), "go", "build", "-o", program, "./cmd/takt-line").Output())(b)
	sites := []*site{newSite(b, program, 1000), newSite(b, program, *endedOrders)}
	for _, s := range sites {
		s.start("building the history")
		s.stop()
		s.start("a restart")
	}
	for _, c := range []struct {
		name string
		call func(s *site, n int) time.Duration
	}{
		{"a page of 1,000", func(s *site, n int) time.Duration {
			return s.list(&taktv1.ListOrdersRequest{PageToken: strconv.Itoa(n * 7919 % (s.ended / 1000) * 1000)}, 1000)
		}},
		{"the last 50 ended", func(s *site, _ int) time.Duration {
			return s.list(&taktv1.ListOrdersRequest{Ended: true, Limit: 50}, 50)
		}},
		{"50 of a queue", func(s *site, _ int) time.Duration {
			return s.list(&taktv1.ListOrdersRequest{QueueOf: "punch-1", Limit: 50}, 50)
		}},
		{"an old order", func(s *site, n int) time.Duration {
			return s.list(&taktv1.ListOrdersRequest{Id: fmt.Sprint("PO-", n*7919%(s.ended/2))}, 1)
		}},
		{"dispatch", (*site).dispatch},
		{"adding", (*site).add},
	} {
		const calls = 201
		var took [2][]time.Duration
		// The pace is within the limits on requests.
		for n, cycleTime := 0, time.Tick(15*time.Millisecond); n < 2*calls; n++ {
			<-cycleTime
			took[n%2] = append(took[n%2], c.call(sites[n%2], n/2))
		}
		few, many := slices.Sorted(slices.Values(took[0]))[calls/2], slices.Sorted(slices.Values(took[1]))[calls/2]
		b.Logf("%s: medians of %v and %v, a ratio of %.2f", c.name, few, many, many.Seconds()/few.Seconds())
	}
	b.ReportMetric(float64(sites[1].peakMB()), "peak-MB")
}
