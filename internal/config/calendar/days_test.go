package calendar_test

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/taktworks/takt/internal/config/calendar"
)

func TestBetween(t *testing.T) {
	madrid, _ := time.LoadLocation("Europe/Madrid")
	everyDay := [7]bool{true, true, true, true, true, true, true}
	c := calendar.Calendar{TimeZone: madrid, DateOrder: calendar.DayFirst, Shifts: []calendar.Shift{{Name: "night", From: 22 * time.Hour, To: 6 * time.Hour, Days: everyDay}}}
	// It is still the night shift of the 28th.
	now := time.Date(2027, 3, 29, 2, 0, 0, 0, madrid)
	for _, test := range []struct{ from, to, want string }{
		{"", "", "03-28 06:00 to 03-29 02:00"},
		{"Yesterday", "yesterday", "03-27 06:00 to 03-28 06:00"},
		{"", "2027-03-02", "03-02 06:00 to 03-03 06:00"},
		{"2/3/2027", " 2027/03/04", "03-02 06:00 to 03-05 06:00"},
		{"2027-03-02 14:00", "2027-03-02T20:00:30Z", "03-02 14:00 to 03-02 21:00"},
		{"2027-03-28T02:30", "2030-01-01", "03-28 03:00 to 03-29 02:00"},
		{"2027-03-29", "", "choose an earlier one"},
		{"2027-03-03", "2027-03-02", "ends before it has begun"},
		{"2025-01-01", "", "over 400 days"},
		{"2027-02-30", "", `from "2027-02-30" is not a day`},
	} {
		from, to, err := c.Between(test.from, test.to, now)
		got := from.In(madrid).Format("01-02 15:04") + " to " + to.In(madrid).Format("01-02 15:04")
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, test.want) {
			t.Errorf("%q to %q is %s, want %s", test.from, test.to, got, test.want)
		}
	}
}

func TestSlicesLeaveNoGap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Santiago changes its clocks at midnight, Lord Howe by half an hour, and Apia left out a day in 2011.
		zone, _ := time.LoadLocation(rapid.SampledFrom([]string{"Europe/Madrid", "America/Santiago", "Australia/Lord_Howe", "Pacific/Apia"}).Draw(t, "zone"))
		clock := rapid.Map(rapid.IntRange(0, 47), func(n int) time.Duration { return time.Duration(n) * 30 * time.Minute })
		s := calendar.Shift{Name: "s", From: clock.Draw(t, "from"), To: clock.Draw(t, "to")}
		for d := range s.Days {
			s.Days[d] = d == 6 || rapid.Bool().Draw(t, "day")
		}
		c := calendar.Calendar{TimeZone: zone, Shifts: []calendar.Shift{s}}
		at, day := time.Date(2011, 3, 1, 0, 0, 0, 0, time.UTC), ""
		end := at.AddDate(0, 11, 0)
		for slice := range c.Slices(at, end) {
			if !slice.From.Equal(at) || !slice.To.After(at) || slice.Day < day || slice.Planned && slice.From.Month() > 3 && slice.Day != c.Date(at) {
				t.Fatalf("after %v of %s comes %+v", at, day, slice)
			}
			at, day = slice.To, slice.Day
		}
		if !at.Equal(end) {
			t.Fatalf("they end at %v", at)
		}
	})
}
