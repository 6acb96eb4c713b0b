package report

import (
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// alarmID returns an empty cell for id 0, which means no alarm.
func alarmID(id uint64) Cell {
	if id == 0 {
		return Cell{}
	}
	return Count(id)
}

var occurrenceColumns = []Column[*taktv1.Occurrence]{
	{"id", func(o *taktv1.Occurrence) Cell { return Count(o.GetId()) }},
	{"raised_at", func(o *taktv1.Occurrence) Cell { return Time(o.GetRaisedAt()) }},
	{"unit", func(o *taktv1.Occurrence) Cell { return Text(o.GetUnit()) }},
	{"code", func(o *taktv1.Occurrence) Cell { return Text(o.GetAlarm().GetCode()) }},
	{"priority", func(o *taktv1.Occurrence) Cell { return Word(o.GetAlarm().GetPriority()) }},
	{"state", func(o *taktv1.Occurrence) Cell { return Word(o.GetState()) }},
	{"reaction", func(o *taktv1.Occurrence) Cell { return Word(o.GetAlarm().GetReaction()) }},
	{"protective", func(o *taktv1.Occurrence) Cell { return Flag(o.GetAlarm().GetProtective()) }},
	{"first_out", func(o *taktv1.Occurrence) Cell { return Flag(o.GetAlarm().GetFirstOut()) }},
	{"root", func(o *taktv1.Occurrence) Cell { return alarmID(o.GetRoot()) }},
	{"cleared_at", func(o *taktv1.Occurrence) Cell { return Time(o.GetClearedAt()) }},
	{"acknowledged_at", func(o *taktv1.Occurrence) Cell { return Time(o.GetAcknowledgedAt()) }},
	{"acknowledged_by", func(o *taktv1.Occurrence) Cell { return Text(o.GetAcknowledgedBy()) }},
	{"detail", func(o *taktv1.Occurrence) Cell { return Text(o.GetAlarm().GetDetail()) }},
	{"cause", func(o *taktv1.Occurrence) Cell { return Text(o.GetAlarm().GetCause()) }},
	{"remedy", func(o *taktv1.Occurrence) Cell { return Text(o.GetAlarm().GetRemedy()) }},
}

// Alarms is the table of the alarms that are active or unacknowledged.
func Alarms(list *taktv1.ListAlarmsResponse) Table {
	t := Of("alarms", list.GetTimeZone(), list.GetAlarms(), slices.Concat(occurrenceColumns, []Column[*taktv1.Occurrence]{
		{"listed_under", func(o *taktv1.Occurrence) Cell { return alarmID(o.GetListedUnder()) }},
		{"followers", func(o *taktv1.Occurrence) Cell { return Count(o.GetFollowers()) }},
		{"other_units", func(o *taktv1.Occurrence) Cell { return Text(strings.Join(o.GetOtherUnits(), ", ")) }},
	})...)
	t.Brief = []string{"id", "raised_at", "unit", "code", "priority", "state", "first_out", "root", "followers"}
	return t
}

// AlarmHistory is the table of the alarms on some pages of one period.
func AlarmHistory(pages ...*taktv1.ListAlarmHistoryResponse) Table {
	var zone string
	var alarms []*taktv1.Occurrence
	for _, page := range pages {
		zone, alarms = page.GetWindow().GetTimeZone(), append(alarms, page.GetAlarms()...)
	}
	t := Of("alarms", zone, alarms, occurrenceColumns...)
	t.Brief = []string{"id", "raised_at", "unit", "code", "priority", "state", "root", "cleared_at", "acknowledged_by"}
	return t
}

// Shelves is the table of what is shelved.
func Shelves(zone string, shelves ...*taktv1.Shelf) Table {
	return Of("shelves", zone, shelves, []Column[*taktv1.Shelf]{
		{"unit", func(s *taktv1.Shelf) Cell { return Text(s.GetUnit()) }},
		{"code", func(s *taktv1.Shelf) Cell { return Text(s.GetCode()) }},
		{"until", func(s *taktv1.Shelf) Cell { return Time(s.GetUntil()) }},
		{"sender", func(s *taktv1.Shelf) Cell { return Text(s.GetSender()) }},
		{"reason", func(s *taktv1.Shelf) Cell { return Text(s.GetReason()) }},
	}...)
}

// AlarmCounts is the table of how often each alarm was raised.
func AlarmCounts(r *taktv1.GetAlarmReportResponse) Table {
	return Of("alarms", r.GetWindow().GetTimeZone(), r.GetCounts(), []Column[*taktv1.AlarmCount]{
		{"unit", func(c *taktv1.AlarmCount) Cell { return Text(c.GetUnit()) }},
		{"code", func(c *taktv1.AlarmCount) Cell { return Text(c.GetCode()) }},
		{"priority", func(c *taktv1.AlarmCount) Cell { return Word(c.GetPriority()) }},
		{"raised", func(c *taktv1.AlarmCount) Cell { return Count(c.GetRaised()) }},
		{"as_root", func(c *taktv1.AlarmCount) Cell { return Count(c.GetAsRoot()) }},
		{"active_s", func(c *taktv1.AlarmCount) Cell { return Seconds(c.GetActiveS()) }},
	}...)
}
