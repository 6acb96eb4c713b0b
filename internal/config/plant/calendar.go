package plant

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

// maxDates bounds the holidays, and the dates of each one-off shift.
const maxDates = 2000

func readCalendar(top yamlfile.Mapping) calendar.Calendar {
	c := calendar.Calendar{TimeZone: readZone(top.Optional("time_zone")), DateOrder: readDateOrder(top.Optional("date_order"))}
	shifts, holidays := top.Optional("shifts"), top.Optional("holidays")
	c.Shifts, c.Holidays = readShifts(c, shifts), readDates(c, holidays)
	switch weekly := slices.ContainsFunc(c.Shifts, func(s calendar.Shift) bool { return s.Days != [7]bool{} }); {
	case weekly:
		checkOneOffShifts(c, shifts)
	case len(c.Holidays) > 0 && !shifts.Present():
		holidays.Refuse("the plant has holidays and no shifts", "add its shifts; one from 00:00 to 24:00 stands for every hour")
	case slices.ContainsFunc(c.Shifts, func(s calendar.Shift) bool { return s.Dates != nil }):
		shifts.Refuse("every shift is a one-off", "add the plant's weekly shifts")
	}
	return c
}

// checkOneOffShifts goes through the days around each date, since a holiday can make room for a one-off shift.
func checkOneOffShifts(c calendar.Calendar, v yamlfile.Value) {
	for _, s := range c.Shifts {
		for _, date := range slices.SortedFunc(maps.Keys(s.Dates), time.Time.Compare) {
			var last calendar.Period
			for p := range c.Periods(date.AddDate(0, 0, -1)) {
				if p.From.Before(last.To) {
					v.Refuse(fmt.Sprintf("shift %s overlaps shift %s on %s", p.Shift, last.Shift, c.Date(p.From)),
						"let one end before the other begins, or make that day a holiday")
					return
				}
				if last = p; p.From.After(date.AddDate(0, 0, 3)) {
					break
				}
			}
		}
	}
}

// readDates reads a list of dates, and of ranges with from and to.
func readDates(c calendar.Calendar, v yamlfile.Value) (dates calendar.Dates) {
	read := func(v yamlfile.Value) (time.Time, bool) {
		text, ok := v.Text()
		date, known := c.ReadDate(strings.TrimSpace(text))
		if ok && !known {
			v.Refuse(yamlfile.Quote(text)+" is not a date that can be read in only one way", "write it as 2027-01-25, or give date_order")
		}
		return date, known
	}
	entries, _ := v.List()
	for _, entry := range entries {
		var first, last time.Time
		var ok, lastOK bool
		if entry.IsMapping() {
			keys, _ := entry.Mapping("from", "to")
			first, ok = read(keys.Required("from", "2027-08-02"))
			last, lastOK = read(keys.Required("to", "2027-08-13"))
		} else {
			first, ok = read(entry)
			last, lastOK = first, ok
		}
		if ok && lastOK && last.Before(first) {
			entry.Refuse("the range ends before it begins", "change from and to round")
		}
		if dates == nil {
			dates = calendar.Dates{}
		}
		for date := first; ok && lastOK && !date.After(last); date = date.AddDate(0, 0, 1) {
			if dates[date] = true; len(dates) > maxDates {
				entry.Refuse(fmt.Sprintf("the list has over %d days", maxDates), "check the years, or take out the oldest")
				return nil
			}
		}
	}
	return dates
}

func readZone(v yamlfile.Value) *time.Location {
	name, ok := v.Text()
	if !ok {
		return nil
	}
	// Local would be another zone on each computer.
	zone, err := time.LoadLocation(name)
	if err != nil || name == "Local" {
		v.Refuse(fmt.Sprintf("there is no time zone %q", name), "use a name from the IANA database, such as America/Guayaquil or Europe/Madrid")
	}
	return zone
}

func readDateOrder(v yamlfile.Value) calendar.DateOrder {
	text, ok := v.Text()
	order := calendar.DateOrder(strings.ToLower(text))
	if ok && order != calendar.DayFirst && order != calendar.MonthFirst {
		v.Refuse(fmt.Sprintf("there is no date order %q", text), fmt.Sprintf("use %s or %s", calendar.DayFirst, calendar.MonthFirst))
	}
	return order
}

func readShifts(c calendar.Calendar, v yamlfile.Value) (shifts []calendar.Shift) {
	entries, _ := v.List()
	names := nameLines{}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "from", "to", "days", "dates", "breaks")
		name, days, dates := keys.Required("name", "early"), keys.Optional("days"), keys.Optional("dates")
		span, timed := readSpan(keys, "06:00", "14:00")
		s := calendar.Shift{Name: readID("shift", name), From: span.From, To: span.To, Dates: readDates(c, dates)}
		switch {
		case !dates.Present():
			s.Days = readDays(days)
		case days.Present():
			s.Days = readDays(days)
			days.Refuse("the shift has both days and dates", "give days to a weekly shift, and dates to a one-off")
		case s.Dates == nil && dates.IsList():
			dates.Refuse("the shift is on no date", "list its dates, such as [2027-01-30]")
		}
		if s.Name == "" {
			continue
		}
		// A one-off shift may have a weekly one's name, so that reports count the two together.
		unique := dates.Present() || names.claim("shift", s.Name, name)
		if !unique || !timed {
			continue
		}
		s.Breaks = readBreaks(span, keys.Optional("breaks"))
		if i := slices.IndexFunc(shifts, s.Overlaps); i >= 0 {
			entry.Refuse(fmt.Sprintf("shift %s overlaps shift %s", s.Name, shifts[i].Name), "let one end before the other begins")
		}
		shifts = append(shifts, s)
	}
	slices.SortStableFunc(shifts, func(a, b calendar.Shift) int { return cmp.Compare(a.From, b.From) })
	return shifts
}

func readSpan(keys yamlfile.Mapping, fromExample, toExample string) (calendar.Span, bool) {
	from, fromOK := readClock(keys.Required("from", fromExample))
	to, toOK := readClock(keys.Required("to", toExample))
	return calendar.Span{From: from, To: to}, fromOK && toOK
}

func readBreaks(shift calendar.Span, v yamlfile.Value) (breaks []calendar.Span) {
	entries, _ := v.List()
	var total time.Duration
	for _, entry := range entries {
		keys, _ := entry.Mapping("from", "to")
		b, timed := readSpan(keys, "10:00", "10:30")
		overlaps := func(other calendar.Span) bool {
			return b.Until(other.From) < b.Length() || other.Until(b.From) < other.Length()
		}
		switch {
		case !timed:
		case shift.Until(b.From)+b.Length() > shift.Length():
			entry.Refuse("the break is not within its shift", "correct its times")
		case slices.ContainsFunc(breaks, overlaps):
			entry.Refuse("the break overlaps another", "let one end before the other begins")
		case total+b.Length() == shift.Length():
			entry.Refuse("the breaks take the whole shift", "shorten them, or take the shift out")
		default:
			breaks, total = append(breaks, b), total+b.Length()
		}
	}
	slices.SortFunc(breaks, func(a, b calendar.Span) int { return cmp.Compare(shift.Until(a.From), shift.Until(b.From)) })
	return breaks
}

func readClock(v yamlfile.Value) (time.Duration, bool) {
	text, ok := v.Text()
	if !ok || text == "24:00" {
		return 0, ok
	}
	for _, layout := range []string{"15:04", "15.04", "3:04PM", "3PM"} {
		if t, err := time.Parse(layout, strings.ToUpper(strings.ReplaceAll(text, " ", ""))); err == nil {
			return time.Duration(t.Hour())*time.Hour + time.Duration(t.Minute())*time.Minute, true
		}
	}
	v.Refuse(fmt.Sprintf("%q is not a time of day", text), "write hours and minutes, such as 06:00 or 22:30")
	return 0, false
}

func readDays(v yamlfile.Value) (days [7]bool) {
	if !v.Present() {
		return [7]bool{true, true, true, true, true, true, true}
	}
	entries, ok := v.List()
	if ok && len(entries) == 0 {
		v.Refuse("the shift is on no day", "list its days, such as [mon, tue], or leave days out for every day")
	}
	for _, entry := range entries {
		text, ok := entry.Text()
		known := false
		for d := range days {
			if name := time.Weekday(d).String(); strings.EqualFold(text, name) || strings.EqualFold(text, name[:3]) {
				days[d], known = true, true
			}
		}
		if ok && !known {
			entry.Refuse(fmt.Sprintf("%q is not a day of the week", text), "use mon, tue, wed, thu, fri, sat or sun")
		}
	}
	return days
}
