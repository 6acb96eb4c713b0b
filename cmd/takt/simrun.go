package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/sim"
)

const (
	// maxShift is a year, which takes about an hour to simulate.
	maxShift = 366 * 24 * time.Hour
	maxRuns  = 100_000
)

type simRunCommand struct {
	Machine string        `arg:"" help:"The machine. Its feeder runs with it."`
	For     time.Duration `default:"8h" help:"How much virtual time, such as 90m or 8h."`
	Seed    uint64        `default:"1" placeholder:"N" help:"The same seed gives the same run (default ${default})."`
	Recipe  string        `placeholder:"NAME" help:"What to make (default: the machine's first recipe)."`
	Faults  bool          `help:"Inject every fault of the twin, the messages and the controllers, in an order drawn from the seed."`
	Runs    int           `default:"1" placeholder:"N" help:"Run this many seeds from --seed on, and add up their results. It ends at a failure."`
	Plant   string        `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
}

type shiftJSON struct {
	Machine    string   `json:"machine"`
	Recipe     string   `json:"recipe"`
	Seed       uint64   `json:"seed"`
	Good       uint64   `json:"good"`
	Reject     uint64   `json:"reject"`
	Suspect    uint64   `json:"suspect"`
	Physical   uint64   `json:"physical"`
	Violations uint64   `json:"violations"`
	Faults     uint64   `json:"faults"`
	CycleS     float64  `json:"cycle_s"`
	Problems   []string `json:"problems,omitempty"`
	History    []string `json:"history,omitempty"`
}

func (c *simRunCommand) Run(s *session) error {
	if c.For <= 0 || c.For > maxShift {
		return errors.New("--for must be more than 0 and at most 8784h")
	}
	if c.Runs < 1 || c.Runs > maxRuns {
		return fmt.Errorf("--runs must be from 1 to %d", maxRuns)
	}
	p, err := catalog.Kinds.Load(c.Plant)
	if err != nil {
		return err
	}
	machine, err := sim.Machine(p, c.Machine)
	if err != nil {
		return err
	}
	recipe := cmp.Or(c.Recipe, catalog.Kinds.Of(machine).Control.Recipes[0].Name())
	r, err := sim.Campaign(s.ctx, catalog.Kinds, p, machine, sim.Shift{Recipe: recipe, For: c.For, Faults: c.Faults}, c.Seed, c.Runs)
	if err != nil {
		return err
	}
	shift := shiftJSON{
		Machine: c.Machine, Recipe: recipe, Seed: r.Seed, Good: r.Good, Reject: r.Reject, Suspect: r.Suspect,
		Physical: r.Physical, Violations: r.Violations, Faults: r.Faults, CycleS: r.CycleS, Problems: r.Problems, History: r.History,
	}
	if r.Problems == nil {
		return s.printShift(shift)
	}
	return cmp.Or(s.printShift(shift), fmt.Errorf("seed %d failed: %s", r.Seed, r.Problems[0]))
}

func (s *session) printShift(j shiftJSON) error {
	if s.JSON {
		return printJSON(s, j)
	}
	if j.History != nil {
		fmt.Fprintln(s.out, strings.Join(j.History, "\n"))
	}
	return s.table("MACHINE\tRECIPE\tSEED\tGOOD\tREJECT\tSUSPECT\tPHYSICAL\tVIOLATIONS\tFAULTS\tCYCLE", []string{
		fmt.Sprintf("%s\t%s\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%.3f s", j.Machine, j.Recipe, j.Seed, j.Good, j.Reject, j.Suspect, j.Physical, j.Violations, j.Faults, j.CycleS),
	})
}
