//go:build long

package field

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	"github.com/taktworks/takt/test/proc"
)

const feeder = "punch-1-feeder"

// wiredChute runs a punch cell with no twin. Its feeder has a process of its own, and a module that the test plays.
func wiredChute(t *testing.T, broker *mosquitto, module, wiring string) (*works, *proc.Process) {
	t.Helper()
	text := proc.Succeed(t, "takt", "plant", "init", "-", "--site", "works", "--machine", "punch")
	text, _, _ = strings.Cut(strings.Replace(text, "- name: punch-1-feeder-io", "- "+module, 1), "    module: punch-1-feeder-io")
	w := up(t, must.File(t, "file", text+"    module: chute\n    wiring: "+wiring), "--mqtt", broker.url, "--wired", "punch-1", "--except", feeder)
	controller := w.controller("takt-feeder", feeder)
	if status := w.Takt("order list") + w.Takt("events"); strings.Contains(status, "rim-") || strings.Contains(status, "Reset") {
		t.Errorf("takt up set a real machine going:\n%s", status)
	}
	return w, controller
}

func (w *works) readyToJog() {
	w.T.Helper()
	w.sees(feeder, "estop_ok", "1")
	w.Takt("unit mode " + feeder + " manual")
	w.Takt("unit reset " + feeder)
}

func lastLine(p *proc.Process) string {
	lines := strings.Split(strings.TrimSpace(p.Stdout.String()), "\n")
	return lines[len(lines)-1]
}

func TestSparkplugClientAsANode(t *testing.T) {
	proc.Parallel(t)
	node := proc.Program(t, "node")
	if _, err := os.Stat("node/node_modules/sparkplug-client"); err != nil {
		proc.Absent(t, "there is no sparkplug-client: run npm ci --prefix test/field/node to run this test")
	}
	const wiring = "{rim_queued: I1, escapement_closed: I2, escapement_open: I3, air_ok: I4, estop_ok: I5, escapement_release: {device: valves, channel: Q1}}"
	const guarded = "{name: chute}"
	type trial struct{ name, script, sort, module string }
	trials := []trial{{"guarded", "node/chute.js", "guarded", guarded}, {"plain", "node/chute.js", "plain", "{name: chute, accept_no_watchdog: true}"}}
	released, _ := filepath.Glob("../compat/testdata/v*/chute.js")
	if len(released) == 0 {
		t.Fatal("no release has a node")
	}
	for _, script := range released {
		trials = append(trials, trial{filepath.Base(filepath.Dir(script)), withLibraries(t, script), "guarded", guarded})
	}
	for _, try := range trials {
		t.Run(try.name, func(t *testing.T) {
			broker := startMosquitto(t, true)
			w, controller := wiredChute(t, broker, try.module, wiring)
			chute := proc.Start(t, node, try.script, broker.url, try.sort)
			w.readyToJog()
			w.hold(feeder, "escapement.open", "the valve to open, and its switch to say so", func() bool {
				return lastLine(chute) == "valve true" && strings.Contains(w.Takt("io watch --once --json "+feeder+" B3"), `"value":1}`)
			})
			controller.Kill()
			await.Until(t, "the valve to close", func() bool { return lastLine(chute) == "valve false" })

			w.controller("takt-feeder", feeder)
			w.sees(feeder, "escapement_closed", "1")
			chute.Kill()
			w.sees(feeder, "escapement_closed", "null")
		})
	}
	t.Run("plain, and not accepted", func(t *testing.T) {
		broker := startMosquitto(t, true)
		w, _ := wiredChute(t, broker, "{name: chute}", wiring)
		witness := sparkplugtest.Connect(t, broker.url, "spBv1.0/works/DCMD/#")
		proc.Start(t, node, "node/chute.js", broker.url, "plain")
		w.sees(feeder, "estop_ok", "1")
		proc.Fail(t, "not obeying", "takt", "unit", "reset", feeder, "--server", w.GRPC)
		if m := witness.Take("spBv1.0/works/DCMD/chute/valves"); m != nil {
			t.Errorf("the valve was sent %v", witness.Decode(m))
		}
	})
}

// withLibraries returns a copy of a script that finds the libraries of the folder node.
func withLibraries(t *testing.T, script string) string {
	text, err := os.ReadFile(script)
	must.Do(t, err)
	libraries, err := filepath.Abs("node/node_modules")
	must.Do(t, err)
	dir := t.TempDir()
	must.Do(t, os.Symlink(libraries, filepath.Join(dir, "node_modules")))
	must.Do(t, os.WriteFile(filepath.Join(dir, "node.mjs"), text, 0o600))
	return filepath.Join(dir, "node.mjs")
}

func TestMosquittosClientsAsAnADAMModule(t *testing.T) {
	proc.Parallel(t)
	const (
		topic  = "Advantech/00D0C9000001/"
		module = "{name: chute, accept_no_watchdog: true, json: {preset: adam, device: 00D0C9000001}}"
		wiring = "{rim_queued: di1, escapement_closed: di2, escapement_open: di3, air_ok: di4, estop_ok: {channel: di5, invert: true}, escapement_release: do1}"
		on     = topic + `ctl/do1 0 {"v":true}`
		off    = topic + `ctl/do1 0 {"v":false}`
	)
	broker := startMosquitto(t, true)
	terminals := broker.client("mosquitto_sub", "-V", "mqttv5", "--retain-as-published", "-t", topic+"ctl/#", "-F", "%t %r %p")
	report := func(open bool) *proc.Process {
		return broker.client("mosquitto_pub", "-t", topic+"data", "--repeat", "100000", "--repeat-delay", "0.1",
			"-m", fmt.Sprintf(`{"s":1,"t":0,"q":192,"c":1,"di1":false,"di2":%t,"di3":%t,"di4":true,"di5":false,"do1":%[2]t}`, !open, open),
			"--will-topic", topic+"Device_Status", "--will-payload", `{"status":"disconnect","name":"ADAM6050","macid":"00D0C9000001"}`)
	}
	w, controller := wiredChute(t, broker, module, wiring)
	w.awaitDoctor(false, "fault module chute it is silent")
	adam := report(false)
	w.readyToJog()
	w.awaitDoctor(false, "ok module chute", "ok signals "+feeder+" 6 are known", "fault module punch-1-io")

	t.Log("the output is written, and made safe when the controller dies")
	w.hold(feeder, "escapement.open", "do1 to be on", func() bool { return lastLine(terminals) == on })
	controller.Kill()
	await.Until(t, "do1 to be off", func() bool { return lastLine(terminals) == off })
	written := terminals.Stdout.String()

	t.Log("its will makes the inputs unknown, and they follow its reports when it is back")
	w.controller("takt-feeder", feeder)
	w.sees(feeder, "escapement_open", "0")
	adam.Kill()
	w.sees(feeder, "escapement_open", "null")
	report(true)
	w.sees(feeder, "escapement_open", "1")

	t.Log("a command that somebody has retained is found")
	broker.client("mosquitto_pub", "-t", topic+"ctl/do1", "-r", "-m", "{}").Wait()
	w.awaitDoctor(false, "fault module chute a command is retained on "+topic+"ctl/do1")
	if since := strings.TrimPrefix(terminals.Stdout.String(), written); strings.Contains(since, "true") || strings.Contains(written, " 1 ") {
		t.Errorf("the module was sent\n%s\nand then\n%s", written, since)
	}
}
