package line

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
)

// timetableLife is how long one timetable is used.
const timetableLife = 24 * time.Hour

// timetable is Calendar.After by a binary search. Walking years of shifts for each page would make a long list slow.
type timetable struct {
	mu   sync.Mutex
	from time.Time
	ends []shiftEnd
}

type shiftEnd struct {
	at time.Time
	// worked is the working time from the timetable's start.
	worked time.Duration
}

// after returns a function that gives the moment at which some work, of at most horizon, is done if it starts now.
func (t *timetable) after(c calendar.Calendar, now time.Time) func(work time.Duration) time.Time {
	t.mu.Lock()
	defer t.mu.Unlock()
	if now.Before(t.from) || now.Sub(t.from) > timetableLife {
		t.from, t.ends = now, shiftEnds(c, now)
	}
	ends := t.ends
	if ends == nil {
		return now.Add
	}
	i, _ := slices.BinarySearchFunc(ends, now, func(e shiftEnd, now time.Time) int { return e.at.Compare(now) })
	done := max(0, ends[i].worked-ends[i].at.Sub(now))
	if i > 0 {
		done = max(done, ends[i-1].worked)
	}
	return func(work time.Duration) time.Time {
		i, _ := slices.BinarySearchFunc(ends, done+work, func(e shiftEnd, worked time.Duration) int { return cmp.Compare(e.worked, worked) })
		return ends[i].at.Add(done + work - ends[i].worked)
	}
}

func shiftEnds(c calendar.Calendar, from time.Time) (ends []shiftEnd) {
	last := shiftEnd{at: from}
	for p := range c.Pieces(from) {
		if !p.Break && p.To.After(last.at) {
			last = shiftEnd{p.To, last.worked + min(p.To.Sub(p.From), p.To.Sub(last.at))}
			ends = append(ends, last)
		}
		if last.worked > horizon+2*timetableLife {
			break
		}
	}
	return ends
}
