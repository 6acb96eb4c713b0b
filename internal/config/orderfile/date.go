package orderfile

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/sdk/phrase"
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

// writtenDate is a date as a cell has it.
type writtenDate struct {
	year, month, day int
	// open is set if day and month may be the other way round. Until that is settled, day is the first number.
	open bool
	// yearOpen is set for a form such as 27-01-25, whose year may be at either end.
	yearOpen bool
	// zone is nil unless the time has an offset.
	zone         *time.Location
	hour, minute int
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func monthOf(word string) int {
	return 1 + slices.IndexFunc(months[:], func(names []string) bool {
		return len(word) >= 3 && slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, word) })
	})
}

func parseDate(text string) (d writtenDate, ok bool) {
	text = fold(text)
	if strings.Contains(text, ":") {
		m := clock.FindStringSubmatch(text)
		if m == nil || !d.setClock(m[1], m[2], m[3], m[4]) {
			return d, false
		}
		text = strings.TrimSuffix(text, m[0])
	}
	if len(text) == 8 && isDigits(text) {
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
	case isDigits(month):
		d.open, d.yearOpen = true, len(year) == 2 && len(day) == 2 && strings.Contains(text, "-")
	}
	d.day, d.month, d.year = atoi(day), cmp.Or(monthOf(month), atoi(month)), atoi(year)
	if len(year) == 2 {
		d.year += 2000
	}
	return d, isDigits(year) && (len(year) == 2 || len(year) == 4) && d.day >= 1 && d.day <= 31 && d.month >= 1 && d.month <= 31
}

func (d *writtenDate) setClock(hour, minute, half, offset string) bool {
	d.hour, d.minute = atoi(hour), atoi(minute)
	if d.hour > 24 || d.minute > 59 {
		return false
	}
	if half != "" {
		d.hour %= 12
	}
	if half == "p" {
		d.hour += 12
	}
	if offset == "" {
		return true
	}
	digits := strings.TrimLeft(strings.ReplaceAll(offset, ":", ""), "zutcgm+-") + "0000"
	hours, minutes := atoi(digits[:2]), atoi(digits[2:4])
	seconds := hours*3600 + minutes*60
	if strings.Contains(offset, "-") {
		seconds = -seconds
	}
	d.zone = time.FixedZone("", seconds)
	return hours <= 14 && minutes <= 59
}

// onlyOrder returns the only order in which the date can be read, if there is just one.
func (d writtenDate) onlyOrder() calendar.DateOrder {
	switch {
	case d.open && d.day > 12 && d.month <= 12:
		return calendar.DayFirst
	case d.open && d.month > 12 && d.day <= 12:
		return calendar.MonthFirst
	}
	return calendar.Unsaid
}

// dates reads a column of them.
type dates struct {
	// order is that of the option or the plant, and setBy names which.
	order calendar.DateOrder
	setBy phrase.Text
	// zone is nil if the plant is not known.
	zone *time.Location
	// serials is whether numbers count days, as they do in a workbook.
	serials, date1904 bool
	// dayFirst and monthFirst are the first rows that can only be read that way.
	dayFirst, monthFirst int
	// early and late are whether a workbook has date cells up to the 12th of a month, and after it.
	early, late bool
}

func newDates(t *table, options Options) dates {
	d := dates{order: options.DateOrder, setBy: phrase.Literal("--date-order"), zone: options.Zone, serials: !t.keyed, date1904: t.date1904}
	if p := options.Plant; p != nil {
		d.zone = cmp.Or(d.zone, p.Calendar.Zone())
		if d.order == calendar.Unsaid {
			d.order, d.setBy = p.Calendar.DateOrder, "the plant's date_order"
		}
	}
	return d
}

func (ds *dates) survey(number int, c cell) {
	if t, ok := ds.serial(c); ok {
		ds.early, ds.late = ds.early || t.Day() <= 12, ds.late || t.Day() > 12
	}
	if c.kind != textCell || c.text == "" {
		return
	}
	switch d, ok := parseDate(c.text); {
	case !ok:
	case d.onlyOrder() == calendar.DayFirst:
		ds.dayFirst = cmp.Or(ds.dayFirst, number)
	case d.onlyOrder() == calendar.MonthFirst:
		ds.monthFirst = cmp.Or(ds.monthFirst, number)
	}
}

// mayBeSwapped spots a CSV file that was opened in the wrong locale and saved as a workbook.
func (ds *dates) mayBeSwapped() bool { return ds.early && !ds.late && ds.dayFirst+ds.monthFirst > 0 }

// serial reads a workbook's count of days.
func (ds *dates) serial(c cell) (time.Time, bool) {
	// lastDay is in the year 9999. A greater number, such as 20270125, is a date in digits.
	const lastDay = 2_958_465
	if c.kind == textCell || !ds.serials {
		return time.Time{}, false
	}
	days, err := strconv.ParseFloat(c.text, 64)
	if err != nil || days > lastDay {
		return time.Time{}, false
	}
	t, err := excelize.ExcelDateToTime(days, ds.date1904)
	return t, err == nil
}

func (ds *dates) read(c cell) (due string, reason phrase.Text) {
	if saysNone(c.text) {
		return "", ""
	}
	if t, ok := ds.serial(c); ok {
		return t.Format(time.DateOnly), ""
	}
	d, ok := parseDate(c.text)
	if !ok && len(c.text) == 5 && isDigits(c.text) {
		return "", phrase.Sprintf("due %s is not a date, but may be a spreadsheet's count of days from 1900 or 1904: format the column as dates, and save it again", c.text)
	} else if !ok {
		return "", phrase.Sprintf("due %.40q is not a date with day, month and year: write it as 2027-01-25", c.text)
	}
	if d.open {
		order, reason := ds.settle(d, c.text)
		if reason != "" {
			return "", reason
		} else if order == calendar.MonthFirst {
			d.day, d.month = d.month, d.day
		}
	}
	day := time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC)
	switch {
	case day.Day() != d.day || d.month > 12:
		return "", phrase.Sprintf("due %.40q is not in the calendar: correct it", c.text)
	case d.zone != nil && ds.zone == nil:
		return "", phrase.Sprintf("the day of %.40q depends on the plant's time zone: give --plant or --time-zone", c.text)
	case d.zone != nil:
		day = time.Date(d.year, time.Month(d.month), d.day, d.hour, d.minute, 0, 0, d.zone).In(ds.zone)
	}
	return day.Format(time.DateOnly), ""
}

func (ds *dates) settle(d writtenDate, text string) (order calendar.DateOrder, reason phrase.Text) {
	const remedy phrase.Text = "give --date-order day-first or month-first, or --plant with a file that sets date_order"
	shown := d.onlyOrder()
	switch {
	case ds.order != calendar.Unsaid && shown != calendar.Unsaid && shown != ds.order:
		return "", phrase.Sprintf("due %.40q is %s, but %s is %s: correct the date, or give --date-order %[2]s", text, shown, ds.setBy, ds.order)
	case ds.order != calendar.Unsaid:
		return ds.order, ""
	case d.yearOpen:
		return "", phrase.Sprintf("due %.40q is ambiguous, since its year could be at either end: write the year in full, or if it is last, %s", text, remedy)
	case d.day == d.month || d.day > 12 && d.month > 12:
		return calendar.DayFirst, ""
	case ds.dayFirst > 0 && ds.monthFirst > 0:
		return "", phrase.Sprintf("due %.40q is in a column that has the day first in row %d and the month first in row %d: write every date one way", text, ds.dayFirst, ds.monthFirst)
	case ds.dayFirst > 0:
		return calendar.DayFirst, ""
	case ds.monthFirst > 0:
		return calendar.MonthFirst, ""
	}
	return "", phrase.Sprintf("due %.40q is ambiguous, %d %s or %d %s: %s", text,
		d.day, phrase.Text(time.Month(d.month).String()), d.month, phrase.Text(time.Month(d.day).String()), remedy)
}
