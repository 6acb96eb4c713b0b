package cli

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/report/taught"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// punchWith returns the plant file that takt plant init writes, with some lines under its punch.
func punchWith(t *testing.T, lines string) string {
	t.Helper()
	text, err := takt(t, "plant", "init", "-", "--machine", "punch")
	must.Do(t, err)
	kind := regexp.MustCompile(`(?m)^ +kind: punch\b.*\n`).FindString(text)
	return must.File(t, "plant.yaml", strings.Replace(text, kind, kind+lines, 1))
}

func TestSettingsAreReadFromAPlantFile(t *testing.T) {
	file := punchWith(t, "    settings: {pusher.extend.travel: 1700ms}\n")
	out, err := takt(t, "unit", "settings", "punch-1", "--plant", file, "--json")
	must.Do(t, err)
	found := false
	for _, s := range must.Decode[struct{ Settings []map[string]json.RawMessage }](t, out).Settings {
		var row []string
		for _, key := range []string{"name", "value", "default", "unit", "min", "max", "given"} {
			if row = append(row, string(s[key])); s[key] == nil || string(s[key]) == "null" {
				t.Errorf("%s has no %s", s["name"], key)
			}
		}
		found = found || strings.Join(row, " ") == `"pusher.extend.travel" 1.7 1.2 "s" 0.02 120 true`
	}
	if !found {
		t.Errorf("the given value is not in %s", out)
	}
	out, err = takt(t, "unit", "settings", "punch-1-feeder", "--plant", file)
	if err != nil || !strings.HasPrefix(out, "NAME ") || !regexp.MustCompile(`(?m)^escapement.open.travel +0.15 +0.15 +s `).MatchString(out) {
		t.Errorf("got %s%v", out, err)
	}
}

func TestSettingsAndTeachRefuseBadInput(t *testing.T) {
	_, err := takt(t, "unit", "settings", "punch-9", "--plant", punchWith(t, ""))
	wantWords(t, err, `has no unit "punch-9": use one of punch-1, punch-1-feeder`)
	_, err = takt(t, "unit", "settings", "punch-1", "--plant", punchWith(t, "    settings: {pusher.extend.travle: 1s}\n"))
	wantWords(t, err, `did you mean "pusher.extend.travel"`)
	for _, cycles := range []string{"0", "101"} {
		_, err = takt(t, "unit", "teach", "punch-1", "--cycles", cycles)
		wantWords(t, err, "--cycles must be from 1 to 100")
	}
}

func TestTheEnvironmentsPlantDoesNotHideTheValuesInForce(t *testing.T) {
	t.Setenv("TAKT_PLANT", punchWith(t, ""))
	var line commandLine
	_, err := newParser(&line).Parse([]string{"unit", "settings", "punch-1"})
	if err != nil || line.Unit.Settings.Plant != "" {
		t.Errorf("it reads %q: %v", line.Unit.Settings.Plant, err)
	}
}

func TestABlockWithNothingMeasuredPassesCheck(t *testing.T) {
	block := taught.From(&taktv1.GetSettingsResponse{Settings: []*taktv1.Setting{{Name: "pusher.extend.travel", Measurable: true}}}, true)
	_, err := takt(t, "plant", "check", punchWith(t, block.String()))
	must.Do(t, err)
}
