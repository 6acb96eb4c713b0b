// Package pulse is a ticker that keeps step with every other of its period on the computer. Loops
// that tick together wake a core once between them, and their messages travel together.
package pulse

import "time"

// Pulse is for one goroutine.
type Pulse struct {
	period time.Duration
	timer  *time.Timer
}

// New returns a pulse, which needs no stopping.
func New(period time.Duration) *Pulse { return &Pulse{period: period, timer: time.NewTimer(period)} }

// Next delivers at the clock's next multiple of the period. Setting the clock cannot make the wait longer than one period.
func (p *Pulse) Next() <-chan time.Time {
	now := time.Now()
	p.timer.Reset(now.Truncate(p.period).Add(p.period).Sub(now))
	return p.timer.C
}
