// Package pulse is a ticker that is aligned to the wall clock, so all tickers of one period on a computer tick
// together. Their loops then wake a core only once, and their messages are sent together.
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
