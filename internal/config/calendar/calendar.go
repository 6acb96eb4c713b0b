// Package calendar knows when a plant works: its time zone, its shifts with their breaks, and its holidays.
// Shifts go by the clock on the wall, so one that spans a change of the clocks is an hour longer or shorter.
package calendar

import (
	"iter"
	"slices"
	"time"
	_ "time/tzdata" // an image built from nothing has no zone files
)

// DateOrder says how the plant's people write a date such as 03/04/2027.
type DateOrder string

// The orders. With Unsaid, such a date is ambiguous.
const (
	Unsaid     DateOrder = ""
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
)

const day = 24 * time.Hour

// Span is the time between two times of day. If To is not after From, it ends on the next day.
type Span struct{ From, To time.Duration }

// Length returns how long the span is when the clocks do not change.
func (s Span) Length() time.Duration { return (s.To-s.From+day-1)%day + 1 }

// Until returns how long after the span begins a time of day comes.
func (s Span) Until(clock time.Duration) time.Duration { return (clock - s.From + day) % day }

// Dates is a set of days, each at midnight in UTC.
type Dates map[time.Time]bool

// Shift is a working period of each week, or of some dates.
type Shift struct {
	Name string
	// From and To are as in a Span.
	From, To time.Duration
	// Days are those on which it begins, by time.Weekday, except on a holiday.
	Days [7]bool
	// Dates are those on which a one-off shift begins, even on a holiday.
	Dates Dates
	// Breaks are within the shift, in order, and never overlap.
	Breaks []Span
}

// Length returns how long the shift is when the clocks do not change.
func (s Shift) Length() time.Duration { return Span{s.From, s.To}.Length() }

// Overlaps reports whether two weekly shifts ever run at once.
func (s Shift) Overlaps(other Shift) bool {
	const week = 7 * day
	for d, on := range s.Days {
		for e, otherOn := range other.Days {
			after := (time.Duration(e-d)*day + other.From - s.From + week) % week
			if on && otherOn && (after < s.Length() || week-after < other.Length()) {
				return true
			}
		}
	}
	return false
}

// Calendar is a plant's. Its zero value works all the time, in UTC.
type Calendar struct {
	// TimeZone is nil for UTC.
	TimeZone  *time.Location
	DateOrder DateOrder
	// Shifts are in the order of their From, and never overlap. If there are any, one is weekly.
	Shifts   []Shift
	Holidays Dates
}

// ShiftNames returns each shift's name once.
func (c Calendar) ShiftNames() (names []string) {
	for _, s := range c.Shifts {
		if !slices.Contains(names, s.Name) {
			names = append(names, s.Name)
		}
	}
	return names
}

// Zone returns the plant's time zone.
func (c Calendar) Zone() *time.Location {
	if c.TimeZone == nil {
		return time.UTC
	}
	return c.TimeZone
}

// Date returns the plant's date at a moment, as 2027-01-25.
func (c Calendar) Date(at time.Time) string { return at.In(c.Zone()).Format(time.DateOnly) }

// Period is one shift on one day, or a piece of it.
type Period struct {
	Shift    string
	From, To time.Time
	// Break is set for a piece that is a break.
	Break bool
}

// Periods returns the shifts that end after a moment, in order and without end. It is empty if there are none.
func (c Calendar) Periods(after time.Time) iter.Seq[Period] { return c.periods(after, false) }

// Pieces is Periods with each shift cut at the ends of its breaks.
func (c Calendar) Pieces(after time.Time) iter.Seq[Period] { return c.periods(after, true) }

func (c Calendar) periods(after time.Time, cut bool) iter.Seq[Period] {
	return func(yield func(Period) bool) {
		year, month, today := after.In(c.Zone()).Date()
		for d := today - 1; len(c.Shifts) > 0; d++ {
			date := time.Date(year, month, d, 0, 0, 0, 0, time.UTC)
			for _, s := range c.Shifts {
				if !s.Dates[date] && (!s.Days[date.Weekday()] || c.Holidays[date]) {
					continue
				}
				ends := s.ends(cut)
				for i := 1; i < len(ends); i++ {
					p := Period{Shift: s.Name, From: c.when(date.Add(ends[i-1])), To: c.when(date.Add(ends[i])), Break: i%2 == 0}
					if p.To.After(after) && p.To.After(p.From) && !yield(p) {
						return
					}
				}
			}
		}
	}
}

// ends returns the times from midnight at which the shift begins and ends, and between them those of its breaks.
func (s Shift) ends(withBreaks bool) []time.Duration {
	ends := []time.Duration{s.From}
	for i := 0; withBreaks && i < len(s.Breaks); i++ {
		begins := s.From + Span{s.From, s.To}.Until(s.Breaks[i].From)
		ends = append(ends, begins, begins+s.Breaks[i].Length())
	}
	return append(ends, s.From+s.Length())
}

// when converts a wall-clock time, given as if in UTC, to a moment in the plant's zone. For a time that a change of the
// clocks skips, it returns the moment of the change.
func (c Calendar) when(wall time.Time) time.Time {
	at := time.Date(wall.Year(), wall.Month(), wall.Day(), wall.Hour(), wall.Minute(), 0, 0, c.Zone())
	_, offset := at.Zone()
	switch began, ends := at.ZoneBounds(); at.Add(time.Duration(offset) * time.Second).Compare(wall) {
	case -1:
		return ends
	case 1:
		return began
	}
	return at
}

// After returns when so much work is done, if it begins at from and goes on in every shift, except in its breaks.
func (c Calendar) After(from time.Time, work time.Duration) time.Time {
	if work <= 0 {
		return from
	}
	for p := range c.Pieces(from) {
		if p.Break {
			continue
		}
		if p.From.After(from) {
			from = p.From
		}
		if work <= p.To.Sub(from) {
			break
		}
		work, from = work-p.To.Sub(from), p.To
	}
	return from.Add(work)
}
