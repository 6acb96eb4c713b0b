//go:build long

package e2e

import (
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// threeRims orders three rims, and checks what a plain NATS client hears.
func threeRims(t *testing.T, p *plant) {
	t.Helper()
	everyUnit, punch := p.listen("takt.events.v1.demo.*.part.finished"), p.listen("takt.events.v1.demo.punch-1.>")
	p.Takt("unit lot punch-1-feeder L-42")
	p.run(3)
	p.wantCounts(3, 0)

	finished := everyUnit()
	if len(finished) != 3 {
		t.Fatalf("heard %d part.finished, want 3", len(finished))
	}
	for i, e := range finished {
		got := fmt.Sprint(e.SpecVersion, " ", e.Type, " ", e.Data)
		if want := fmt.Sprintf("1.0 takt.v1.part.finished {punch-1-%08d rim-15 RESULT_GOOD A [{L-42}]}", i+1); got != want {
			t.Errorf("heard %s\n want %s", got, want)
		}
	}
	heard := punch()
	first, _ := strconv.Atoi(heard[0].Sequence)
	p.wantGapless(heard, first)
}

func TestAnOrderInOneProcessAndARestart(t *testing.T) {
	proc.Parallel(t)
	data := t.TempDir()
	p := up(t, data, "--idle")
	if got := p.status("punch-1-feeder"); got.State != "Stopped" || len(p.orders()) != 0 {
		t.Fatalf("--idle left %+v and orders %v", got, p.orders())
	}
	threeRims(t, p)
	wantMetric(t, p, `takt_unit_parts_total{result="good",unit="punch-1"} 3`)

	p.Takt("order add --machine punch-1 --recipe rim-17 --quantity 5 --id B")
	p.Takt("order add --machine punch-1 --recipe rim-13 --quantity 7 --id C")
	p.Until("punch-1", "to hold B", func(s *taktv1.UnitStatus) bool { return s.GetJob() != nil })
	p.Takt("unit stop punch-1")
	orders, events := p.orders(), p.Takt("events --json")
	p.Stop()

	p = up(t, data, "--idle")
	if got := p.orders(); !slices.Equal(got, orders) {
		t.Errorf("after a restart the orders are %+v, want %+v", got, orders)
	}
	if got := p.status("punch-1"); got.Good != 3 || got.State != "Stopped" {
		t.Errorf("after a restart the punch is %+v", got)
	}
	if !strings.HasPrefix(p.Takt("events --json"), events) {
		t.Error("after a restart the events are not all there")
	}
	p.wantGapless(p.stored("punch-1"), 1)
	p.Stop()
}

func wantMetric(t *testing.T, p *plant, line string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, p.HTTP+"/metrics", nil)
	if err != nil {
		t.Fatal(err)
	}
	answer, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer answer.Body.Close() //nolint:errcheck // Only read from.
	if text, err := io.ReadAll(answer.Body); err != nil || !strings.Contains(string(text), line+"\n") {
		t.Errorf("the metrics lack %s: %v\n%s", line, err, text)
	}
}

func TestAnOrderWithEveryServiceInItsOwnProcess(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--except", "punch-1,punch-1-feeder,gateway,line")
	line := p.service("takt-line")
	p.GRPC = line.Logged("ready").GRPC
	if got := p.status("punch-1"); got.State != "Offline" {
		t.Errorf("before its service starts the punch is %+v", got)
	}
	punch := p.service("takt-punch", "--unit", "punch-1", "--listen", "127.0.0.1:0")
	feeder := p.service("takt-feeder", "--unit", "punch-1-feeder")
	gateway := p.service("takt-gateway", "--mqtt", p.MQTT)
	threeRims(t, p)

	// With the line service down, a unit is still stopped at its own address.
	line.Stop()
	p.GRPC = punch.Logged("ready").GRPC
	if got := must.Decode[unitStatus](t, p.Takt("unit stop punch-1 --json")); got.State != "Stopped" {
		t.Errorf("Stop left %+v", got)
	}
	for _, s := range []*proc.Process{punch, feeder, gateway, p.Process} {
		s.Stop()
	}
}

func TestUpMakesPartsAndFinishesThemWhenStopped(t *testing.T) {
	t.Parallel()
	data := t.TempDir()
	p := up(t, data, "--plant", punchCell)
	p.untilStep("tilt cradle")
	p.Stop()
	if !strings.Contains(p.Stdout.String(), "punch-1-00000001 good") {
		t.Errorf("takt up did not show the rim being finished")
	}

	p = up(t, data, "--plant", punchCell)
	p.AwaitText(&p.Stdout, "punch-1-00000002 good")
	if got := p.orders(); len(got) != 3 || got[0].Good < 2 || got[0].Suspect != 0 {
		t.Errorf("the orders are %+v; want the first run's three, carried on", got)
	}
}

func TestGrpcurlDrivesAUnitByReflection(t *testing.T) {
	t.Parallel()
	path, err := exec.LookPath("../../tools/bin/grpcurl")
	if err != nil {
		t.Skip("grpcurl is not built: run tools/install")
	}
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	grpcurl := func(want, address, method, request string) {
		t.Helper()
		args := []string{"-plaintext", address, method}
		if request != "" {
			args = append([]string{"-d", request}, args...)
		}
		// A refusal is an answer too, so the exit code is not what is checked.
		if out, _ := exec.CommandContext(t.Context(), path, args...).CombinedOutput(); !strings.Contains(string(out), want) {
			t.Fatalf("grpcurl %s printed %s; want %s", args, out, want)
		}
	}
	const send = "takt.v1.UnitService/SendCommand"
	punch := p.Units["punch-1"]
	grpcurl("takt.v1.SimService\ntakt.v1.TraceService\ntakt.v1.UnitService", p.GRPC, "list", "")
	grpcurl("takt.v1.UnitService", punch, "list", "")
	grpcurl(`"SERVING"`, punch, "grpc.health.v1.Health/Check", "")
	grpcurl("cannot Start in Stopped: Reset", punch, send, `{"command":"COMMAND_START"}`)
	grpcurl(`"id": "A"`, p.GRPC, "takt.v1.LineService/AddOrder", `{"id":"A","machine":"punch-1","recipe":"rim-15","quantity":1}`)
	grpcurl("STATE_IDLE", p.GRPC, send, `{"unit":"punch-1","command":"COMMAND_RESET","wait":true}`)
	grpcurl("STATE_EXECUTE", punch, send, `{"command":"COMMAND_START","wait":true}`)
	p.wantCounts(1, 0)
}
