package oee

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/packml"
)

// notMonitored is time in which no controller read a monitored machine. It is not a failure of the machine.
var notMonitored = cause{stopped, alarm.CauseNotMonitored}

// follow is change for a monitored machine, whose state alone gives the cause. As on any machine, a failure lasts
// until the machine runs again.
func (c *clock) follow(e *taktv1.StateChanged) cause {
	c.State = e.State
	switch faulted := in(e.State, packml.Aborted); {
	case in(e.State, packml.Execute):
		return running
	case c.Cause.Activity == fault && (faulted || e.Reason == alarm.CauseNotRunning):
		return c.Cause
	case faulted:
		return cause{fault, e.Reason}
	}
	return cause{stopped, e.Reason}
}

// takeIdealCycle takes a monitored machine's setting ideal_cycle, which also holds for parts with no order.
func (c *clock) takeIdealCycle(cycleS []float64) {
	if c.Monitored && len(cycleS) > 0 && cycleOf(cycleS[0]) > 0 {
		c.Cycle = cycleOf(cycleS[0])
	}
}
