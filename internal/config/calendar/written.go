package calendar

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/decimal"
)

var (
	// clock matches the time after a date: hour, minute, am or pm, and offset.
	clock = regexp.MustCompile(`(?:t|,? )(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?)? ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?$`)
	// dateWords are the numbers and words of a date, even with nothing between them, as in 25JAN2027.
	dateWords = regexp.MustCompile(`\d+|[a-z]+|[^-/., ]`)
	fillers   = strings.Fields("de del of st nd rd th monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun " +
		"lunes martes miercoles jueves viernes sabado domingo lun mie jue vie sab dom")
	months = [12][]string{
		{"january", "enero"}, {"february", "febrero"}, {"march", "marzo"}, {"april", "abril"}, {"may", "mayo"}, {"june", "junio"}, {"july", "julio"},
		{"august", "agosto"}, {"september", "septiembre", "setiembre"}, {"october", "octubre"}, {"november", "noviembre"}, {"december", "diciembre"},
	}
)

// WrittenDate is a date as a person has written it.
type WrittenDate struct {
	Year, Month, Day int
	// Open is set if day and month may be the other way round. Until that is settled, Day is the first number.
	Open bool
	// YearOpen is set for a form such as 27-01-25, whose year may be at either end.
	YearOpen bool
	// Zone is nil unless the time has an offset.
	Zone         *time.Location
	Hour, Minute int
}

func monthOf(word string) int {
	return 1 + slices.IndexFunc(months[:], func(names []string) bool {
		return len(word) >= 3 && slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, word) })
	})
}

// ParseDate reads a date in English or Spanish, with any time after it. The text has no capitals and no accents.
func ParseDate(text string) (d WrittenDate, ok bool) {
	if strings.Contains(text, ":") {
		m := clock.FindStringSubmatch(text)
		if m == nil || !d.setClock(m[1], m[2], m[3], m[4]) {
			return d, false
		}
		text = strings.TrimSuffix(text, m[0])
	}
	if len(text) == 8 && decimal.IsDigits(text) {
		text = text[:4] + "-" + text[4:6] + "-" + text[6:]
	}
	words := slices.DeleteFunc(dateWords.FindAllString(text, -1), func(w string) bool { return slices.Contains(fillers, w) })
	if len(words) == 4 && words[0] == "mar" { // martes
		words = words[1:]
	}
	if len(words) != 3 {
		return d, false
	}
	day, month, year := words[0], words[1], words[2]
	switch {
	case monthOf(day) > 0:
		day, month = month, day
	case len(day) == 4:
		day, year = year, day
	case decimal.IsDigits(month):
		d.Open, d.YearOpen = true, len(year) == 2 && len(day) == 2 && strings.Contains(text, "-")
	}
	d.Day, d.Month, d.Year = decimal.Int(day), cmp.Or(monthOf(month), decimal.Int(month)), decimal.Int(year)
	if len(year) == 2 {
		d.Year += 2000
	}
	return d, decimal.IsDigits(year) && (len(year) == 2 || len(year) == 4) && d.Day >= 1 && d.Day <= 31 && d.Month >= 1 && d.Month <= 31
}

func (d *WrittenDate) setClock(hour, minute, half, offset string) bool {
	d.Hour, d.Minute = decimal.Int(hour), decimal.Int(minute)
	if d.Hour > 24 || d.Minute > 59 {
		return false
	}
	if half != "" {
		d.Hour %= 12
	}
	if half == "p" {
		d.Hour += 12
	}
	if offset == "" {
		return true
	}
	digits := strings.TrimLeft(strings.ReplaceAll(offset, ":", ""), "zutcgm+-") + "0000"
	hours, minutes := decimal.Int(digits[:2]), decimal.Int(digits[2:4])
	seconds := hours*3600 + minutes*60
	if strings.Contains(offset, "-") {
		seconds = -seconds
	}
	d.Zone = time.FixedZone("", seconds)
	return hours <= 14 && minutes <= 59
}

// OnlyOrder returns the only order in which the date can be read, if there is just one.
func (d WrittenDate) OnlyOrder() DateOrder {
	switch {
	case d.Open && d.Day > 12 && d.Month <= 12:
		return DayFirst
	case d.Open && d.Month > 12 && d.Day <= 12:
		return MonthFirst
	}
	return Unsaid
}

// ReadDate reads a date in any spelling that has one meaning, given the plant's order of day and month.
func (c Calendar) ReadDate(text string) (time.Time, bool) {
	d, ok := ParseDate(strings.ToLower(text))
	order := cmp.Or(c.DateOrder, d.OnlyOrder())
	if d.Open && order == MonthFirst {
		d.Day, d.Month = d.Month, d.Day
	}
	date := time.Date(d.Year, time.Month(d.Month), d.Day, 0, 0, 0, 0, time.UTC)
	settled := !d.Open || !d.YearOpen && (order != Unsaid || d.Day == d.Month)
	return date, ok && settled && date.Day() == d.Day && d.Month <= 12 && !strings.Contains(text, ":")
}
