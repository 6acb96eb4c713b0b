package plant

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func onSaw(keys string) string {
	return edit(works, "    kind: saw\n", "    kind: saw\n    "+keys+"\n")
}

func TestChangesAreListedAndReachOnlyWhatTheyTouch(t *testing.T) {
	before := mustParse(t, works)
	for _, c := range []struct{ name, text, want, reaches string }{
		{"layout", "# A comment moves every line.\n\n" + edit(works, "      blade_up: I1\n      motor: Q1\n", "      motor: 'Q1'\n      blade_up: I1\n"), "", ""},
		{"setting", onSaw("settings: {cut.travel: 2s}"), "saw-1 settings.cut.travel set to 2s", "settings"},
		{"maintenance", onSaw("maintenance: {oil: off}"), "saw-1 maintenance.oil set to off", "maintenance"},
		{"twin", onSaw("twin: {cut.travel: 2s}"), "saw-1 twin.cut.travel set to 2s", "twin"},
		{"wire", edit(works, "motor: Q1", "motor: Q2"), "saw-1 wiring.motor from Q1 to Q2", "saw-1 cell twin"},
		{"the feeder's module", edit(works, "name: rack-io", "{name: rack-io, watchdog: 2s}"), "rack-io watchdog set to 2s", "rack-1 cell twin"},
		{"spare module", edit(works, "name: spare", "name: extra"), "module extra added; module spare removed", ""},
		{"feeder", edit(works, "feeder: rack-1", ""), "saw-1 feeder removed (was rack-1)", "cell twin"},
		{"another unit", works + secondSaw, "unit saw-2 added", ""},
		{"time zone", works + "time_zone: Europe/Madrid\n", "time_zone set to Europe/Madrid", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			after := mustParse(t, c.text)
			if got := strings.Join(after.Changes(before), "; "); got != c.want {
				t.Errorf("the changes are %q, want %q", got, c.want)
			}
			var reached []string
			for _, d := range []struct {
				name   string
				digest func(*Plant) Digest
			}{
				{"settings", func(p *Plant) Digest { return p.KeyDigest("saw-1", "settings") }},
				{"maintenance", func(p *Plant) Digest { return p.KeyDigest("saw-1", "maintenance") }},
				{"saw-1", func(p *Plant) Digest { return p.WiringDigest("saw-1") }},
				{"rack-1", func(p *Plant) Digest { return p.WiringDigest("rack-1") }},
				{"cell", func(p *Plant) Digest { return p.CellDigest("saw-1", false) }},
				{"twin", func(p *Plant) Digest { return p.CellDigest("rack-1", true) }},
			} {
				if d.digest(before) != d.digest(after) {
					reached = append(reached, d.name)
				}
			}
			if got := strings.Join(reached, " "); got != c.reaches {
				t.Errorf("it reaches %q, want %q", got, c.reaches)
			}
			if err := after.CheckChange(before); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestALongListOfChangesIsCutShort(t *testing.T) {
	var settings []string
	for i := range maxChanges + 7 {
		settings = append(settings, fmt.Sprintf("s%d: 1", i))
	}
	got := mustParse(t, onSaw("settings: {"+strings.Join(settings, ", ")+"}")).Changes(mustParse(t, works))
	if diff := cmp.Diff([]string{"and 7 more"}, got[maxChanges:]); diff != "" {
		t.Error(diff)
	}
}

func TestWhatARunningPlantCannotTakeIsRefused(t *testing.T) {
	const remedy = " while the plant runs: put it back, or stop the plant and start it with this file"
	for want, text := range map[string]string{
		`p.yaml:2: site cannot change from "works" to "annex"`:                      edit(works, "site: works", "site: annex"),
		`p.yaml:9: the kind of saw-1 cannot change from "saw" to "drill"`:           edit(works, "kind: saw", "kind: drill"),
		`p.yaml:8: the gateway of saw-1 cannot change from "" to "hall"`:            edit(onSaw("gateway: hall"), "kind: rack\n", "kind: rack\n    gateway: hall\n"),
		`p.yaml:8: the unit of module saw-io cannot change from "saw-1" to "saw-9"`: edit(works, "name: saw-1", "name: saw-9"),
	} {
		if err := mustParse(t, text).CheckChange(mustParse(t, works)); err == nil || !strings.HasPrefix(err.Error(), want+remedy) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
