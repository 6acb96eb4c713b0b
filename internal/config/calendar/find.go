package calendar

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
)

// CheckShift refuses a name that is none of the plant's shifts. The empty name passes.
func (c Calendar) CheckShift(name string) error {
	switch names := c.ShiftNames(); {
	case name == "" || slices.Contains(names, name):
		return nil
	case names == nil:
		return phrase.Errorf("there is no shift %q, because the plant file has none: leave the shift out", name)
	default:
		return phrase.Errorf("there is no shift %q: choose one of %s", name, strings.Join(names, ", "))
	}
}

// Find returns the last shift to have begun, of those with a name and on a day. Either may be empty.
// A plant with no shifts has one for each day.
func (c Calendar) Find(date, name string, now time.Time) (found Period, err error) {
	if _, _, err := c.read("day", date, now); err != nil && date != "" {
		return found, err
	}
	from, to, err := c.Between(date, date, now)
	if err := cmp.Or(c.CheckShift(name), err); err != nil {
		return found, err
	}
	if len(c.Shifts) == 0 {
		return Period{From: from, To: c.DayBegins(c.WorkingDay(from).Add(day))}, nil
	}
	if date == "" {
		from = now.Add(-MaxDays * day)
	}
	for p := range c.Periods(from) {
		if p.From.After(to) || p.From.Equal(to) && to.Before(now) {
			break
		}
		if name == "" || p.Shift == name {
			found = p
		}
	}
	if found.From.IsZero() {
		return found, phrase.Errorf("no such shift has begun on %s: choose another day or shift", c.WorkingDay(to.Add(-1)).Format(time.DateOnly))
	}
	return found, nil
}

// Within reads a time, to the second, that is after one moment and before another. A time of day alone is enough if
// only one day fits.
func (c Calendar) Within(text string, from, to time.Time) (time.Time, error) {
	var times []time.Time
	if at, ok := c.readTime(text); ok {
		times = append(times, at)
	}
	for _, layout := range []string{"15:04:05", "15:04"} {
		clock, err := time.Parse(layout, strings.TrimSpace(text))
		year, month, first := from.In(c.Zone()).Date()
		// Three days are enough to show that more than one fits.
		for d := first; err == nil && d < first+3; d++ {
			times = append(times, time.Date(year, month, d, clock.Hour(), clock.Minute(), clock.Second(), 0, c.Zone()))
		}
	}
	if times == nil {
		return time.Time{}, phrase.Errorf("%.60q is not a time: write 14:30 or 2027-01-25T14:30", text)
	}
	switch times = slices.DeleteFunc(times, func(at time.Time) bool { return !at.After(from) || !at.Before(to) }); len(times) {
	case 0:
		return time.Time{}, phrase.Errorf("%s is not between %s and %s: choose a time that is", text, from.In(c.Zone()).Format(time.DateTime), to.In(c.Zone()).Format(time.DateTime))
	case 1:
		return times[0], nil
	}
	return time.Time{}, phrase.Errorf("%s is on more than one of the days: give the date too, as in 2027-01-25T14:30", text)
}
