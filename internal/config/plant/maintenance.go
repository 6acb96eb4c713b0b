package plant

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// PartsCounter is the counter that every unit has: the parts that it finishes or hands over.
const PartsCounter = "parts"

// MaxTaskDays bounds an interval in days.
const MaxTaskDays = 36_500

const (
	maxTaskHours = 24 * MaxTaskDays
	maxTaskCount = 1_000_000_000_000
	// These two bound the event that lists a unit's tasks.
	maxTaskChanges = 50
	maxAction      = 256
)

// Interval is how often a task is needed: when the first of these has passed. 0 is never.
type Interval struct {
	// Count is of the task's counter, Hours are running hours, and Days are the calendar's.
	Count       uint64
	Hours, Days uint32
}

// Task is maintenance that a unit needs.
type Task struct {
	Name   string
	Action string
	// Counter is a wear counter that the unit declares, or PartsCounter.
	Counter string
	Every   Interval
	// Once is for a task that is needed only the first time, as after running in.
	Once bool
	// Assumed is set unless the source design or the plant gives the interval.
	Assumed bool
	// Alarms are those by which the unit asks for the task itself. It then resets Counter when one is answered.
	Alarms []string
}

// TaskChange is what the plant file says of one task. Whatever is zero stays as the kind has it.
type TaskChange struct {
	Name            string
	Off             bool
	Action, Counter string
	// Every takes the place of all of the kind's intervals.
	Every             Interval
	Line, CounterLine int
}

// TasksWith returns the kind's tasks with a unit's changes, which have been checked.
func (k Kind) TasksWith(changes []TaskChange) []Task {
	tasks := slices.Clone(k.Tasks)
	for _, c := range changes {
		i := taskIndex(tasks, c.Name)
		if i < 0 {
			i, tasks = len(tasks), append(tasks, Task{Name: c.Name})
		}
		if c.Off {
			tasks = slices.Delete(tasks, i, i+1)
			continue
		}
		t := &tasks[i]
		t.Action, t.Counter = cmp.Or(c.Action, t.Action), cmp.Or(c.Counter, t.Counter)
		if c.Every != (Interval{}) {
			t.Every, t.Assumed = c.Every, false
		}
		if t.Every.Count > 0 {
			t.Counter = cmp.Or(t.Counter, PartsCounter)
		}
	}
	return tasks
}

func taskIndex(tasks []Task, name string) int {
	return slices.IndexFunc(tasks, func(t Task) bool { return t.Name == name })
}

func readMaintenance(v yamlfile.Value) (changes []TaskChange) {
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

func readTaskChange(name string, v yamlfile.Value) TaskChange {
	c := TaskChange{Name: name, Line: v.Line()}
	if !v.IsMapping() {
		text, ok := "", true
		if v.Present() {
			text, ok = v.Text()
		}
		// A program that rewrites the file may turn off into false.
		if c.Off = strings.EqualFold(text, "off") || strings.EqualFold(text, "false"); ok && !c.Off {
			v.Refuse(fmt.Sprintf("task %s is neither off nor a set of keys", yamlfile.Quote(name)), "write off, or an interval such as {every_days: 30}")
		}
		return c
	}
	keys, _ := v.Mapping("action", "counter", "every_count", "every_hours", "every_days")
	counter, count := keys.Optional("counter"), keys.Optional("every_count")
	c.Action, c.Counter, c.CounterLine = readAction(keys.Optional("action")), readReference("counter", counter), counter.Line()
	c.Every = Interval{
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

func checkMaintenance(report *yamlfile.Report, u *Unit, kind Kind) {
	names, counters := []string{}, []string{PartsCounter}
	for _, t := range kind.Tasks {
		names = append(names, t.Name)
		if t.Counter != "" && t.Alarms == nil && !slices.Contains(counters, t.Counter) {
			counters = append(counters, t.Counter)
		}
	}
	for _, c := range u.Maintenance {
		i, timed := taskIndex(kind.Tasks, c.Name), c.Every != Interval{}
		switch {
		case i < 0 && c.Action == "":
			remedy := yamlfile.Suggest(c.Name, names)
			if _, slip := yamlfile.Closest(c.Name, names); !slip && !c.Off {
				remedy = "give it an action to make it the plant's own, or " + remedy
			}
			report.Add(c.Line, fmt.Sprintf("kind %q has no task %q", kind.Name, c.Name), remedy)
		case i < 0 && !timed:
			report.Add(c.Line, fmt.Sprintf("task %q would never be due", c.Name), "give it every_count, every_hours or every_days")
		case i >= 0 && kind.Tasks[i].Alarms != nil && (c.Off || timed):
			report.Add(c.Line, fmt.Sprintf("the controller of kind %q decides when task %q is due", kind.Name, c.Name), "change only its action, or remove the entry")
		case c.Counter != "" && !slices.Contains(counters, c.Counter):
			report.Add(c.CounterLine, fmt.Sprintf("kind %q has no wear counter %s", kind.Name, yamlfile.Quote(c.Counter)), yamlfile.Suggest(c.Counter, counters))
		}
	}
}
