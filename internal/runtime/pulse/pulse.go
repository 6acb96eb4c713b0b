// Package pulse is a timer that ends on a multiple of its period by the wall clock, so all such timers on a computer
// end together. Their loops then wake a core only once, and their messages are sent together.
package pulse

import "time"

// Pulse needs no stopping. One goroutine receives from it, and calls of its methods must not overlap.
type Pulse struct {
	C <-chan time.Time

	period time.Duration
	timer  *time.Timer
	// endsAt is when the timer delivers.
	endsAt time.Time
}

// New returns a pulse that is set for its next period.
func New(period time.Duration) *Pulse {
	p := &Pulse{period: period, timer: time.NewTimer(period)}
	p.C = p.Next()
	return p
}

// Next delivers at the clock's next multiple of the period.
func (p *Pulse) Next() <-chan time.Time {
	p.Set(time.Time{})
	return p.timer.C
}

// Set has C deliver at the first multiple of the period that is after both now and due. Setting the clock cannot make the
// wait longer by more than a period.
func (p *Pulse) Set(due time.Time) {
	now := time.Now()
	wait := max(0, due.Sub(now))
	due = now.Add(wait)
	wait += due.Truncate(p.period).Add(p.period).Sub(due)
	p.endsAt = now.Add(wait)
	p.timer.Reset(wait)
}

// Move is Set for another goroutine than the one that receives. It leaves a delivery that has come due.
func (p *Pulse) Move(due time.Time) {
	if time.Now().Before(p.endsAt) {
		p.Set(due)
	}
}
