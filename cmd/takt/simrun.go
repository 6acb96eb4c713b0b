package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sim"
)

const (
	// maxShift is a year, which takes about an hour to simulate.
	maxShift = 366 * 24 * time.Hour
	maxRuns  = 100_000
)

type simRunCommand struct {
	Machine string        `arg:"" predictor:"machine" help:"The machine. Its feeder runs with it."`
	For     time.Duration `default:"8h" help:"How much virtual time, such as 90m or 8h."`
	Seed    uint64        `default:"1" placeholder:"N" help:"The same seed gives the same run (default ${default})."`
	Recipe  string        `placeholder:"NAME|FILE" help:"What to make: a shipped recipe or a recipe file (default: the machine's first recipe)."`
	Faults  bool          `help:"Inject every fault of the twin, the messages and the controllers, in an order drawn from the seed."`
	Leak    string        `placeholder:"CYLINDER" help:"Let this cylinder of the machine or its feeder leak more and more, and show when the unit warns and when it aborts."`
	Runs    int           `default:"1" placeholder:"N" help:"Run this many seeds from --seed on, and add up their results. It ends at a failure."`
	Plant   string        `env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
}

type shiftJSON struct {
	Machine    string    `json:"machine"`
	Recipe     string    `json:"recipe"`
	Stock      string    `json:"stock,omitempty"`
	Seed       uint64    `json:"seed"`
	Good       uint64    `json:"good"`
	Reject     uint64    `json:"reject"`
	Suspect    uint64    `json:"suspect"`
	Physical   uint64    `json:"physical"`
	Violations uint64    `json:"violations"`
	Faults     uint64    `json:"faults"`
	Slow       uint64    `json:"slow"`
	Leak       *leakJSON `json:"leak,omitempty"`
	CycleS     float64   `json:"cycle_s"`
	Problems   []string  `json:"problems,omitempty"`
	History    []string  `json:"history,omitempty"`
}

func (c *simRunCommand) Run(s *session) error {
	if c.For <= 0 || c.For > maxShift {
		return errors.New("--for must be more than 0 and at most 8784h")
	}
	if c.Runs < 1 || c.Runs > maxRuns {
		return fmt.Errorf("--runs must be from 1 to %d", maxRuns)
	}
	if c.Leak != "" && (c.Faults || c.Runs > 1) {
		return errors.New("--leak follows one run to its first abort: leave out --faults and --runs")
	}
	p, err := plant.LoadChecked(c.Plant, catalog.Kinds.Infos())
	if err != nil {
		return err
	}
	machine, err := p.Machine(c.Machine)
	if err != nil {
		return err
	}
	kinds, plan := catalog.Kinds.Cell(machine.Kind), sim.Shift{For: c.For, Faults: c.Faults, Leak: c.Leak}
	if plan.Recipe, plan.Stock, err = c.chooseRecipe(&kinds[0]); err != nil {
		return err
	}
	r, err := sim.Campaign(s.ctx, simulation.Cell(kinds, p, machine), plan, c.Seed, c.Runs)
	if err != nil {
		return err
	}
	shift := describeShift(c.Machine, plan.Recipe, r)
	shift.Stock, shift.Leak = plan.Stock, describeLeak(c.Leak, r.Leak)
	if r.Problems == nil {
		return s.printShift(shift)
	}
	return cmp.Or(s.printShift(shift), fmt.Errorf("seed %d failed: %s", r.Seed, r.Problems[0]))
}

// chooseRecipe returns the name to order. For a file it gives kind that recipe, and also returns
// the product that the twin is to bring.
func (c *simRunCommand) chooseRecipe(kind *sim.Kind) (name, stock string, err error) {
	machine := *kind.Control
	name = cmp.Or(c.Recipe, machine.Recipes[0].Name())
	if machine.Recipe(name) != nil {
		return name, "", nil
	}
	if _, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) {
		return "", "", fmt.Errorf("%s has no recipe %q, and there is no such file: use a recipe file, or one of %s",
			c.Machine, name, strings.Join(machine.RecipeNames(), ", "))
	}
	r, base, err := recipefile.Read(name, shippedRecipes())
	if err != nil {
		return "", "", err
	}
	if _, other := findRecipe(base.Name()); other != machine.Name {
		return "", "", fmt.Errorf("%s is a recipe of kind %s, and %s is of kind %s: name another machine", name, other, c.Machine, machine.Name)
	}
	machine.Recipes, kind.Control = []recipe.Recipe{r}, &machine
	return r.Name(), kind.Stock(r.Name(), base.Name()), recipe.Check(r)
}

func (s *session) printShift(j shiftJSON) error {
	if s.JSON {
		return printJSON(s, j)
	}
	if j.History != nil {
		fmt.Fprintln(s.out, strings.Join(j.History, "\n"))
	}
	if j.Stock != "" {
		fmt.Fprintf(s.out, "The twin brings the parts and tools of %q, and judges by them. A recipe that needs others fails here.\n", j.Stock)
	}
	if j.Leak != nil {
		j.Leak.print(s.out)
	}
	return s.shiftTable(j)
}

func describeShift(machine, recipe string, r sim.Result) shiftJSON {
	return shiftJSON{
		Machine: machine, Recipe: recipe, Seed: r.Seed, Good: r.Good, Reject: r.Reject, Suspect: r.Suspect,
		Physical: r.Physical, Violations: r.Violations, Faults: r.Faults, CycleS: r.CycleS, Problems: r.Problems, History: r.History,
		Slow: r.Slow,
	}
}

func (s *session) shiftTable(shifts ...shiftJSON) error {
	return s.table("MACHINE\tRECIPE\tSEED\tGOOD\tREJECT\tSUSPECT\tPHYSICAL\tVIOLATIONS\tFAULTS\tSLOW\tCYCLE", each(shifts, func(j shiftJSON) string {
		return fmt.Sprintf("%s\t%s\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%.3f s", j.Machine, j.Recipe, j.Seed, j.Good, j.Reject, j.Suspect, j.Physical, j.Violations, j.Faults, j.Slow, j.CycleS)
	}))
}
