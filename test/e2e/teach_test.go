//go:build long

package e2e

import (
	"math"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

type unitSetting struct {
	Name, Unit               string
	Value, Default, Measured float64
	Given                    bool
}

func settingIn(t *testing.T, out, name string) unitSetting {
	t.Helper()
	all := must.Decode[struct{ Settings []unitSetting }](t, out).Settings
	i := slices.IndexFunc(all, func(s unitSetting) bool { return s.Name == name })
	if i < 0 {
		t.Fatalf("there is no %s in %s", name, out)
	}
	return all[i]
}

func TestATaughtBlockIsPastedIntoThePlantFile(t *testing.T) {
	t.Parallel()
	const tilt = "cradle.tilt.travel"
	bare := proc.Patient(t, punchCell)
	p := up(t, t.TempDir(), "--idle", "--plant", proc.Pasted(t, bare, "punch-1", "    settings: {cradle.tilt.travel: 1.6s, pusher.extend.early: 25 %}\n"))
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 50")
	teach := proc.Start(t, "takt", "unit", "teach", "punch-1", "--cycles", "3", "--server", p.GRPC)
	if code, said := teach.Wait(), teach.Stderr.String(); code != 0 || !strings.Contains(said, "WILL MOVE") || !strings.Contains(said, "takt unit teach punch-1-feeder") {
		t.Fatalf("exit code %d after\n%s", code, said)
	}
	if got, want := p.status("punch-1"), (unitStatus{"punch-1", "punch", "Stopped", "Production", 3, 0, 0}); got != want {
		t.Errorf("the status is %+v, want %+v", got, want)
	}
	running := settingIn(t, p.Takt("unit settings punch-1 --json"), tilt)
	if running.Value != 1.6 || math.Abs(running.Measured-1.2) > 0.2 {
		t.Errorf("in force is %+v, and the twin takes 1.2 s", running)
	}

	file := proc.Pasted(t, bare, "punch-1", teach.Stdout.String())
	proc.Succeed(t, "takt", "plant", "check", file)
	pasted := proc.Succeed(t, "takt", "unit", "settings", "punch-1", "--plant", file, "--json")
	if got := settingIn(t, pasted, tilt); !got.Given || math.Abs(got.Value-running.Measured) > 0.0101 {
		t.Errorf("pasted is %+v, and measured was %g", got, running.Measured)
	}
	if got := settingIn(t, pasted, "pusher.extend.early"); got.Value != 25 {
		t.Errorf("a given setting became %+v", got)
	}

	t.Log("a producing feeder is only watched")
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	feeder := must.Decode[struct {
		Cycles int
		YAML   string
	}](t, p.Takt("unit teach punch-1-feeder --cycles 1 --json"))
	if feeder.Cycles != 1 || !strings.Contains(feeder.YAML, "  escapement.open.travel: 0.") || p.status("punch-1").State != "Execute" {
		t.Errorf("got %+v, and the punch is %s", feeder, p.status("punch-1").State)
	}
	proc.Succeed(t, "takt", "plant", "check", proc.Pasted(t, file, "punch-1-feeder", feeder.YAML))
}

func TestTeachLeavesTheMachineAtRest(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", proc.Patient(t, punchCell))
	p.refuses(`there is no unit "punch-9"`, "unit teach punch-9")
	for _, c := range []struct {
		cutShort     func(*proc.Process)
		words, state string
	}{
		{func(teach *proc.Process) { teach.Signal(syscall.SIGINT) }, "takt: interrupted", "Stopped"},
		{func(*proc.Process) { p.Takt("sim fault punch-1 estop") }, "takt: punch-1 is Aborted [estop", "Aborted"},
	} {
		// A unit's own service will do.
		teach := proc.Start(t, "takt", "unit", "teach", "punch-1", "--server", p.Units["punch-1"])
		teach.AwaitText(&teach.Stderr, "Cycle 1 of 5")
		c.cutShort(teach)
		if code := teach.Wait(); code == 0 || teach.Stdout.String() != "" || !strings.Contains(teach.Stderr.String(), c.words) {
			t.Errorf("exit code %d, want a failure with %q and no block", code, c.words)
		}
		if got := p.status("punch-1"); got.State != c.state || got.Mode != "Production" {
			t.Errorf("the punch is left %+v", got)
		}
	}
	p.refuses("punch-1 is Aborted", "unit teach punch-1")
}
