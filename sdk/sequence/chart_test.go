package sequence_test

import (
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/sequence"
)

func wait(name string, seconds int) sequence.Step {
	return sequence.Step{Name: name, Dwell: time.Duration(seconds) * time.Second}
}

// trace scans a chart once a second, and writes down the active steps after each scan.
func trace(c *sequence.Chart) string {
	var scans []string
	c.Begin()
	for now := time.Duration(0); c.Running() && now < time.Minute; now += time.Second {
		if late := c.Advance(now); late != nil {
			return strings.Join(append(scans, "late:"+late.Name), " ")
		}
		var names []string
		for _, s := range c.Active() {
			names = append(names, s.Name)
		}
		if c.Paused() {
			names = append(names, "pause")
			c.Resume()
		}
		scans = append(scans, strings.Join(names, "+"))
	}
	return strings.TrimSpace(strings.Join(scans, " "))
}

func TestCharts(t *testing.T) {
	always := func(v bool) sequence.Condition { return sequence.Condition{Holds: func() bool { return v }} }
	never := sequence.Step{Name: "never", Until: always(false), Timeout: 2 * time.Second, Alarm: new(alarm.Def)}
	for name, c := range map[string]struct {
		chart      sequence.Node
		singleStep bool
		want       string
	}{
		"series":            {chart: sequence.Series{wait("a", 1), wait("passed", 0), wait("b", 2)}, want: "a b b"},
		"parallel":          {chart: sequence.Series{sequence.Parallel{wait("a", 3), sequence.Series{wait("b", 1), wait("c", 1)}}, wait("d", 1)}, want: "a+b a+c a d"},
		"then":              {chart: sequence.If{Cond: always(true), Then: wait("a", 1), Else: wait("b", 1)}, want: "a"},
		"else":              {chart: sequence.If{Cond: always(false), Then: wait("a", 1), Else: wait("b", 1)}, want: "b"},
		"timeout":           {chart: sequence.Parallel{wait("a", 9), never}, want: "a+never a+never late:never"},
		"single step":       {chart: sequence.Series{wait("passed", 0), wait("a", 1), wait("b", 1)}, singleStep: true, want: "a pause b"},
		"unbroken":          {chart: sequence.Series{sequence.NoPause{wait("a", 1), wait("b", 1)}, wait("c", 1)}, singleStep: true, want: "a b pause c"},
		"no pause in forks": {chart: sequence.Parallel{sequence.Series{wait("a", 1), wait("b", 1)}}, singleStep: true, want: "a b"},
	} {
		chart := sequence.New(c.chart)
		chart.SingleStep = c.singleStep
		// The second run shows that the first left nothing behind.
		for run := range 2 {
			if got := trace(chart); got != c.want {
				t.Errorf("%s, run %d: got %q, want %q", name, run, got, c.want)
			}
		}
	}
}

func TestActionsRunInOrderAndExitNotOnHalt(t *testing.T) {
	var log string
	note := func(s string) func() { return func() { log += s } }
	step := sequence.Step{Enter: note("("), During: note("."), Exit: note(")"), Dwell: time.Second}
	c := sequence.New(sequence.Series{step.OnEnter(note("!")), step})
	c.Begin()
	c.Advance(0)
	c.Advance(time.Second)
	c.Halt()
	c.Advance(time.Minute)
	if want := "(!..)(."; log != want || c.Active() != nil {
		t.Errorf("got %q with %d steps active, want %q with none", log, len(c.Active()), want)
	}
}

func TestAWaitNeedsATimeout(t *testing.T) {
	defer func() {
		if message, _ := recover().(string); !strings.Contains(message, `"forever" waits with no timeout`) {
			t.Errorf("got %q", message)
		}
	}()
	sequence.New(sequence.Step{Name: "forever", Until: sequence.Condition{Holds: func() bool { return false }}})
}
