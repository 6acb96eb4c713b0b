package plant

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/sdk/kind"
)

func kindsWithTasks() []kind.Info {
	kinds := testKinds()
	kinds[0].Tasks = []kind.Task{
		{Name: "renew-blade", Action: "Fit a blade.", Counter: "cuts", Every: kind.Interval{Count: 1000, Days: 90}, Assumed: true},
		{Name: "oil", Action: "Oil it.", Every: kind.Interval{Days: 7}, Assumed: true},
		{Name: "empty-bin", Action: "Empty it.", Counter: "chips", Every: kind.Interval{Count: 50}, Alarms: []string{"bin_full"}},
	}
	return kinds
}

// withTasks gives the second saw some tasks, from line 25.
func withTasks(lines ...string) string {
	return works + secondSaw + "    maintenance:\n      " + strings.Join(lines, "\n      ") + "\n"
}

func TestAPlantChangesAUnitsTasks(t *testing.T) {
	p, kinds := mustParse(t, withTasks(
		"renew-blade: {every_count: 0800}",
		"oil: OFF",
		"empty-bin: {action: Tip it in skip 2.}",
		"sweep: {action: Sweep., every_count: 10, every_hours: 8}",
		"check-guard:", "  action: |", "    Test the", "    switch.", "  counter: cuts", "  every_count: 5",
	)), kindsWithTasks()
	wantFaults(t, p.Check(kinds), "")
	want := []kind.Task{
		{Name: "renew-blade", Action: "Fit a blade.", Counter: "cuts", Every: kind.Interval{Count: 800}},
		{Name: "empty-bin", Action: "Tip it in skip 2.", Counter: "chips", Every: kind.Interval{Count: 50}, Alarms: []string{"bin_full"}},
		{Name: "sweep", Action: "Sweep.", Counter: "parts", Every: kind.Interval{Count: 10, Hours: 8}},
		{Name: "check-guard", Action: "Test the switch.", Counter: "cuts", Every: kind.Interval{Count: 5}},
	}
	if diff := cmp.Diff(want, kinds[0].TasksWith(p.Unit("saw-2").Maintenance)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(kindsWithTasks()[0].Tasks, kinds[0].TasksWith(p.Unit("saw-1").Maintenance)); diff != "" {
		t.Errorf("the other saw's tasks changed: %s", diff)
	}
}

func TestMistakesInMaintenance(t *testing.T) {
	const (
		days  = ` is not an interval: write a whole number from 1 to 36500, in digits alone`
		short = `25: task "oil" is neither off nor a set of keys: write off, or an interval such as {every_days: 30}`
		own   = `25: the controller of kind "saw" decides when task "empty-bin" is due: change only its action, or remove the entry`
	)
	var many []string
	for i := range 51 {
		many = append(many, fmt.Sprintf("t%d: off", i))
	}
	for entry, want := range map[string]string{
		"oil: false":               "",
		"oil: 30":                  short,
		"oil:":                     short,
		"oil: {every_days: 0}":     `25: "0"` + days,
		"oil: {every_days: -1}":    `25: "-1"` + days,
		"oil: {every_days: 1.000}": `25: "1.000"` + days,
		"oil: {every_days: 36501}": `25: "36501"` + days,
		"oil: {every_day: 3}":      `25: unknown key "every_day": did you mean "every_days"?`,
		"oil: {counter: cuts}":     `25: task "oil" has a counter and no every_count: add every_count, or remove the counter`,
		"oil: {action: ' '}":       `25: the action is empty or has an invisible character: write what is to be done`,
		"Oil it: off":              `25: task name "Oil it" is not valid: use lower-case letters and digits, with hyphens between them`,
		"oli: {every_days: 3}":     `25: kind "saw" has no task "oli": did you mean "oil"?`,
		"sweep: off":               `25: kind "saw" has no task "sweep": use one of renew-blade, oil, empty-bin`,
		"sweep: {every_days: 3}":   `25: kind "saw" has no task "sweep": give it an action to make it the plant's own, or use one of renew-blade, oil, empty-bin`,
		"sweep: {action: Sweep.}":  `25: task "sweep" would never be due: give it every_count, every_hours or every_days`,
		"empty-bin: off":           own,

		"empty-bin: {every_count: 9}":                          own,
		"oil:\n        every_count: 9\n        counter: chips": `27: kind "saw" has no wear counter "chips": use one of parts, cuts`,
		"oil: {action: " + strings.Repeat("x", 257) + "}":      `25: the action is 257 bytes long: shorten it to 256`,
		strings.Join(many, "\n      "):                         `24: the unit has 51 entries under maintenance: keep to 50`,
	} {
		p, err := Parse("p.yaml", []byte(withTasks(entry)))
		if err == nil {
			wantFaults(t, p.CheckUnit(p.Unit("saw-2"), kindsWithTasks()[0]), want)
			err = p.Check(kindsWithTasks())
		}
		wantFaults(t, err, want)
	}
}
