package controller

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

func (c *Controller) beginTransfer() {
	if out := c.unit.Outlet; out != nil {
		out.Begin(c.now)
		// Cancel a transfer that still waits for its record and is no longer wanted. If it went ahead when the log
		// came back, somebody might by then have their hands in the machine.
		if c.releasing && c.State() != packml.Execute && out.Abandoned() && c.cycle.NoMotion() {
			c.releasing, c.operator.run = false, 0
			c.cycle.Halt()
			out.Close(false)
		}
		return
	}
	in := c.unit.Intake
	in.Begin(c.now)
	if c.alarms.missing && in.Delivered() {
		in.MarkPresent()
	}
	c.alarms.missing = c.alarms.missing && in.Pending()
}

func (c *Controller) endTransfer(beat bool) {
	if c.unit.Outlet != nil {
		if beat {
			c.unit.Outlet.Beat()
		}
		c.effects.Supply = c.unit.Outlet.End(c.availability())
		return
	}
	in := c.unit.Intake
	if c.State() == packml.Completed && c.enteredAt == c.now {
		in.Relay(packml.Complete, c.cfg.Name)
	}
	if beat && in.Fed() {
		in.Beat()
	}
	in.SetNoOrder(c.isActive(noOrder.Code))
	c.effects.Demand = in.End(c.orders.settings, c.unit.Needed())

	// A suspended machine stops asking, so starvation lasts until the feeder says otherwise.
	switch {
	case !c.running() || c.Mode() != packml.Production || in.Feeder() == taktv1.Availability_AVAILABILITY_READY:
		c.alarms.starved, c.orders.suppliedAt = false, c.now
	case !in.Waiting() || len(c.memory.GetInWork()) > 0:
		c.orders.suppliedAt = c.now
	case c.reached(c.orders.suppliedAt + suspendDelay):
		c.alarms.starved = true
	}
}

func (c *Controller) availability() taktv1.Availability {
	switch s := c.State(); {
	case c.Mode() == packml.Manual:
		return taktv1.Availability_AVAILABILITY_MANUAL
	case s == packml.Execute || s == packml.Starting || s == packml.Unsuspending || s == packml.Unholding:
		return taktv1.Availability_AVAILABILITY_READY
	case c.running() && c.resumes:
		return taktv1.Availability_AVAILABILITY_WAITING
	}
	return taktv1.Availability_AVAILABILITY_HALTED
}

// relayed reports whether a command to a machine also goes to its feeder.
func relayed(cmd packml.Command) bool {
	return cmd == packml.Reset || cmd == packml.Start || cmd == packml.Stop || cmd == packml.Clear
}

// applyRelayedCommand applies the next command that a feeder's machine has passed on.
func (c *Controller) applyRelayedCommand() {
	if c.unit.Outlet == nil {
		return
	}
	relay := c.unit.Outlet.Command()
	if relay == nil {
		return
	}
	switch cmd := packml.Command(relay.GetCommand()); {
	case !relayed(cmd) && cmd != packml.Complete, c.Mode() != packml.Production && cmd != packml.Stop:
		// Ignore a command that is never relayed. Outside Production mode, also ignore all but Stop: somebody is
		// working on the feeder, and its machine must not start it.
	case c.State().Allows(cmd):
		// Command records a refusal in the log, and there is no caller to return it to.
		_ = c.Command(c.now, Caller{Sender: relay.GetSender()}, cmd)
	case c.State().Acting():
		return
	}
	c.unit.Outlet.Answer(relay)
}
