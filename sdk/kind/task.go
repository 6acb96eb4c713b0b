package kind

import (
	"cmp"
	"slices"
)

// PartsCounter is the counter that every unit has: the parts that it finishes or transfers.
const PartsCounter = "parts"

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
	// Setting, if set, names the setting that gives Every.Count. Every has its default.
	Setting string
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
func (k Info) TasksWith(changes []TaskChange) []Task {
	tasks := slices.Clone(k.Tasks)
	for _, c := range changes {
		i := TaskIndex(tasks, c.Name)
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

// TaskIndex returns the place of the named task, or -1.
func TaskIndex(tasks []Task, name string) int {
	return slices.IndexFunc(tasks, func(t Task) bool { return t.Name == name })
}
