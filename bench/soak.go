package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/taktworks/takt/bench/internal/lab"
)

const (
	soakCells = 5
	// soakParts is how many stretches a soak has. Each gives the most that was resident at any of its looks.
	soakParts, looks = 6, 30
)

type soakCommand struct {
	For time.Duration `default:"30m" help:"How long."`
}

type soakFigures struct {
	Seconds float64 `json:"seconds"`
	tally
	Processes []soaked `json:"processes"`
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
		f.Processes, err = c.follow(ctx, l)
		f.tally = plant.counted()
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
}
