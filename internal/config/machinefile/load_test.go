package machinefile_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/setting"
)

const drill = "../../../examples/drill"

func example(t testing.TB, file string) string {
	text, err := os.ReadFile(filepath.Join(drill, file))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// load loads a machine file and its twin file.
func load(t *testing.T, machine, twin string) error {
	dir := t.TempDir()
	must.Do(t, os.WriteFile(filepath.Join(dir, machinefile.File), []byte(machine), 0o600))
	must.Do(t, os.WriteFile(filepath.Join(dir, twinfile.File), []byte(twin), 0o600))
	k, err := machinefile.Load(dir)
	if err == nil {
		_, err = twinfile.Load(dir, k.Signals)
	}
	return err
}

// mistake changes the first old text of a file. The fault has to be on the line that has at, or else on the changed one.
type mistake struct{ old, with, want, at string }

var machineMistakes = []mistake{
	// Keys and values.
	{old: "version: 1", with: "version: 2", want: "reads version 1 of this file, not 2"},
	{old: "cylinders:", with: "cilinders:", want: `unknown key "cilinders": did you mean "cylinders"?`},
	{old: "{label: B1, ", with: "{", want: `missing key "label": add it: the tag on the wire, such as B1`},
	{old: "valve: closed-centre", with: "valve: closed-center", want: `did you mean "closed-centre"?`},
	{old: "  clear: not block_loaded", with: "  clear:", want: `"clear" has no value`},
	{old: "- record: start drilled", with: "- reccor: start drilled", want: `did you mean "record"?`},
	{old: "- record: start drilled", with: "- {dwell: 1s}", want: "does not say what it is"},
	{old: "parts: [drilled, gauged]", with: "parts: []", want: `"parts" is empty`},
	{old: "kind: drill", with: "kind: My Drill", want: `the name "My Drill" is not valid`},
	{old: "  rejects: {", with: "  Rejects: {", want: `the name "Rejects" is not valid`},
	{old: "every_count: 5000", with: "every_count: 5.000", want: "write a whole number"},
	{old: "meaning: close the clamp", with: `meaning: "close\x02"`, want: "invisible character"},

	{old: "meaning: close the clamp", with: "meaning: close the clamp, slowly", want: "put quotes around a text that has one"},
	{old: "{depth: 12,", with: "{depth: 12,5,", want: "write a number with a decimal point"},

	// Names.
	{old: "permit: clamp.at_work", with: "permit: clamp.at_wurk", want: `unknown name "clamp.at_wurk": did you mean "clamp.at_work"?`},
	{old: "- gate.open", with: "- gate.lift", want: `there is no stroke "gate.lift": use one of gate.confirm, gate.open, gate.shut`},
	{old: "- gate.open", with: "- spindle.run", want: "spindle.run is an action, not a step"},
	{old: "do: spindle.run", with: "do: gate.open", want: "gate.open is a stroke, which takes time"},
	{old: "do: spindle.run", with: "do: good gauged", want: "make it a step, as in record: good gauged"},
	{old: "count holes", with: "count hole", want: `there is no counter "hole"`},
	{old: "alarm: spindle_slow", with: "alarm: spindle_low", want: `did you mean "spindle_slow"?`},
	{old: "sensor: gate_shut", with: "sensor: gate_open", want: `there is no input "gate_open"`},
	{old: "  rejects: {", with: "  dry: false\n  rejects: {", want: `the name "dry" is built in`},
	{old: "  rejects: {", with: "  depth: 0\n  rejects: {", want: `the name "depth" is already used on line`},
	{old: "  gauge.settle:", with: "  gate.open.travel: {default: 1s, min: 0, max: 2s, meaning: x}\n  gauge.settle:", want: `the setting "gate.open.travel" is built in`},
	{old: "  no_block:", with: "  air_lost:", want: `the alarm "air_lost" is built in`},
	{old: "  no_block:", with: "  no_order:", want: `the alarm "no_order" is built in`},
	{old: "    gauge hole: ", with: "    gauge hloe: ", want: `the file has no text "gauge hloe": did you mean "gauge hole"?`},

	// Types and units.
	{old: "permit: clamp.at_work", with: "permit: depth", want: `"depth" is a number in mm, not a condition`},
	{old: "travel: 1.5s", with: "travel: 1.5", want: `"1.5" is a plain number, not a time: write it like 2s`},
	{old: "travel: 1.5s", with: "travel: 1.5ms", want: "out of range"},
	{old: "gauged.depth := depth", with: "gauged.depth := rejects", want: "is a plain number, not a number in mm"},
	{old: "follows: recipe.speed", with: "follows: recipe.depth", want: "is a number in mm, not a number in rpm"},
	{old: "sensor: gate_shut", with: "sensor: depth", want: "the input depth is analog"},
	{old: "default: 0.2 mm", with: "default: 5 mm", want: "is not between its min and its max"},
	{old: "gauge sees, unit: mm", with: "gauge sees, unit: ms", want: "give a time in s"},
	{old: "{depth: 12,", with: "{depth: 40,", want: "depth is 40 mm, over the most of 30 mm (the travel of the depth stop)"},
	{old: "{depth: 12,", with: "{depth: 12 in,", want: "is a number in in, not a number in mm"},
	{old: "{depth: 12, ", with: "{", want: "recipe block-12 has no depth"},
	{old: "max: 35 m/min", with: "max: depth", want: `unknown name "depth"`},

	// Waits.
	{old: "block_at_gauge, timeout: 1s,", with: "block_at_gauge,", want: `step "check gauge empty" waits with no timeout`},
	{old: "timeout: spindle.start_time + 2s", with: "timeout: 0.5s", want: "no longer than the step's dwell"},
	{old: "timeout: spindle.start_time + 2s", with: "timeout: quill.took", want: "can change while the machine runs"},
	{old: "timeout: spindle.start_time + 2s", with: "timeout: 100h", want: "longer than 24h"},
	{old: "timeout: 1s, alarm: block_not_ejected", with: "timeout: 1s, alarm: many_rejects", want: "has the reaction hold, and would leave the step driving its outputs"},
	{old: "raise many_rejects", with: "raise no_block", want: "nothing would clear it: give it the reaction hold or abort"},
	{old: "  no_block:", with: "  spare: {reaction: warn, cause: a, remedy: b}\n  no_block:", want: "nothing raises the alarm spare"},

	// Coils that oppose each other.
	{old: "coil: clamp_open", with: "coil: clamp_close", want: "clamp_close is driven by the stroke clamp.open, and also by the stroke clamp.close on line"},
	{old: "[quill.raise, gate.shut,", with: "[quill.raise, quill.lower,", want: "both command the quill, and could oppose each other"},
	{old: "- gate.open", with: "- clamp.open", want: "both command the clamp"},
	{old: "{verb: shut, ", with: "{verb: shut, coil: lamp_load, ", want: "lamp_load is a lamp"},
	{old: "spindle_run, coast: 1s", with: "spindle_run, reverse: spindle_run, coast: 1s", want: "spindle_run is driven by"},
	{old: "counters:", with: "track: spindle.run\ncounters:", want: "track runs in every mode"},
	{old: "air: {pressure: air_ok, valve: power_on}", with: "air: {pressure: air_ok}", want: "would finish its stroke by itself", at: "valve: bistable"},

	// Drives that would run on.
	{old: "{stroke: quill.raise, after: spindle.stop}", with: "quill.raise", want: "the spindle is switched on here, and may still be on at the record on line", at: "do: spindle.run"},
	{old: "after: spindle.stop}", with: "after: {if: not dry, then: spindle.stop}}", want: "may still be on at the record", at: "do: spindle.run"},
	{old: "      - transfer.retract\n", with: "      - {stroke: transfer.retract, do: spindle.run}\n", want: "may still be on at the end of the cycle"},
	{old: "- gate.open", with: "- {while: dry, most: 1001, alarm: spindle_slow, steps: gate.open}", want: "at most 1000 passes"},

	// Inputs with two jobs.
	{old: "guard: guard_closed", with: "guard: estop_ok", want: "the input estop_ok already has a job on line"},
	{old: "sensor: gate_shut", with: "sensor: air_ok", want: "the input air_ok already has a job on line"},
	{old: "label: B2,", with: "label: B1,", want: `the label "B1" is already used on line`},

	// Outputs that nothing guards or drives.
	{old: "unguarded: Nothing is in its way.", with: "unguarded: false", want: "which is no reason"},
	{old: ", unguarded: Nothing is in its way.", with: "", want: "no interlock guards the output gate_open"},
	{old: "  quill_up: {outputs: clamp_open, permit: quill.at_home}\n", with: "", want: "no interlock guards the output clamp_open", at: "label: Y2"},
	{old: "  lamp_load:", with: "  horn: {label: H2, meaning: a horn, lamp: true}\n  lamp_load:", want: "nothing drives the output horn"},
	{old: "meaning: close the clamp", with: "meaning: close the clamp, safe: true", want: "would be on with nothing in control of it"},

	// Parts.
	{old: ", after: gauged.depth := depth", with: "", want: "nothing measures the characteristic depth", at: "depth: {unit: mm, min: recipe"},
	{old: "min: recipe.depth - gauge", with: "min: recipe.depth + 9 mm - gauge", want: "no value is within the limits of depth", at: "block-12: {"},
	{old: "move drilled to gauged", with: "move drilled to drilled", want: "the place where it is"},
	{old: "- record: start drilled", with: "- record: start gauged", want: "the cycle puts no part in drilled", at: "parts: ["},
	{old: `gauged "the hole has the wrong depth"`, with: "gauged", want: "is not a record"},
	{old: "  - clamp.open\n  - &eject", with: "  - record: good gauged\n  - &eject", want: "only the cycle has parts in work"},

	// Limits.
	{old: "switch_on: [", with: "switch_on: [" + strings.Repeat("[gate.shut, gate.shut], ", 200), want: "more than 500 steps"},
	{old: "switch_on: [", with: "switch_on: [" + strings.Repeat("[", 40), want: "nest more than 32 deep"},
}

var twinMistakes = []mistake{
	{old: "guard: guard_closed", with: "guard: block_loaded", want: "does not watch the safety contact block_loaded"},
	{old: "  depth: reading\n", with: "", want: "nothing gives the input depth its value", at: "block_loaded:"},
	{old: "  depth: reading", with: "  depth: in_jig", want: "is a condition, not a number in mm"},
	{old: "  depth: reading", with: "  quill_up: true\n  depth: reading", want: "the input quill_up already gets its value on line"},
	{old: "to: gauge,", with: "to: gage,", want: `there is no place "gage": did you mean "gauge"?`},
	{old: "{from: jig, to:", with: "{to:", want: "does not say which part moves"},
	{old: "reading := 0", with: "readings := 0", want: `did you mean "reading"?`},
	{old: "reading := 0", with: "reset reading", want: "is not an assignment"},
	{old: "transfer.out and clamp.out", with: "transfer.out and clamp_closed", want: `unknown name "clamp_closed"`},
	{old: "coil: clamp_open, ", with: "", want: "the stroke has no coil"},
	{old: "ramp: 0.6s", with: "ramp: 0", want: "out of range"},
	{old: "{depth: 20 mm}", with: "{deep: 20 mm}", want: "does not have the same sizes"},
	{old: "marks:", with: "hazards: {first: drill-brokn, second: estop, harm: a, catch: b}\nmarks:", want: `did you mean "drill-broken"?`},
}

func TestEachMistakeIsNamedWithItsLine(t *testing.T) {
	machine, twin := example(t, machinefile.File), example(t, twinfile.File)
	must.Do(t, load(t, machine, twin))
	for i, m := range append(machineMistakes, twinMistakes...) {
		texts, which := []string{machine, twin}, min(i/len(machineMistakes), 1)
		at := strings.Index(texts[which], m.old)
		if at < 0 {
			t.Fatalf("the drill has no %q", m.old)
		}
		if texts[which] = strings.Replace(texts[which], m.old, m.with, 1); m.at != "" {
			at = strings.Index(texts[which], m.at)
		}
		where := fmt.Sprintf("%s:%d: ", []string{machinefile.File, twinfile.File}[which], strings.Count(texts[which][:at], "\n")+1)
		err := load(t, texts[0], texts[1])
		found, _ := errors.AsType[*yamlfile.Error](err)
		named := false
		for i := 0; found != nil && i < len(found.Faults); i++ {
			fault := found.Faults[i].String()
			named = named || strings.Contains(fault, where) && strings.Contains(fault, m.want)
		}
		if !named {
			t.Errorf("with %.50q:\n got %v\nwant %s%s", m.with, err, where, m.want)
		}
	}
}

func TestAFileThatIsTooLargeIsRefused(t *testing.T) {
	err := load(t, example(t, machinefile.File)+strings.Repeat("# "+strings.Repeat("x", 1000)+"\n", 260), "")
	if err == nil || !strings.Contains(err.Error(), "larger than 256 KiB") {
		t.Errorf("got %v", err)
	}
}

func TestASettingThatWouldBreakAWaitIsRefused(t *testing.T) {
	dir := t.TempDir()
	text := strings.Replace(example(t, machinefile.File), "timeout: spindle.start_time + 2s", "timeout: 3s", 1)
	must.Do(t, os.WriteFile(filepath.Join(dir, machinefile.File), []byte(text), 0o600))
	k, err := machinefile.Load(dir)
	must.Do(t, err)
	given := setting.Given{Name: "spindle.start_time", Value: 5, Unit: setting.Seconds, Line: 7}
	faults := controller.Describe(k).Try(kind.Fitting{Settings: []setting.Given{given}}).Settings.Faults()
	if len(faults) != 1 || faults[0].Line != 7 || !strings.Contains(faults[0].Cause, `"3s" is no longer than the step's dwell`) {
		t.Errorf("the faults are %v", faults)
	}
}

func FuzzAnyFileLoadsOrHasAFault(f *testing.F) {
	f.Add(example(f, machinefile.File), example(f, twinfile.File))
	f.Fuzz(func(t *testing.T, machine, twin string) {
		if err := load(t, machine, twin); err != nil && strings.Contains(err.Error(), "building it failed") {
			t.Error(err)
		}
	})
}
