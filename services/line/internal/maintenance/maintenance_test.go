//go:build long

package maintenance_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
	"github.com/taktworks/takt/services/line/internal/maintenance"
)

const punch = "punch-1"

var (
	renew  = &taktv1.Task{Name: "renew", Action: "Fit a punch.", Counter: "punch_strokes", EveryCount: 100}
	oil    = &taktv1.Task{Name: "oil", EveryHours: 10}
	grease = &taktv1.Task{Name: "grease", EveryDays: 30}

	execute = state(taktv1.State_STATE_EXECUTE, taktv1.Mode_MODE_PRODUCTION)
	held    = state(taktv1.State_STATE_HELD, taktv1.Mode_MODE_PRODUCTION)
)

func state(s taktv1.State, m taktv1.Mode) proto.Message {
	return &taktv1.StateChanged{State: s, Mode: m}
}

func acquired(tasks ...*taktv1.Task) proto.Message { return &taktv1.ControllerAcquired{Tasks: tasks} }

func strokes(total uint64) proto.Message {
	return &taktv1.PartFinished{Counters: []*taktv1.Counter{{Name: "punch_strokes", Total: total}}}
}

type rig struct{ *historytest.Rig }

func start(t testing.TB) rig { return rig{historytest.Start(t, nil, maintenance.Projection)} }

func (r rig) service() *maintenance.Service { return &maintenance.Service{History: r.History} }

func (r rig) list(unit string) []*taktv1.TaskStatus {
	r.T.Helper()
	answer, err := r.service().ListTasks(r.T.Context(), &taktv1.ListTasksRequest{Unit: unit})
	r.Must(err)
	return answer.GetTasks()
}

// want compares a unit's list, each task as "name count hours used".
func (r rig) want(unit string, want ...string) {
	r.T.Helper()
	var got []string
	for _, s := range r.list(unit) {
		got = append(got, fmt.Sprintf("%s %d %.4gh %.3g", s.GetTask().GetName(), s.GetCount(), s.GetHours(), s.GetUsed())+map[bool]string{true: " due"}[s.GetDue()])
	}
	if diff := cmp.Diff(want, got); diff != "" {
		r.T.Error(diff)
	}
}

func (r rig) complete(req *taktv1.CompleteTaskRequest) (*taktv1.TaskDone, error) {
	answer, err := r.service().CompleteTask(r.T.Context(), req)
	return answer.GetDone(), err
}

func (r rig) do(task string) *taktv1.TaskDone {
	r.T.Helper()
	done, err := r.complete(&taktv1.CompleteTaskRequest{Unit: punch, Task: task, Sender: "fitter"})
	r.Must(err)
	return done
}

func (r rig) done(req *taktv1.ListTasksDoneRequest) *taktv1.ListTasksDoneResponse {
	r.T.Helper()
	answer, err := r.service().ListTasksDone(r.T.Context(), req)
	r.Must(err)
	return answer
}

func (r rig) alarms() (alarms []*taktv1.AlarmRaised) {
	r.T.Helper()
	r.Must(r.Read(r.T.Context(), func(tx *history.Tx) error {
		alarms = r.service().Alarms(tx, r.Now())
		return nil
	}))
	return alarms
}

func (r rig) same(want, got proto.Message) {
	r.T.Helper()
	if diff := cmp.Diff(want, got, protocmp.Transform()); diff != "" {
		r.T.Error(diff)
	}
}

// checkRebuild moves the clock on a little, so that the report holds all that was done.
func (r rig) checkRebuild() {
	r.T.Helper()
	r.Pass(time.Second)
	all := &taktv1.ListTasksDoneRequest{Period: &taktv1.Period{From: "2027-01-01"}}
	tasks, done := r.list(""), r.done(all)
	r.Rebuild()
	r.same(&taktv1.ListTasksResponse{Tasks: tasks}, &taktv1.ListTasksResponse{Tasks: r.list("")})
	r.same(done, r.done(all))
}

func TestATaskIsDueByItsCounter(t *testing.T) {
	r := start(t)
	r.Emit(punch, acquired(renew), strokes(1), strokes(99))
	r.want(punch, "renew 99 0h 0.99")
	if alarms := r.alarms(); alarms != nil {
		t.Errorf("too early: %v", alarms)
	}
	r.Emit(punch, strokes(100))
	r.want(punch, "renew 100 0h 1 due")
	r.same(&taktv1.AlarmRaised{Unit: punch, Alarm: &taktv1.Alarm{
		Code: "maintenance.renew", Reaction: taktv1.Reaction_REACTION_WARN, Priority: taktv1.Priority_PRIORITY_LOW, Cause: "The task renew is due.",
		Remedy: "Fit a punch. Then record it: takt maintenance done punch-1 renew", Detail: "100 punch strokes since " + r.Plant.Calendar.Date(r.Now()),
		CauseKey:  phrase.Sprintf("The task %s is due.", "renew").Key(),
		RemedyKey: phrase.Sprintf("%s Then record it: takt maintenance done %s %s", phrase.Text("Fit a punch."), punch, "renew").Key(),
		DetailKey: phrase.Sprintf("%s since %s", phrase.Sprintf("%d %s", 100, phrase.Text("punch strokes")), r.Plant.Calendar.Date(r.Now())).Key(),
	}}, r.alarms()[0])

	r.Emit(punch, strokes(104))
	r.same(&taktv1.TaskDone{Unit: punch, Task: "renew", At: history.At(r.Now()).Stamp(), Sender: "fitter", Count: 104}, r.do("renew"))
	if alarms := r.alarms(); alarms != nil {
		t.Errorf("after it was done: %v", alarms)
	}
	// Neither a new controller nor a counter that is reset takes wear away.
	r.Emit(punch, strokes(110), acquired(renew), strokes(111), strokes(3))
	r.want(punch, "renew 10 0h 0.1")
	r.checkRebuild()
}

func TestAFeederCountsWhatItHandsOver(t *testing.T) {
	r := start(t)
	released := func(grams uint64) proto.Message {
		return &taktv1.MaterialReleased{Counters: []*taktv1.Counter{{Name: "wire_g", Total: grams}}}
	}
	r.Emit("coiler-1-feeder", acquired(&taktv1.Task{Name: "shear", Counter: "parts", EveryCount: 8}, &taktv1.Task{Name: "wheel", Counter: "wire_g", EveryCount: 100}),
		released(40), released(80))
	r.want("coiler-1-feeder", "wheel 80 0h 0.8", "shear 2 0h 0.25")
	r.want("coiler-1")
}

func TestRunningHours(t *testing.T) {
	r := start(t)
	after := func(d time.Duration, events ...proto.Message) {
		r.Pass(d)
		r.Emit(punch, events...)
	}
	after(0, acquired(oil), execute)
	after(2*time.Hour, held)
	after(5*time.Hour, state(taktv1.State_STATE_EXECUTE, taktv1.Mode_MODE_MANUAL))
	after(5*time.Hour, execute)
	r.want(punch, "oil 0 2h 0.2")

	t.Log("a switchover goes on counting")
	after(time.Hour, &taktv1.ControllerAcquired{Inherited: true, Tasks: []*taktv1.Task{oil}})
	after(time.Hour, strokes(1))
	r.want(punch, "oil 0 4h 0.4")

	t.Log("a dead controller's outage does not count, during it or after it")
	r.Pass(48 * time.Hour)
	r.want(punch, "oil 0 4h 0.4")
	after(0, acquired(oil))
	after(time.Hour, state(taktv1.State_STATE_ABORTED, taktv1.Mode_MODE_PRODUCTION), execute)
	r.want(punch, "oil 0 4h 0.4")

	t.Log("a clock that steps back takes nothing away")
	after(-3*time.Hour, strokes(2))
	after(6*time.Hour, strokes(3))
	r.want(punch, "oil 0 10h 1 due")
	if detail := r.alarms()[0].GetAlarm().GetDetail(); !strings.HasPrefix(detail, "10 h of running since") {
		t.Error(detail)
	}
	if done := r.do("oil"); done.GetHours() != 10 {
		t.Error(done)
	}
	after(30*time.Minute, held)
	r.want(punch, "oil 0 0.5h 0.05")
	r.checkRebuild()
}

func TestDaysAreThePlantsWorkingDays(t *testing.T) {
	madrid, err := time.LoadLocation("Europe/Madrid")
	if err != nil {
		t.Fatal(err)
	}
	night := []calendar.Shift{{Name: "night", From: 22 * time.Hour, To: 6 * time.Hour, Days: [7]bool{true, true, true, true, true, true, true}}}
	// The clocks go forward on 28 March, and 00:30 on the 11th is in the night shift of the 10th.
	for due, shifts := range map[string][]calendar.Shift{"2027-04-10T00:00:00+02:00": nil, "2027-04-09T06:00:00+02:00": night} {
		p, _ := plant.Load("")
		p.Calendar = calendar.Calendar{TimeZone: madrid, Shifts: shifts}
		r := rig{historytest.Start(t, p, maintenance.Projection)}
		r.Set("2027-03-11T00:30:00+01:00")
		r.Emit(punch, acquired(grease))
		r.Set(due)
		r.Pass(-time.Second)
		if s := r.list(punch)[0]; s.GetDue() || s.GetDueAt().AsTime().In(madrid).Format(time.RFC3339) != due {
			t.Errorf("a second before %s: %v", due, s)
		}
		r.Pass(time.Second)
		if alarms := r.alarms(); len(alarms) != 1 || alarms[0].GetAlarm().GetDetail() != "30 days since 2027-03-11" {
			t.Errorf("at %s: %v", due, alarms)
		}
	}
}

func TestTasksComeAndGoWithTheController(t *testing.T) {
	r := start(t)
	r.Emit(punch, acquired(renew), strokes(40), acquired())
	r.want(punch)
	_, err := r.complete(&taktv1.CompleteTaskRequest{Unit: punch, Task: "renew"})
	r.Refused(err, codes.NotFound, "has no tasks")

	// The first of several intervals decides, and a new task has none of the past.
	r.Emit(punch, strokes(50), acquired(
		&taktv1.Task{Name: "renew", Counter: "punch_strokes", EveryCount: 50, EveryDays: 9, EveryHours: 9},
		&taktv1.Task{Name: "new", Counter: "punch_strokes", EveryCount: 50}), strokes(55))
	r.want(punch, "renew 55 0h 1.1 due", "new 5 0h 0.1")
	r.Emit(punch, acquired(&taktv1.Task{Name: "renew", Counter: "parts", EveryCount: 50}), strokes(70))
	r.want(punch, "renew 1 0h 0.02")
	r.checkRebuild()
}

func TestRunningInIsDoneOnce(t *testing.T) {
	r := start(t)
	flush := &taktv1.Task{Name: "flush", EveryHours: 100, Once: true}
	r.Emit(punch, acquired(flush))
	r.do("flush")
	r.Emit(punch, acquired(flush), execute)
	r.Pass(200 * time.Hour)
	r.Emit(punch, held)
	r.want(punch)
	_, err := r.complete(&taktv1.CompleteTaskRequest{Unit: punch, Task: "flush"})
	r.Refused(err, codes.FailedPrecondition, "needed only once, and was done on 2027-01-25")
}

func TestARequestIsCarriedOutOnce(t *testing.T) {
	r := start(t)
	r.Emit(punch, acquired(renew, oil), strokes(7))
	req := &taktv1.CompleteTaskRequest{RequestId: "a", Sender: "fitter", Unit: punch, Task: "renew", Note: "=chipped"}
	first, err := r.complete(req)
	r.Must(err)
	r.Pass(time.Hour)
	r.Emit(punch, strokes(9))
	again, err := r.complete(req)
	r.Must(err)
	r.same(first, again)
	r.want(punch, "renew 2 0h 0.02", "oil 0 0h 0")
	req.Task = "oil"
	_, err = r.complete(req)
	r.Refused(err, codes.InvalidArgument, "an id of its own")
}

func TestBadRequests(t *testing.T) {
	r := start(t)
	r.Emit(punch, acquired(renew, oil))
	for _, c := range []struct {
		unit, task, note string
		code             codes.Code
		words            string
	}{
		{"", "oil", "", codes.InvalidArgument, "names no unit"},
		{"lathe", "oil", "", codes.NotFound, `no unit "lathe"`},
		{punch, "paint", "", codes.NotFound, `no task "paint": choose one of oil, renew`},
		{punch, "oil", "a\nb", codes.InvalidArgument, "unprintable"},
		{punch, "oil", strings.Repeat("x", 129), codes.InvalidArgument, "shorten it to 128"},
	} {
		_, err := r.complete(&taktv1.CompleteTaskRequest{Unit: c.unit, Task: c.task, Note: c.note})
		r.Refused(err, c.code, c.words)
	}
	_, err := r.service().ListTasks(t.Context(), &taktv1.ListTasksRequest{Unit: "lathe"})
	r.Refused(err, codes.NotFound, "lathe")
	for words, req := range map[string]*taktv1.ListTasksDoneRequest{
		"page_token": {PageToken: "x"}, "not a day": {Period: &taktv1.Period{From: "soon"}}, "unprintable": {Unit: "\x00"},
	} {
		_, err = r.service().ListTasksDone(t.Context(), req)
		r.Refused(err, codes.InvalidArgument, words)
	}
}

func TestTheReportIsByPeriodUnitAndPage(t *testing.T) {
	r := start(t)
	r.Emit(punch, acquired(oil, &taktv1.Task{Name: "wash", Alarms: []string{"dirty"}}))
	r.do("oil")
	r.Pass(24 * time.Hour)
	r.Emit(plant.LineName, &taktv1.MaintenanceDone{Unit: "coiler-1", Task: "oil"})
	for range history.PageSize + 1 {
		r.Pass(time.Second)
		r.Emit(punch, &taktv1.AlarmCleared{Code: "dirty"})
	}
	r.Pass(time.Second)
	if done := r.done(&taktv1.ListTasksDoneRequest{Period: &taktv1.Period{To: "2027-01-25"}}).GetDone(); len(done) != 1 || done[0].GetTask() != "oil" {
		t.Errorf("yesterday has %v", done)
	}
	first := r.done(&taktv1.ListTasksDoneRequest{Unit: punch})
	second := r.done(&taktv1.ListTasksDoneRequest{Unit: punch, PageToken: first.GetNextPageToken()})
	if len(first.GetDone()) != history.PageSize || len(second.GetDone()) != 1 || second.GetNextPageToken() != "" {
		t.Fatalf("the pages have %d and %d", len(first.GetDone()), len(second.GetDone()))
	}
	r.same(history.At(r.Now().Add(-time.Second)).Stamp(), second.GetDone()[0].GetAt())
}

func TestOddEventsStopNothing(t *testing.T) {
	r := start(t)
	vast := &taktv1.Task{Name: "vast", Counter: "punch_strokes", EveryCount: math.MaxUint64, EveryHours: math.MaxUint32, EveryDays: math.MaxUint32}
	r.Emit("retired", acquired(renew), strokes(500))
	r.Emit(plant.LineName, &taktv1.MaintenanceDone{}, &taktv1.MaintenanceDone{Unit: punch, Task: "unknown"})
	r.Emit(punch, &taktv1.AlarmCleared{}, &taktv1.StateChanged{}, &taktv1.PartFinished{Counters: []*taktv1.Counter{{}}},
		acquired(&taktv1.Task{}, vast, vast), strokes(math.MaxUint64), strokes(1), strokes(math.MaxUint64))
	r.want(punch, "vast 9223372036854775807 0h 0.5", " 0 0h 0")
	if alarms := r.alarms(); alarms != nil {
		t.Errorf("a unit that has left the plant has %v", alarms)
	}
	r.do("vast")
	r.checkRebuild()
}
