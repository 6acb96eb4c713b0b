//go:build long

package up

import (
	"cmp"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/services/line"
)

var (
	longEvents = flag.Int("events", 10_000_000, "how many events BenchmarkLongLog makes")
	longData   = flag.String("data", "", "where BenchmarkLongLog keeps its records, to go on from them in a later run (default: a temporary folder)")
)

const timedUnit, keptEvents = "punch-1", 100_000

func demoConfig(tb testing.TB, dir string) Config {
	tb.Helper()
	p, err := plant.Parse("plant.yaml", plant.DemoText())
	must.Do(tb, err)
	return Config{Plant: p, Kinds: catalog.Kinds, Data: dir}
}

// makeRecords fills a data directory with a made-up past, in which each machine makes a part every 30 s.
func makeRecords(tb testing.TB, cfg Config, events int) {
	tb.Helper()
	const cycle, orderParts, lotParts = 30 * time.Second, 2000, 5000
	p, ctx := &Plant{cfg: cfg}, tb.Context()
	defer p.release()
	must.Do(tb, p.openData(ctx))
	b, err := broker.Start(broker.Config{Dir: filepath.Join(cfg.Data, "nats"), Log: p.log, NoSync: true})
	must.Do(tb, err)
	p.undo, p.cfg.NATS = append(p.undo, b.Stop), b.NATSURL()
	must.Do(tb, p.openJournal(ctx))
	loader, err := p.journal.NewLoader(ctx)
	must.Do(tb, err)
	machines, memories, random := cfg.Plant.MachineNames(), map[string]*taktv1.UnitMemory{}, rand.New(rand.NewPCG(1, 1))
	parts := events / 2 / len(machines)
	at := time.Now().Add(-time.Duration(parts+1) * cycle)
	for n := range parts {
		at = at.Add(cycle)
		for _, m := range machines {
			add := func(data proto.Message) {
				must.Do(tb, loader.Add(ctx, m, at, data))
				controller.Remember(memories[m], at, data)
			}
			order, lots := fmt.Sprint(m, "/", n/orderParts), []*taktv1.Lot{{Material: "steel", Lot: fmt.Sprint(m, "-lot-", n/lotParts)}}
			if n == 0 {
				memories[m] = new(taktv1.UnitMemory)
				add(&taktv1.ControllerAcquired{Epoch: 1})
			}
			if n%lotParts == 0 {
				add(&taktv1.MaterialLoaded{Lot: lots[0]})
			}
			serial := fmt.Sprintf("%s-%08d", m, n+1)
			add(&taktv1.PartStarted{Serial: serial, OrderId: order, Recipe: "a", RecipeVersion: 1, Lots: lots})
			add(&taktv1.PartFinished{
				Serial: serial, OrderId: order, Recipe: "a", RecipeVersion: 1, Lots: lots, Result: taktv1.Result_RESULT_GOOD,
				Measurements: []*taktv1.Measurement{{Name: "length", Value: 300 + random.NormFloat64(), Unit: "mm"}},
				Counters:     []*taktv1.Counter{{Name: "strokes", Total: uint64(n + 1)}},
			})
			if n == parts-1 {
				add(&taktv1.ControllerReleased{})
			}
		}
	}
	must.Do(tb, loader.Flush(ctx))
	for name, m := range memories {
		must.Do(tb, p.journal.SaveSnapshot(ctx, name, m, loader.End(name)))
	}
}

// BenchmarkLongLog times starts and a trace, with the whole log in the stream and with most of it archived.
func BenchmarkLongLog(b *testing.B) {
	cfg := demoConfig(b, cmp.Or(*longData, b.TempDir()))
	if _, err := os.Stat(filepath.Join(cfg.Data, "nats")); err != nil {
		makeRecords(b, cfg, *longEvents)
	}
	b.Run("stream", func(b *testing.B) {
		traceFirstPart(b, cfg)
		timeStarts(b, cfg)
	})
	b.Run("archive", func(b *testing.B) {
		timeArchive(b, cfg)
		timeStarts(b, cfg)
	})
	b.Run("rebuild", func(b *testing.B) {
		must.Do(b, os.Remove(filepath.Join(cfg.Data, historyName)))
		traceFirstPart(b, cfg)
	})
}

// timeArchive leaves about keptEvents in the stream.
func timeArchive(b *testing.B, cfg Config) {
	p, err := Start(b.Context(), cfg)
	must.Do(b, err)
	defer func() { must.Do(b, p.Stop(func() {})) }()
	nc, err := bus.Connect(p.Endpoints.NATS, broker.RestoreClient, p.log)
	must.Do(b, err)
	defer nc.Close()
	js, err := jetstream.New(nc)
	must.Do(b, err)
	stream, err := js.Stream(b.Context(), journal.StreamName)
	must.Do(b, err)
	kept, err := stream.GetMsg(b.Context(), p.before-min(keptEvents, p.before/2))
	must.Do(b, err)
	folder := filepath.Join(cfg.Data, archiveName)
	var done journal.Archived
	run := func() {
		done, err = journal.Archive(b.Context(), nc, journal.Archiving{Folder: archive.Folder(folder), Before: kept.Time, FileMessages: journal.FileMessages})
		must.Do(b, err)
	}
	took := timed(run)
	b.Logf("%d events were archived in %s, and take %d MB", done.Added, took, megabytes(b, folder))
	b.Logf("a run that only checks the files takes %s", timed(run))
}

func timed(do func()) time.Duration {
	began := time.Now()
	do()
	return time.Since(began).Round(100 * time.Microsecond)
}

func megabytes(tb testing.TB, path string) (size int64) {
	tb.Helper()
	must.Do(tb, filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			size += info.Size()
		}
		return err
	}))
	return size / 1e6
}

// traceFirstPart waits for the history to catch up.
func traceFirstPart(b *testing.B, cfg Config) {
	began := time.Now()
	p, err := Start(b.Context(), cfg)
	must.Do(b, err)
	defer func() { must.Do(b, p.Stop(func() {})) }()
	conn, err := rpc.Dial(p.Endpoints.GRPC)
	must.Do(b, err)
	defer conn.Close()
	trace := func() error {
		_, err := taktv1.NewTraceServiceClient(conn).TracePart(b.Context(), &taktv1.TracePartRequest{Serial: timedUnit + "-00000001"})
		return err
	}
	for trace() != nil && time.Since(began) < time.Hour {
		<-time.After(time.Second)
	}
	b.Logf("%d events are in the history after %s", p.before, time.Since(began).Round(time.Second))
	b.Logf("the first part's trace takes %s", timed(func() { must.Do(b, trace()) }))
}

// timeStarts times takt up as a whole, and the line service and a unit that join a plant which is running.
func timeStarts(b *testing.B, cfg Config) {
	const runs = 5
	var whole, lines, units []time.Duration
	ctx, without := b.Context(), cfg
	without.Except = []string{plant.LineName, timedUnit}
	for range runs {
		var p *Plant
		var err error
		whole = append(whole, timed(func() { p, err = Start(ctx, cfg) }))
		must.Do(b, err)
		must.Do(b, p.Stop(func() {}))

		p, err = Start(ctx, without)
		must.Do(b, err)
		lines = append(lines, timed(func() {
			_, err = p.support.start(ctx, plant.LineName, linePort, line.Service(line.Config{Data: cfg.Data}))
		}))
		must.Do(b, err)
		service := unit.Service(cfg.Kinds.Named(cfg.Plant.Unit(timedUnit).Kind).Control, timedUnit)
		units = append(units, timed(func() { _, err = p.units.start(ctx, timedUnit, firstUnitPort, service) }))
		must.Do(b, err)
		must.Do(b, p.Stop(func() {}))
	}
	for _, times := range [][]time.Duration{whole, lines, units} {
		slices.Sort(times)
	}
	b.Logf("starts of takt up %v, of the line service %v, of a unit %v", whole, lines, units)
	b.Logf("NATS has %d MB, and the history %d MB", megabytes(b, filepath.Join(cfg.Data, "nats")), megabytes(b, filepath.Join(cfg.Data, historyName)))
}
