package plant_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/must"
)

func TestMistakesInChecksAreNamed(t *testing.T) {
	check := func(unit, lines string) error {
		name := "  - name: " + unit + "\n"
		p, err := plant.Parse("plant.yaml", []byte(strings.Replace(string(plant.DemoText()), name, name+"    "+lines+"\n", 1)))
		if err != nil {
			return err
		}
		return p.Check(catalog.Kinds.Infos())
	}
	for entries, want := range map[string]string{
		"{name: hol, every_parts: 50}":                             "does not say what passes",
		"{name: punch_stroke, max: 1}":                             "measures \"punch_stroke\" itself",
		"{name: hole, unit: in, max: 1}":                           "as a value in mm",
		"{name: burr, pass_fail: true, max: 1}":                    "has no unit, min or max",
		"{name: burr, min: 2, max: 1}":                             "is not below",
		"{name: burr, max: '1,500'}":                               "not a number",
		"{name: Burr height, max: 1}":                              "lower-case",
		"{name: burr, max: 1, every: 5s}":                          "from 1m",
		"{name: burr, max: 1}, {name: burr, max: 2, recipes: [x]}": "twice for one recipe",
	} {
		must.Refuse(t, check("punch-1", fmt.Sprintf("checks: [%s]", entries)), want)
	}
	must.Refuse(t, check("punch-1", "pack: 0"), "from 1 to 5000")
	must.Refuse(t, check("punch-1-feeder", "pack: 5"), "give them to its machine, punch-1")
	must.Do(t, check("punch-1", "checks: [{name: hole, every: 1h}, {name: burr, max: 1, recipes: [a]}, {name: burr, max: '0,25', recipes: [b]}]"))
}
