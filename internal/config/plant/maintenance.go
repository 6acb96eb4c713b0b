package plant

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
)

// MaxTaskDays bounds an interval in days.
const MaxTaskDays = 36_500

const (
	maxTaskHours = 24 * MaxTaskDays
	maxTaskCount = 1_000_000_000_000
	// These two bound the event that lists a unit's tasks.
	maxTaskChanges = 50
	maxAction      = 256
)

func readMaintenance(v yamlfile.Value) (changes []kind.TaskChange) {
	entries, _ := v.Entries()
	if len(entries) > maxTaskChanges {
		v.Refuse(fmt.Sprintf("the unit has %d entries under maintenance", len(entries)), fmt.Sprintf("keep to %d", maxTaskChanges))
		return nil
	}
	for _, e := range entries {
		checkName("task", e.Key, e.Value)
		changes = append(changes, readTaskChange(e.Key, e.Value))
	}
	return changes
}

func readTaskChange(name string, v yamlfile.Value) kind.TaskChange {
	c := kind.TaskChange{Name: name, Line: v.Line()}
	if !v.IsMapping() {
		text, ok := "", true
		if v.Present() {
			text, ok = v.Text()
		}
		// A program that rewrites the file may turn off into false.
		c.Off = strings.EqualFold(text, "off") || strings.EqualFold(text, "false")
		if ok && !c.Off {
			v.Refuse(fmt.Sprintf("task %s is neither off nor a set of keys", yamlfile.Quote(name)), "write off, or an interval such as {every_days: 30}")
		}
		return c
	}
	keys, _ := v.Mapping("action", "counter", "every_count", "every_hours", "every_days")
	counter, count := keys.Optional("counter"), keys.Optional("every_count")
	c.Action = readAction(keys.Optional("action"))
	c.Counter = readReference("counter", counter)
	c.CounterLine = counter.Line()
	c.Every = kind.Interval{
		Count: readInterval(count, maxTaskCount),
		Hours: uint32(readInterval(keys.Optional("every_hours"), maxTaskHours)),
		Days:  uint32(readInterval(keys.Optional("every_days"), MaxTaskDays)),
	}
	if counter.Present() && !count.Present() && !keys.Misspelt("every_count") {
		counter.Refuse(fmt.Sprintf("task %s has a counter and no every_count", yamlfile.Quote(name)), "add every_count, or remove the counter")
	}
	return c
}

func readAction(v yamlfile.Value) string {
	text, ok := v.Text()
	// A long one may be written over several lines.
	action := strings.Join(strings.Fields(text), " ")
	switch {
	case !ok:
	case action == "" || !printable(action):
		v.Refuse("the action is empty or has an invisible character", "write what is to be done")
	case len(action) > maxAction:
		v.Refuse(fmt.Sprintf("the action is %d bytes long", len(action)), fmt.Sprintf("shorten it to %d", maxAction))
	}
	return action
}

// readInterval takes only digits, since 80.000 is eighty to some people and eighty thousand to others.
func readInterval(v yamlfile.Value, most uint64) uint64 {
	text, ok := v.Text()
	if !ok {
		return 0
	}
	n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil || n == 0 || n > most {
		v.Refuse(fmt.Sprintf("%s is not an interval", yamlfile.Quote(text)), fmt.Sprintf("write a whole number from 1 to %d, in digits alone", most))
		return 0
	}
	return n
}

func checkMaintenance(report *yamlfile.Report, u *Unit, info kind.Info) {
	names, counters := []string{}, []string{kind.PartsCounter}
	for _, t := range info.Tasks {
		names = append(names, t.Name)
		if t.Counter != "" && t.Alarms == nil && !slices.Contains(counters, t.Counter) {
			counters = append(counters, t.Counter)
		}
	}
	for _, c := range u.Maintenance {
		i, timed := kind.TaskIndex(info.Tasks, c.Name), c.Every != kind.Interval{}
		switch {
		case i < 0 && c.Action == "":
			remedy := yamlfile.Suggest(c.Name, names)
			if _, slip := yamlfile.Closest(c.Name, names); !slip && !c.Off {
				remedy = "give it an action to make it the plant's own, or " + remedy
			}
			report.Add(c.Line, fmt.Sprintf("kind %q has no task %q", info.Name, c.Name), remedy)
		case i < 0 && !timed:
			report.Add(c.Line, fmt.Sprintf("task %q would never be due", c.Name), "give it every_count, every_hours or every_days")
		case i >= 0 && info.Tasks[i].Setting != "" && timed:
			report.Add(c.Line, fmt.Sprintf("the controller of kind %q decides when task %q is due", info.Name, c.Name),
				fmt.Sprintf("give %s under settings, and change only its action here", info.Tasks[i].Setting))
		case i >= 0 && info.Tasks[i].Alarms != nil && (c.Off || timed):
			report.Add(c.Line, fmt.Sprintf("the controller of kind %q decides when task %q is due", info.Name, c.Name), "change only its action, or remove the entry")
		case c.Counter != "" && !slices.Contains(counters, c.Counter):
			report.Add(c.CounterLine, fmt.Sprintf("kind %q has no wear counter %s", info.Name, yamlfile.Quote(c.Counter)), yamlfile.Suggest(c.Counter, counters))
		}
	}
}
