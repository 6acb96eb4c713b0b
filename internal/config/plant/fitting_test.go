package plant

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// press is a sound plant with every key of a fitting. The comments number its lines.
const press = `version: 1
site: works
modules:
  - name: io
  - name: plc               # 5
    modbus: {address: 192.0.2.10}
units:
  - name: press-1
    kind: press
    module: io              # 10
    wiring:
      ram_up: I1
      ram_down: I2
      guard_closed: I3
      force: AI1            # 15
      ram_lower: Q1
      lamp: {module: plc, channel: coil 0}
    outputs:
      blow_off: {channel: Q2, during: ram.lower}
      lube: {channel: Q3, every_parts: 50, pulse: 300ms}  # 20
    settings:
      ram.lower.travel: 1.7s
    twin:
      ram.lower.travel: 1.8s
`

func pressKind() kind.Info {
	l := new(signal.List)
	l.DigitalIn(signal.Def{Name: "ram_up"})
	l.DigitalIn(signal.Def{Name: "ram_down"})
	l.DigitalIn(signal.Def{Name: "guard_closed", Safety: true})
	l.AnalogIn(signal.Def{Name: "force"})
	l.DigitalOut(signal.Def{Name: "ram_lower"})
	l.DigitalOut(signal.Def{Name: "lamp", Lamp: true})
	twin := func(given []setting.Given) *setting.Sheet {
		sheet := setting.NewSheet(given...)
		sheet.Time("ram.lower.travel", time.Second, 100*time.Millisecond, 10*time.Second, "")
		return sheet
	}
	return kind.Info{Name: "press", Signals: l, TryTwin: twin, Try: func(f kind.Fitting) kind.Trial {
		sheet := twin(f.Settings)
		sheet.Time(setting.Settle, 60*time.Millisecond, 0, time.Second, "")
		sheet.Number("ram.stroke", "mm", 50, 10, 2000, "")
		sheet.Count("wash.every", 500, 1, 10_000, "")
		return kind.Trial{
			Settings: sheet, Cues: []string{"ram.lower", "let part settle"},
			Dispensable: []kind.Dispensable{{Input: "ram_down", Cost: "a short stroke goes unseen"}},
		}
	}}
}

func checkPress(text string) (*Plant, error) {
	p, err := Parse("p.yaml", []byte(text))
	if err != nil {
		return nil, err
	}
	return p, p.Check([]kind.Info{pressKind()})
}

func mustCheckPress(t *testing.T, pairs ...string) *Plant {
	t.Helper()
	p, err := checkPress(edit(press, pairs...))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAFittingIsRead(t *testing.T) {
	for _, none := range []string{"none", "None", "NONE", `"none"`} {
		u := mustCheckPress(t, "I2", none, "I1", "{channel: none}").Unit("press-1")
		want := kind.Fitting{
			Settings: []setting.Given{{Name: "ram.lower.travel", Value: 1.7, Unit: "s", Line: 22}},
			Absent:   []kind.Absence{{Input: "ram_down", Line: 13}},
			Outputs:  []kind.Output{{Name: "blow_off", During: "ram.lower", Line: 19}, {Name: "lube", EveryParts: 50, Pulse: 300 * time.Millisecond, Line: 20}},
			Wired:    []string{"ram_up", "guard_closed", "force", "ram_lower", "lamp", "blow_off", "lube"},
		}
		if diff := cmp.Diff(want, u.Fitting); diff != "" {
			t.Errorf("%s: %s", none, diff)
		}
		if diff := cmp.Diff([]setting.Given{{Name: "ram.lower.travel", Value: 1.8, Unit: "s", Line: 24}}, u.Twin); diff != "" {
			t.Error(diff)
		}
		var wires []string
		for _, l := range u.Links("io", u.Signals(signal.Lists{"press": pressKind().Signals})) {
			wires = append(wires, fmt.Sprint(l.Signal, " ", l.Channel, " ", l.Ref.Index))
		}
		if got, want := strings.Join(wires, ", "), "ram_up none 0, guard_closed I3 2, force AI1 3, ram_lower Q1 0, blow_off Q2 2, lube Q3 3"; got != want {
			t.Errorf("the wires are %s, want %s", got, want)
		}
	}
}

const (
	wireIt  = ": give it a channel (only ram_down may be none); if its channel is called none, write {channel: none}"
	sayWhen = " does not say when it is on: write it like {channel: Q11, during: MOTION} or {channel: Q12, every_parts: 50, pulse: 300ms}"
	badName = " is not valid: use up to 48 lower-case letters, digits and underscores, as in blow_off"
)

// fittingCases are a change to press, and every fault that it gives.
var fittingCases = []struct{ old, new, want string }{
	{"I1", "none", `12: kind "press" cannot work without "ram_up"` + wireIt},
	{"AI1", "none", `15: kind "press" cannot work without "force"` + wireIt},
	{"I3", "none", `14: "guard_closed" is a safety contact, which is never left out` + wireIt},
	{"Q1", "none", `16: "ram_lower" is an output, not a sensor` + wireIt},
	{"ram_down: I2", "ram_dwon: none", `13: kind "press" has no signal "ram_dwon": did you mean "ram_down"?`},

	{"during: ram.lower", "during: let part settle", ""},
	{"during: ram.lower", "during: ram.down", `19: kind "press" has no motion or step "ram.down": did you mean "ram.lower"?`},
	{"during: ram.lower", "during: Settle", `19: kind "press" has no motion or step "Settle": did you mean "let part settle"?`},
	{"during: ram.lower", "durign: ram.lower", `19: unknown key "durign": did you mean "during"?`},
	{"during: ram.lower", `during: ""`, `19: "during" is empty: write a name between the quotes`},
	{", during: ram.lower", "", `19: output "blow_off"` + sayWhen},
	{"{channel: Q2, during: ram.lower}", "Q2", `19: output "blow_off"` + sayWhen},
	{"{channel: Q2, during: ram.lower}", "", `19: output "blow_off"` + sayWhen},
	{"during: ram.lower", "during: ram.lower, pulse: 1s",
		`19: output "blow_off" has "during" as well as "every_parts" or "pulse": keep either "during", or "every_parts" and "pulse"`},
	{"channel: Q2, ", "", `19: missing key "channel": add it, as in channel: Q11`},
	{", pulse: 300ms", "", `20: missing key "pulse": add it, as in pulse: 300ms`},
	{"every_parts: 50, ", "", `20: missing key "every_parts": add it, as in every_parts: 50`},
	{"every_parts: 50", "every_parts: 0", `20: "every_parts" is "0": write a whole number from 1 to 1000000`},
	{"every_parts: 50", "every_parts: 1.000", `20: "every_parts" is "1.000": write a whole number from 1 to 1000000`},
	{"300ms", "300", `20: "pulse" is "300", a number with no unit: add ms or s, as in 500ms`},
	{"300ms", "10ms", "20: pulse 10ms is out of range: use 50ms to 1m0s"},
	{"blow_off", "Blow off", `19: output name "Blow off"` + badName},
	{"blow_off", "a.>", `19: output name "a.>"` + badName},
	{"blow_off", "ram_lower", `19: output "ram_lower" is under wiring too, on line 16: keep a signal of the kind under "wiring", and an extra output under "outputs"`},
	{"      lamp: {module: plc, channel: coil 0}\n    outputs:\n      blow_off", "    outputs:\n      lamp",
		`18: kind "press" already has the signal "lamp": move it under "wiring" with only its channel, or choose another name`},
	{"Q2", "Q1", `19: channel "Q1" is wired twice, to "ram_lower" on line 16 and "blow_off" on line 19: give each signal its own channel`},
	{"channel: Q2", "module: plc, channel: coil 1", `19: "blow_off" (an extra output of the plant file) moves something, and module "plc" has no watchdog to stop it when Takt is cut off: ` +
		`describe the device's own under "device_watchdog", or take the risk with "accept_no_watchdog: true" on the module`},
	{"Q2", "Q2, debounce: 5ms", `19: "blow_off" is an output: remove "debounce", "valid_min" and "valid_max"`},

	{"I1", "{channel: I1, invert: true, debounce: 20ms}", ""},
	{"AI1", "{channel: AI1, scale: 0.1, offset: -4, valid_min: 0}", ""},
	{"AI1", "{channel: AI1, invert: true}", `15: "force" is not digital: remove "invert" and "debounce"`},

	{"ram.lower.travel: 1.7s", "ram.down.time: 1.7s", `22: kind "press" has no setting "ram.down.time": did you mean "ram.lower.travel"?`},
	{"ram.lower.travel: 1.8s", "ram.stroke: 60", `24: kind "press" has no twin value "ram.stroke": did you mean "ram.lower.travel"?`},
	{"1.7s", "17s", "22: setting ram.lower.travel is out of range at 17s: use 0.1s to 10s"},
	{"1.8s", "18ms", "24: twin value ram.lower.travel is out of range at 0.018s: use 0.1s to 10s"},
	{"1.7s", "1.7", "22: setting ram.lower.travel has no unit: write 1.7s or 1.7ms"},
	{"1.7s", "1.7 mm", "22: setting ram.lower.travel is in s: write it in that unit, such as 1s"},
	{"1.7s", "1,700s", `22: the comma in "1,700s" may be a decimal mark or a thousands separator: use a decimal point, and no separator`},
	{"1.7s", "slow", `22: "ram.lower.travel" is "slow", not a number with its unit: write it like 1.7s, 300ms, 52.3 mm or 12`},
	{"1.7s", "1 7s", `22: "ram.lower.travel" is "1 7s", not a number with its unit: write it like 1.7s, 300ms, 52.3 mm or 12`},
	{"1.7s", "", `22: "ram.lower.travel" has no value: write one after the colon, or remove the line`},
	{"ram.lower.travel: 1.7s", "ram.stroke: 0.06 m", "22: setting ram.stroke is in mm: write it in that unit, such as 50 mm"},
	{"ram.lower.travel: 1.7s", "wash.every: 2.5", "22: setting wash.every is not a whole number: use 1 to 10000"},
	{"ram.lower.travel: 1.7s", "wash.every: 2.000", `22: the point in "2.000" may be a decimal mark or a thousands separator: write a whole number in digits alone`},
}

func TestMistakesInAFitting(t *testing.T) {
	for _, c := range fittingCases {
		t.Run(c.new, func(t *testing.T) {
			if !strings.Contains(press, c.old) {
				t.Fatalf("the plant has no %q", c.old)
			}
			_, err := checkPress(edit(press, c.old, c.new))
			wantFaults(t, err, c.want)
		})
	}
}

func TestTheExtraOutputsAreLimited(t *testing.T) {
	var more strings.Builder
	for i := range maxOutputs - 1 {
		fmt.Fprintf(&more, "\n      more_%d: {channel: R%[1]d, during: ram.lower}", i)
	}
	_, err := checkPress(edit(press, "outputs:", "outputs:"+more.String()))
	wantFaults(t, err, "18: the unit has 17 extra outputs: keep to 16")
}

func TestAValueAsPeopleWriteIt(t *testing.T) {
	for line, want := range map[string]float64{
		"ram.lower.travel: 1,7s": 1.7, "ram.lower.travel: 1.7 s": 1.7, "ram.lower.travel: 1.7\u00a0S": 1.7, "ram.lower.travel: 1700ms": 1.7,
		"ram.lower.travel: 0,700s": 0.7, "ram.lower.travel: .7s": 0.7, "ram.lower.travel: 0.1 min": 6, `ram.lower.travel: " 2s "`: 2,
		"ram.stroke: 52,3 mm": 52.3, "ram.stroke: 52.3mm": 52.3, "ram.stroke: 52.3": 52.3, "wash.every: 010": 10, "inputs.settle: 0": 0,
	} {
		name, _, _ := strings.Cut(line, ":")
		u := mustCheckPress(t, "ram.lower.travel: 1.7s", line).Unit("press-1")
		if got, _ := pressKind().Try(u.Fitting).Settings.Find(name); got.Value != want {
			t.Errorf("%s gives %v, want %v", line, got.Value, want)
		}
	}
}

func TestAServiceWithOnlyTheIOListStillKeepsTheSafetyContacts(t *testing.T) {
	p := mustParse(t, edit(press, "I2", "none", "I3", "none"))
	wantFaults(t, p.CheckIO(p.Unit("press-1"), pressKind().Signals),
		`14: "guard_closed" is a safety contact, which is never left out: give it a channel; if its channel is called none, write {channel: none}`)
}

func TestUnsafeWiringIsCautioned(t *testing.T) {
	const (
		switchesOn = ` of "press-1" is inverted, so a broken wire or a module with no power would switch it on: wire it to act when its channel is on, and remove "invert"`
		fallsBack  = " at 0, which is what most devices fall back to: set the device's fault values to raw_safe of takt io list\n"
		rewire     = ` after module "io" has fallen silent: wire it to a module whose stale_after is at most its watchdog, and at most 1s`
	)
	for _, c := range []struct{ old, new, want string }{
		{"I1", "{channel: I1, invert: true, debounce: 60ms}", ""},
		{"I2", "{channel: none}", ""},
		{"I3", "{channel: I3, debounce: 1s}", ""},
		{"coil 0", "coil 0, invert: true", ""},
		{"I2", "none", `13: "ram_down" of "press-1" has no sensor, so a short stroke goes unseen: fit one, unless that can do no harm; if its channel is called none, write {channel: none}`},
		{"I3", "{channel: I3, invert: true}",
			`14: "guard_closed" of "press-1" is inverted, so a broken wire would read as safe: use a contact that is closed while it is safe, and remove "invert"`},
		{"Q1", "{channel: Q1, invert: true}", `4: module "io" is not safe with ram_lower` + fallsBack + `16: "ram_lower"` + switchesOn},
		{"Q2", "Q2, invert: true", `4: module "io" is not safe with blow_off` + fallsBack + `19: "blow_off" (an extra output of the plant file)` + switchesOn},
		{"name: io", "{name: io, watchdog: 2s}", `14: "guard_closed" of "press-1" may still read as safe 2s` + rewire},
		{"name: io", "{name: io, stale_after: 800ms}",
			`4: module "io" may have inputs up to 800ms old: wire nothing to it that a sequence or an interlock has to see at once` + "\n" +
				`14: "guard_closed" of "press-1" may still read as safe 800ms` + rewire},
		{"I1", "{channel: I1, debounce: 100ms}",
			`12: "ram_up" of "press-1" is seen 100ms late, and inputs that change together may disagree for only 60ms: shorten its debounce, or raise the setting inputs.settle`},
	} {
		t.Run(c.new, func(t *testing.T) {
			wantFaults(t, &Error{Faults: mustCheckPress(t, c.old, c.new).Cautions([]kind.Info{pressKind()})}, c.want)
		})
	}
}

func TestAJSONModuleKeepsItsConditioningWhenTheTwinPlaysIt(t *testing.T) {
	p := mustParse(t, edit(lathe, "{module: io, channel: discrete 0}", "{module: lamps, channel: di1, invert: true, debounce: 5ms}")).Simulated(nil)
	if got, want := p.Module("lamps").OnMetric(p.Units[0].Wiring[0]), (Conditioning{Invert: true, Debounce: 5 * time.Millisecond}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
