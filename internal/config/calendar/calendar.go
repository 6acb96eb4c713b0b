// Package calendar knows when a plant works: its time zone and its shifts.
// Shifts go by the clock on the wall, so one that spans a change of the clocks is an hour longer or shorter.
package calendar

import (
	"iter"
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

// Shift is one of each week's working periods.
type Shift struct {
	Name string
	// From and To are times of day. A shift whose To is not after its From ends on the next day.
	From, To time.Duration
	// Days are those on which it begins, by time.Weekday.
	Days [7]bool
}

// Length returns how long the shift is when the clocks do not change.
func (s Shift) Length() time.Duration { return (s.To-s.From+day-1)%day + 1 }

// Overlaps reports whether two shifts ever run at once.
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
	// Shifts are in the order of their From, and never overlap.
	Shifts []Shift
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

// Period is one shift on one day.
type Period struct {
	Shift    string
	From, To time.Time
}

// Periods returns the shifts that end after a moment, in order and without end. It is empty if there are none.
func (c Calendar) Periods(after time.Time) iter.Seq[Period] {
	return func(yield func(Period) bool) {
		year, month, today := after.In(c.Zone()).Date()
		for d := today - 1; len(c.Shifts) > 0; d++ {
			clock := func(at time.Duration) time.Time {
				return c.when(time.Date(year, month, d, 0, 0, 0, 0, time.UTC).Add(at))
			}
			weekday := clock(day / 2).Weekday()
			for _, s := range c.Shifts {
				p := Period{Shift: s.Name, From: clock(s.From), To: clock(s.From + s.Length())}
				if s.Days[weekday] && p.To.After(after) && p.To.After(p.From) && !yield(p) {
					return
				}
			}
		}
	}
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

// After returns when so much work is done, if it begins at from and goes on in every shift.
func (c Calendar) After(from time.Time, work time.Duration) time.Time {
	if work <= 0 {
		return from
	}
	for p := range c.Periods(from) {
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
