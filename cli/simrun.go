package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

const (
	// maxShift is a year, which takes about an hour to simulate.
	maxShift = 366 * 24 * time.Hour
	maxRuns  = 100_000
	// maxRough bounds bounce and latency.
	maxRough = time.Second
)

type simRunCommand struct {
	Machine string        `arg:"" predictor:"machine" help:"The machine. Its feeder runs with it."`
	For     time.Duration `default:"8h" help:"How much virtual time, such as 90m or 8h."`
	Seed    uint64        `default:"1" placeholder:"N" help:"The same seed gives the same run (default ${default})."`
	Recipe  string        `placeholder:"NAME|FILE" help:"What to make: a shipped recipe or a recipe file (default: the machine's first recipe)."`
	Faults  bool          `help:"Inject every fault of the twin, the messages and the controllers, and jog at random, in an order drawn from the seed."`
	Pairs   bool          `help:"Try every pair of faults instead of a shift. It fails on a harmful pair that the safety page does not list."`
	Spread  float64       `placeholder:"SHARE" help:"Make each motion of the twin slower or faster by up to this share, such as 0.3. The controller is not told."`
	Bounce  time.Duration `placeholder:"TIME" help:"Let every switch bounce for this long, such as 10ms."`
	Latency time.Duration `placeholder:"TIME" help:"Delay the I/O by this much each way, such as 20ms."`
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
	Aborts     uint64    `json:"aborts"`
	Refits     []string  `json:"refits,omitempty"`
	Leak       *leakJSON `json:"leak,omitempty"`
	CycleS     float64   `json:"cycle_s"`
	Problems   []string  `json:"problems,omitempty"`
	History    []string  `json:"history,omitempty"`
}

func (c *simRunCommand) check() error {
	switch {
	case c.For <= 0 || c.For > maxShift:
		return errors.New("--for must be more than 0 and at most 8784h")
	case c.Runs < 1 || c.Runs > maxRuns:
		return fmt.Errorf("--runs must be from 1 to %d", maxRuns)
	case c.Leak != "" && (c.Faults || c.Runs > 1):
		return errors.New("--leak follows one run to its first abort: leave out --faults and --runs")
	case c.Leak != "" && c.Pairs:
		return errors.New("--leak follows one run to its first abort: leave out --pairs")
	case c.Spread < 0 || c.Spread > twin.MaxSpread || math.IsNaN(c.Spread):
		return fmt.Errorf("--spread must be from 0 to %g: for 30%%, write 0.3", twin.MaxSpread)
	case min(c.Bounce, c.Latency) < 0 || max(c.Bounce, c.Latency) > maxRough:
		return fmt.Errorf("--bounce and --latency must be from 0 to %s", maxRough)
	}
	return nil
}

func (c *simRunCommand) Run(s *session) error {
	if err := c.check(); err != nil {
		return err
	}
	p, all, err := s.loadPlant(c.Plant)
	if err != nil {
		return err
	}
	machine, err := p.Machine(c.Machine)
	if err != nil {
		return err
	}
	if err := simulation.Check(p, machine); err != nil {
		return err
	}
	kinds, plan := all.Cell(machine.Kind), sim.Shift{For: c.For, Faults: c.Faults, Leak: c.Leak}
	if plan.Recipe, plan.Stock, err = c.chooseRecipe(&kinds[0], all); err != nil {
		return err
	}
	spec := simulation.Cell(kinds, p, machine)
	spec.Spread, spec.Bounce, spec.Latency = c.Spread, c.Bounce, c.Latency
	if c.Pairs {
		return c.tryPairs(s, spec, plan)
	}
	r, err := sim.Campaign(s.ctx, spec, plan, c.Seed, c.Runs)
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
func (c *simRunCommand) chooseRecipe(kind *sim.Kind, all sim.Catalog) (name, stock string, err error) {
	machine := *kind.Control
	name = cmp.Or(c.Recipe, machine.Recipes[0].Name())
	if machine.Recipe(name) != nil {
		return name, "", nil
	}
	if _, err := os.Stat(name); errors.Is(err, fs.ErrNotExist) {
		return "", "", fmt.Errorf("%s has no recipe %q, and there is no such file: use a recipe file, or one of %s",
			c.Machine, name, strings.Join(machine.RecipeNames(), ", "))
	}
	all = preferring(all, machine.Name)
	r, base, err := recipefile.Read(name, shippedRecipes(all))
	if err != nil {
		return "", "", err
	}
	if _, other := findRecipe(all, base.Name()); other != machine.Name {
		return "", "", fmt.Errorf("%s is a recipe of kind %s, and %s is of kind %s: name another machine", name, other, c.Machine, machine.Name)
	}
	machine.Recipes, kind.Control = []recipe.Recipe{r}, &machine
	return r.Name(), kind.Stock(r.Name(), base.Name()), nil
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
	for _, refit := range j.Refits {
		fmt.Fprintln(s.out, refit)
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
		Slow: r.Slow, Aborts: r.Aborts, Refits: r.Refits,
	}
}

func (s *session) shiftTable(shifts ...shiftJSON) error {
	return s.table("MACHINE\tRECIPE\tSEED\tGOOD\tREJECT\tSUSPECT\tPHYSICAL\tVIOLATIONS\tFAULTS\tSLOW\tCYCLE", each(shifts, func(j shiftJSON) string {
		return fmt.Sprintf("%s\t%s\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%d\t%.3f s", j.Machine, j.Recipe, j.Seed, j.Good, j.Reject, j.Suspect, j.Physical, j.Violations, j.Faults, j.Slow, j.CycleS)
	}))
}
