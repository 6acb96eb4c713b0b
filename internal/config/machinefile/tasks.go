package machinefile

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/kind"
)

// The limits of the maintenance tasks, as in a plant file.
const maxTasks, maxTaskDays = 50, 36_500

func (m *machine) tasks(refuse refuser) (tasks []kind.Task) {
	counters := []string{kind.PartsCounter}
	for _, c := range m.Counters {
		if counters = append(counters, c.Text); c.Text == kind.PartsCounter {
			refuse(c.Line, fmt.Sprintf("the counter %q is built in", c.Text), "choose another name")
		}
	}
	for i, t := range m.Maintenance {
		task := kind.Task{
			Name: t.Name, Action: t.Action.Text, Counter: t.Counter.Text, Assumed: t.Assumed,
			Every: kind.Interval{Count: uint64(t.Count.Value), Hours: t.Hours.Value, Days: t.Days.Value},
		}
		switch {
		case i == maxTasks:
			refuse(t.Line, fmt.Sprintf("there are more than %d tasks", maxTasks), "join some of them")
		case task.Every == kind.Interval{}:
			refuse(t.Line, fmt.Sprintf("task %q would never be due", t.Name), "give it every_count, every_hours or every_days")
		case max(task.Every.Days, task.Every.Hours/24) > maxTaskDays:
			refuse(t.Line, fmt.Sprintf("task %q has an interval of more than %d days", t.Name, maxTaskDays), "shorten it")
		case t.Counter.Given() && task.Every.Count == 0:
			refuse(t.Counter.Line, fmt.Sprintf("task %q has a counter and no every_count", t.Name), "add every_count, or remove the counter")
		case t.Counter.Given() && !slices.Contains(counters, task.Counter):
			refuse(t.Counter.Line, fmt.Sprintf("there is no counter %q", task.Counter), expression.Suggest(task.Counter, counters))
		case !t.Counter.Given() && task.Every.Count > 0:
			task.Counter = kind.PartsCounter
		}
		tasks = append(tasks, task)
	}
	return tasks
}
