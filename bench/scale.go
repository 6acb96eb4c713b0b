package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"
	"time"

	"github.com/taktworks/takt/bench/internal/lab"
	"github.com/taktworks/takt/bench/internal/probe"
	"github.com/taktworks/takt/internal/eventlog/event"
)

// scaleGap asks about as often as a busy machine's inputs change.
const scaleGap = 20 * time.Millisecond

// leastTime is long enough to show what a run uses whose machines have stopped.
const leastTime = 20 * time.Second

type scaleCommand struct {
	Cells    []int         `default:"5,50,250" help:"How many cells, for each run."`
	For      time.Duration `default:"10m" help:"How long each run lasts, once its machines are started. It ends early if half of them stop."`
	Together bool          `help:"Run the units in one process, as takt up does, and not each in its own."`
}

type scaleFigures struct {
	Runs []scaleRun `json:"runs"`
}

type scaleRun struct {
	Cells int `json:"cells"`
	// Failure is why the run has no figures.
	Failure string `json:"failure,omitempty"`
	// Unstarted counts the machines that refused to start.
	Unstarted int     `json:"unstarted"`
	Seconds   float64 `json:"seconds"`
	tally
	Reaction   spread `json:"reaction"`
	Unanswered int    `json:"unanswered"`
	// PauseMS is the longest that the computer kept the benchmark's own, idle process waiting.
	PauseMS int64 `json:"longest_pause_ms"`
	// CPU is in percent of one core.
	CPU      float64 `json:"cpu_percent"`
	MemoryMB float64 `json:"memory_mb"`
	Programs []use   `json:"programs"`
}

// use is what all the processes of one program use.
type use struct {
	Program   string  `json:"program"`
	Processes int     `json:"processes"`
	CPU       float64 `json:"cpu_percent"`
	MemoryMB  float64 `json:"memory_mb"`
	// ResidentMB is that of the largest process.
	ResidentMB float64 `json:"resident_mb"`
}

func (c *scaleCommand) Validate() error {
	return cmp.Or(positive("--for", c.For), positive("--cells", c.Cells...))
}

func (c *scaleCommand) Run(s *session) error {
	var f scaleFigures
	for _, count := range c.Cells {
		fmt.Fprintf(s.progress, "cells: %d, for %s\n", count, c.For)
		run := scaleRun{Cells: count}
		err := lab.With(s.ctx, func(ctx context.Context, l *lab.Lab) error { return c.measure(ctx, l, &run, s.progress) })
		switch {
		case err == nil:
		case len(f.Runs) == 0:
			return err
		case s.ctx.Err() != nil:
			// Ctrl-C does not lose the runs that have ended.
			return errors.Join(err, s.print(f))
		default:
			// Too many cells for the computer is a result, once a smaller run has shown that the rest is sound.
			run.Failure = err.Error()
		}
		f.Runs = append(f.Runs, run)
	}
	return s.print(f)
}

func (c *scaleCommand) measure(ctx context.Context, l *lab.Lab, run *scaleRun, progress io.Writer) error {
	plant, err := startCells(ctx, l, run.Cells, c.Together)
	if err != nil {
		return err
	}
	route := probe.Takt(siteName)
	edge, err := plant.startEdge(ctx, scaleGap, route)
	if err != nil {
		return err
	}
	if run.Unstarted, err = plant.produce(ctx); err != nil {
		fmt.Fprintf(progress, "%d machines did not start: %v\n", run.Unstarted, err)
	}
	var longest atomic.Int64
	go lab.WatchPauses(ctx, time.Millisecond, func(_ time.Time, lasted time.Duration) { longest.Store(max(longest.Load(), lasted.Milliseconds())) })
	before, err := usages(l)
	began, good := time.Now(), plant.counted().Good
	from, _ := edge.Progress()
	for running := true; err == nil && running; {
		err = lab.Pass(ctx, min(time.Second, c.For-time.Since(began)))
		run.tally = plant.counted()
		running = time.Since(began) < c.For && (2*(run.Trips+run.Aborts) < run.Cells || time.Since(began) < leastTime)
	}
	to, _ := edge.Progress()
	if err != nil {
		return err
	}
	after, err := usages(l)
	if err != nil {
		return err
	}
	run.Seconds, run.Good = round(time.Since(began).Seconds(), 1), run.Good-good
	run.PauseMS = longest.Load()
	run.addUp(l, before, after)
	for _, e := range plant.aborted() {
		fmt.Fprintf(progress, "%s at %.0f s: %s\n", e.Unit, e.Time.Sub(began).Seconds(), event.Summary(e.Data))
	}
	// The last samples need their time.
	err = lab.Pass(ctx, time.Second)
	times, unanswered := edge.Times(route, from, to)
	run.Reaction, run.Unanswered = spreadOf(times), unanswered
	return err
}

// usages are in the order of the lab's processes.
func usages(l *lab.Lab) (all []lab.Usage, err error) {
	all = make([]lab.Usage, len(l.Processes))
	for i, p := range l.Processes {
		if all[i], err = p.Usage(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (r *scaleRun) addUp(l *lab.Lab, before, after []lab.Usage) {
	for i, p := range l.Processes {
		n := slices.IndexFunc(r.Programs, func(u use) bool { return u.Program == p.Program })
		if n < 0 {
			n, r.Programs = len(r.Programs), append(r.Programs, use{Program: p.Program})
		}
		u, cpu := &r.Programs[n], 100*(after[i].CPUSeconds-before[i].CPUSeconds)/r.Seconds
		u.Processes, u.ResidentMB = u.Processes+1, max(u.ResidentMB, round(after[i].ResidentMB, 1))
		u.CPU, u.MemoryMB = round(u.CPU+cpu, 2), round(u.MemoryMB+after[i].ShareMB, 1)
		r.CPU, r.MemoryMB = round(r.CPU+cpu, 2), round(r.MemoryMB+after[i].ShareMB, 1)
	}
}

func (f scaleFigures) table(w io.Writer) {
	fmt.Fprintln(w, "CELLS\tUNSTARTED\tSECONDS\tGOOD\tTRIPS\tABORTS\t"+spreadHeader+"\tUNANSWERED\tPAUSE MS\tCPU %/CELL\tMB/CELL")
	for _, r := range f.Runs {
		if n := float64(r.Cells); r.Failure == "" {
			fmt.Fprintf(w, "%d\t%d\t%.0f\t%d\t%d\t%d\t%s\t%d\t%d\t%.2f\t%.1f\n",
				r.Cells, r.Unstarted, r.Seconds, r.Good, r.Trips, r.Aborts, r.Reaction.cells(), r.Unanswered, r.PauseMS, r.CPU/n, r.MemoryMB/n)
		}
	}
	fmt.Fprintln(w, "\nCELLS\tPROGRAM\tPROCESSES\tCPU %\tMB\tLARGEST RESIDENT MB")
	for _, r := range f.Runs {
		for _, u := range r.Programs {
			fmt.Fprintf(w, "%d\t%s\t%d\t%.1f\t%.1f\t%.1f\n", r.Cells, u.Program, u.Processes, u.CPU, u.MemoryMB, u.ResidentMB)
		}
		if r.Failure != "" {
			fmt.Fprintf(w, "%d\tfailed: %s\n", r.Cells, r.Failure)
		}
	}
}
