package cli

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

func takt(t *testing.T, args ...string) (string, error) {
	t.Helper()
	var out strings.Builder
	err := run(t.Context(), args, &out)
	return out.String(), err
}

func wantWords(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want %q", err, words)
	}
}

func TestWhatInitWritesPassesCheck(t *testing.T) {
	for flags, want := range map[string]string{
		"":            "Units: 9. Modules: 9.",
		"--io modbus": "Units: 9. Modules: 12.",
		"--io modbus --site 1e3 --machine punch --machine punch --by-hand": "Units: 2. Modules: 2.",
		"--machine monitor":                             "Units: 1. Modules: 1.",
		"--io modbus --machine monitor --machine punch": "Units: 3. Modules: 3.",
	} {
		file := filepath.Join(t.TempDir(), "plant.yaml")
		if _, err := takt(t, append([]string{"plant", "init", file}, strings.Fields(flags)...)...); err != nil {
			t.Fatal(err)
		}
		if out, err := takt(t, "plant", "check", file); err != nil || out != file+" has no fault. "+want+"\n" {
			t.Errorf("%s: %s%v", flags, out, err)
		}
	}
}

func TestInitLosesNothing(t *testing.T) {
	file := must.File(t, "plant.yaml", "mine")
	_, err := takt(t, "plant", "init", file)
	wantWords(t, err, "is already there")
	if text, _ := os.ReadFile(file); string(text) != "mine" {
		t.Errorf("the file is now %q", text)
	}
	_, err = takt(t, "plant", "init", "-", "--site", "My Plant\nunits: []")
	wantWords(t, err, "use lower-case letters")
	_, err = takt(t, "plant", "init", "-", "--machine", "chute")
	wantWords(t, err, "one of punch, coiler")
}

func modbusPunch(t *testing.T, pairs ...string) string {
	t.Helper()
	text, err := takt(t, "plant", "init", "-", "--io", "modbus", "--machine", "punch")
	if err != nil {
		t.Fatal(err)
	}
	return must.File(t, "plant.yaml", strings.NewReplacer(pairs...).Replace(text))
}

func TestCheckListsEveryFault(t *testing.T) {
	file := modbusPunch(t, "coil 3 ", "discrete 30", "rim_seated:", "rim_seatde:")
	out, err := takt(t, "plant", "check", file)
	wantWords(t, err, "(and 1 more)")
	if !strings.Contains(out, `did you mean "rim_seated"?`) || !strings.Contains(out, "discrete 30 cannot be written") {
		t.Errorf("it prints\n%s", out)
	}
	if out, err := takt(t, "plant", "check", file, "--json"); err == nil || !strings.Contains(out, `"ok":false,"faults":[{"line":`) {
		t.Errorf("it prints %s", out)
	}
}

func TestTheWiringTable(t *testing.T) {
	file := modbusPunch(t, "punch_stroke: coil 6", "punch_stroke: {channel: coil 6, invert: true}", "punch-1-io", "=punch")
	out, err := takt(t, "io", "list", "punch-1", "--plant", file, "--format", "csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out)).ReadAll()
	const want = "punch-1|Y7|punch_stroke|out|digital|'=punch|127.0.0.1:5020|coil 6|bit|true|||||0|1|false|true|lower the punch"
	if err != nil || len(rows) != 25 || strings.Join(rows[21], "|") != want {
		t.Errorf("got %v and\n%s", err, out)
	}
	_, err = takt(t, "io", "list", "punch-2", "--plant", file)
	wantWords(t, err, "use one of punch-1, punch-1-feeder")
}

func TestAModbusTwinIsNotDeployed(t *testing.T) {
	_, err := takt(t, "deploy", "render", "--twin", "--plant", modbusPunch(t))
	wantWords(t, err, "not on loopback")
}

func TestEachNamedGatewayIsDeployed(t *testing.T) {
	out, err := takt(t, "deploy", "render", "--plant", modbusPunch(t, "kind: chute", "kind: chute\n    gateway: hall-b"))
	if err != nil || strings.Count(out, "secretName: takt-gateway,") != 2 || strings.Count(out, "--name=hall-b\n") != 1 || !strings.Contains(out, "name: takt-gateway-hall-b\n") {
		t.Errorf("got %v and\n%s", err, out)
	}
}

// fittedPunch has a sensor less and two outputs more.
func fittedPunch(t *testing.T, pairs ...string) string {
	t.Helper()
	return modbusPunch(t, append(pairs, "ejector_retracted: discrete 4", "ejector_retracted: none", "kind: punch", `kind: punch
    outputs:
      blow_off: {channel: coil 10, during: ejector.extend}
      lube: {channel: coil 11, every_parts: 50, pulse: 300ms}`)...)
}

func TestTheWiringTableHasExtraOutputsAndAbsentSensors(t *testing.T) {
	out, err := takt(t, "io", "list", "punch-1", "--plant", fittedPunch(t), "--format", "csv")
	must.Do(t, err)
	const want = `punch-1,,blow_off,out,digital,punch-1-io,127.0.0.1:5020,coil 10,bit,false,,,,,0,0,false,true,on during ejector.extend
punch-1,,lube,out,digital,punch-1-io,127.0.0.1:5020,coil 11,bit,false,,,,,0,0,false,true,on for 300ms every 50 parts
punch-1,B3,ejector_retracted,in,digital,,,none,,false,,,,,,,false,false,no sensor: the ejector is retracted
`
	if !strings.HasSuffix(strings.ReplaceAll(out, "\r", ""), want) {
		t.Errorf("it prints\n%s", out)
	}
}

func TestCautionsDoNotFailTheCheck(t *testing.T) {
	file := fittedPunch(t, "guard_closed: discrete 12", "guard_closed: {channel: discrete 12, invert: true}")
	for _, args := range [][]string{{"plant", "check", file}, {"plant", "check", file, "--json"}} {
		out, err := takt(t, args...)
		must.Do(t, err)
		for _, want := range []string{"has no sensor, so the ejector counts as there after 1.5 times ejector.retract.travel. If", "a broken wire would read as safe"} {
			if !strings.Contains(out, want) {
				t.Errorf("%v lacks %q:\n%s", args, want, out)
			}
		}
	}
}
