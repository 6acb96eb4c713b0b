// Package docgen writes the parts of a machine's page that follow from its declarations.
// The pages cannot drift from the code, because a test compares the two.
package docgen

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/taktworks/takt/internal/report"
	"github.com/taktworks/takt/internal/report/manual"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
)

var region = regexp.MustCompile(`(?s)<!-- generated: ([a-z]+) -->\n.*?<!-- end -->`)

// Update rewrites each region of a page that runs from "<!-- generated: NAME -->" to "<!-- end -->".
// NAME is a kind, for its charts and lists, "common", for the alarms that all kinds have, or "tasks", "hazards" or
// "unseen", for those of every kind. It returns the names that it met.
func Update(page string, catalog sim.Catalog) (updated string, names []string) {
	tables := map[string]func(sim.Catalog) string{"tasks": taskTable, "hazards": hazardTable, "unseen": unseenTable}
	return region.ReplaceAllStringFunc(page, func(old string) string {
		name := region.FindStringSubmatch(old)[1]
		if table := tables[name]; table != nil {
			names = append(names, name)
			return "<!-- generated: " + name + " -->\n" + table(catalog.Controlled()) + "<!-- end -->"
		}
		for _, entry := range catalog {
			k := entry.Control
			var text string
			switch {
			case name == k.Name:
				text = manual.Reference(k)
			case name == "common" && !k.Feeder:
				text = manual.Alarms(controller.Declare(k).Common)
			default:
				continue
			}
			names = append(names, name)
			return "<!-- generated: " + name + " -->\n" + text + "<!-- end -->"
		}
		return old
	}), names
}

// taskTable lists the tasks that each kind's controller announces, with their intervals as takt prints them.
func taskTable(kinds sim.Catalog) string {
	var rows []string
	for _, entry := range kinds {
		k := entry.Control
		c := controller.New(controller.Config{Name: k.Name, Kind: k}, new(taktv1.UnitMemory))
		acquired, _ := c.Scan(0).Events[0].(*taktv1.ControllerAcquired)
		for _, task := range acquired.GetTasks() {
			list := report.Tasks(&taktv1.ListTasksResponse{Tasks: []*taktv1.TaskStatus{{Task: task}}})
			interval := list.Rows[0][slices.Index(list.Columns, "interval")].Show(nil)
			rows = append(rows, fmt.Sprintf("%s | `%s` | %s | %s", k.Name, task.GetName(), interval, task.GetAction()))
		}
	}
	return manual.Table("Kind | Task | Interval | Action", rows)
}
