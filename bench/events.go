package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/bench/internal/lab"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// appendTime ends a run whose log has stopped, since an append tries again for ever.
const appendTime = 30 * time.Second

type eventsCommand struct {
	For   time.Duration `default:"10s" help:"How long to write, for each row."`
	Units []int         `default:"1,9,90" help:"How many units write at once. Each waits for one event to be stored before its next."`
}

type eventsFigures struct {
	OneNode    []eventsRun `json:"one_node"`
	ThreeNodes []eventsRun `json:"three_nodes"`
}

type eventsRun struct {
	Units int     `json:"units"`
	Rate  float64 `json:"events_per_s"`
	spread
}

// finished is an event of a usual size.
var finished = &taktv1.PartFinished{
	Serial: "punch-1-00000001", OrderId: "order-1", Recipe: "rim-17", Result: taktv1.Result_RESULT_GOOD,
	Measurements: []*taktv1.Measurement{{Name: "force", Value: 61.5, Unit: "kN"}},
	Lots:         []*taktv1.Lot{{Material: "rim", Lot: "lot-1"}},
	Counters:     []*taktv1.Counter{{Name: "strokes", Total: 1}},
}

func (c *eventsCommand) Validate() error {
	return cmp.Or(positive("--for", c.For), positive("--units", c.Units...))
}

func (c *eventsCommand) Run(s *session) (err error) {
	var f eventsFigures
	if f.OneNode, err = c.on(s, 1); err != nil {
		return err
	}
	if f.ThreeNodes, err = c.on(s, 3); err != nil {
		return err
	}
	return s.print(f)
}

func (c *eventsCommand) on(s *session, nodes int) (runs []eventsRun, err error) {
	err = lab.With(s.ctx, func(ctx context.Context, l *lab.Lab) error {
		url, err := l.Bus(ctx, nodes)
		if err != nil {
			return err
		}
		for i, units := range c.Units {
			fmt.Fprintf(s.progress, "nodes: %d, units: %d, for %s\n", nodes, units, c.For)
			run, err := c.write(ctx, url, fmt.Sprint("run-", i), units)
			if err != nil {
				return err
			}
			runs = append(runs, run)
		}
		return nil
	})
	return runs, err
}

func (c *eventsCommand) write(ctx context.Context, url, site string, units int) (eventsRun, error) {
	logs := make([]*journal.Journal, units)
	for i := range logs {
		nc, err := bus.Connect(url, "bench", slog.New(slog.DiscardHandler))
		if err != nil {
			return eventsRun{}, err
		}
		defer nc.Close()
		if logs[i], err = journal.Open(ctx, nc, site); err != nil {
			return eventsRun{}, err
		}
	}
	ctx, cancel := context.WithTimeout(ctx, c.For+appendTime)
	defer cancel()
	group, ctx := errgroup.WithContext(ctx)
	times, began := make([][]time.Duration, units), time.Now()
	for i, log := range logs {
		group.Go(func() (err error) {
			var at journal.Position
			for now := time.Now(); err == nil && now.Sub(began) < c.For; now = time.Now() {
				at, err = log.Append(ctx, fmt.Sprint("unit-", i), at, now, finished)
				times[i] = append(times[i], time.Since(now))
			}
			return err
		})
	}
	err := group.Wait()
	all, took := slices.Concat(times...), time.Since(began)
	return eventsRun{Units: units, Rate: round(float64(len(all))/took.Seconds(), 0), spread: spreadOf(all)}, err
}

func (f eventsFigures) table(w io.Writer) {
	fmt.Fprintln(w, "NODES\tUNITS\tEVENTS/S\t"+spreadHeader)
	rows := func(nodes int, runs []eventsRun) {
		for _, r := range runs {
			fmt.Fprintf(w, "%d\t%d\t%.0f\t%s\n", nodes, r.Units, r.Rate, r.cells())
		}
	}
	rows(1, f.OneNode)
	rows(3, f.ThreeNodes)
}
