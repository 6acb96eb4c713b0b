//go:build long

package field

import (
	"os"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// TestDoctorFollowsAPlantComingUp needs no outside program.
func TestDoctorFollowsAPlantComingUp(t *testing.T) {
	proc.Parallel(t)
	file := modbusPlant(t, "--machine", "punch", "--by-hand")
	w := up(t, file, "--idle", "--except", "edge,gateway,punch-1")
	w.awaitDoctor(false, "ok bus NATS", "ok bus MQTT", "ok round-trip NATS", "ok round-trip MQTT", "ok stream", "ok sync",
		"fault module punch-1-io it is silent: start its takt-edge", "warning controller punch-1")

	text, err := os.ReadFile(file)
	must.Do(t, err)
	w.file = must.File(t, "file", strings.Replace(string(text), "discrete 3 ", "discrete 40", 1))
	miswired := w.edge()
	w.awaitDoctor(false, "ok module punch-1-io", "no gateway passes that on")
	w.start("takt-gateway", "--nats", w.NATS, "--mqtt", w.MQTT)
	w.awaitDoctor(false, "fault signals punch-1 punch-1-io has no valid value for rim_seated (B5, at discrete 40):")
	miswired.AwaitText(&miswired.Stderr, "the device refused reading discrete 40 to 40")
}

func TestDoctorFindsWhatIsWrongWithTheBuses(t *testing.T) {
	proc.Parallel(t)
	b, err := broker.Start(broker.Config{Dir: t.TempDir(), NoSync: true, Monitor: true})
	must.Do(t, err)
	t.Cleanup(b.Stop)
	w := &works{Plant: &proc.Plant{Process: &proc.Process{T: t}, NATS: b.NATSURL(), MQTT: b.MQTTURL(), Monitor: b.MonitorURL()}, file: modbusPlant(t, "--machine", "punch")}
	w.awaitDoctor(false, "warning stream TAKT_EVENTS it is not there yet", "fault sync "+b.MonitorURL()+" a power cut can lose confirmed events")
	if text, _ := w.doctor("--json"); !strings.Contains(text, `{"check":"sync","of":"`+b.MonitorURL()+`","result":"fault"`) || !strings.Contains(text, `"median_ms":`) {
		t.Errorf("it prints %s", text)
	}
	b.Stop()
	w.awaitDoctor(false, "fault bus NATS cannot reach NATS", "fault bus MQTT cannot use the MQTT broker")
	proc.Fail(t, "faults: 2", "takt", "doctor", "--nats", w.NATS, "--mqtt", w.MQTT)
}

func TestWatchPrintsEachChange(t *testing.T) {
	proc.Parallel(t)
	w := up(t, modbusPlant(t, "--machine", "punch", "--by-hand"), "--idle")
	w.sees("punch-1", "S4", "1")
	watch := proc.Start(t, "takt", "io", "watch", "punch-1", "--server", w.GRPC)
	watch.AwaitText(&watch.Stdout, "discrete 12  the guard is closed")
	w.Takt("sim fault punch-1 guard-open")
	watch.AwaitText(&watch.Stdout, "S4      guard_closed               in   0\n")
	watch.Stop()
	proc.Fail(t, `did you mean "guard_closed"?`, "takt", "io", "watch", "punch-1", "guard_closd", "--server", w.GRPC)
}
