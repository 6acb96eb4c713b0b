package sequence_test

import (
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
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

var late = &alarm.Def{Code: "late", Reaction: alarm.Abort}

func TestCharts(t *testing.T) {
	always := func(v bool) logic.Condition { return logic.State("", "", func() bool { return v }) }
	never := sequence.Step{Name: "never", Until: always(false), Timeout: 2 * time.Second, Alarm: late}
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
	note := func(s string) logic.Action { return logic.Do("", func() { log += s }) }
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

func TestMistakesAreNamed(t *testing.T) {
	holds := &alarm.Def{Code: "holds", Reaction: alarm.Hold}
	for want, node := range map[string]sequence.Node{
		`"forever" waits with no timeout`:     sequence.Step{Name: "forever", Until: logic.Never},
		`"mute" waits with no timeout`:        sequence.Step{Name: "mute", Until: logic.Never, NoMotion: true, Timeout: time.Second},
		"alarm holds ends a wait":             sequence.Step{Until: logic.Never, Timeout: time.Second, Alarm: holds},
		"an If has no condition":              sequence.If{Then: wait("a", 1)},
		`loop around step "a" has no end`:     sequence.While{Cond: logic.Always, Do: wait("a", 1), Alarm: late},
		`"which" chooses a branch`:            sequence.First{Wait: sequence.Step{Name: "which"}, Branches: []sequence.Branch{{}}},
		`step "either" waits with no timeout`: sequence.First{Wait: sequence.Step{Name: "either"}, Branches: []sequence.Branch{{When: logic.Never}}},
	} {
		if got := sequence.New(node).Mistakes(); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

func TestFirstTakesTheBranchWhoseConditionComesFirst(t *testing.T) {
	for want, at := range map[string][2]int{
		"which a": {1, 2}, "which which b b": {3, 2}, "which which a": {2, 2}, "which which which late:which": {9, 9},
	} {
		scans := 0
		comes := func(i int) logic.Condition { return logic.State("", "", func() bool { return scans > at[i] }) }
		// Exit makes both conditions false, which must not undo the choice.
		which := sequence.Step{Name: "which", During: logic.Do("", func() { scans++ }), Exit: logic.Do("", func() { scans = 0 }), Timeout: 3 * time.Second, Alarm: late}
		chart := sequence.New(sequence.First{Wait: which, Branches: []sequence.Branch{{When: comes(0), Then: wait("a", 1)}, {When: comes(1), Then: wait("b", 2)}}})
		if got := trace(chart); got != want {
			t.Errorf("%v: got %q, want %q", at, got, want)
		}
	}
}

func TestALoopEndsInAnAlarmAfterItsMostPasses(t *testing.T) {
	if got, want := trace(sequence.New(sequence.While{Cond: logic.Always, Do: wait("a", 1), Most: 2, Alarm: late})), "a  a  late:a"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestStepsAreNumberedInOrderAndShowTheirFalseTerms(t *testing.T) {
	last, closed := 10, logic.NewFlag("it is closed", "it is open")
	step := sequence.Step{Name: "b", Dwell: time.Second, Until: closed.On(), Timeout: time.Minute, Alarm: late}
	chart := sequence.New(sequence.Numbered(sequence.If{Cond: logic.Never, Then: wait("a", 1), Else: sequence.Parallel{step}}, &last))
	chart.Begin()
	for now, want := range []string{"1s has passed and it is closed", "it is closed"} {
		chart.Advance(time.Duration(now) * time.Second)
		if w := chart.Waits()[0]; w.Number != 12 || last != 12 || w.Transition.Unmet().Text().String() != want {
			t.Errorf("step %d of %d waits until %s, want step 12 until %s", w.Number, last, w.Transition.Unmet().Text(), want)
		}
	}
}
