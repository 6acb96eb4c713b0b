//go:build long

package access

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// TestTheCabinetAndTheDoctorWithCredentials has a Modbus module with no device behind it, and a JSON one that the test plays.
func TestTheCabinetAndTheDoctorWithCredentials(t *testing.T) {
	closed := listen(t)
	must.Do(t, closed.Close())
	text := proc.Succeed(t, "takt", "plant", "init", "-", "--site", site, "--io", "modbus", "--machine", "punch", "--by-hand")
	file := filepath.Join(t.TempDir(), "plant.yaml")
	must.Do(t, os.WriteFile(file, []byte(strings.NewReplacer("127.0.0.1:5020", closed.Addr().String(), "# - name: lamps", "- name: lamps",
		"#   json:", "  stale_after: 1s\n    json:", "lamp_wait: coil 7", "lamp_wait: {module: lamps, channel: do1}").Replace(text)), 0o600))
	r := newRig(t, file)
	nats := r.startBus()
	address, _ := r.startBroker()
	as := func(name string, args ...string) []string {
		return append(args, "--plant", file, "--mqtt", "tls://"+address, "--credentials", r.folder(name))
	}
	proc.Fail(t, "run one takt-edge for each module", "takt-edge", as("gateway")...)
	proc.Fail(t, "has no TLS", "takt-edge", as("modules/punch-1-io", "--http", "0.0.0.0:0")...)
	launch(t, "takt-edge", as("modules/punch-1-io")...)
	launch(t, "takt-gateway", as("gateway", "--nats", nats.ClientURL())...)

	lamps, lit := connectMQTT(t, r.mqttOptions(address, "modules/lamps")), make(chan string, 64)
	const topic = "Advantech/00D0C9000001/"
	if subscribes(t, lamps, "spBv1.0/demo/NCMD/punch-1-io", 0, nil) || !subscribes(t, lamps, topic+"ctl/do1", 0, func(_ mqtt.Client, m mqtt.Message) { lit <- string(m.Payload()) }) {
		t.Fatal("the lamps may hear another's commands, or not their own")
	}
	await.Until(t, "the red lamp's safe value", func() bool { return len(lit) > 0 && <-lit == `{"v":true}` })

	doctor := proc.Start(t, "takt", as("doctor", "doctor", "--json", "--nats", nats.ClientURL())...)
	await.Every(t, await.Slowly, "the doctor", func() bool {
		lamps.Publish(topic+"data", 0, false, `{"do1":true}`)
		return doctor.HasEnded()
	})
	for _, want := range []string{`"of":"MQTT","result":"ok"`, `"of":"lamps","result":"ok"`, "it is not there yet", "no input of punch-1-io is known"} {
		if !strings.Contains(doctor.Stdout.String(), want) {
			t.Errorf("takt doctor does not say %s", want)
		}
	}
	proc.Fail(t, "the folder doctor", "takt", as("engineer", "doctor", "--nats", nats.ClientURL())...)
}
