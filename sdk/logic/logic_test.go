package logic_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

func Example() {
	inputs := []float64{1, 0, 4.2}
	seated, guarded, pressure := logic.On("B5", &inputs[0]), logic.On("S4", &inputs[1]), logic.Reading("B7", &inputs[2])
	permit := logic.And(seated, logic.Or(guarded, pressure.Below(logic.Constant(1, "bar"))))
	fmt.Println(permit.Text())
	fmt.Println(permit.Holds(), "until", permit.Unmet().Text())
	fmt.Println(logic.Not(permit).Text())
	// Output:
	// B5 is on and [S4 is on or B7 < 1 bar]
	// false until S4 is on or B7 < 1 bar
	// B5 is off or [S4 is off and B7 ≥ 1 bar]
}

func TestConditionsAgreeWithGoOnEveryInput(t *testing.T) {
	in := make([]float64, 3)
	a, b, c := logic.On("a", &in[0]), logic.On("b", &in[1]), logic.On("c", &in[2])
	mixed := logic.Or(logic.And(a, logic.Not(b)), logic.And(logic.Always, c), logic.Never)
	for bits := range 8 {
		in[0], in[1], in[2] = float64(bits&1), float64(bits&2), float64(bits&4)
		want := in[0] != 0 && in[1] == 0 || in[2] != 0
		if mixed.Holds() != want || logic.Not(mixed).Holds() == want || mixed.Unmet().Holds() != want || logic.Not(logic.Not(mixed)).Holds() != want {
			t.Errorf("with %v, %s is not %t", in, mixed.Text(), want)
		}
	}
}

func TestNoComparisonHoldsForWhatIsNotANumber(t *testing.T) {
	nan, one := logic.Constant(0, "").Over(logic.Constant(0, "")), logic.Constant(1, "")
	if c := logic.Or(nan.Below(one), nan.AtMost(one), nan.Above(one), nan.AtLeast(one), nan.Equals(one)); c.Holds() || !math.IsNaN(nan.Value()) {
		t.Errorf("%s holds", c.Text())
	}
}

func TestActionsRunAsTheirWordsSay(t *testing.T) {
	var clock logic.Clock
	full, tries, waited := logic.NewFlag("it is full", "it is empty"), logic.NewVariable("the tries"), logic.NewTimer(&clock, "the wait")
	late := waited.Elapsed().AtLeast(logic.Time(1100 * time.Millisecond))
	retry := logic.If(late, tries.Assign(tries.Number().Plus(logic.Constant(1, ""))), waited.Start()).Else(logic.If(full.Off(), full.Set()), logic.Do("", func() {}))
	want := []string{"the tries := the tries + 1, if the wait ≥ 1.1s", "the wait := 0s, if the wait ≥ 1.1s", "note: it is full, if the wait < 1.1s and it is empty"}
	if got := phrase.English(retry.Lines()); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for ; clock.Now <= 2200*time.Millisecond; clock.Now += 100 * time.Millisecond {
		retry.Run()
	}
	if tries.Value != 2 || !full.Value || testing.AllocsPerRun(100, func() { retry.Run() }) != 0 {
		t.Errorf("%g tries, full %t, or running it allocates", tries.Value, full.Value)
	}
}

// Halfway, the state moves to a second History, as it does in a switchover.
func TestOnDelaysAndEdges(t *testing.T) {
	const input = "110111101"
	var level float64
	build := func() (*logic.History, []logic.Condition) {
		h, on := new(logic.History), logic.On("B1", &level)
		return h, []logic.Condition{h.OnDelay(on, logic.Time(2*time.Second)), h.Rising(on), h.Rising(logic.Not(on))}
	}
	h, conditions := build()
	got := make([]string, len(conditions))
	for i, digit := range input {
		if i == 5 {
			values, err := retain.Pack(h.Retain)
			must.Do(t, err)
			h, conditions = build()
			must.Do(t, retain.Unpack(values, h.Retain))
		}
		level = float64(digit - '0')
		h.Update(time.Duration(i) * time.Second)
		for j, c := range conditions {
			got[j] += map[bool]string{true: "1", false: "0"}[c.Holds()]
		}
	}
	if want := "000001100 000100001 001000010"; strings.Join(got, " ") != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAComparisonWithATimerSaysWhenItWillChange(t *testing.T) {
	var clock logic.Clock
	elapsed, second := logic.NewTimer(&clock, "the wait").Elapsed(), logic.Time(time.Second)
	const soon, never = -1, logic.NoDeadline
	for i, c := range []struct {
		condition logic.Condition
		want      time.Duration
	}{
		{elapsed.AtLeast(logic.Time(3 * time.Second)), 3 * time.Second},
		{logic.Time(3 * time.Second).Above(elapsed.Minus(second)), 4 * time.Second},
		{elapsed.Plus(elapsed).Below(logic.Time(5 * time.Second)), 2500 * time.Millisecond},
		{elapsed.Above(logic.Time(2 * time.Second)), 2 * time.Second},
		{elapsed.AtLeast(second), never},
		{elapsed.Minus(elapsed).Below(second), never},
		{second.Times(second).Below(second), never},
		{elapsed.Times(second).Below(logic.Time(time.Hour)), soon},
		{logic.Abs(elapsed).Below(logic.Time(time.Hour)), soon},
		{logic.Quantity("twice the wait", func() float64 { return 2 * elapsed.Value() }).Below(second), soon},
	} {
		clock.BeginScan(2 * time.Second)
		c.condition.Holds()
		got, changed := clock.EndScan()
		if changed {
			got = soon
		}
		if got > c.want || got < c.want-2*time.Microsecond {
			t.Errorf("case %d: the next scan is at %v, want %v", i, got, c.want)
		}
	}
}
