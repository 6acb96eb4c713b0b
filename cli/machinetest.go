package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

const (
	quietShift = 10 * time.Minute
	// A small machine meets each of its faults about once in faultShift.
	faultShift = time.Hour
	faultRuns  = 4
	// jogSessions is the same with and without an interlock, so that a loss which gets no note would fail the test.
	jogSessions = 300
	// shownHistory is how many of the last things that happened are printed. The JSON has more.
	shownHistory = 12
)

type machineTestCommand struct {
	Dir  string `arg:"" help:"The folder that holds machine.yaml, twin.yaml and the stories."`
	Seed uint64 `default:"1" placeholder:"N" help:"The same seed gives the same test (default ${default})."`
}

type machineTestJSON struct {
	Kind   string             `json:"kind"`
	Seed   uint64             `json:"seed"`
	OK     bool               `json:"ok"`
	Checks []machineCheckJSON `json:"checks"`
}

type machineCheckJSON struct {
	Name     string        `json:"name"`
	OK       bool          `json:"ok"`
	Summary  string        `json:"summary"`
	Failures []failureJSON `json:"failures"`
	Notes    []string      `json:"notes"`
}

type failureJSON struct {
	Trial   string   `json:"trial"`
	Problem string   `json:"problem"`
	Seed    uint64   `json:"seed"`
	Repeat  string   `json:"repeat"`
	History []string `json:"history"`
}

// machineTest is one run of the command.
type machineTest struct {
	*session

	dir    string
	suite  acceptance.Suite
	report machineTestJSON
}

func (c *machineTestCommand) Run(s *session) error {
	kinds, err := s.loadCell(c.Dir)
	if err != nil {
		s.listFaults(err)
		return err
	}
	stories, err := readStories(c.Dir)
	if err != nil {
		return err
	}
	m := &machineTest{
		session: s, dir: c.Dir, suite: acceptance.Suite{Kinds: kinds, Seed: c.Seed, Describe: simulation.Describe},
		report: machineTestJSON{Kind: kinds[0].Control.Name, Seed: c.Seed, OK: true},
	}
	m.run(stories)
	if s.ctx.Err() != nil {
		return errors.New("the test was interrupted")
	}
	var failure error
	if i := slices.IndexFunc(m.report.Checks, func(c machineCheckJSON) bool { return !c.OK }); i >= 0 {
		f := m.report.Checks[i].Failures[0]
		failure = fmt.Errorf("%s fails its test with seed %d: %s: %s", m.report.Kind, f.Seed, f.Trial, f.Problem)
	}
	if s.JSON {
		return cmp.Or(printJSON(s, m.report), failure)
	} else if failure == nil {
		fmt.Fprintf(s.out, "%s passes against its twin, with seed %d.\n", m.report.Kind, c.Seed)
	}
	return failure
}

// loadCell returns the kind in a folder with its twin, and then its feeder if it has one.
func (s *session) loadCell(dir string) (sim.Catalog, error) {
	k, err := machinefile.Load(dir)
	if err != nil {
		return nil, err
	}
	model, err := twinfile.Load(dir, k.Signals)
	if err != nil {
		return nil, err
	}
	if err := simulation.CheckFeeder(s.kinds, k, filepath.Join(dir, machinefile.File), 0); err != nil {
		return nil, err
	}
	return append(sim.Catalog{{Control: k, Twin: model, Files: recipefile.Format{}}}, s.kinds...).Cell(k.Name), nil
}

type storyFile struct{ path, text string }

// readStories returns those in a folder, and then those in its folder stories.
func readStories(dir string) (stories []storyFile, err error) {
	for _, pattern := range []string{"*.story", "stories/*.story"} {
		// The folder's own name may have a * or a [ in it.
		names, _ := fs.Glob(os.DirFS(dir), pattern)
		for _, name := range names {
			path := filepath.Join(dir, name)
			if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Size() > yamlfile.MaxBytes) {
				return nil, fmt.Errorf("%s is not a story: make it a text file of at most %d KiB, or rename it", path, yamlfile.MaxBytes>>10)
			}
			text, err := os.ReadFile(path)
			if err != nil {
				return nil, fmt.Errorf("cannot read %s (%w): check its permissions", path, errors.Unwrap(err))
			}
			stories = append(stories, storyFile{path, string(text)})
		}
	}
	return stories, nil
}

func (m *machineTest) run(stories []storyFile) {
	ctx, suite, recipes := m.ctx, &m.suite, m.suite.Kinds[0].Control.RecipeNames()
	for _, recipe := range recipes {
		shift := sim.Shift{Recipe: recipe, For: quietShift}
		made, result := suite.Shift(ctx, false, shift)
		m.add("shift", fmt.Sprintf("%s: %d good parts in %.0f minutes, one every %.2f s", recipe, made.Good, shift.For.Minutes(), made.CycleS), result, &shift)
		suite.CycleS = cmp.Or(suite.CycleS, made.CycleS)
	}
	// The sweeps need a machine that makes parts.
	produces := m.report.OK
	for _, story := range stories {
		m.add("story", story.path, suite.Story(ctx, story.path, story.text), nil)
	}
	if produces {
		m.add("dry cycle", "one, with no part", suite.DryCycle(ctx), nil)
		m.sweep(recipes[0])
	}
}

// sweep runs the long checks side by side, and adds their results in a fixed order.
func (m *machineTest) sweep(recipe string) {
	ctx, suite := m.ctx, m.suite
	shift := sim.Shift{Recipe: recipe, For: faultShift, Faults: true}
	estop := begin(func() acceptance.Result { return suite.EStop(ctx) })
	sensors := begin(func() acceptance.Result { return suite.StuckSensors(ctx) })
	jogging := begin(func() acceptance.Result { return suite.Jogging(ctx, jogSessions) })

	result := <-estop
	m.add("e-stop", fmt.Sprintf("pressed %d times, step by step", result.Trials), result, nil)
	result = <-sensors
	m.add("sensors", fmt.Sprintf("%d inputs stuck on, and stuck off", result.Trials/2), result, nil)
	made, faults := suite.Campaign(ctx, false, shift, faultRuns)
	jogged := <-jogging
	m.add("jogging", fmt.Sprintf("%d random sessions in Manual", jogSessions), jogged, nil)
	m.add("faults", fmt.Sprintf("%d faults in %.0f hours, and %d good parts", made.Faults, faultRuns*shift.For.Hours(), made.Good), faults, &shift)
	if jogged.Failures == nil {
		result = suite.Deletion(ctx, jogSessions)
		m.add("interlocks", fmt.Sprintf("the twin sees the loss of %d of %d", result.Trials-len(result.Notes), result.Trials), result, nil)
	}
}

func begin(check func() acceptance.Result) <-chan acceptance.Result {
	done := make(chan acceptance.Result, 1)
	go func() { done <- check() }()
	return done
}

// add keeps a check's result, and prints it at once. shift is nil for a check that takt sim run cannot repeat.
func (m *machineTest) add(name, summary string, result acceptance.Result, shift *sim.Shift) {
	if m.ctx.Err() != nil {
		return
	}
	check := machineCheckJSON{Name: name, OK: result.Failures == nil, Notes: append([]string{}, result.Notes...)}
	check.Failures = each(result.Failures, func(f acceptance.Failure) failureJSON {
		return failureJSON{f.Trial, f.Problem, f.Seed, m.repeat(shift, f.Seed), append([]string{}, f.History...)}
	})
	if check.Summary = summary; !check.OK {
		check.Summary, m.report.OK = check.Failures[0].Trial, false
	}
	if m.report.Checks = append(m.report.Checks, check); !m.JSON {
		check.print(m.out)
	}
}

// repeat returns the command that replays a failure. takt sim run does so only if the folder has a plant file with a
// unit like the one tested.
func (m *machineTest) repeat(shift *sim.Shift, seed uint64) string {
	file := filepath.Join(m.dir, usualPlantFile)
	if p, err := plant.Load(file); err == nil && shift != nil {
		for _, u := range p.Units {
			if u.Kind != m.report.Kind || (u.Feeder != "") != (len(m.suite.Kinds) > 1) || len(u.Fitting.Settings)+len(u.Twin) > 0 {
				continue
			}
			command := fmt.Sprintf("takt sim run %s --plant %s --recipe %s --for %.0fm --seed %d", u.Name, file, shift.Recipe, shift.For.Minutes(), seed)
			if shift.Faults {
				command += " --faults"
			}
			return command
		}
	}
	return fmt.Sprintf("takt machine test %s --seed %d", m.dir, seed)
}

// print gives the history of the first failure only, since the rest often have the same cause.
func (c machineCheckJSON) print(out io.Writer) {
	const indent = "      "
	verdict := "ok"
	if !c.OK {
		verdict = "FAIL"
	}
	fmt.Fprintf(out, "%-4s  %-10s  %s\n", verdict, c.Name, c.Summary)
	for i, f := range c.Failures {
		if i > 0 {
			fmt.Fprintf(out, "%sAlso %s: %s\n", indent, f.Trial, f.Problem)
			continue
		}
		lines := slices.Concat(f.History[max(0, len(f.History)-shownHistory):], []string{"Problem: " + f.Problem, "Repeat it with: " + f.Repeat})
		fmt.Fprintln(out, indent+strings.Join(lines, "\n"+indent))
	}
	for _, note := range c.Notes {
		fmt.Fprintf(out, "%snote: %s\n", indent, note)
	}
}
