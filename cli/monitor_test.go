package cli

import (
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

const monitoredPlant = `version: 1
site: works
modules:
  - name: plc
    modbus: {address: "127.0.0.1:5020"}
units:
  - name: press-1
    kind: monitor
    module: plc
    wiring: {running: discrete 0, count: holding 0}
`

func TestAMonitoredMachineNeedsOnlyRunningAndOneCount(t *testing.T) {
	const count, unit = "count: holding 0", "kind: monitor"
	for _, c := range []struct{ old, changed, refusal string }{
		{count, count, ""},
		{count, "count_pulse: discrete 1", ""},
		{count, "count: none, count_pulse: discrete 1, fault: none, fault_code: none", ""},
		{count, "fault: discrete 1", `add "count: CHANNEL" under wiring, or "count_pulse: CHANNEL"`},
		{count, "count: none", `cannot work without "count"`},
		{count, count + ", count_pulse: discrete 1", `has both "count" and "count_pulse"`},
		{count, count + ", falt: discrete 1", `did you mean "fault"?`},
		{"running: discrete 0, ", "", `signal "running"`},
		{`5020"`, `5020", device_watchdog: {feed: holding 9}`, `remove "device_watchdog"`},
		{unit, unit + "\n    outputs: {lamp: {channel: coil 1, every_parts: 5, pulse: 1s}}", "only monitored, so it cannot have the output"},
		{unit, unit + "\n    fault_codes: {17: Jam, -3: Überlast}", ""},
		{unit, unit + "\n    fault_codes: {E17: Jam}", `"E17" is not a fault code`},
		{unit, unit + "\n    fault_codes: {17: Jam, '017': Door}", "fault code 17 is there twice"},
		{unit, unit + "\n    fault_codes: {17: \"a\\nb\"}", "printable text on one line"},
		{unit, unit + "\n    fault_codes: {17: }", `"17" is empty`},
		{unit, "kind: punch\n    fault_codes: {17: Jam}", `only a unit of kind "monitor"`},
		{unit, unit + "\n    settings: {count.wrap: 5}", "use 100 to 4294967296"},
	} {
		_, err := takt(t, "plant", "check", must.File(t, "plant.yaml", strings.Replace(monitoredPlant, c.old, c.changed, 1)))
		if c.refusal != "" {
			wantWords(t, err, c.refusal)
		} else if err != nil {
			t.Errorf("with %s: %v", c.changed, err)
		}
	}
}

func TestAMonitoredMachineIsDeployedAndNotSimulated(t *testing.T) {
	file := must.File(t, "plant.yaml", monitoredPlant)
	if out, err := takt(t, "deploy", "render", "--plant", file); err != nil || !strings.Contains(out, "image: localhost/takt-monitor:") {
		t.Errorf("got %v and\n%s", err, out)
	}
	_, err := takt(t, "sim", "run", "press-1", "--plant", file)
	wantWords(t, err, "press-1 is only monitored")
	_, err = takt(t, "sim", "history", "--plant", file, "--data", t.TempDir())
	wantWords(t, err, "press-1 is only monitored")
}
