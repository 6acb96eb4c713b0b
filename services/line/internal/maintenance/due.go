package maintenance

import (
	"strings"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

func (s *Service) statuses(tx *history.Tx, units []string, now time.Time) (all []*taktv1.TaskStatus) {
	for _, unit := range units {
		for _, t := range readTasks(tx, unit) {
			if t.pending() {
				all = append(all, t.status(unit, s.History.Plant.Calendar, now))
			}
		}
	}
	return all
}

func (t *task) status(unit string, c calendar.Calendar, now time.Time) *taktv1.TaskStatus {
	s := &taktv1.TaskStatus{Unit: unit, Task: t.spec, Since: t.since.Stamp(), DoneBy: t.doneBy, Count: uint64(t.count), Hours: hours(t.ran)}
	if every := t.spec.GetEveryCount(); every > 0 {
		s.Used = float64(t.count) / float64(every)
	}
	if every := t.spec.GetEveryHours(); every > 0 {
		s.Used = max(s.Used, s.Hours/float64(every))
	}
	if every := t.spec.GetEveryDays(); every > 0 {
		// It is due from the start of a working day, so that the due time does not get later each time that the task is done.
		since := t.since.Time()
		due := c.DayBegins(c.WorkingDay(since).AddDate(0, 0, int(min(every, plant.MaxTaskDays))))
		s.DueAt, s.Used = timestamppb.New(due), max(s.Used, float64(now.Sub(since))/float64(due.Sub(since)))
	}
	s.Due = s.Used >= 1
	return s
}

func hours(ran history.Moment) float64 { return ran.Seconds() / 3600 }

// Alarms returns the alarms that should be active now: one for each task that is due, unless its unit raises its own
// alarm for it.
func (s *Service) Alarms(tx *history.Tx, now time.Time) (alarms []*taktv1.AlarmRaised) {
	for _, due := range s.statuses(tx, s.History.Plant.UnitNames(), now) {
		t := due.GetTask()
		if !due.GetDue() || len(t.GetAlarms()) > 0 {
			continue
		}
		def := &alarm.Def{
			Code: "maintenance." + t.GetName(), Reaction: alarm.Warn, Priority: alarm.Low,
			Cause:  phrase.Sprintf("The task %s is due.", t.GetName()),
			Remedy: phrase.Sprintf("%s Then record it: takt maintenance done %s %s", phrase.Received(t.GetAction(), ""), due.GetUnit(), t.GetName()),
		}
		detail := phrase.Sprintf("%s since %s", passed(due), s.History.Plant.Calendar.Date(due.GetSince().AsTime()))
		alarms = append(alarms, &taktv1.AlarmRaised{Unit: due.GetUnit(), Alarm: control.Occurrence(def, detail)})
	}
	return alarms
}

// passed names the interval that makes a task due.
func passed(s *taktv1.TaskStatus) phrase.Text {
	switch t := s.GetTask(); {
	case t.GetEveryCount() > 0 && s.GetCount() >= t.GetEveryCount():
		return phrase.Sprintf("%d %s", t.GetEveryCount(), phrase.Text(strings.ReplaceAll(t.GetCounter(), "_", " ")))
	case t.GetEveryHours() > 0 && s.GetHours() >= float64(t.GetEveryHours()):
		return phrase.Sprintf("%d h of running", t.GetEveryHours())
	case t.GetEveryDays() == 1:
		return "1 day"
	default:
		return phrase.Sprintf("%d days", t.GetEveryDays())
	}
}
