package line_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line"
	"github.com/taktworks/takt/services/line/internal/history"
)

var storedParts = flag.Int("parts", 1_000_000, "how many parts BenchmarkHistory stores")

const (
	madeCycle                          = 7 * time.Second
	orderParts, lotParts, jamAfterPart = 2000, 5000, 500
)

func value[T any](v T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return v
	}
}

// loadParts writes a made-up past: each machine makes a part every 7 s, and jams once an hour.
func loadParts(b *testing.B, j *journal.Journal, machines []string, at time.Time) {
	loader, random := value(j.NewLoader(b.Context()))(b), rand.New(rand.NewPCG(1, 1))
	for n := range *storedParts / len(machines) {
		at = at.Add(madeCycle)
		for _, m := range machines {
			add := func(after time.Duration, data proto.Message) {
				value(0, loader.Add(b.Context(), m, at.Add(after), data))(b)
			}
			enter := func(after time.Duration, s taktv1.State, why string) {
				add(after, &taktv1.StateChanged{State: s, Mode: taktv1.Mode_MODE_PRODUCTION, Reason: why})
			}
			order, lots := fmt.Sprint(m, "/", n/orderParts), []*taktv1.Lot{{Material: "steel", Lot: fmt.Sprint(m, "-lot-", n/lotParts)}}
			if n == 0 {
				add(0, &taktv1.ControllerAcquired{Epoch: 1, Recipes: []string{"a"}})
			}
			if n%orderParts == 0 {
				add(0, &taktv1.OrderAssigned{
					OrderId: order, Recipe: "a", RecipeVersion: 1, Quantity: orderParts, CycleS: 6,
					Characteristics: []*taktv1.Characteristic{{Name: "length", Unit: "mm"}, {Name: "force", Unit: "kN"}},
				})
			}
			if n%lotParts == 0 {
				add(0, &taktv1.MaterialLoaded{Lot: lots[0]})
			}
			if n%jamAfterPart == 0 {
				add(0, &taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: "jam", Reaction: taktv1.Reaction_REACTION_ABORT, Loss: taktv1.Activity_ACTIVITY_FAULT}})
				enter(0, taktv1.State_STATE_ABORTED, "jam")
				add(time.Second, &taktv1.AlarmCleared{Code: "jam"})
				enter(time.Second, taktv1.State_STATE_EXECUTE, "Start")
			}
			serial := fmt.Sprintf("%s-%08d", m, n+1)
			add(time.Second, &taktv1.PartStarted{Serial: serial, OrderId: order, Recipe: "a", RecipeVersion: 1, Lots: lots})
			add(6*time.Second, &taktv1.PartFinished{
				Serial: serial, OrderId: order, Recipe: "a", RecipeVersion: 1, Lots: lots, Result: taktv1.Result_RESULT_GOOD,
				Measurements: []*taktv1.Measurement{{Name: "length", Value: 300 + random.NormFloat64(), Unit: "mm"}, {Name: "force", Value: 40 + random.NormFloat64(), Unit: "kN"}},
				Counters:     []*taktv1.Counter{{Name: "strokes", Total: uint64(n + 1)}},
			})
		}
	}
	value(0, loader.Flush(b.Context()))(b)
}

// BenchmarkHistory asks a line service over gRPC, with a million parts in its history.
func BenchmarkHistory(b *testing.B) {
	p, dir := value(plant.Parse("plant.yaml", plant.DemoText()))(b), b.TempDir()
	server := value(broker.Start(broker.Config{Dir: b.TempDir(), NoSync: true}))(b)
	defer server.Stop()
	nc := value(bus.Connect(server.NATSURL(), "test", quiet))(b)
	defer nc.Close()
	machines := p.MachineNames()
	each := *storedParts / len(machines)
	from := time.Now().Add(-time.Duration(each)*madeCycle - time.Hour)
	loadParts(b, value(journal.Open(b.Context(), nc, p.Site))(b), machines, from)

	ctx, stop := context.WithCancel(b.Context())
	began, ready, ended := time.Now(), make(chan struct{}), make(chan error)
	env := serve.Env{
		Plant: p, NATS: server.NATSURL(), Listener: value(serve.Listen(ctx, "127.0.0.1:0", ""))(b), Log: quiet, Metrics: prometheus.NewRegistry(),
		Ready: func() { close(ready) },
	}
	go func() { ended <- line.Service(line.Config{Data: dir})(ctx, env) }()
	defer func() { stop(); value(0, <-ended)(b) }()
	<-ready
	conn := value(rpc.Dial(env.Address()))(b)
	defer conn.Close()
	times, traces := taktv1.NewOeeServiceClient(conn), taktv1.NewTraceServiceClient(conn)
	all := &taktv1.GetOeeRequest{Period: &taktv1.Period{From: from.Format(time.RFC3339)}, By: taktv1.Grouping_GROUPING_SHIFT}
	// Each call waits for the history, for a time.
	for _, err := times.GetOee(ctx, all); err != nil; _, err = times.GetOee(ctx, all) {
		if time.Since(began) > time.Hour {
			b.Fatal(err)
		}
	}
	b.Logf("%d parts were read into %d MB in %.0f s", *storedParts, value(os.Stat(filepath.Join(dir, history.FileName)))(b).Size()>>20, time.Since(began).Seconds())

	// run reports the slowest call too. Calls are paced to stay within the limit on requests.
	run := func(name string, want int, call func(*testing.B) int) {
		b.Run(name, func(b *testing.B) {
			var slowest time.Duration
			cycleTime := time.NewTicker(15 * time.Millisecond)
			defer cycleTime.Stop()
			for b.Loop() {
				b.StopTimer()
				<-cycleTime.C
				b.StartTimer()
				began := time.Now()
				if got := call(b); got != want {
					b.Fatalf("got %d, want %d", got, want)
				}
				slowest = max(slowest, time.Since(began))
			}
			b.ReportMetric(slowest.Seconds()*1000, "max-ms")
		})
	}
	good := func(b *testing.B, req *taktv1.GetOeeRequest) (n int) {
		for _, row := range value(times.GetOee(ctx, req))(b).Rows {
			n += int(row.Good)
		}
		return n
	}
	run("shift", len(machines)*int(7*time.Hour/madeCycle), func(b *testing.B) int {
		start := from.Add(rand.N(time.Duration(each)*madeCycle - 9*time.Hour)).Truncate(time.Minute).Add(time.Hour)
		return good(b, &taktv1.GetOeeRequest{By: all.By, Period: &taktv1.Period{From: start.Format(time.RFC3339), To: start.Add(7 * time.Hour).Format(time.RFC3339)}})
	})
	run("every-shift", each*len(machines), func(b *testing.B) int { return good(b, all) })
	run("part", 2, func(b *testing.B) int {
		serial := fmt.Sprintf("%s-%08d", machines[rand.N(len(machines))], 1+rand.N(each))
		return len(value(traces.TracePart(ctx, &taktv1.TracePartRequest{Serial: serial}))(b).Part.Measurements)
	})
	run("lot", lotParts, func(b *testing.B) (n int) {
		req := &taktv1.TraceLotRequest{Lot: fmt.Sprint(machines[rand.N(len(machines))], "-lot-", rand.N(each/lotParts))}
		for more := true; more; more = req.PageToken != "" {
			res := value(traces.TraceLot(ctx, req))(b)
			n, req.PageToken = n+len(res.Parts), res.NextPageToken
		}
		return n
	})
}
