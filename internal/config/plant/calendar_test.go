package plant

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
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
	if c.Zone().String() != "America/Guayaquil" || c.DateOrder != calendar.DayFirst || !slices.Equal(c.Shifts, want) {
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
