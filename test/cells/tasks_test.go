package cells

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
)

// A task with a misspelt counter or alarm would silently never be due.
func TestEveryTaskCanFallDueAndIsInTheDocs(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/tasks.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, k := range catalog.Kinds.Controlled() {
		unitKind := k.Control
		c := controller.New(controller.Config{Name: unitKind.Name, Kind: unitKind}, new(taktv1.UnitMemory))
		counters := []string{kind.PartsCounter}
		for _, n := range c.Status().GetCounters() {
			counters = append(counters, n.GetName())
		}
		tasks := c.Scan(0).Events[0].(*taktv1.ControllerAcquired).GetTasks()
		if len(tasks) == 0 {
			t.Errorf("a %s announces no tasks", unitKind.Name)
		}
		seen := map[string]bool{}
		for _, task := range tasks {
			if seen[task.GetName()] || (task.GetEveryCount() > 0) != slices.Contains(counters, task.GetCounter()) {
				t.Errorf("%s has the counters %v, and this task twice or with the wrong one: %v", unitKind.Name, counters, task)
			}
			seen[task.GetName()] = true
			for _, code := range task.GetAlarms() {
				// Any other alarm may clear with nobody's answer.
				if !slices.ContainsFunc(controller.Declare(unitKind).Own, func(d *alarm.Def) bool { return d.Code == code && d.Reaction == alarm.Hold }) {
					t.Errorf("a %s has no alarm %s that holds it", unitKind.Name, code)
				}
			}
			table := report.Tasks(&taktv1.ListTasksResponse{Tasks: []*taktv1.TaskStatus{{Task: task}}})
			interval := table.Rows[0][slices.Index(table.Columns, "interval")].Show(nil)
			if row := "| " + unitKind.Name + " | `" + task.GetName() + "` | " + interval + " |"; !strings.Contains(string(page), row) {
				t.Errorf("docs/reference/tasks.md lacks the row\n%s", row)
			}
		}
	}
}
