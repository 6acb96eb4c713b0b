package manual_test

import (
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/report/manual"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// sorter is a kind whose first step, first signal and alarm have the given words.
func sorter(words string) *control.Kind {
	signals := new(signal.List)
	left := signals.DigitalIn(signal.Def{Name: "at_left", Label: "B1", Meaning: words})
	right := signals.DigitalIn(signal.Def{Name: "at_right", Label: "B2"})
	lost := &alarm.Def{Code: "part.lost", Reaction: alarm.Abort, Cause: phrase.Literal(words), Remedy: "Look."}
	say := func(text phrase.Text) logic.Action { return logic.Do(text, func() {}) }
	return &control.Kind{Info: kind.Info{Name: "sorter", Signals: signals, Feeder: true}, Build: func(u *control.Unit) control.Program {
		return control.Program{Ready: u.Off(left), Empty: logic.Always, Cycle: sequence.First{
			Wait: sequence.Step{Name: words, Enter: say("open"), During: say("shake"), Exit: say("close"), Timeout: 2 * time.Second, Alarm: lost},
			Branches: []sequence.Branch{
				{When: u.On(left), Then: sequence.Step{Name: "rest", Dwell: time.Second}},
				{When: u.On(right)},
			},
		}}
	}}
}

func expect(t *testing.T, page string, lines ...string) {
	t.Helper()
	for _, line := range lines {
		if !strings.Contains(page, line) {
			t.Errorf("no %s in:\n%s", line, page)
		}
	}
}

func TestAChartHasNumbersActionsAndBranches(t *testing.T) {
	expect(t, manual.Reference(sorter("sort")),
		`n1 -->|"B1 (at_left) is off"| n2`,
		`n2["1: sort<br>on activation: open<br>continuous: shake<br>on deactivation: close"]`,
		`n2 -->|"B1 (at_left) is on, within 2s"| n3`,
		`n3["2: rest"]`,
		`n3 -->|"1s has passed"| n4`,
		`n2 -->|"B2 (at_right) is on, within 2s"| n4`,
	)
}

func TestUsersTextStaysText(t *testing.T) {
	const cell = "a\\|b \\<i> \\`\\`\\` \"] \\_x\\_ [y\\]\\(z) #1; 5%"
	expect(t, manual.Reference(sorter("a|b <i>\n``` \"] _x_ [y](z) #1; 5%")),
		`n2["1: a#124;b #60;i#62; #96;#96;#96; #34;] #95;x#95; [y#93;#40;z) #35;1#59; 5#37;<br>`,
		"| digital in | "+cell+" |", "| "+cell+" | Look. |",
	)
}
