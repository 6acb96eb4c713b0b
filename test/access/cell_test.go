//go:build long

package access

import (
	"cmp"
	"context"
	"io"
	"net/http"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

func TestMain(m *testing.M) { proc.Main(m) }

type service struct {
	*proc.Process
	proc.LogLine
}

// launch returns when a service is ready, and fails the test if NATS ever refuses it anything.
func launch(t *testing.T, program string, args ...string) service {
	t.Helper()
	p := proc.Start(t, program, append(args, "--http", "127.0.0.1:0")...)
	t.Cleanup(func() {
		if strings.Contains(p.Stderr.String(), "Permissions Violation") {
			t.Errorf("%s lacks a permission", program)
		}
	})
	return service{p, p.Logged("ready")}
}

// TestAPunchCellWithCredentials runs alone, since it keeps real time.
func TestAPunchCellWithCredentials(t *testing.T) {
	cell, err := plant.Load(punchCell)
	must.Do(t, err)
	r := &rig{t: t, dir: t.TempDir(), plant: cell}
	proc.Succeed(t, "takt", "access", "init", "--plant", punchCell, "--out", r.dir)
	proc.Succeed(t, "takt", "access", "add", "night-shift", "--role", "operator", "--out", r.dir)
	nats := r.startBus()
	broker, _ := r.startBroker()
	flags := func(name string, more ...string) []string {
		return append(more, "--plant", punchCell, "--nats", nats.ClientURL(), "--credentials", r.folder(name))
	}
	line := launch(t, "takt-line", flags("line")...)
	launch(t, "takt-twin", flags("twin", "--mqtt", "ssl://"+broker)...)
	gateway := launch(t, "takt-gateway", flags("gateway", "--mqtt", "tls://"+broker)...)
	launch(t, "takt-feeder", flags("punch-1-feeder", "--unit", "punch-1-feeder")...)
	first := launch(t, "takt-punch", flags("punch-1", "--unit", "punch-1")...)
	second := launch(t, "takt-punch", flags("punch-1", "--unit", "punch-1")...)
	as := func(name, server, words string) []string {
		return append(strings.Fields(words), "--server", server, "--credentials", r.folder(name))
	}

	proc.Fail(t, "give --credentials", "takt-line", "--listen", "0.0.0.0:0")
	proc.Fail(t, "the folder of punch-1", "takt-punch", flags("punch-1-feeder", "--unit", "punch-1")...)
	proc.Fail(t, "which is no service", "takt-line", flags("operator")...)
	proc.Fail(t, "one identity's folder", "takt-line", flags(".")...)
	proc.Fail(t, "give --credentials", "takt", "status", "--server", line.GRPC)
	proc.Fail(t, "use credentials of one plant", "takt", "status", "--server", line.GRPC, "--credentials", newRig(t, punchCell).folder("viewer"))
	proc.Fail(t, "has no TLS", "takt", as("viewer", r.hop("", nil).env.Address(), "status")...)
	proc.Fail(t, "it needs the role operator or engineer", "takt", as("viewer", line.GRPC, "unit reset punch-1")...)
	proc.Fail(t, "it needs the role engineer", "takt", as("night-shift", line.GRPC, "sim fault punch-1 estop")...)
	r.checkHTTP(line.HTTP)

	viewer := taktv1.NewUnitServiceClient(dial(t, r.credentials("viewer"), line.GRPC))
	awaitStatus := func(what string, done func(*taktv1.UnitStatus) bool) {
		t.Helper()
		await.Every(t, await.Slowly, what, func() bool {
			res, err := viewer.GetStatus(t.Context(), &taktv1.GetStatusRequest{Unit: "punch-1"})
			return err == nil && done(res.GetStatus())
		})
	}
	proc.Succeed(t, "takt", as("mes", line.GRPC, "order add --machine punch-1 --recipe rim-17 --quantity 100")...)
	awaitStatus("the order", func(s *taktv1.UnitStatus) bool { return s.GetJob() != nil })
	proc.Succeed(t, "takt", as("night-shift", line.GRPC, "unit reset punch-1")...)
	proc.Succeed(t, "takt", as("night-shift", second.GRPC, "unit start punch-1")...)

	// Neither what NATS is made to send, nor a change of replica or gateway, disturbs the cell.
	feeder := r.connect(nats, "punch-1-feeder")
	for _, subject := range []string{bus.Outputs(site, "punch-1"), bus.Inputs(site, "punch-1"), bus.Beats(site, "punch-1")} {
		redirect(t, feeder, "punch-1-feeder", subject)
	}
	launch(t, "takt-gateway", flags("gateway", "--mqtt", "mqtts://"+broker)...)
	gateway.Signal(syscall.SIGTERM)
	first.Signal(syscall.SIGTERM)
	awaitStatus("a part and a switchover", func(s *taktv1.UnitStatus) bool { return s.GetGood() > 0 && s.GetEpoch() > 1 })

	began := time.Now()
	r.stopInAFlood(line.GRPC, second.GRPC)
	r.checkRecords(proc.Succeed(t, "takt", as("viewer", line.GRPC, "events --unit punch-1 --json")...), time.Since(began))
	_, metrics := r.get("metrics", second.HTTP, "/metrics")
	t.Log(strings.Join(regexp.MustCompile(`(?m)^takt_unit_scan_seconds_bucket.*`).FindAllString(metrics, -1), "\n"))
	twins, err := taktv1.NewSimServiceClient(dial(t, r.credentials("viewer"), line.GRPC)).ListTwins(t.Context(), &taktv1.ListTwinsRequest{})
	if must.Do(t, err); twins.GetUnits()[0].GetPhysical() == 0 {
		t.Errorf("the twin saw no part: %v", twins)
	}
}

// stopInAFlood stops the running punch while it and the line service are flooded, by the same caller too.
func (r *rig) stopInAFlood(line, unit string) {
	t := r.t
	own, others := dial(t, r.credentials("night-shift"), line), dial(t, r.credentials("viewer"), unit)
	floods := []*flood{
		// Each command waits for its record, so on cores that are already busy they may never pass their limit.
		floodCell(t, commands(own, taktv1.Command_COMMAND_START)),
		floodCell(t, func(ctx context.Context) error {
			_, err := taktv1.NewUnitServiceClient(others).GetStatus(ctx, &taktv1.GetStatusRequest{})
			return err
		}),
		floodCell(t, func(ctx context.Context) error {
			_, err := taktv1.NewLineServiceClient(own).ListUnits(ctx, &taktv1.ListUnitsRequest{})
			return err
		}),
	}
	stop := &taktv1.SendCommandRequest{Unit: "punch-1", RequestId: "stop", Sender: "somebody-else", Command: taktv1.Command_COMMAND_STOP}
	began := time.Now()
	_, err := taktv1.NewUnitServiceClient(own).SendCommand(t.Context(), stop)
	must.Do(t, err)
	t.Logf("Stop was accepted in %v", time.Since(began))
	stop.Wait = true
	res, err := taktv1.NewUnitServiceClient(own).SendCommand(t.Context(), stop)
	if must.Do(t, err); res.GetStatus().GetState() != taktv1.State_STATE_STOPPED {
		t.Errorf("after Stop: %v", res)
	}
	for _, f := range floods {
		f.end()
		t.Logf("a flood of %d calls had %d refused", f.sent.Load(), f.refused.Load())
	}
	stops := startFlood(t, commands(dial(t, r.credentials("operator"), unit), taktv1.Command_COMMAND_STOP))
	await.Until(t, "many Stops", func() bool { return stops.refused.Load() > 1000 })
	stops.end()
}

func (r *rig) checkRecords(events string, flooded time.Duration) {
	t := r.t
	var accepted []string
	stops := 0
	for line := range strings.Lines(events) {
		e, err := event.Unmarshal([]byte(line))
		must.Do(t, err)
		switch data := e.Data.(type) {
		case *taktv1.AlarmRaised:
			t.Errorf("an alarm was raised: %v", data)
		case *taktv1.CommandReceived:
			if data.GetAccepted() {
				accepted = append(accepted, data.GetCommand()+" by "+data.GetSender())
			} else if data.GetCommand() == "Stop" {
				stops++
			}
		}
	}
	if got, want := strings.Join(accepted, ", "), "Reset by night-shift, Start by night-shift, Stop by night-shift"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if most := 11 + 2*flooded.Seconds(); stops == 0 || float64(stops) > most {
		t.Errorf("a flood of Stops left %d records, want 1 to %.0f", stops, most)
	}
}

func (r *rig) checkHTTP(address string) {
	t := r.t
	for _, c := range []struct {
		user, path string
		code       int
		words      string
	}{
		{"", "/healthz", http.StatusOK, "ok"},
		{"", "/readyz", http.StatusOK, "ok"},
		{"", "/metrics", http.StatusForbidden, "no certificate"},
		{"mes", "/metrics", http.StatusForbidden, "needs the role metrics"},
		{"metrics", "/metrics", http.StatusOK, "takt_certificate_expiry_timestamp_seconds"},
	} {
		if code, body := r.get(c.user, address, c.path); code != c.code || !strings.Contains(body, c.words) {
			t.Errorf("%s as %q: %d %.200q, want %d with %q", c.path, c.user, code, body, c.code, c.words)
		}
	}
}

// get shows no certificate if user is empty.
func (r *rig) get(user, address, path string) (code int, body string) {
	config := r.credentials(cmp.Or(user, "viewer")).TLSToService()
	if user == "" {
		config.GetClientCertificate = nil
	}
	req, err := http.NewRequestWithContext(r.t.Context(), http.MethodGet, "https://"+address+path, nil)
	must.Do(r.t, err)
	res, err := (&http.Transport{TLSClientConfig: config, DisableKeepAlives: true}).RoundTrip(req)
	must.Do(r.t, err)
	text, err := io.ReadAll(res.Body)
	must.Do(r.t, cmp.Or(err, res.Body.Close()))
	return res.StatusCode, string(text)
}
