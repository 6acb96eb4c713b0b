package acceptance_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
	sig "github.com/taktworks/takt/services/punch/signals"
)

// punch returns the suite of a punch with no feeder, changed after it has been built.
func punch(change func(*control.Unit)) acceptance.Suite {
	k := catalog.Kinds.Named("punch")
	whole, changed := k.Control, *k.Control
	changed.FedBy, changed.Build = "", func(u *control.Unit) control.Program {
		program := whole.Build(u)
		change(u)
		return program
	}
	k.Control = &changed
	return acceptance.Suite{Kinds: sim.Catalog{k}, Seed: 3, CycleS: 8}
}

func unchanged(*control.Unit) {}

func wantFailure(t *testing.T, result acceptance.Result, words string) acceptance.Failure {
	t.Helper()
	if len(result.Failures) != 1 || !strings.Contains(result.Failures[0].Trial+": "+result.Failures[0].Problem, words) {
		t.Fatalf("want one failure with %q; got %+v", words, result)
	}
	return result.Failures[0]
}

func TestAnAlarmFailsAShiftUnlessItIsRoutine(t *testing.T) {
	s := punch(func(u *control.Unit) {
		u.Watch(alarm.Monitor{Alarm: &alarm.Def{Code: "chatter", Reaction: alarm.Warn}, When: u.On(sig.PunchDown)})
	})
	shift := sim.Shift{Recipe: s.Kinds[0].Control.Recipes[0].Name(), For: 2 * time.Minute}
	_, result := s.Shift(t.Context(), false, shift)
	if f := wantFailure(t, result, "the alarm chatter"); f.Seed != 3 || len(f.History) == 0 {
		t.Errorf("the failure is %+v", f)
	}
	s.Routine = []string{"chatter"}
	if made, result := s.Shift(t.Context(), false, shift); made.Good == 0 || result.Failures != nil || result.Notes != nil {
		t.Errorf("it made %+v, with %+v", made, result)
	}
}

func TestJoggingFindsThatInterlocksAreMissing(t *testing.T) {
	if result := punch(unchanged).Jogging(t.Context(), 20); result.Trials != 1 || result.Failures != nil {
		t.Errorf("with its interlocks: %+v", result)
	}
	wantFailure(t, punch(func(u *control.Unit) { u.Interlocks = nil }).Jogging(t.Context(), 20), "jogging the machine in Manual: machine: ")
}

func TestAnInterlockThatPreventsNothingGetsANote(t *testing.T) {
	s := punch(func(u *control.Unit) {
		for i := range u.Interlocks {
			u.Interlocks[i].Unseen = "Not tried here."
		}
		u.Interlock(device.Interlock{Name: "spare", Outputs: []signal.DO{sig.PunchStroke}, Permit: logic.Or(u.On(sig.AirOK), u.Off(sig.AirOK))})
	})
	if result := s.Deletion(t.Context(), 2); result.Trials != 1 || len(result.Notes) != 1 || !strings.Contains(result.Notes[0], "interlock spare") {
		t.Errorf("got %+v", result)
	}
}

func TestAnEStopThatAbortsNothingFails(t *testing.T) {
	s := punch(func(u *control.Unit) {
		u.Monitors = slices.DeleteFunc(u.Monitors, func(m alarm.Monitor) bool { return m.Alarm.Code == "estop" })
	})
	wantFailure(t, s.EStop(t.Context()), "must be Aborted by the alarm estop")
}

func TestAStuckSensorThatNothingNoticesGetsANote(t *testing.T) {
	s := punch(unchanged)
	s.Sample = true
	result := s.StuckSensors(t.Context())
	if result.Failures != nil || result.Notes == nil || !strings.Contains(result.Notes[0], "goes on with no alarm") ||
		!strings.Contains(result.Notes[0], "estop_ok-stuck-on") || strings.Contains(strings.Join(result.Notes, ""), "estop_ok-stuck-off") {
		t.Errorf("got %+v", result)
	}
}

func TestAMistakeInAStoryHasItsLineAndRemedy(t *testing.T) {
	for text, want := range map[string]string{
		"# Nothing.":                 "a.story: the story is empty",
		"\ufeffrun\r\n\r\ndance":     `a.story:3: dance: a story has no verb "dance": use order`,
		"expect joy":                 `no fact "joy": use state`,
		"expect good 1":              "it is not so: state Stopped",
		"expect good many":           `"many" is not a count`,
		"until state Execute":        "gave up waiting for state Execute",
		"feeder run":                 "has no feeder",
		"fault rust":                 `no fault "rust": use one of`,
		"send Dance":                 `"Dance" cannot follow send`,
		"wait 9999h":                 "is not a time",
		"log off":                    "write down or up",
		"kill\nrun":                  "restart it first",
		"kill\norder 1 rim-15":       "restart it first",
		"kill\nexpect no-alarm":      "restart it first",
		`refused "never" send Abort`: "the answer was: yes",
	} {
		wantFailure(t, punch(unchanged).Story(t.Context(), "a.story", text), want)
	}
}

func TestAnEndedContextTriesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result := punch(unchanged).StuckSensors(ctx); result.Trials != 0 {
		t.Errorf("got %+v", result)
	}
}
