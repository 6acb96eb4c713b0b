// Package docgen writes the parts of a machine's page that follow from its declarations.
// The pages cannot drift from the code, because a test compares the two.
package docgen

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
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
			return "<!-- generated: " + name + " -->\n" + table(catalog) + "<!-- end -->"
		}
		for _, entry := range catalog {
			k := entry.Control
			var text string
			switch {
			case name == k.Name:
				text = reference(k)
			case name == "common" && !k.Feeder:
				text = alarmTable(controller.Declare(k).Common)
			default:
				continue
			}
			names = append(names, name)
			return "<!-- generated: " + name + " -->\n" + text + "<!-- end -->"
		}
		return old
	}), names
}

func reference(kind *control.Kind) string {
	d := controller.Declare(kind)
	p := d.Program
	return "### Cycle\n\n" + chart("ready: "+p.Ready.Text().String(), "next cycle", p.Cycle) +
		"\n### Reset\n\n" + chart("outputs armed", "Idle", p.SwitchOn, p.Home) +
		"\n### I/O\n\n" + signalTable(kind.Signals) +
		"\n### Settings\n\n" + settingTable(d.Unit.Settings) +
		"\n### Interlocks\n\n" + interlockTable(d.Unit) +
		"\n### Alarms\n\n" + alarmTable(d.Own)
}

func table(header string, rows []string) string {
	rule := strings.Repeat("|---", strings.Count(header, "|")+1) + "|\n"
	return "| " + header + " |\n" + rule + "| " + strings.Join(rows, " |\n| ") + " |\n"
}

func signalTable(list *signal.List) string {
	var rows []string
	add := func(d signal.Def, direction, safe string) {
		meaning, origin := d.Meaning, "source"
		if d.Unit != "" {
			meaning += " (" + d.Unit + ")"
		}
		if d.Added {
			origin = "added"
		}
		rows = append(rows, fmt.Sprintf("%s | `%s` | %s %s | %s | %s | %s", d.Label, d.Name, d.Type, direction, meaning, safe, origin))
	}
	for _, d := range list.Inputs {
		add(d, "in", "")
	}
	for _, d := range list.Outputs {
		switch {
		case d.Keep:
			add(d, "out", "kept")
		case d.Type == signal.Table:
			add(d, "out", "dropped")
		default:
			add(d, "out", fmt.Sprint(d.Safe))
		}
	}
	return table("Label | Signal | Type | Meaning | Safe value | Origin", rows)
}

func settingTable(sheet *setting.Sheet) string {
	var rows []string
	for _, s := range sheet.All() {
		rows = append(rows, fmt.Sprintf("`%s` | %s | %s to %s | %s", s.Name, setting.Format(s.Default, s.Unit), setting.Format(s.Min, s.Unit), setting.Format(s.Max, s.Unit), s.Meaning))
	}
	return table("Setting | Default | Range | Meaning", rows)
}

func interlockTable(u *control.Unit) string {
	var rows []string
	for _, l := range u.Interlocks {
		var labels []string
		for _, o := range l.Outputs {
			labels = append(labels, u.Signals.Outputs[o].Label)
		}
		rows = append(rows, fmt.Sprintf("`%s` | %s | %s", l.Name, strings.Join(labels, ", "), l.Permit.Text()))
	}
	return table("Interlock | Outputs | Rule", rows)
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
	return table("Kind | Task | Interval | Action", rows)
}

func alarmTable(defs []*alarm.Def) string {
	rows := make([]string, len(defs))
	for i, d := range defs {
		shelvable := "yes"
		if d.Protects() {
			shelvable = "no"
		}
		rows[i] = fmt.Sprintf("`%s` | %s | %s | %s | %s | %s", d.Code, d.Reaction, d.Urgency(), shelvable, d.Cause, d.Remedy)
	}
	return table("Alarm | Reaction | Priority | Can be shelved | Cause | Remedy", rows)
}
