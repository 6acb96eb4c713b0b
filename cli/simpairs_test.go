package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
)

func simJSON[T shiftJSON | pairsJSON](t *testing.T, line string) (got T) {
	t.Helper()
	var out bytes.Buffer
	if err := run(t.Context(), strings.Fields("sim run --json "+line), &out); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	return got
}

func TestSpreadBounceAndLatencyEachChangeTheRunAndStopNothing(t *testing.T) {
	ideal := simJSON[shiftJSON](t, "punch-1 --for 3m")
	for _, flag := range []string{"--spread 0.3", "--bounce 10ms", "--latency 20ms"} {
		if got := simJSON[shiftJSON](t, "punch-1 --for 3m "+flag); got.CycleS == ideal.CycleS || got.Aborts != 0 || got.Good < 15 {
			t.Errorf("%s: got %+v; without it the cycle is %g s", flag, got, ideal.CycleS)
		}
	}
}

func TestSimFlagsOutOfRangeAreRefused(t *testing.T) {
	for flags, want := range map[string]string{
		"--spread 30": "write 0.3", "--spread NaN": "write 0.3", "--bounce 2s": "from 0 to 1s", "--latency=-1ms": "from 0 to 1s",
		"--pairs --leak pusher": "leave out --pairs",
	} {
		if err := run(t.Context(), strings.Fields("sim run punch-1 "+flags), new(bytes.Buffer)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", flags, err, want)
		}
	}
}

func TestPairsNamesWhatWouldCatchEachHarmfulPair(t *testing.T) {
	if testing.Short() {
		t.Skip("its hours of virtual time take minutes under the race detector")
	}
	await.Long(t)
	got := simJSON[pairsJSON](t, "punch-1 --pairs")
	if got.Pairs < 3000 || len(got.Harmful) == 0 {
		t.Fatalf("got %+v", got)
	}
	for _, h := range got.Harmful {
		if !h.Listed || h.Catch == "" {
			t.Errorf("got %+v", h)
		}
	}
}
