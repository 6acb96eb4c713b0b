//go:build long

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// measure runs a benchmark briefly. The tests check what it counted, and never how fast.
func measure[T figures](t *testing.T, line string) (f T) {
	t.Helper()
	var out bytes.Buffer
	if err := run(t.Context(), strings.Fields(line+" --json"), &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &f); err != nil {
		t.Fatal(err)
	}
	return f
}

func TestPercentilesAreByNearestRank(t *testing.T) {
	var times []time.Duration
	for ms := 200; ms > 0; ms-- {
		times = append(times, time.Duration(ms)*time.Millisecond)
	}
	text, _ := json.Marshal(reactionFigures{Takt: spreadOf(times), Floor: spreadOf(times[:1])})
	if want := `{"takt":{"samples":200,"p50_ms":100,"p99_ms":198,"max_ms":200},"floor":{"samples":1,"p50_ms":200,"p99_ms":200,"max_ms":200},"node_red":null}`; string(text) != want {
		t.Errorf("got %s", text)
	}
}

func TestTripsAreToldFromOtherAborts(t *testing.T) {
	var got tally
	for _, code := range []string{"watchdog_tripped", "inputs_lost", "estop"} {
		got.add(&taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: code, Reaction: taktv1.Reaction_REACTION_ABORT}})
	}
	got.add(&taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: "starved", Reaction: taktv1.Reaction_REACTION_SUSPEND}})
	got.add(&taktv1.PartFinished{Result: taktv1.Result_RESULT_SUSPECT})
	if got.add(finished); got != (tally{Good: 1, Trips: 2, Aborts: 1}) {
		t.Errorf("got %+v", got)
	}
}

func TestSim(t *testing.T) {
	cells := measure[simFigures](t, "sim --for 2m --files ../examples/punch").Cells
	for _, c := range cells {
		if len(cells) != 6 || c.Good == 0 || c.Speed == 0 {
			t.Errorf("got %+v", cells)
		}
	}
}

func TestARunOfNothingIsRefused(t *testing.T) {
	for _, line := range []string{"reaction --samples 0", "scale --cells 5,0", "soak --for 0s", "sim --for=-1s", "events --units 0"} {
		if err := run(t.Context(), strings.Fields(line), io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), "must be more than 0") {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestInRealTime(t *testing.T) {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("it needs Linux, and no -short")
	}
	if f := measure[reactionFigures](t, "reaction --samples 50"); f.Takt.Samples != 50 || f.Floor.Samples != 50 || f.Takt.P50 == 0 {
		t.Errorf("reaction: %+v", f)
	}
	if f := measure[eventsFigures](t, "events --for 200ms --units 2"); f.OneNode[0].Samples < 2 || f.ThreeNodes[0].Samples < 2 {
		t.Errorf("events: %+v", f)
	}
	if r := firstOfTwoRuns(t); r.Good == 0 || r.Reaction.Samples == 0 || r.Unanswered > 0 || r.CPU == 0 || r.MemoryMB == 0 {
		t.Errorf("scale: %+v", r)
	}
	if f := measure[soakFigures](t, "soak --for 1s"); len(f.Processes) < 9 || f.Processes[0].ResidentMB[soakParts-1] == 0 || f.Processes[0].OwnMB[soakParts-1] == 0 {
		t.Errorf("soak: %+v", f)
	}
}

// interrupter presses Ctrl-C when the progress has some words.
type interrupter struct {
	words  string
	cancel context.CancelFunc
}

func (i interrupter) Write(p []byte) (int, error) {
	if strings.Contains(string(p), i.words) {
		i.cancel()
	}
	return len(p), nil
}

// firstOfTwoRuns interrupts the second, and wants the first to be printed all the same.
func firstOfTwoRuns(t *testing.T) scaleRun {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var out bytes.Buffer
	var f scaleFigures
	err := run(ctx, strings.Fields("scale --cells 1,2 --for 12s --json"), &out, interrupter{"cells: 2", cancel})
	if !errors.Is(err, context.Canceled) || json.Unmarshal(out.Bytes(), &f) != nil || len(f.Runs) != 1 {
		t.Fatalf("scale: %v, and %s", err, &out)
	}
	return f.Runs[0]
}

func TestIdle(t *testing.T) {
	if f := measure[idleFigures](t, "idle --for 1s"); f.ResidentMB == 0 {
		t.Errorf("got %+v", f)
	}
}
