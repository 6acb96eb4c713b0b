package plant

import (
	"strings"
	"testing"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/signal"
)

const lathe = `version: 1
site: works
modules:
  - name: io
    modbus: {address: 192.0.2.10, device_watchdog: {feed: holding 90}}
  - name: drive
    modbus: {address: "[2001:db8::1]:1502", device_watchdog: {feed: writes}}
  - name: lamps
    json: {preset: adam, device: 00D0C9000001}
units:
  - name: lathe
    kind: lathe
    module: drive
    wiring:
      door: {module: io, channel: discrete 0}
      load: {module: io, channel: input 0, type: float32}
      motor: {module: io, channel: coil 0}
      lamp: {module: lamps, channel: do1}
      slide_job: {channel: holding 0, type: uint32}
      slide_checksum: {channel: holding 2, type: uint32}
      slide_enable: holding 4.0
      slide_table: {channel: holding 100, type: table}
      slide_loaded: {channel: input 0, type: uint32}
      slide_taken: {channel: input 2, type: uint32}
      slide_state: input 4
      slide_elapsed: {channel: input 5, type: float64}
`

func latheKind() kind.Info {
	l := new(signal.List)
	l.DigitalIn(signal.Def{Name: "door"})
	l.AnalogIn(signal.Def{Name: "load"})
	l.DigitalOut(signal.Def{Name: "motor"})
	l.DigitalOut(signal.Def{Name: "lamp", Lamp: true})
	motion.Declare(l, "slide", "M1")
	return kind.Info{Name: "lathe", Signals: l}
}

// moduleCases are a change to lathe, and the beginning of the first fault that it gives.
var moduleCases = [][3]string{
	{"discrete 0", "Discrete:0x0", ""},
	{"device_watchdog: {feed: holding 90}}", "}\n    accept_no_watchdog: Yes", ""},
	{"192.0.2.10", "http://plc", `5: address "http://plc" is not usable`},
	{"192.0.2.10", "192.000.002.010", `5: address "192.000.002.010" is not usable`},
	{`"[2001:db8::1]:1502"`, `"192.0.2.10:502"`, `6: module "drive" has unit id 1 at "192.0.2.10:502", like "io"`},
	{"192.0.2.10,", "192.0.2.10, poll: 30ms,", "5: poll 30ms is out of range: use 1ms to 25ms"},
	{"192.0.2.10,", "192.0.2.10, unit_id: 256,", `5: "unit_id" is "256": write a whole number from 0 to 255`},
	{"192.0.2.10,", "192.0.2.10, word_order: CDAB,", `5: "word_order" is "CDAB"`},
	{"holding 90", "input 90", "5: input 90 cannot be written"},
	{"holding 90", "coil 0", `17: "motor" shares coil 0 with the device's watchdog`},
	{"holding 90", "holding 90, tripped: input 9", "5: input 9 is a whole register"},
	{", device_watchdog: {feed: holding 90}", "", `17: "motor" moves something, and module "io" has no watchdog`},
	{"discrete 0", "10001", `15: "10001" is not a Modbus address: name the area and count from 0`},
	{"discrete 0", "input 7", `15: "door" is digital, and input 7 is a whole register`},
	{"discrete 0", "input 1.3", `16: "load" at input 0 overlaps "door" at input 1.3`},
	{"discrete 0", "COIL 00", `17: channel "coil 0" is wired twice`},
	{"discrete 0", "discrete 0, scale: 2", `15: "door" is not analog`},
	{"discrete 0", "discrete 0, deadband: 2", `15: "door" is not an analog input`},
	{"discrete 0", "discrete 0, deadband: -1", "15: the deadband is below 0"},
	{"discrete 0", "discrete 0, type: int16", "15: discrete 0 is one bit"},
	{"discrete 0", "discrete 0, invert: maybe", `15: "invert" is "maybe": write true or false`},
	{"input 0, type: float32", "input 65535, type: float32", "16: a float32 at input 65535 runs past the last address"},
	{"type: float32", "scale: 0", "16: the scale is 0"},
	{"type: float32", "invert: true", `16: "load" is not digital`},
	{"coil 0", "discrete 5", `17: "motor" is an output, and discrete 5 cannot be written`},
	{"coil 0", "coil 0, debounce: 5ms", `17: "motor" is an output`},
	{"holding 2, type: uint32", "holding 2, type: float32", `20: "slide_checksum" needs all of 32 bits`},
	{"holding 4.0", "coil 4", `21: "slide_enable" at coil 4 would not be in the same request as "slide_job"`},
	{"holding 4.0", "{module: io, channel: coil 4}", `19: "slide_job" is not on the same module as "slide_enable"`},
	{"input 5,", "input 6,", `26: "slide_elapsed" at input 6 would not be in the same request`},
	{"holding 100, type: table", "holding 100", `22: "slide_table" is a table`},
	{"{module: io, channel: coil 0}", "{module: lamps, channel: do2}", `17: "motor" moves something, and module "lamps" has no watchdog`},
	{"do1", "do1, debounce: 5ms", `18: "lamp" is an output`},
	{"do1", "do1, type: int16", `18: "type" has no meaning on a JSON module`},
	{"{module: io, channel: discrete 0}", "{module: lamps, channel: di1, invert: true, debounce: 5ms}", ""},
	{"do1", `"do/#"`, `18: channel "do/#" cannot be part of a topic`},
	{"do1", `'do1","v'`, `18: channel "do1\",\"v" cannot be part of a topic`},
	{", device: 00D0C9000001", "", `9: missing key "device"`},
	{"00D0C9000001", "+", `9: the topic "Advantech/+/data" is not usable`},
	{"preset: adam", "preset: adan", `9: "preset" is "adan": did you mean "adam"?`},
	{"preset: adam", "preset: adam, payload: {v: 1}", `9: "payload" begins with a brace`},
	{"preset: adam", "preset: adam, write_topic: 'x/{chanel}'", `9: "write_topic" cannot have "{chanel}": did you mean "{channel}"?`},
	{"preset: adam", "preset: adam, write_topic: 'spBv1.0/works/NCMD/{channel}'", `9: the topic "spBv1.0/works/NCMD/x" is not usable`},
	{"preset: adam", "preset: adam, payload: ON", "9: the payload has no {value}"},
	{"preset: adam", "preset: adam, on: 0, off: 1", `9: "on" and "off" are empty, alike or swapped`},
	{"preset: adam", "read_topic: m", "9: every channel would read the same value"},
	{"preset: adam", "read_topic: 'm/{channel}'", `18: "lamp" is an output, and its module has no write_topic`},
	{"    json: {preset: adam, device: 00D0C9000001}\n", "", ""},
	{"kind: lathe", "kind: lathe\n    gateway: lathe", `11: gateway "lathe" has a unit's name`},
}

func TestModulesAndTheirChannels(t *testing.T) {
	for _, c := range moduleCases {
		p, err := Parse("p.yaml", []byte(edit(lathe, c[0], c[1])))
		if err == nil {
			err = p.Check([]kind.Info{latheKind()})
		}
		if !strings.Contains(lathe, c[0]) || (err == nil) != (c[2] == "") || err != nil && !strings.HasPrefix(err.Error(), "p.yaml:"+c[2]) {
			t.Errorf("%q for %q gives %v, want %s", c[1], c[0], err, c[2])
		}
	}
}

func TestCautions(t *testing.T) {
	p := mustParse(t, edit(lathe, "coil 0", "coil 0, invert: true", "  - name: drive", "    accept_no_watchdog: true\n  - name: drive"))
	var got []string
	for _, f := range p.Cautions([]kind.Info{latheKind()}) {
		got = append(got, f.Cause)
	}
	const want = `module "io" may keep motor on when Takt is cut off
module "io" is not safe with motor at 0, which is what most devices fall back to
module "lamps" has the preset adam, which was written from manuals and not tried on a module
"motor" of "lathe" is inverted, so a broken wire or a module with no power would switch it on`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestASimulatedPlantReachesNoRealModule(t *testing.T) {
	p := mustParse(t, lathe)
	if p.Simulated(nil).Module("lamps").JSON != nil || p.Simulated([]string{"lathe"}).Module("lamps").JSON == nil || p.Module("lamps").JSON == nil {
		t.Error("only the copy's cells that have a twin should lose their JSON")
	}
	if twin, wired := p.Simulated(nil).Module("io").Group, p.Simulated([]string{"lathe"}).Module("io").Group; twin != "works-twin" || wired != "works" {
		t.Errorf("the coupler's group is %s with a twin, and %s without", twin, wired)
	}
}
