package orderfile

import (
	"cmp"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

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
	switch d, ok := calendar.ParseDate(fold(c.text)); {
	case !ok:
	case d.OnlyOrder() == calendar.DayFirst:
		ds.dayFirst = cmp.Or(ds.dayFirst, number)
	case d.OnlyOrder() == calendar.MonthFirst:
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
	d, ok := calendar.ParseDate(fold(c.text))
	if !ok && len(c.text) == 5 && decimal.IsDigits(c.text) {
		return "", phrase.Sprintf("due %s is not a date, but may be a spreadsheet's count of days from 1900 or 1904: format the column as dates, and save it again", c.text)
	} else if !ok {
		return "", phrase.Sprintf("due %.40q is not a date with day, month and year: write it as 2027-01-25", c.text)
	}
	if d.Open {
		order, reason := ds.settle(d, c.text)
		if reason != "" {
			return "", reason
		} else if order == calendar.MonthFirst {
			d.Day, d.Month = d.Month, d.Day
		}
	}
	day := time.Date(d.Year, time.Month(d.Month), d.Day, 0, 0, 0, 0, time.UTC)
	switch {
	case day.Day() != d.Day || d.Month > 12:
		return "", phrase.Sprintf("due %.40q is not in the calendar: correct it", c.text)
	case d.Zone != nil && ds.zone == nil:
		return "", phrase.Sprintf("the day of %.40q depends on the plant's time zone: give --plant or --time-zone", c.text)
	case d.Zone != nil:
		day = time.Date(d.Year, time.Month(d.Month), d.Day, d.Hour, d.Minute, 0, 0, d.Zone).In(ds.zone)
	}
	return day.Format(time.DateOnly), ""
}

func (ds *dates) settle(d calendar.WrittenDate, text string) (order calendar.DateOrder, reason phrase.Text) {
	const remedy phrase.Text = "give --date-order day-first or month-first, or --plant with a file that sets date_order"
	shown := d.OnlyOrder()
	switch {
	case ds.order != calendar.Unsaid && shown != calendar.Unsaid && shown != ds.order:
		return "", phrase.Sprintf("due %.40q is %s, but %s is %s: correct the date, or give --date-order %[2]s", text, shown, ds.setBy, ds.order)
	case ds.order != calendar.Unsaid:
		return ds.order, ""
	case d.YearOpen:
		return "", phrase.Sprintf("due %.40q is ambiguous, since its year could be at either end: write the year in full, or if it is last, %s", text, remedy)
	case d.Day == d.Month || d.Day > 12 && d.Month > 12:
		return calendar.DayFirst, ""
	case ds.dayFirst > 0 && ds.monthFirst > 0:
		return "", phrase.Sprintf("due %.40q is in a column that has the day first in row %d and the month first in row %d: write every date one way", text, ds.dayFirst, ds.monthFirst)
	case ds.dayFirst > 0:
		return calendar.DayFirst, ""
	case ds.monthFirst > 0:
		return calendar.MonthFirst, ""
	}
	return "", phrase.Sprintf("due %.40q is ambiguous, %d %s or %d %s: %s", text,
		d.Day, phrase.Text(time.Month(d.Month).String()), d.Month, phrase.Text(time.Month(d.Day).String()), remedy)
}
