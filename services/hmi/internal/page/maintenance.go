package page

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
)

func (v *view) maintenanceScreen(body ...g.Node) screen {
	return screen{
		title: v.t("Maintenance"), body: g.Group(body),
		tabs: []tab{{"Tasks", "/maintenance"}, {"Done", "/maintenance/done"}, {"Stroke times", "/maintenance/strokes"}},
	}
}

// wear says how much of each of a task's intervals has passed.
func (v *view) wear(t *taktv1.TaskStatus) string {
	var parts []string
	task := t.GetTask()
	if task.GetEveryCount() > 0 {
		parts = append(parts, fmt.Sprintf("%d / %d %s", t.GetCount(), task.GetEveryCount(), strings.ToLower(v.of(t.GetUnit()).name(task.GetCounter()))))
	}
	if task.GetEveryHours() > 0 {
		parts = append(parts, fmt.Sprintf("%.0f / %d h", t.GetHours(), task.GetEveryHours()))
	}
	if t.GetDueAt() != nil {
		parts = append(parts, v.f("by %s", v.minute(t.GetDueAt())))
	}
	if task.GetAssumed() {
		parts = append(parts, v.t("assumed"))
	}
	return joined(parts...)
}

func (v *view) used(t *taktv1.TaskStatus) cell {
	share := g.Text(fmt.Sprintf("%.0f%%", 100*t.GetUsed()))
	if t.GetDue() {
		share = flag(v.t("Due now"))
	}
	return item("Used", share, progress(t.GetUsed()))
}

func tasksScreen(v *view) screen {
	return v.maintenanceScreen(panel("", v.polled("tasks", func(ctx context.Context) (g.Node, error) {
		list, err := v.api.Maintenance.ListTasks(ctx, &taktv1.ListTasksRequest{})
		return table(v, list.GetTasks(), "No unit has run yet, so no task is known.", func(t *taktv1.TaskStatus) []cell {
			name := t.GetTask().GetName()
			return []cell{
				item("Task", entry(link("/maintenance/task", "unit", t.GetUnit(), "task", name), v.of(t.GetUnit()).name(name), t.GetUnit())),
				words("What to do", v.of(t.GetUnit()).sentence(phrase.Received(t.GetTask().GetAction(), ""))).wide(), v.used(t), words("Interval", v.wear(t)),
			}
		}), err
	})))
}

func taskScreen(v *view) screen {
	return v.maintenanceScreen(v.still(func() (g.Node, error) {
		list, err := v.api.Maintenance.ListTasks(v.ctx, &taktv1.ListTasksRequest{Unit: v.query("unit")})
		i := slices.IndexFunc(list.GetTasks(), func(t *taktv1.TaskStatus) bool { return t.GetTask().GetName() == v.query("task") })
		if i < 0 {
			return v.missing().body, err
		}
		t := list.GetTasks()[i]
		once := t.GetTask().GetOnce()
		record := form("task", with("unit", t.GetUnit(), "task", t.GetTask().GetName()),
			fields(v.input("What was found or used", "note"), v.signature(g.If(once, h.Required()))),
			g.If(once, row(tick(v.t("It is done. This task is needed only once, and will leave the list."), "sure", "true", h.Required()))),
			row(v.submit(taktv1.MaintenanceService_CompleteTask_FullMethodName, "Record as done")))
		if len(t.GetTask().GetAlarms()) > 0 {
			record = hint(v.t("The machine asks for this itself. Answering its alarm records it."))
		}
		return panel(joined(t.GetUnit(), v.of(t.GetUnit()).name(t.GetTask().GetName())), h.P(h.Class("waits"), g.Text(v.of(t.GetUnit()).sentence(phrase.Received(t.GetTask().GetAction(), "")))),
			v.facts(v.used(t), words("Interval", v.wear(t)), words("Since", v.minute(t.GetSince())), words("Last done by", cmp.Or(t.GetDoneBy(), none))), record), nil
	}))
}

func completeTask(v *view) (outcome, error) {
	_, err := v.api.Maintenance.CompleteTask(v.ctx, &taktv1.CompleteTaskRequest{
		RequestId: v.requestID(), Sender: v.sender(), Unit: v.field("unit"), Task: v.field("task"), Note: v.field("note"),
	})
	return outcome{Done: v.t("The task is recorded."), Go: "/maintenance/done"}, err
}

func tasksDoneScreen(v *view) screen {
	return v.maintenanceScreen(v.report(v.units(), "maintenance", func() (*taktv1.Window, g.Node, error) {
		window, done, err := v.tasksDone(shownPages)
		return window, v.reportPanel(window, div("dense", table(v, newest(done), "Nothing was recorded.", func(d *taktv1.TaskDone) []cell {
			return []cell{
				words("When", v.minute(d.GetAt())).tight(), words("Unit", d.GetUnit()).tight(),
				words("Task", v.of(d.GetUnit()).name(d.GetTask())), words("By", d.GetSender()), words("Note", d.GetNote()),
			}
		})), v.cutShort(len(done) > shownRows)), err
	}))
}

func strokesScreen(v *view) screen {
	return v.maintenanceScreen(v.live("strokes", onChange, func() g.Node {
		return g.Map(v.feeds.Plant().Units, func(u *taktv1.UnitStatus) g.Node {
			seconds := func(s float64) string {
				if s == 0 {
					return none
				}
				return hundredths(s) + " s"
			}
			return g.If(len(u.GetStrokes()) > 0, panel(u.GetName(), div("dense even", table(v, u.GetStrokes(), "", func(s *taktv1.Stroke) []cell {
				cylinder, _, _ := strings.Cut(s.GetMotion(), ".")
				warned := func(suffix string) bool {
					return slices.ContainsFunc(u.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == cylinder+suffix })
				}
				recent, drifted := g.Text(seconds(s.GetRecentS())), warned(alarm.SlowSuffix) || warned(alarm.QuickSuffix)
				if s.GetRecentS() > s.GetWarningS() || warned(alarm.QuickSuffix) && s.GetRecentS() > 0 && s.GetRecentS() < s.GetNormalS()-device.LeastDrift.Seconds() {
					recent = flag(seconds(s.GetRecentS()))
				}
				return []cell{
					item("Cylinder", g.Text(v.of(u.GetName()).motion(s.GetMotion())),
						g.If(drifted, row(goTo(link("/maintenance/relearn", "unit", u.GetName(), "cylinder", cylinder), v.t("Learn again…"))))),
					figure("Normal", seconds(s.GetNormalS())), item("Recent", recent).as("figure"),
					figure("Warning", seconds(s.GetWarningS())), figure("Timeout", seconds(s.GetTimeoutS())),
				}
			}))))
		})
	}))
}

func relearnScreen(v *view) screen {
	unit, cylinder := v.query("unit"), v.query("cylinder")
	return v.maintenanceScreen(panel(joined(unit, v.of(unit).name(cylinder)),
		h.P(g.Text(v.t("This ends the warning, and takes the cylinder's present speed as normal. Do it only after a repair, or a change that was meant."))),
		form("relearn", with("unit", unit, "cylinder", cylinder),
			fields(v.signature(h.Required()), v.submit(taktv1.UnitService_RelearnStrokes_FullMethodName, "Learn again")))))
}

func relearn(v *view) (outcome, error) {
	_, err := v.api.Units.RelearnStrokes(v.ctx, &taktv1.RelearnStrokesRequest{Unit: v.field("unit"), RequestId: v.requestID(), Sender: v.sender(), Cylinder: v.field("cylinder")})
	return outcome{Done: v.t("Its normal times will be learnt from its next strokes."), Go: "/maintenance/strokes"}, err
}
