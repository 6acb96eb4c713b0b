package calendar

import (
	"iter"
	"time"
)

// DayBegins returns when a working day begins: at midnight, or when the last shift of the day before ends, if that is later.
// Only the year, month and day of date count.
func (c Calendar) DayBegins(date time.Time) time.Time {
	midnight := c.when(time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC))
	for p := range c.Periods(midnight) {
		if p.From.Before(midnight) {
			return p.To
		}
		break
	}
	return midnight
}

// WorkingDay returns the date of the working day that a moment is in, at midnight in UTC.
func (c Calendar) WorkingDay(at time.Time) time.Time {
	year, month, d := at.In(c.Zone()).Date()
	date := time.Date(year, month, d, 0, 0, 0, 0, time.UTC)
	if at.Before(c.DayBegins(date)) {
		return date.Add(-day)
	}
	return date
}

// Slice is a piece of one working day that is all in one piece of a shift, or all outside them.
type Slice struct {
	Period

	// Day is the working day, as 2027-01-25.
	Day string
	// Planned is whether it is in a shift. With no shifts, all time is.
	Planned bool
}

// Slices cuts the time between two moments at the ends of every shift, break and working day.
func (c Calendar) Slices(from, to time.Time) iter.Seq[Slice] {
	return func(yield func(Slice) bool) {
		for at := from; at.Before(to); {
			date := c.WorkingDay(at)
			s := Slice{Period: Period{From: at, To: c.DayBegins(date.Add(day))}, Day: date.Format(time.DateOnly), Planned: len(c.Shifts) == 0}
			for p := range c.Pieces(at) {
				if !p.From.After(at) {
					s.Shift, s.To, s.Break, s.Planned = p.Shift, p.To, p.Break, true
				} else if p.From.Before(s.To) {
					s.To = p.From
				}
				break
			}
			if s.To.After(to) {
				s.To = to
			}
			at = s.To
			if !yield(s) {
				return
			}
		}
	}
}
