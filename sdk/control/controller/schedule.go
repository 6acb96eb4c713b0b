package controller

import (
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/watchdog"
)

// settlingScans is how many scans follow a change. What one scan does may be seen only by the next: a device reads the
// outputs of the last scan, and a monitor the states of the devices.
const settlingScans = 2

// schedule says when the controller has to scan. A scan that it skips would have done nothing but move some times on,
// such as when a coil was last seen on. So before each change, the controller makes the last scan that it skipped.
// That gives the same outputs and events as a scan in every tick.
type schedule struct {
	// scannedAt and skippedAt are the times of the last scan that was made, and the last that was not.
	scannedAt, skippedAt time.Duration
	// deadline is the earliest time that the last scan waited for.
	deadline time.Duration
	// owed is how many more scans follow the last change.
	owed int
	// scans counts those that were made.
	scans uint64
}

// Due returns the time from which the next Scan has work to do, unless the controller is told something before.
// It is never more than a heartbeat away.
func (c *Controller) Due() time.Duration {
	if c.schedule.owed > 0 || c.cfg.EveryTick {
		return c.schedule.scannedAt
	}
	return min(c.schedule.deadline, c.heartbeatAt())
}

// Scans returns how many scans the controller has made.
func (c *Controller) Scans() uint64 { return c.schedule.scans }

// heartbeatAt is half a tick early, so that a tick which came a little late does not put the heartbeat off by another.
func (c *Controller) heartbeatAt() time.Duration {
	last := c.edge.sentAt
	switch u := c.unit; {
	case c.isMonitored():
		last = c.schedule.scannedAt
	case u.Outlet != nil:
		last = min(last, u.Outlet.SentAt())
	case u.Intake.Fed():
		last = min(last, u.Intake.SentAt())
	}
	return last + watchdog.Heartbeat - control.Tick/2
}

// wake comes before anything that may change what a scan does. now is 0 if the caller has no clock.
func (c *Controller) wake(now time.Duration) {
	s := &c.schedule
	if at := min(max(s.skippedAt, now-control.Tick), c.Due()-1); at > s.scannedAt {
		c.work(at, false)
	}
	c.now, s.owed = max(c.now, now), 1+settlingScans
}

// wakeIf is wake for a message that is often only a heartbeat.
func (c *Controller) wakeIf(news bool, now time.Duration) {
	if news || now >= c.schedule.deadline {
		c.wake(now)
	}
}

// reached reports whether a time has come, and asks for a scan then if not.
func (c *Controller) reached(at time.Duration) bool {
	if c.now < at {
		c.unit.WakeAt(at)
	}
	return c.now >= at
}

// plan notes what a scan has asked for.
func (c *Controller) plan() {
	s := &c.schedule
	deadline, changed := c.unit.EndScan()
	s.deadline, s.owed = deadline, max(s.owed-1, 0)
	// A switchover and new settings wait for a moment that no deadline gives.
	if changed || len(c.effects.Events) > 0 || c.switchingOver || c.awaitsSettings() {
		s.owed = settlingScans
	}
}
