package report

import (
	"fmt"
	"math"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Tasks returns the table of how near each maintenance task is to being due.
func Tasks(answer *taktv1.ListTasksResponse) Table {
	type status = *taktv1.TaskStatus
	t := Of("tasks", answer.GetTimeZone(), answer.GetTasks(), []Column[status]{
		{"unit", func(s status) Cell { return Text(s.GetUnit()) }},
		{"task", func(s status) Cell { return Text(s.GetTask().GetName()) }},
		{"due", func(s status) Cell { return Flag(s.GetDue()) }},
		// Rounding up would show 100% of a task that is not due.
		{"used", func(s status) Cell { return Ratio(math.Floor(s.GetUsed()*1000+1e-9) / 1000) }},
		{"interval", func(s status) Cell { return Text(taskInterval(s.GetTask())) }},
		{"since", func(s status) Cell { return Time(s.GetSince()) }},
		{"done_by", func(s status) Cell { return Text(s.GetDoneBy()) }},
		{"counter", func(s status) Cell { return Text(s.GetTask().GetCounter()) }},
		{"count", func(s status) Cell { return Count(s.GetCount()) }},
		{"running_h", func(s status) Cell { return runningHours(s.GetHours()) }},
		{"due_at", func(s status) Cell { return Time(s.GetDueAt()) }},
		{"every_count", func(s status) Cell { return countIfAny(s.GetTask().GetEveryCount()) }},
		{"every_hours", func(s status) Cell { return countIfAny(s.GetTask().GetEveryHours()) }},
		{"every_days", func(s status) Cell { return countIfAny(s.GetTask().GetEveryDays()) }},
		{"assumed", func(s status) Cell { return Flag(s.GetTask().GetAssumed()) }},
		{"action", func(s status) Cell { return Text(s.GetTask().GetAction()) }},
	}...)
	t.Brief = []string{"unit", "task", "due", "used", "interval", "since"}
	return t
}

// TasksDone returns the table of the maintenance that was done. zone is the name of the plant's time zone.
func TasksDone(zone string, all []*taktv1.TaskDone) Table {
	type done = *taktv1.TaskDone
	return Of("done", zone, all, []Column[done]{
		{"at", func(d done) Cell { return Time(d.GetAt()) }},
		{"unit", func(d done) Cell { return Text(d.GetUnit()) }},
		{"task", func(d done) Cell { return Text(d.GetTask()) }},
		{"done_by", func(d done) Cell { return Text(d.GetSender()) }},
		{"count", func(d done) Cell { return Count(d.GetCount()) }},
		{"running_h", func(d done) Cell { return runningHours(d.GetHours()) }},
		{"note", func(d done) Cell { return Text(d.GetNote()) }},
	}...)
}

func runningHours(h float64) Cell { return Number(math.Round(h*1e3) / 1e3) }

func countIfAny[N uint32 | uint64](n N) Cell {
	if n == 0 {
		return Cell{}
	}
	return Count(n)
}

func taskInterval(t *taktv1.Task) string {
	var intervals []string
	add := func(n uint64, unit string) {
		if n > 0 {
			intervals = append(intervals, fmt.Sprintf("%d %s", n, unit))
		}
	}
	add(t.GetEveryCount(), t.GetCounter())
	add(uint64(t.GetEveryHours()), "h")
	add(uint64(t.GetEveryDays()), "d")
	text := strings.Join(intervals, " or ")
	if t.GetOnce() {
		text += ", once"
	}
	if t.GetAssumed() {
		text += ", assumed"
	}
	return text
}
