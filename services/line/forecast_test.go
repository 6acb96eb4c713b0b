package line

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// friday is 20:00 in a plant that works from 06:00 to 22:00 on weekdays, five hours behind UTC.
var (
	workdays = calendar.Calendar{TimeZone: time.FixedZone("plant", -5*3600), Shifts: []calendar.Shift{
		{From: 6 * time.Hour, To: 22 * time.Hour, Days: [7]bool{false, true, true, true, true, true, false}},
	}}
	friday     = time.Date(2027, time.January, 22, 20, 0, 0, 0, workdays.Zone())
	fromFriday = new(timetable).after(workdays, friday)
)

func (sc *schedule) tell(unit string, ago time.Duration, data proto.Message) {
	at := journal.Position{Stream: sc.read + 1, Sequence: sc.Ends[unit].Sequence + 1}
	sc.apply(journal.Entry{Position: at, Event: event.Event{Unit: unit, Time: friday.Add(-ago), Data: data}})
}

func (sc *schedule) outlook(start int) (lines []string) {
	page, _ := sc.list(new(taktv1.ListOrdersRequest), start, pageSize, new(lookup))
	for _, o := range sc.forecast(page.orders, workdays, fromFriday) {
		at := "never"
		if o.ExpectedFinish != nil {
			at = o.ExpectedFinish.AsTime().In(workdays.Zone()).Format("Mon 15:04:05")
		}
		lines = append(lines, fmt.Sprint(o.Id, " ", at, " ", o.Late))
	}
	return lines
}

func TestExpectedFinish(t *testing.T) {
	sc := newSchedule()
	want := func(start int, lines ...string) {
		t.Helper()
		if got := sc.outlook(start); !slices.Equal(got, lines) {
			t.Errorf("got %q, want %q", got, lines)
		}
	}
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "a", Machine: "m", Recipe: "quick", Quantity: 365, Due: "2027-01-22"})
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "b", Machine: "m", Recipe: "slow", Quantity: 120, Due: "2027-01-24"})
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "c", Machine: "m", Recipe: "untimed", Quantity: 1})
	want(0, "a never false", "b never false", "c never false")

	// 365 × 10 s is 1 h 0 min 50 s. Of the next 2 h, 59 min 10 s fit into Friday.
	sc.tell("m", 0, &taktv1.ControllerAcquired{Recipes: []string{"quick", "slow", "untimed"}, CycleS: []float64{10, 60, 0}})
	want(0, "a Fri 21:00:50 false", "b Mon 07:00:50 true", "c never false")

	// Five parts at 20 s each, with an hour's stop that must not count. 360 are left: 2 h, to the shift's end.
	sc.tell("m", 0, &taktv1.OrderAssigned{OrderId: "a"})
	part := &taktv1.PartFinished{OrderId: "a", Recipe: "quick", Result: taktv1.Result_RESULT_GOOD}
	sc.tell("m", time.Hour, part)
	sc.tell("m", time.Hour, &taktv1.StateChanged{})
	for ago := 60 * time.Second; ago >= 0; ago -= 20 * time.Second {
		sc.tell("m", ago, part)
	}
	want(0, "a Fri 22:00:00 false", "b Mon 08:00:00 true", "c never false")
	want(1, "b Mon 08:00:00 true", "c never false")

	sc.tell("line", 0, &taktv1.OrderPaused{OrderId: "a"})
	want(0, "a never false", "b Fri 22:00:00 false", "c never false")
}

func TestATimetableAgreesWithTheCalendar(t *testing.T) {
	for _, c := range []calendar.Calendar{workdays, {}} {
		var table timetable
		for now := friday; now.Before(friday.AddDate(0, 0, 5)); now = now.Add(5 * time.Hour) {
			for _, work := range []time.Duration{time.Second, 2 * time.Hour, 100 * time.Hour, horizon} {
				if got, want := table.after(c, now)(work), c.After(now, work); !got.Equal(want) {
					t.Errorf("%v of work from %v ends at %v, want %v", work, now, got, want)
				}
			}
		}
	}
}

func TestALunchBreakIsNotASlowPart(t *testing.T) {
	m := newSchedule().machine("m")
	for _, s := range []int{0, 20, 40, 60, 1860, 1880} {
		m.time(&taktv1.PartFinished{Result: taktv1.Result_RESULT_GOOD}, friday.Add(time.Duration(s)*time.Second))
	}
	if got := m.cycleTime("", 0).secondsEach(); math.Abs(got-20) > 1e-9 {
		t.Errorf("a part takes %v s, want 20", got)
	}
}

func TestAnAbandonedImportIsForgotten(t *testing.T) {
	sc := newSchedule()
	sc.tell("line", time.Hour, &taktv1.OrderAdded{OrderId: "a", ImportId: "abandoned"})
	sc.tell("line", time.Minute, &taktv1.OrderAdded{OrderId: "b", ImportId: "slow"})
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "c"})
	if len(sc.staged) != 1 || len(sc.staged["slow"].orders) != 1 {
		t.Errorf("the imports in hand are %v", sc.staged)
	}
}

func TestRejectsLengthenTheCycleTime(t *testing.T) {
	m := newSchedule().machine("m")
	for i := range 1001 {
		result := taktv1.Result_RESULT_GOOD
		if i%2 == 1 {
			result = taktv1.Result_RESULT_REJECT
		}
		m.time(&taktv1.PartFinished{Result: result}, friday.Add(time.Duration(i)*10*time.Second))
	}
	if got := m.cycleTime("", 0).secondsEach(); got < 19.8 || got > 20.2 {
		t.Errorf("with a part each 10 s and half of them rejects, a good one takes %v s", got)
	}
}

// BenchmarkSchedule takes in an import of mixed priorities, and lists every page of it.
func BenchmarkSchedule(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				schedule := newSchedule()
				schedule.tell("m", 0, &taktv1.ControllerAcquired{Recipes: []string{"r"}, CycleS: []float64{7}})
				for i := range n {
					schedule.tell("line", 0, &taktv1.OrderAdded{OrderId: fmt.Sprint(i), Machine: "m", Recipe: "r", Quantity: 10, Priority: uint32(1 + i%99), ImportId: "i"})
				}
				schedule.tell("line", 0, &taktv1.OrderImported{ImportId: "i"})
				for start := 0; start < n; start += pageSize {
					schedule.outlook(start)
				}
			}
		})
	}
}
