package logic

import (
	"math"
	"time"
)

// NoDeadline is the deadline of a controller that waits for no time.
const NoDeadline time.Duration = math.MaxInt64

// Clock is a controller's time. A controller scans only after a change or at a deadline, so whatever waits for a time
// asks the clock, which notes the earliest. A comparison with Now that bypasses it can be a heartbeat late.
type Clock struct {
	// Now is the time of this scan.
	Now time.Duration

	deadline time.Duration
	changed  bool
}

// Reached reports whether a time has come. If not, there will be a scan when it has.
func (c *Clock) Reached(at time.Duration) bool {
	if c.Now >= at {
		return true
	}
	c.WakeAt(at)
	return false
}

// WakeAt asks for a scan at a time. A nil clock, as of a chart that is run alone, does nothing.
func (c *Clock) WakeAt(at time.Duration) {
	if c != nil {
		c.deadline = min(c.deadline, at)
	}
}

// NoteChange says that this scan has changed something which the next may act on.
func (c *Clock) NoteChange() {
	if c != nil {
		c.changed = true
	}
}

// BeginScan sets the time, and forgets what the last scan asked for.
func (c *Clock) BeginScan(now time.Duration) { *c = Clock{Now: now, deadline: NoDeadline} }

// EndScan returns what the scan has asked for.
func (c *Clock) EndScan() (deadline time.Duration, changed bool) { return c.deadline, c.changed }

// Pace is how a length of time moves with the clock, for as long as nothing changes.
type Pace float64

// The paces.
const (
	Still   Pace = 0
	Rising  Pace = 1
	Falling Pace = -1
)
