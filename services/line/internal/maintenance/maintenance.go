// Package maintenance works out which tasks are due, by wear, running hours and the calendar, and records those that are done.
// A unit's tasks are those that its controller last announced.
package maintenance

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Service is the MaintenanceService.
type Service struct {
	taktv1.UnimplementedMaintenanceServiceServer

	History *history.History
}

// ListTasks lists tasks, the most nearly due first.
func (s *Service) ListTasks(ctx context.Context, req *taktv1.ListTasksRequest) (*taktv1.ListTasksResponse, error) {
	units, err := s.History.Units(req.GetUnit())
	if err != nil {
		return nil, err
	}
	answer := &taktv1.ListTasksResponse{TimeZone: s.History.Zone()}
	if err := s.History.Read(ctx, func(tx *history.Tx) error {
		answer.Tasks = s.statuses(tx, units, s.History.Now())
		return nil
	}); err != nil {
		return nil, err
	}
	slices.SortStableFunc(answer.Tasks, func(a, b *taktv1.TaskStatus) int { return cmp.Compare(b.GetUsed(), a.GetUsed()) })
	return answer, nil
}

// CompleteTask records that a task was done, due or not.
func (s *Service) CompleteTask(ctx context.Context, req *taktv1.CompleteTaskRequest) (*taktv1.CompleteTaskResponse, error) {
	if err := cmp.Or(s.History.CheckUnit(req.GetUnit()), request.CheckText("task", req.GetTask()), request.CheckText("note", req.GetNote())); err != nil {
		return nil, err
	}
	_, stream, err := history.Record(ctx, s.History, req, history.Change[*taktv1.MaintenanceDone]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.MaintenanceDone, error) {
			if err := s.whyNot(readTasks(tx, req.GetUnit()), req.GetUnit(), req.GetTask()); err != nil {
				return nil, err
			}
			return &taktv1.MaintenanceDone{Unit: req.GetUnit(), Task: req.GetTask(), Note: req.GetNote(), RequestId: req.GetRequestId(), Sender: sender}, nil
		},
		Repeats: func(e *taktv1.MaintenanceDone) bool {
			return e.GetUnit() == req.GetUnit() && e.GetTask() == req.GetTask() && e.GetNote() == req.GetNote()
		},
	})
	if err != nil {
		return nil, err
	}
	answer := new(taktv1.CompleteTaskResponse)
	return answer, s.History.Peek(ctx, func(tx *history.Tx) error {
		_, answer.Done = scanDone(tx.Row(selectDone+`WHERE stream = ?`, stream))
		return nil
	})
}

// whyNot says why a task cannot be recorded by hand, if it cannot.
func (s *Service) whyNot(tasks []*task, unit, name string) error {
	var names []string
	for _, t := range tasks {
		switch {
		case !t.listed:
		case t.spec.GetName() != name:
			if t.pending() {
				names = append(names, t.spec.GetName())
			}
		case t.unitAsks():
			// The unit would not see the record, and would go on counting.
			return request.Errorf(codes.FailedPrecondition, "%s keeps its own count for %s, which a record by hand would not reset: "+
				"do it when the unit raises %s, and your Unhold or Reset records it", unit, name, strings.Join(t.spec.GetAlarms(), " or "))
		case !t.pending():
			return request.Errorf(codes.FailedPrecondition, "%s is needed only once, and was done on %s: see takt maintenance list for the tasks of %s",
				name, s.History.Plant.Calendar.Date(t.since.Time()), unit)
		default:
			return nil
		}
	}
	if names == nil {
		return request.Errorf(codes.NotFound, "%s has no tasks: start its controller, or give it some under maintenance in the plant file", unit)
	}
	return request.Errorf(codes.NotFound, "%s has no task %q: choose one of %s", unit, name, strings.Join(names, ", "))
}

// ListTasksDone lists what was done in a period, in the order in which it was recorded.
func (s *Service) ListTasksDone(ctx context.Context, req *taktv1.ListTasksDoneRequest) (*taktv1.ListTasksDoneResponse, error) {
	window, covered, periodErr := s.History.Window(req.GetPeriod())
	_, unitErr := s.History.Units(req.GetUnit())
	last, tokenErr := history.After(req.GetPageToken())
	if err := cmp.Or(periodErr, unitErr, tokenErr); err != nil {
		return nil, err
	}
	answer := &taktv1.ListTasksDoneResponse{Window: covered}
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		for row := range tx.Rows(selectDone+`INDEXED BY maintenance_done_at WHERE at >= ? AND at < ? AND ? IN ('', unit) AND id > ? ORDER BY id LIMIT ?`,
			window.From, window.To, req.GetUnit(), last, history.PageSize+1) {
			if len(answer.Done) == history.PageSize {
				answer.NextPageToken = history.Token(last)
				break
			}
			id, done := scanDone(row)
			last, answer.Done = id, append(answer.Done, done)
		}
		return nil
	})
}
