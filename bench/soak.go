package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/bench/internal/lab"
	"github.com/taktworks/takt/internal/eventlog/event"
)

const (
	soakCells = 5
	// soakParts is how many stretches a soak has. Each gives the most that was resident at any of its looks.
	soakParts, looks = 6, 30
	// leastPause is a fifth of a watchdog's default time.
	leastPause = 100 * time.Millisecond
)

type soakCommand struct {
	For time.Duration `default:"30m" help:"How long."`
}

type soakFigures struct {
	Seconds float64 `json:"seconds"`
	tally
	Processes []soaked `json:"processes"`
	// Incidents are the aborts and the computer's pauses in order of time, which tells a trip of Takt's making from the computer's.
	Incidents []incident `json:"incidents"`
}

type incident struct {
	Second float64 `json:"second"`
	What   string  `json:"what"`
}

type soaked struct {
	Program    string             `json:"program"`
	ResidentMB [soakParts]float64 `json:"resident_mb"`
	OwnMB      [soakParts]float64 `json:"own_mb"`
}

func (c *soakCommand) Validate() error { return positive("--for", c.For) }

func (c *soakCommand) Run(s *session) error {
	f := soakFigures{Seconds: c.For.Seconds()}
	if err := lab.With(s.ctx, func(ctx context.Context, l *lab.Lab) error {
		plant, err := startCells(ctx, l, soakCells, false)
		if err != nil {
			return err
		}
		if _, err := plant.produce(ctx); err != nil {
			return err
		}
		fmt.Fprintf(s.progress, "cells: %d, for %s\n", soakCells, c.For)
		began := time.Now()
		note := func(at time.Time, what string) {
			f.Incidents = append(f.Incidents, incident{round(at.Sub(began).Seconds(), 2), what})
		}
		var watcher sync.WaitGroup
		watching, stop := context.WithCancel(ctx)
		watcher.Go(func() {
			lab.WatchPauses(watching, leastPause, func(at time.Time, lasted time.Duration) {
				note(at, fmt.Sprintf("the computer paused for %d ms", lasted.Milliseconds()))
			})
		})
		f.Processes, err = c.follow(ctx, l)
		stop()
		watcher.Wait()
		f.tally = plant.counted()
		for _, e := range plant.aborted() {
			note(e.Time, e.Unit+": "+event.Summary(e.Data))
		}
		slices.SortStableFunc(f.Incidents, func(a, b incident) int { return cmp.Compare(a.Second, b.Second) })
		return err
	}); err != nil {
		return err
	}
	return s.print(f)
}

func (c *soakCommand) follow(ctx context.Context, l *lab.Lab) ([]soaked, error) {
	all := make([]soaked, len(l.Processes))
	for look := range soakParts * looks {
		if err := lab.Pass(ctx, c.For/(soakParts*looks)); err != nil {
			return nil, err
		}
		now, err := usages(l)
		if err != nil {
			return nil, err
		}
		for i, u := range now {
			p, part := &all[i], look/looks
			p.Program = l.Processes[i].Program
			p.ResidentMB[part], p.OwnMB[part] = max(p.ResidentMB[part], round(u.ResidentMB, 1)), max(p.OwnMB[part], round(u.OwnMB, 1))
		}
	}
	return all, nil
}

func (f soakFigures) table(w io.Writer) {
	fmt.Fprintf(w, "%d good parts, %d trips, %d other aborts\n\nRESIDENT MB (HEAP AND STACKS) BY MINUTE", f.Good, f.Trips, f.Aborts)
	for i := range soakParts {
		fmt.Fprintf(w, "\t%.3g", f.Seconds/60*float64(i+1)/soakParts)
	}
	for _, p := range f.Processes {
		fmt.Fprint(w, "\n", p.Program)
		for i, mb := range p.ResidentMB {
			fmt.Fprintf(w, "\t%.1f (%.1f)", mb, p.OwnMB[i])
		}
	}
	fmt.Fprintln(w)
	if len(f.Incidents) > 0 {
		fmt.Fprintln(w, "\nSECOND\tINCIDENT")
	}
	for _, i := range f.Incidents {
		fmt.Fprintf(w, "%.2f\t%s\n", i.Second, i.What)
	}
}
