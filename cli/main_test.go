package cli

import (
	"io"
	"strings"
	"testing"
	"time"
)

func TestLengthsOfTime(t *testing.T) {
	for text, want := range map[string]time.Duration{"1h30m": 90 * time.Minute, "7d": 168 * time.Hour, "8": 0, "1.5d": 0, "200000d": 0, "d": 0} {
		var line commandLine
		_, err := newParser(&line).Parse([]string{"sim", "run", "punch-1", "--for", text})
		if want == 0 && (err == nil || !strings.Contains(err.Error(), "1h30m or 7d")) || want != 0 && (err != nil || line.Sim.Run.For != want) {
			t.Errorf("%s gives %v, %v", text, line.Sim.Run.For, err)
		}
	}
}

func TestAWebAddressIsNoServer(t *testing.T) {
	if err := run(t.Context(), []string{"status", "--server", "http://127.0.0.1:1"}, io.Discard); err == nil || !strings.Contains(err.Error(), "as HOST:PORT") {
		t.Errorf("got %v", err)
	}
}
