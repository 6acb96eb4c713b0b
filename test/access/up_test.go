//go:build long

package access

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	paho "github.com/eclipse/paho.mqtt.golang"
	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// up runs takt up with the rig's credentials, and fails the test if NATS ever refuses one of its services anything.
func (r *rig) up(data string, args ...string) *proc.Plant {
	r.t.Helper()
	r.t.Cleanup(func() {
		log, _ := os.ReadFile(filepath.Join(data, "takt.log"))
		for line := range strings.Lines(string(log)) {
			if strings.Contains(line, "Violation") || strings.Contains(line, "keeping the earlier credentials") {
				r.t.Errorf("the log has %s", line)
			}
		}
	})
	return proc.Up(r.t, data, append(args, "--credentials", r.dir, "--listen", "127.0.0.1")...)
}

// makeParts has an operator make an order on punch-1.
func (r *rig) makeParts(p *proc.Plant, quantity string) {
	r.t.Helper()
	as := " --credentials " + r.folder("operator")
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity " + quantity + as)
	p.Await("status"+as, "0/"+quantity)
	p.Takt("unit reset punch-1" + as)
	p.Takt("unit start punch-1" + as)
	p.Await("status"+as, "Completed")
}

func TestTaktUpWithCredentialsKeepsItsRecordsAndLetsInOnlyThePlant(t *testing.T) {
	file, data := proc.Patient(t, punchCell), t.TempDir()
	r := newRig(t, file)
	open := proc.Up(t, data, "--plant", file, "--idle")
	open.Takt("unit lot punch-1-feeder HEAT-1")
	open.Stop()

	p := r.up(data, "--plant", file)
	viewer := " --credentials " + r.folder("viewer")
	if orders := p.Takt("order list --json" + viewer); strings.Contains(orders, "rim-") {
		t.Errorf("sample orders were queued: %s", orders)
	}
	r.makeParts(p, "1")
	p.Await("trace punch-1-00000001"+viewer, "HEAT-1")

	proc.Fail(t, "give --credentials", "takt", "status", "--server", p.GRPC)
	proc.Fail(t, "it needs the role operator", "takt", "unit", "reset", "punch-1", "--server", p.GRPC, "--credentials", r.folder("viewer"))
	for who, options := range map[string][]nats.Option{
		"a person": bus.As(r.credentials("engineer")), "another plant": bus.As(newRig(t, file).credentials("line")),
	} {
		if nc, err := nats.Connect(p.NATS, options...); err == nil {
			nc.Close()
			t.Errorf("NATS lets in %s", who)
		}
	}
	probes := strings.TrimPrefix(p.HTTP, "https://")
	if code, _ := r.get("", probes, "/metrics"); code != http.StatusForbidden {
		t.Errorf("with no certificate, the metrics answer %d", code)
	}
	if _, text := r.get("metrics", probes, "/metrics"); !strings.Contains(text, "takt_certificate_expiry_timestamp_seconds") {
		t.Errorf("the metrics are %.200s", text)
	}

	// A withdrawn key loses its connection, and a new identity gets in, with no restart.
	module := connectMQTT(t, r.mqttOptions(strings.TrimPrefix(p.MQTT, "tls://"), "doctor"))
	r.add("planner", access.MES)
	r.withdraw("doctor")
	await.Until(t, "the withdrawn connection to end", func() bool { return !module.IsConnectionOpen() })
	await.Every(t, await.Slowly, "the new MES to get in", func() bool {
		nc, err := nats.Connect(p.NATS, bus.As(r.credentials("planner"))...)
		nc.Close()
		return err == nil
	})
	if err := finish(paho.NewClient(r.mqttOptions(strings.TrimPrefix(p.MQTT, "tls://"), "engineer")).Connect()); err == nil {
		t.Error("the broker lets in a person")
	}
	_, err := authority.Renew(r.dir)
	must.Do(t, err)
	r.makeParts(p, "2")

	backups := t.TempDir()
	for _, name := range []string{"takt-20200101T000000Z.zip", "takt-20990101T000000Z.zip", "takt-keep-me.zip"} {
		must.Do(t, os.WriteFile(filepath.Join(backups, name), nil, 0o600))
	}
	proc.Succeed(t, "takt", "backup", backups, "--keep", "2", "--nats", p.NATS, "--credentials", r.folder("backup"))
	left, _ := filepath.Glob(filepath.Join(backups, "*"))
	if len(left) != 3 || strings.Contains(left[0], "2020") || !strings.Contains(left[1], "2099") {
		t.Fatalf("the backups are %q", left)
	}
	p.Stop()

	restored := t.TempDir()
	proc.Succeed(t, "takt", "restore", left[0], "--data", restored)
	r.up(restored, "--plant", file).Await("trace punch-1-00000003"+viewer, "HEAT-1")
	proc.Up(t, data, "--plant", file, "--idle").Await("trace punch-1-00000003", "HEAT-1")
}

// The machine is the twin of another takt up, which serves it as a Modbus device and controls nothing.
func TestTaktUpWithCredentialsDrivesAWiredModbusMachine(t *testing.T) {
	closed := listen(t)
	must.Do(t, closed.Close())
	text := proc.Succeed(t, "takt", "plant", "init", "-", "--site", site, "--io", "modbus", "--machine", "punch", "--by-hand")
	file := filepath.Join(t.TempDir(), "plant.yaml")
	text = strings.NewReplacer("127.0.0.1:5020", closed.Addr().String(), "watchdog: 500ms", "watchdog: 3s").Replace(text)
	must.Do(t, os.WriteFile(file, []byte(text), 0o600))
	proc.Up(t, t.TempDir(), "--plant", file, "--idle", "--except", "punch-1,edge,gateway,line")

	r := newRig(t, file)
	p := r.up(t.TempDir(), "--plant", file, "--wired", "*")
	p.AwaitText(&p.Stdout, "REAL I/O for every machine")
	await.Every(t, await.Slowly, "the inputs", func() bool { return !strings.Contains(p.Takt("status --credentials "+r.folder("viewer")), "inputs_") })
	r.makeParts(p, "1")

	_, units, _ := strings.Cut(text, "  - name: punch-1\n")
	second := "  - name: punch-2\n" + strings.ReplaceAll(units, "punch-1", "punch-2")
	text = strings.Replace(text, "modules:\n", "modules:\n  - name: punch-2-io\n", 1) + second
	must.Do(t, os.WriteFile(file, []byte(text), 0o600))
	p.AwaitText(&p.Stdout, "there are no credentials for punch-2")
}

func TestTaktUpRefusesToServeTheNetworkBadly(t *testing.T) {
	r := newRig(t, punchCell)
	up := func(args ...string) []string {
		return append([]string{"up", "--data", t.TempDir(), "--port-base", "0", "--plant", punchCell}, args...)
	}
	proc.Fail(t, "without credentials, takt up serves only this computer", "takt", up("--listen", "127.0.0.1")...)
	proc.Fail(t, "is not an IP address", "takt", up("--credentials", r.dir, "--listen", "localhost:7400")...)
	proc.Fail(t, "is one identity's folder", "takt", up("--credentials", r.folder("engineer"), "--listen", "127.0.0.1")...)
	proc.Fail(t, "run takt access init", "takt", up("--credentials", t.TempDir(), "--listen", "127.0.0.1")...)
	must.Do(t, os.WriteFile(filepath.Join(r.folder("nats"), access.UsersFile), []byte("authorization {timeout: 5}"), 0o600))
	proc.Fail(t, "names no user", "takt", up("--credentials", r.dir, "--listen", "127.0.0.1")...)
}
