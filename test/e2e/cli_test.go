//go:build long

package e2e

import (
	"net"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/sim/simtest"
	"github.com/taktworks/takt/test/proc"
)

type shift struct {
	Good, Reject, Suspect, Physical, Violations, Faults int
	CycleS                                              float64 `json:"cycle_s"`
}

func TestSimRun(t *testing.T) {
	if simtest.Sampling() {
		t.Skip("a whole shift")
	}
	whole := must.Decode[shift](t, proc.Simulate(t, "run", "punch-1", "--for", "8h", "--json"))
	if whole.CycleS > 7.5 || whole.Good < 8*3600/7.5 || whole != (shift{Good: whole.Good, Physical: whole.Good, CycleS: whole.CycleS}) {
		t.Errorf("a shift gives %+v", whole)
	}
	run := func(seed string) shift {
		return must.Decode[shift](t, proc.Simulate(t, "run", "punch-1", "--for", "20m", "--faults", "--runs", "2", "--seed", seed, "--json"))
	}
	if first, again, other := run("7"), run("7"), run("70"); first != again || first == other || first.Faults == 0 {
		t.Errorf("seed 7 gives %+v and then %+v; seed 70 gives %+v", first, again, other)
	}
}

func TestWhatIsInUseIsOneClearLine(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	p := up(t, data, "--idle", "--plant", punchCell)
	proc.Fail(t, "the data directory "+data+" is in use", "takt", "up", "--data", data, "--port-base", "0")
	if _, err := os.Stat(filepath.Join(data, "endpoints.json")); err != nil {
		t.Errorf("the refused takt up disturbed the running one: %v", err)
	}
	proc.Fail(t, "port in use: "+p.GRPC, "takt-punch", "--unit", "punch-1", "--nats", p.NATS, "--listen", p.GRPC)

	// NATS, at the base plus 2, is the first port to be opened.
	_, port, _ := net.SplitHostPort(p.GRPC)
	taken, _ := strconv.Atoi(port)
	proc.Fail(t, "port in use: "+p.GRPC, "takt", "up", "--data", t.TempDir(), "--port-base", strconv.Itoa(taken-2))
}

func TestMistakesAreOneClearLine(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	for line, words := range map[string]string{
		"unit reset punch-9": "punch-1-feeder",
		"order add --machine punch-1 --recipe rim-99 --quantity 1":        "rim-15",
		"order add --machine punch-1 --recipe rim-15 --quantity 0":        "quantity",
		"order add --machine punch-1 --recipe rim-15 --quantity 1.000":    "whole number",
		"order add --machine punch-1-feeder --recipe rim-15 --quantity 1": "feeder",
		"order add --machine punch-1":                                     "see takt order add --help",
		"unit mode punch-1 turbo":                                         "production, maintenance or manual",
		"unit jog punch-1 fly":                                            "pusher.extend",
		"sim fault punch-1 gremlins":                                      "takt sim fault punch-1",
		"sim run punch-1-feeder":                                          "choose one of",
		"sim run punch-1 --recipe rim-99":                                 "rim-15",
		"recipe check rim-99":                                             "takt recipe list",
		"up --except punch-9":                                             "punch-1",
	} {
		p.refuses(words, line)
	}
	proc.Fail(t, "is a web address", "takt", "status", "--server", "http://"+p.GRPC)
	proc.Fail(t, "is a web address", "takt-hmi", "--listen", "127.0.0.1:0", "--server", "http://"+p.GRPC)
	p.Takt("unit abort punch-1 --request-id R1")
	p.Takt("unit clear punch-1")
	if got := must.Decode[unitStatus](t, p.Takt("unit abort punch-1 --request-id R1 --json")); got.State != "Stopped" {
		t.Errorf("a repeated Abort left %+v", got)
	}
	proc.Fail(t, "begins or ends with a space", "takt", "order", "add", "--machine=punch-1", "--recipe=rim-15", "--quantity=1", "--id= ", "--server", p.GRPC)
	proc.Fail(t, "use --unit with one of punch-1", "takt-punch", "--unit", "punch-1-feeder", "--nats", p.NATS)
	p.Stop()
	p.refuses("no Takt server answers at "+p.GRPC, "status")
	proc.Fail(t, "cannot reach NATS", "takt-punch", "--unit", "punch-1", "--nats", p.NATS)
}

func TestAPlantFilesMistakeGivesItsLine(t *testing.T) {
	t.Parallel()
	good, err := os.ReadFile(punchCell)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ from, to, want string }{
		{"    kind: chute", "    kind: chute\n    colour: red", ":42: unknown key"},
		{"      rim_seated: I4\n", "", ":14: "},
		{"rim_seated: I4", "rim_seated: I3", ":18: "},
	} {
		file := filepath.Join(t.TempDir(), "plant.yaml")
		if err := os.WriteFile(file, []byte(strings.Replace(string(good), c.from, c.to, 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		proc.Fail(t, file+c.want, "takt", "up", "--plant", file, "--data", t.TempDir(), "--port-base", "0")
	}
}
