package calendar_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
)

var (
	everyDay = [7]bool{true, true, true, true, true, true, true}
	weekdays = [7]bool{false, true, true, true, true, true, false}
)

func shift(from, to int, days [7]bool) calendar.Shift {
	return calendar.Shift{From: time.Duration(from) * time.Hour, To: time.Duration(to) * time.Hour, Days: days}
}

// The answers were worked out from a wall calendar. Madrid's clocks go forward on 28 March 2027
// at 02:00, and back on 31 October at 03:00. 22 January 2027 is a Friday.
func TestWhenWorkEnds(t *testing.T) {
	madrid, err := time.LoadLocation("Europe/Madrid")
	if err != nil {
		t.Fatal(err)
	}
	days, nights := []calendar.Shift{shift(6, 14, weekdays), shift(14, 22, weekdays)}, []calendar.Shift{shift(22, 6, everyDay)}
	for name, c := range map[string]struct {
		shifts     []calendar.Shift
		from, want string
		hours      int
	}{
		"no shifts":               {nil, "2027-01-22 20:00", "2027-01-24 02:00", 30},
		"into the next shift":     {days, "2027-01-22 12:00", "2027-01-22 15:00", 3},
		"to the very end":         {days, "2027-01-22 12:00", "2027-01-22 22:00", 10},
		"no work at the end":      {days, "2027-01-22 22:00", "2027-01-22 22:00", 0},
		"over a weekend":          {days, "2027-01-22 20:00", "2027-01-25 09:00", 5},
		"from a day off":          {days, "2027-01-23 10:00", "2027-01-26 07:00", 17},
		"from after midnight":     {nights, "2027-01-23 05:00", "2027-01-23 23:00", 2},
		"Friday's night shift":    {[]calendar.Shift{shift(22, 6, weekdays)}, "2027-01-23 01:00", "2027-01-25 23:00", 6},
		"a night of seven hours":  {nights, "2027-03-27 22:00", "2027-03-28 23:00", 8},
		"a night of nine hours":   {nights, "2027-10-30 22:00", "2027-10-31 06:00", 9},
		"a shift of a whole day":  {[]calendar.Shift{shift(6, 6, weekdays)}, "2027-01-22 06:00", "2027-01-25 07:00", 25},
		"over the end of a month": {days, "2027-01-29 21:00", "2027-02-01 07:00", 2},
	} {
		const layout = "2006-01-02 15:04"
		from, _ := time.ParseInLocation(layout, c.from, madrid)
		if got := (calendar.Calendar{TimeZone: madrid, Shifts: c.shifts}).After(from, time.Duration(c.hours)*time.Hour).In(madrid).Format(layout); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestAShiftThatEndsInTheHourThatTheClocksSkip(t *testing.T) {
	for name, c := range map[string]struct {
		eve   string
		shift calendar.Shift
	}{
		"America/Santiago": {"2027-09-04", shift(16, 0, everyDay)},
		"America/New_York": {"2027-03-13", shift(18, 2, everyDay)},
		"Europe/Madrid":    {"2027-03-27", shift(18, 2, everyDay)},
	} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		noon, _ := time.ParseInLocation(time.DateTime, c.eve+" 12:00:00", zone)
		for p := range (calendar.Calendar{TimeZone: zone, Shifts: []calendar.Shift{c.shift}}).Periods(noon) {
			if got := p.To.Sub(p.From); got != 8*time.Hour {
				t.Errorf("%s: from %v to %v is %v", name, p.From, p.To, got)
			}
			break
		}
	}
}

func TestShiftsThatOverlap(t *testing.T) {
	saturday, sunday := [7]bool{time.Saturday: true}, [7]bool{time.Sunday: true}
	for name, c := range map[string]struct {
		a, b calendar.Shift
		want bool
	}{
		"end to end":            {shift(22, 6, everyDay), shift(6, 22, everyDay), false},
		"after midnight":        {shift(22, 7, weekdays), shift(6, 14, saturday), true},
		"on other days":         {shift(6, 14, weekdays), shift(6, 14, sunday), false},
		"round the week's end":  {shift(22, 7, saturday), shift(6, 14, sunday), true},
		"one within the other":  {shift(6, 22, weekdays), shift(8, 9, weekdays), true},
		"beginning at one time": {shift(6, 7, sunday), shift(6, 14, sunday), true},
	} {
		if c.a.Overlaps(c.b) != c.want || c.b.Overlaps(c.a) != c.want {
			t.Errorf("%s: want %t both ways", name, c.want)
		}
	}
}
