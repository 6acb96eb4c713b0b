package calendar

import (
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
)

// MaxDays bounds the time that Between gives.
const MaxDays = 400

// Between works out a stretch of time as a person gives it. Each end is a working day or a time. An empty from
// is the day of to, and an empty to is now. Neither end that it returns is later than now.
func (c Calendar) Between(from, to string, now time.Time) (begins, ends time.Time, err error) {
	ends = now
	if to != "" {
		if _, ends, err = c.read("to", to, now); err != nil {
			return begins, ends, err
		}
	}
	switch {
	case from != "":
		begins, _, err = c.read("from", from, now)
	case to != "":
		begins = c.DayBegins(c.WorkingDay(ends.Add(-1)))
	default:
		begins = c.DayBegins(c.WorkingDay(ends))
	}
	const layout = "2006-01-02 15:04"
	switch {
	case err != nil:
	case begins.After(now):
		err = phrase.Errorf("the period begins at %s, and the plant's clocks read %s: choose an earlier one", begins.In(c.Zone()).Format(layout), now.In(c.Zone()).Format(layout))
	case to != "" && !ends.After(begins):
		err = phrase.Errorf("the period from %s to %s ends before it has begun: change them round", from, to)
	case ends.After(now):
		ends = now
	}
	if err == nil && ends.Sub(begins) > MaxDays*day+time.Hour {
		err = phrase.Errorf("the period is over %d days long: ask for it in parts", MaxDays)
	}
	return begins, ends, err
}

// read returns the start and the end of a day. For a time, it returns that time as both.
func (c Calendar) read(field, text string, now time.Time) (begins, ends time.Time, err error) {
	text = strings.TrimSpace(text)
	if date, ok := c.readDay(text, now); ok {
		return c.DayBegins(date), c.DayBegins(date.Add(day)), nil
	}
	if at, ok := c.readTime(text); ok {
		// Parts are counted by the minute.
		return at.Truncate(time.Minute), at.Truncate(time.Minute), nil
	}
	return begins, ends, phrase.Errorf("%s %q is not a day or a time: write 2027-01-25, 2027-01-25T06:00, today or yesterday", phrase.Text(field), text)
}

// readTime reads a date with a time. One with no offset is on the plant's clock.
func (c Calendar) readTime(text string) (time.Time, bool) {
	timed := strings.Replace(strings.ToUpper(strings.TrimSpace(text)), " ", "T", 1)
	for _, layout := range []string{"2006-01-02T15:04Z07:00", time.RFC3339} {
		if at, err := time.Parse(layout, timed); err == nil {
			return at, true
		}
	}
	for _, layout := range []string{"2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if wall, err := time.Parse(layout, timed); err == nil {
			minute := wall.Truncate(time.Minute)
			return c.when(minute).Add(wall.Sub(minute)), true
		}
	}
	return time.Time{}, false
}

func (c Calendar) readDay(text string, now time.Time) (time.Time, bool) {
	switch strings.ToLower(text) {
	case "today":
		return c.WorkingDay(now), true
	case "yesterday":
		return c.WorkingDay(now).Add(-day), true
	}
	return c.ReadDate(text)
}

// Since returns the first moment of a day or a time. Unlike an end of a period, an RFC 3339 time keeps its seconds.
func (c Calendar) Since(text string, now time.Time) (time.Time, error) {
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		return at, nil
	}
	begins, _, err := c.read("since", text, now)
	return begins, err
}
