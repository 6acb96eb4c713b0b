//go:build long

package e2e

import (
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

func TestStrokesAreShownAndRelearnt(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	// With no normal time yet, the warning is half-way from the travel of 0.15 s to the timeout.
	if got, want := p.Takt("unit strokes punch-1-feeder --format csv"),
		"motion,normal_s,recent_s,warning_s,timeout_s\r\nescapement.open,,,0.688,1.225\r\nescapement.close,,,0.688,1.225\r\n"; !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	p.refuses(`there is no unit "punch-9"`, "unit strokes punch-9")
	p.refuses(`has no times for "anvil": use one of rim, cradle, pusher, punch, ejector`, "unit relearn punch-1 anvil")

	p.Takt("unit relearn punch-1 pusher --request-id once")
	p.Takt("unit relearn punch-1 pusher --request-id once")
	if events := p.Takt("events"); strings.Count(events, "Relearn pusher from ") != 1 {
		t.Errorf("want one record of the request:\n%s", events)
	}

	p.Takt("sim fault punch-1 pusher-leaking")
	type fault struct {
		Name   string
		Active bool
	}
	if faults := must.Decode[struct{ Faults []fault }](t, p.Takt("sim fault punch-1 --json")).Faults; !slices.Contains(faults, fault{"pusher-leaking", true}) {
		t.Errorf("the faults are %v", faults)
	}
}
