package cli

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
)

func simRun(t *testing.T, line string) (string, error) {
	var out bytes.Buffer
	err := run(t.Context(), strings.Fields("sim run "+line), &out)
	return out.String(), err
}

func TestSimRunFollowsALeakToItsAbort(t *testing.T) {
	await.Long(t)
	out, err := simRun(t, "punch-1 --leak pusher --json")
	if err != nil {
		t.Fatal(err)
	}
	var got shiftJSON
	if err := json.Unmarshal([]byte(out), &got); err != nil {
		t.Fatal(err)
	}
	l := got.Leak
	if l == nil || l.Began == nil || l.Warned == nil || l.Aborted == nil {
		t.Fatalf("a stage is missing: %s", out)
	}
	if got.Slow != 1 || l.Warned.Alarm != "pusher.slow" || l.Aborted.Alarm != "rim_not_seated" || l.Warned.Good*3 > l.Aborted.Good {
		t.Errorf("want one warning, long before the abort: %s", out)
	}
}

func TestSimRunSaysWhatALeakDidNotComeTo(t *testing.T) {
	for line, want := range map[string]string{
		"punch-1 --leak escapement --for 3m":          "No warning came.\nNo abort came",
		"assembler-1 --leak body-escapement --for 3m": "began to leak at",
		"assembler-1 --leak flap --for 3m":            "too few strokes",
		"punch-1 --leak anvil":                        "use one of escapement, cradle, pusher, punch, ejector",
		"punch-1 --leak pusher --faults":              "leave out --faults and --runs",
	} {
		out, err := simRun(t, line)
		if err != nil {
			out = err.Error()
		}
		if !strings.Contains(out, want) {
			t.Errorf("%s: got %q, want %q", line, out, want)
		}
	}
}
