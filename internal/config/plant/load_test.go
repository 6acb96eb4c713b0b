package plant

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/sdk/kind"
)

// works is a sound plant that tests edit. The comments number its lines.
const works = `version: 1
site: works
modules:
  - name: saw-io
  - name: rack-io           # 5
  - name: spare
units:
  - name: saw-1
    kind: saw
    feeder: rack-1          # 10
    module: saw-io
    wiring:
      blade_up: I1
      motor: Q1
  - name: rack-1            # 15
    kind: rack
    module: rack-io
    wiring:
      bar_ready: I1
`

// secondSaw is lines 20 to 23 when added to works.
const secondSaw = `  - name: saw-2
    kind: saw
    module: spare
    wiring: {blade_up: I1, motor: Q1}
`

// edit applies pairs of old and new text, each to its first match.
func edit(text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

func mustParse(t *testing.T, text string) *Plant {
	t.Helper()
	p, err := Parse("p.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// wantFaults compares every fault in err with want, which has one to a line and no file name.
func wantFaults(t *testing.T, err error, want string) {
	t.Helper()
	var got []string
	if e, ok := errors.AsType[*Error](err); ok {
		for _, f := range e.Faults {
			got = append(got, strings.TrimPrefix(f.String(), "p.yaml:"))
		}
	} else if err != nil {
		t.Fatalf("untyped error: %v", err)
	}
	if got := strings.Join(got, "\n"); got != want {
		t.Errorf("faults:\n%s\nwant:\n%s", got, want)
	}
}

func TestParse(t *testing.T) {
	text := edit(works,
		"- name: spare", "- {name: Spare_1.a, group: Hall-2, watchdog: 1.5s}",
		"blade_up: I1", "blade_up: 01",
		"motor: Q1", "motor: {module: Spare_1.a, channel: 01}",
		"bar_ready: I1", "bar_ready: {channel: Inputs/Bar 1}",
		"site: works", "site: no")
	got := mustParse(t, text)
	want := &Plant{
		File: "p.yaml", Site: "no", Text: text, Written: got.Written, SiteLine: 2,
		Modules: []Module{
			{Name: "saw-io", Group: "no", Watchdog: 500 * time.Millisecond, Line: 4},
			{Name: "rack-io", Group: "no", Watchdog: 500 * time.Millisecond, Line: 5},
			{Name: "Spare_1.a", Group: "Hall-2", Watchdog: 1500 * time.Millisecond, Line: 6},
		},
		Units: []Unit{{
			Name: "saw-1", Kind: "saw", Feeder: "rack-1", Line: 8, KindLine: 9, FeederLine: 10, WiringLine: 12,
			Wiring:  []Wire{{Signal: "blade_up", Module: "saw-io", Channel: "01", Line: 13}, {Signal: "motor", Module: "Spare_1.a", Channel: "01", Line: 14}},
			Fitting: kind.Fitting{Wired: []string{"blade_up", "motor"}},
		}, {
			Name: "rack-1", Kind: "rack", Feeds: "saw-1", Line: 15, KindLine: 16, FeederLine: 15, WiringLine: 18,
			Wiring:  []Wire{{Signal: "bar_ready", Module: "rack-io", Channel: "Inputs/Bar 1", Line: 19}},
			Fitting: kind.Fitting{Wired: []string{"bar_ready"}},
		}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

const (
	nameRule   = " is not valid: use lower-case letters and digits, with hyphens between them"
	idRule     = " is not a safe Sparkplug id: use a name with no spaces and none of / + # * >"
	reserved   = " is a reserved metric: use a channel other than bdSeq, Node Control/... and Takt/..."
	noChannel  = `14: signal "motor" has no channel: write the module's name for the channel, such as I1`
	outOfRange = " is out of range: use 200ms to 10s"
)

func spare(keys string) string { return edit(works, "name: spare", "{name: spare, "+keys+"}") }

var parseCases = []struct{ name, text, want string }{
	{"later version", edit(works, "version: 1", "version: 2\nnovelty: x"),
		"1: version 2 is later than this Takt reads: upgrade Takt, or write the file as version 1"},
	{"version 0", edit(works, "version: 1", "version: 0"), "1: there is no version 0: write version: 1"},
	{"version in words", edit(works, "version: 1", "version: v1"),
		`1: "version" is "v1", not a number: write it like 12 or 1.5, with no comma or unit`},
	{"no version", edit(works, "version: 1", ""), `2: missing key "version": add it, as in version: 1`},
	{"no units", "version: 1\nsite: a\nmodules: []\nunits: []", "4: the plant has no units: list at least one"},
	{"misspelt key", edit(works, "kind: saw", "knid: saw"), `9: unknown key "knid": did you mean "kind"?`},
	{"misspelt modules", edit(works, "modules:", "module:"), `3: unknown key "module": did you mean "modules"?`},
	{"misspelt module key", edit(works, "module: saw", "modul: saw"), `11: unknown key "modul": did you mean "module"?`},
	{"unknown key", spare("address: x"), `6: unknown key "address": use one of name, group, watchdog, stale_after, reorder_timeout, accept_no_watchdog, modbus, json`},
	{"unknown wire key", edit(works, "Q1", "{channel: Q1, type: int16}"), `14: "type" has no meaning on a Sparkplug module: remove it, or give the module its "modbus"`},
	{"no kind", edit(works, "kind: rack", ""), `15: missing key "kind": add it, as in kind: punch`},
	{"empty kind", edit(works, "kind: rack", `kind: ""`), `16: "kind" is empty: write a name between the quotes`},
	{"no module", edit(works, "module: saw-io", ""),
		`8: missing key "module": name the unit's module, or write each wire as {module: M, channel: C}`},
	{"module on each wire", edit(works, "module: rack-io", "", "bar_ready: I1", "bar_ready: {module: rack-io, channel: I1}"), ""},
	{"module as a bare name", edit(works, "name: saw-io", "saw-io"),
		`4: an entry of "modules" is a single value, not a mapping: write it as "key: value" lines, with a space after each colon`},
	{"duplicate unit", works + edit(secondSaw, "saw-2", "saw-1"), `20: unit name "saw-1" is already used on line 8: give each unit its own name`},
	{"duplicate module", edit(works, "spare", "saw-io"), `6: module name "saw-io" is already used on line 4: give each module its own name`},
	{"unit named line", edit(works, "saw-1", "line"), `8: unit name "line" is reserved for a Takt service: choose another name`},
	{"unit named gateway", edit(works, "saw-1", "gateway"), `8: unit name "gateway" is reserved for a Takt service: choose another name`},
	{"unit named twin", edit(works, "saw-1", "twin"), `8: unit name "twin" is reserved for a Takt service: choose another name`},
	{"capital in site", edit(works, "works", "Works"), `2: site name "Works"` + nameRule},
	{"dot in unit", edit(works, "saw-1", "saw.1"), `8: unit name "saw.1"` + nameRule},
	{"hyphen at the end", edit(works, "saw-1", "saw-"), `8: unit name "saw-"` + nameRule},
	{"longest name", edit(works, "saw-1", strings.Repeat("a", 48)), ""},
	{"long name", edit(works, "saw-1", strings.Repeat("a", 49)),
		`8: unit name "` + strings.Repeat("a", 49) + `" is too long: use at most 48 characters`},
	{"long module", edit(works, "spare", strings.Repeat("a", 129)),
		`6: module name "` + strings.Repeat("a", 64) + `..." is too long: use at most 128 bytes`},
	{"slash in module", edit(works, "spare", "a/b"), `6: module name "a/b"` + idRule},
	{"space in group", spare("group: Hall 2"), `6: group name "Hall 2"` + idRule},
	{"group STATE", spare("group: STATE"), `6: group name "STATE" is reserved by Sparkplug: choose another name`},
	{"least watchdog", spare("watchdog: 200ms"), ""},
	{"most watchdog", spare("watchdog: 10s"), ""},
	{"short watchdog", spare("watchdog: 199ms"), "6: watchdog 199ms" + outOfRange},
	{"long watchdog", spare("watchdog: 10001ms"), "6: watchdog 10.001s" + outOfRange},
	{"bare watchdog", spare("watchdog: 500"), `6: "watchdog" is "500", a number with no unit: add ms or s, as in 500ms`},
	{"misspelt module", edit(works, "module: saw-io", "module: saw_io"), `11: unknown module "saw_io": did you mean "saw-io"?`},
	{"undeclared module", works + edit(secondSaw, "spare", "saw2-io"), `22: unknown module "saw2-io": add it under modules`},
	{"unknown module on a wire", edit(works, "Q1", "{module: far, channel: Q1}"), `14: unknown module "far": add it under modules`},
	{"channel wired twice", edit(works, "Q1", "I1"),
		`14: channel "I1" is wired twice, to "blade_up" on line 13 and "motor" on line 14: give each signal its own channel`},
	{"channel wired twice in the long form", edit(works, "Q1", "{module: saw-io, channel: 'I1'}"),
		`14: channel "I1" is wired twice, to "blade_up" on line 13 and "motor" on line 14: give each signal its own channel`},
	{"signal wired twice", edit(works, "motor", "blade_up"),
		`14: key "blade_up" is already on line 13: remove one, or put "- " before a new list entry`},
	{"no channel", edit(works, "Q1", ""), noChannel},
	{"blank channel", edit(works, "Q1", `" "`), noChannel},
	{"no channel key", edit(works, "Q1", "{module: saw-io}"), `14: missing key "channel": add it, as in channel: I1`},
	{"invisible character", edit(works, "Q1", "Q1\u200b"), `14: channel "Q1\u200b" has a stray space or an invisible character: type it again`},
	{"bdSeq", edit(works, "Q1", "bdSeq"), `14: channel "bdSeq"` + reserved},
	{"Node Control", edit(works, "Q1", "Node Control/Rebirth"), `14: channel "Node Control/Rebirth"` + reserved},
	{"Takt", edit(works, "Q1", "Takt/Epoch"), `14: channel "Takt/Epoch"` + reserved},
	{"module on two units", works + edit(secondSaw, "spare", "saw-io"),
		`22: module "saw-io" serves both "saw-1" on line 11 and "saw-2": give each unit its own module`},
	{"wire to another unit's module", edit(works, "bar_ready: I1", "bar_ready: {module: saw-io, channel: I9}"),
		`19: module "saw-io" serves both "saw-1" on line 11 and "rack-1": give each unit its own module`},
	{"misspelt feeder", edit(works, "feeder: rack-1", "feeder: rack1"), `10: unknown feeder "rack1": did you mean "rack-1"?`},
	{"unknown feeder", works + secondSaw + "    feeder: rack-2",
		`24: unknown feeder "rack-2": add it under units, or remove "feeder" to load by hand`},
	{"feeder on two machines", works + secondSaw + "    feeder: rack-1",
		`24: feeder "rack-1" already feeds "saw-1" on line 10: give each machine its own feeder`},
	{"feeds itself", edit(works, "feeder: rack-1", "feeder: saw-1"),
		`10: unit "saw-1" feeds itself: name a feeder unit, or remove "feeder" to load by hand`},
	{"fault under an anchor", edit(works, "wiring:", "wiring: &w", "Q1", "") + edit(secondSaw, "{blade_up: I1, motor: Q1}", "*w"), noChannel},
}

func TestParseFaults(t *testing.T) {
	for _, tc := range parseCases {
		t.Run(tc.name, func(t *testing.T) {
			_, err := Parse("p.yaml", []byte(tc.text))
			wantFaults(t, err, tc.want)
		})
	}
}

func TestErrorIsTheFirstFaultByLine(t *testing.T) {
	_, err := Parse("p.yaml", []byte(edit(works, "Q1", "", "kind: rack", "", "feeder: rack-1", "feeder: rack1")))
	const want = `p.yaml:10: unknown feeder "rack1": did you mean "rack-1"? (and 2 more)`
	if err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestLoadBuiltIn(t *testing.T) {
	p, err := Load("")
	if err != nil {
		t.Fatal(err)
	}
	if feeder := p.Unit("punch-1-feeder"); p.Site != "demo" || feeder == nil || feeder.Feeds != "punch-1" {
		t.Errorf("site %q, feeder %+v", p.Site, feeder)
	}
}

func TestLoadMissingFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.yaml")
	_, err := Load(path)
	wantFaults(t, err, path+": no such file: check the path")
}

func TestSecondPunch(t *testing.T) {
	p, err := Load("testdata/two-punches.yaml")
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string][]Wire{
		"punch-1": {{Signal: "punch_up", Module: "punch-1-io", Channel: "I8", Line: 15}, {Signal: "punch_stroke", Module: "punch-1-io", Channel: "Q7", Line: 16}},
		"punch-2": {{Signal: "punch_up", Module: "punch-2-io", Channel: "I8", Line: 15}, {Signal: "punch_stroke", Module: "punch-2-io", Channel: "Q7", Line: 16}},
		"punch-3": {{Signal: "punch_stroke", Module: "punch-3-io", Channel: "Q7", Line: 16}, {Signal: "punch_up", Module: "punch-3-io", Channel: "I15", Line: 34}},
	} {
		if diff := cmp.Diff(want, p.Unit(name).Wiring); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
	if feeder := p.Unit("punch-2").Feeder; feeder != "" {
		t.Errorf("punch-2 is fed by %q, not by hand", feeder)
	}
}

// large is a plant of 500 units with 40 wires each, all written out.
func large() string {
	var modules, units strings.Builder
	for i := range 500 {
		fmt.Fprintf(&modules, "  - name: io-%d\n", i)
		fmt.Fprintf(&units, "  - name: saw-%d\n    kind: saw\n    module: io-%d\n    wiring:\n", i, i)
		for j := range 40 {
			fmt.Fprintf(&units, "      signal_%d: I%d\n", j, j)
		}
	}
	return "version: 1\nsite: works\nmodules:\n" + modules.String() + "units:\n" + units.String()
}

func TestLargePlant(t *testing.T) {
	p := mustParse(t, large())
	want := Wire{Signal: "signal_39", Module: "io-499", Channel: "I39", Line: 504 + 500*44}
	if got := p.Unit("saw-499").Wiring[39]; len(p.Units) != 500 || got != want {
		t.Errorf("%d units, last wire %v, want %v", len(p.Units), got, want)
	}
}

func BenchmarkParse500Units(b *testing.B) {
	data := []byte(large())
	for b.Loop() {
		if _, err := Parse("p.yaml", data); err != nil {
			b.Fatal(err)
		}
	}
}

func FuzzParse(f *testing.F) {
	anchors, err := os.ReadFile("testdata/two-punches.yaml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(anchors)
	for _, tc := range parseCases {
		f.Add([]byte(tc.text))
	}
	for _, c := range fittingCases {
		f.Add([]byte(edit(press, c.old, c.new)))
	}
	for _, c := range moduleCases {
		f.Add([]byte(edit(lathe, c[0], c[1])))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Parse("p.yaml", data)
		if err == nil {
			wantConsistent(t, p)
			kinds := append(testKinds(), latheKind(), pressKind())
			if err = p.Check(kinds); err == nil {
				p.Cautions(kinds)
			}
		}
		if _, typed := errors.AsType[*Error](err); err != nil && (!typed || strings.ContainsAny(err.Error(), "\r\n")) {
			t.Errorf("not one typed line: %q", err)
		}
	})
}

// wantConsistent asserts what the services take for granted in a Plant.
func wantConsistent(t *testing.T, p *Plant) {
	t.Helper()
	owners := map[string]string{}
	for _, m := range p.Modules {
		owners[m.Name] = ""
	}
	wired := map[terminal]bool{}
	for _, u := range p.Units {
		if !safeName.MatchString(u.Name) || !safeName.MatchString(p.Site) || u.Feeder != "" && p.Unit(u.Feeder).Feeds != u.Name {
			t.Errorf("accepted unit %+v of site %q", u, p.Site)
		}
		for _, w := range u.Wiring {
			at := terminal{w.Module, w.Device, w.Channel}
			if owner, declared := owners[w.Module]; !declared || owner != "" && owner != u.Name || wired[at] || w.Channel == "" {
				t.Errorf("accepted wire %+v of %s", w, u.Name)
			}
			owners[w.Module], wired[at] = u.Name, true
		}
	}
}
