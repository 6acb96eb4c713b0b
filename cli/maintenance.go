package cli

import (
	"fmt"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type maintenanceCommand struct {
	List maintenanceListCommand `cmd:"" help:"List the tasks, the most nearly due first."`
	Done maintenanceDoneCommand `cmd:"" help:"Record that a task was done. Its intervals count from now."`
}

type maintenanceReports struct {
	Maintenance maintenanceReportCommand `cmd:"" help:"The maintenance that was done, and by whom."`
}

type maintenanceListCommand struct {
	Unit string `arg:"" optional:"" predictor:"unit" help:"Only this unit's, with what each is."`
	destination
}

func (c *maintenanceListCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewMaintenanceServiceClient, taktv1.MaintenanceServiceClient.ListTasks, &taktv1.ListTasksRequest{Unit: c.Unit})
	if err != nil {
		return err
	}
	table := report.Tasks(answer)
	if c.Unit != "" {
		table.Brief = []string{"task", "due", "used", "interval", "since", "action"}
	}
	return c.write(s, table)
}

type maintenanceDoneCommand struct {
	Unit string `arg:"" predictor:"unit" help:"The machine or feeder."`
	Task string `arg:"" help:"The task, as takt maintenance list names it."`
	Note string `placeholder:"TEXT" help:"What was found or used, in up to 128 bytes."`
	identity
}

func (c *maintenanceDoneCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewMaintenanceServiceClient, taktv1.MaintenanceServiceClient.CompleteTask,
		&taktv1.CompleteTaskRequest{RequestId: c.id(), Sender: sender(), Unit: c.Unit, Task: c.Task, Note: c.Note})
	if err != nil {
		return err
	}
	done := answer.GetDone()
	if s.JSON {
		return report.TasksDone("UTC", []*taktv1.TaskDone{done}).Write(s.out, report.JSON)
	}
	_, err = fmt.Fprintf(s.out, "%s: %s was done by %s\n", done.GetUnit(), done.GetTask(), done.GetSender())
	return err
}

type maintenanceReportCommand struct {
	Unit string `placeholder:"UNIT" predictor:"unit" help:"Only this unit's."`
	period
	destination
}

func (c *maintenanceReportCommand) Run(s *session) error {
	answers, err := pages(func(token string) (*taktv1.ListTasksDoneResponse, error) {
		return call(s, callTimeout, taktv1.NewMaintenanceServiceClient, taktv1.MaintenanceServiceClient.ListTasksDone,
			&taktv1.ListTasksDoneRequest{Period: c.message(), Unit: c.Unit, PageToken: token})
	})
	if err != nil {
		return err
	}
	var done []*taktv1.TaskDone
	for _, answer := range answers {
		done = append(done, answer.GetDone()...)
	}
	return c.write(s, report.TasksDone(answers[0].GetWindow().GetTimeZone(), done))
}
