package plant

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

func readCalendar(top yamlfile.Mapping) calendar.Calendar {
	return calendar.Calendar{
		TimeZone: readZone(top.Optional("time_zone")), DateOrder: readDateOrder(top.Optional("date_order")), Shifts: readShifts(top.Optional("shifts")),
	}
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

func readShifts(v yamlfile.Value) (shifts []calendar.Shift) {
	entries, _ := v.List()
	names := nameLines{}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "from", "to", "days")
		name := keys.Required("name", "early")
		from, fromOK := readClock(keys.Required("from", "06:00"))
		to, toOK := readClock(keys.Required("to", "14:00"))
		s := calendar.Shift{Name: readID("shift", name), From: from, To: to, Days: readDays(keys.Optional("days"))}
		if s.Name == "" {
			continue
		}
		unique := names.claim("shift", s.Name, name)
		if !unique || !fromOK || !toOK {
			continue
		}
		if i := slices.IndexFunc(shifts, s.Overlaps); i >= 0 {
			entry.Refuse(fmt.Sprintf("shift %s overlaps shift %s", s.Name, shifts[i].Name), "let one end before the other begins")
		}
		shifts = append(shifts, s)
	}
	slices.SortStableFunc(shifts, func(a, b calendar.Shift) int { return cmp.Compare(a.From, b.From) })
	return shifts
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
