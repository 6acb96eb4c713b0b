package plant

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/testkit/must"
)

const workingWeek = `time_zone: America/Guayaquil
date_order: Day-First
shifts:
  - {name: night, from: 10 pm, to: "06:00", days: [Friday]}
  - {name: day, from: 6:00, to: 14:30}
`

func TestTheCalendar(t *testing.T) {
	c := mustParse(t, works+workingWeek).Calendar
	want := []calendar.Shift{
		{Name: "day", From: 6 * time.Hour, To: 14*time.Hour + 30*time.Minute, Days: [7]bool{true, true, true, true, true, true, true}},
		{Name: "night", From: 22 * time.Hour, To: 6 * time.Hour, Days: [7]bool{time.Friday: true}},
	}
	if c.Zone().String() != "America/Guayaquil" || c.DateOrder != calendar.DayFirst || !reflect.DeepEqual(c.Shifts, want) {
		t.Errorf("got %+v", c)
	}
	if c := mustParse(t, works).Calendar; c.Zone() != time.UTC || c.DateOrder != calendar.Unsaid || c.Shifts != nil {
		t.Errorf("with none given, got %+v", c)
	}
}

func TestACalendarThatIsWrong(t *testing.T) {
	for _, c := range [][3]string{
		{"America/Guayaquil", "Quito", `:20: there is no time zone "Quito"`},
		{"America/Guayaquil", "Local", `:20: there is no time zone "Local"`},
		{"Day-First", "dmy", ":21: there is no date order"},
		{"14:30", "14", `:24: "14" is not a time of day`},
		{"14:30", "23:00", ":24: shift day overlaps shift night"},
		{"Friday", "fry", `:23: "fry" is not a day`},
		{"Friday", "", ":23: the shift is on no day"},
	} {
		if _, err := Parse("p.yaml", []byte(works+edit(workingWeek, c[0], c[1]))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestMistakesInBreaksAndDatesAreNamed(t *testing.T) {
	const night = "shifts:\n  - {name: night, from: '22:00', to: '06:00', days: [fri]"
	for text, want := range map[string]string{
		night + ", breaks: [{from: '05:45', to: '06:15'}]}":                               "not within its shift",
		night + ", breaks: [{from: '23:45', to: '00:15'}, {from: '00:00', to: '00:30'}]}": "overlaps another",
		night + ", breaks: [{from: '22:00', to: '06:00'}]}":                               "the whole shift",
		night + ", dates: [2027-01-30]}":                                                  "both days and dates",
		night + "}\n  - {name: extra, from: '05:00', to: '12:00', dates: [2027-01-30]}":   "shift extra overlaps shift night on 2027-01-30",
		night + "}\nholidays: [03/04/2027]":                                               "write it as 2027-01-25, or give date_order",
		night + "}\nholidays: [{from: 2027-02-02, to: 2027-02-01}]":                       "ends before it begins",
		night + "}\nholidays: [{from: 2027-02-02, to: 2207-02-03}]":                       "over 2000 days",
		"holidays: [2027-01-01]":                                                          "holidays and no shifts",
		"shifts: [{name: extra, from: '05:00', to: '12:00', dates: [2027-01-30]}]":        "every shift is a one-off",
	} {
		_, err := Parse("plant.yaml", []byte(works+text))
		must.Refuse(t, err, want)
	}
	mustParse(t, works+night+"}\n  - {name: extra, from: '05:00', to: '12:00', dates: [30/1/2027]}\nholidays: [2027.1.29]\ndate_order: day-first")
}

func TestAHolidayMayBeSpeltInAnyWayThatHasOneMeaning(t *testing.T) {
	for _, text := range []string{"25/01/2027", "1/25/2027", "25-ene-2027", "January 25, 2027", "20270125"} {
		c := mustParse(t, works+"shifts: [{name: all, from: '06:00', to: '22:00'}]\nholidays: ['"+text+"']").Calendar
		if len(c.Holidays) != 1 || !c.Holidays[time.Date(2027, 1, 25, 0, 0, 0, 0, time.UTC)] {
			t.Errorf("%s gives %v", text, c.Holidays)
		}
	}
}
