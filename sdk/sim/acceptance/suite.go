// Package acceptance holds the checks that every cell has to pass against its twin, in virtual time.
// takt machine test runs them on a machine file, and package simtest on a kind written in Go.
package acceptance

import (
	"context"
	"fmt"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/sdk/sim"
)

// Suite is a cell to be checked. A check ends early when its context does, and its result then means nothing.
type Suite struct {
	// Kinds holds the machine, and then its feeder if it has one.
	Kinds sim.Catalog
	Seed  uint64
	// CycleS is about the time between parts. StuckSensors, Jogging and Deletion spread their moments over it.
	CycleS float64
	// Sample has a sweep try only some of its cases.
	Sample bool
	// Describe puts an event into words, for a failure's history. It may be nil.
	Describe func(proto.Message) string

	// Instant names the steps that no e-stop can fall in, because they never have to wait.
	Instant []string
	// Latent holds, by "machine FAULT" or "feeder FAULT", the stuck sensors that read what production expects of them.
	// Each function provokes what the sensor is there to see.
	Latent map[string]func(r *Rig)
	// OnlyWarned names, in the same way, the stuck sensors that only raise a warning. Good parts must go on with each.
	OnlyWarned []string
	// Routine names the alarms that a sound cell raises in the course of a shift.
	Routine []string
}

// Result is the outcome of one check.
type Result struct {
	// Trials counts what was tried: stories, e-stops, stuck sensors, shifts or interlocks.
	Trials   int
	Failures []Failure
	// Notes tell of what did no harm, and is worth a look.
	Notes []string
}

// Failure is a trial that went wrong.
type Failure struct {
	// Trial says what was tried, and Problem what came of it.
	Trial, Problem string
	// Seed replays it.
	Seed uint64
	// History holds the last things that happened, oldest first.
	History []string
}

// Rig returns a cell of CellSpec, at rest.
func (s Suite) Rig(t T, byHand bool, options ...func(*sim.CellSpec)) *Rig {
	return &Rig{Cell: sim.NewCell(s.spec(byHand, options...), s.Seed), T: t}
}

func (s Suite) spec(byHand bool, options ...func(*sim.CellSpec)) sim.CellSpec {
	spec := CellSpec(s.Kinds, byHand, options...)
	spec.Describe = s.Describe
	return spec
}

func (s Suite) units() []*sim.Unit { return sim.NewCell(s.spec(false), s.Seed).Units }

func (s Suite) cycle() time.Duration {
	return max(time.Second, time.Duration(s.CycleS*float64(time.Second)))
}

// trial is the T of a check. Its Fatalf unwinds to Result.try.
type trial struct {
	name, message string
}

func (*trial) Helper() {}

func (t *trial) Fatalf(format string, args ...any) {
	t.message = fmt.Sprintf(format, args...)
	panic(t)
}

// try runs one trial, and keeps its failure.
func (r *Result) try(ctx context.Context, seed uint64, name string, run func(*trial)) {
	if ctx.Err() != nil {
		return
	}
	t := &trial{name: name}
	defer func() {
		if thrown := recover(); thrown == t {
			lines := strings.Split(strings.TrimSpace(t.message), "\n")
			r.Failures = append(r.Failures, Failure{Trial: t.name, Problem: lines[0], Seed: seed, History: lines[1:]})
		} else if thrown != nil {
			panic(thrown)
		}
	}()
	r.Trials++
	run(t)
}

func (r *Result) note(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}
