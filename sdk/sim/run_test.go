package sim_test

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

var shortShift = sim.Shift{Recipe: "washer", For: 10 * time.Second}

func work(t *testing.T, c *sim.Cell, shift sim.Shift) sim.Result {
	t.Helper()
	result, err := c.Work(t.Context(), shift)
	must.Do(t, err)
	return result
}

func TestAShiftEndsAtItsFirstProblem(t *testing.T) {
	t.Parallel()
	for want, c := range map[string]struct {
		spoiling float64
		fault    string
	}{
		"was recorded as good":  {spoiling: 1},
		"no good part for 5m0s": {fault: twin.StuckFault("down", false)},
	} {
		cell := sim.NewCell(press(c.spoiling), 1)
		cell.Machine.Twin.SetFault(c.fault, true)
		got := work(t, cell, sim.Shift{Recipe: "washer", For: 2 * sim.HangTime})
		if len(got.Problems) != 1 || !strings.Contains(got.Problems[0], want) || got.History == nil {
			t.Errorf("got %q with %d lines of history, want %q", got.Problems, len(got.History), want)
		}
	}
}

func TestASeedReplaysAShiftWithFaults(t *testing.T) {
	t.Parallel()
	shift := sim.Shift{Recipe: "washer", For: 15 * time.Minute, Faults: true}
	first, again := work(t, sim.NewCell(press(0), 1), shift), work(t, sim.NewCell(press(0), 1), shift)
	if first.Faults == 0 || first.Problems != nil || !reflect.DeepEqual(first, again) {
		t.Errorf("got %+v, and then %+v", first, again)
	}
}

func TestACampaignReturnsItsLowestFailingSeedOrElseTheSum(t *testing.T) {
	t.Parallel()
	const firstSeed, runs = 2, 20
	var failing []uint64
	var good uint64
	for seed := uint64(firstSeed); seed < firstSeed+runs; seed++ {
		if work(t, sim.NewCell(press(0.3), seed), shortShift).Problems != nil {
			failing = append(failing, seed)
		}
		good += work(t, sim.NewCell(press(0), seed), shortShift).Good
	}
	if len(failing) < 2 || failing[0] == firstSeed {
		t.Fatalf("the test needs a first seed that passes and several that fail, got %v", failing)
	}
	got, err := sim.Campaign(t.Context(), press(0.3), shortShift, firstSeed, runs)
	if must.Do(t, err); got.Seed != failing[0] || got.Problems == nil {
		t.Errorf("got seed %d with %q, want the first of %v", got.Seed, got.Problems, failing)
	}
	got, err = sim.Campaign(t.Context(), press(0), shortShift, firstSeed, runs)
	if must.Do(t, err); got.Good != good || got.Physical != good || got.Problems != nil {
		t.Errorf("got %+v, want %d good parts", got, good)
	}
}
