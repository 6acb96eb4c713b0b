package controller

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
)

const (
	// armTime is how long Reset waits for good inputs and for the edge to obey.
	armTime = 5 * time.Second
	// clearTime is how long Clear waits for an alarm's cause to go, since the inputs that show it may still be on
	// their way.
	clearTime = time.Second
)

// enter changes the state, and does what the new state begins with.
func (c *Controller) enter(s packml.State, reason string) {
	previous := c.State()
	c.emit(&taktv1.StateChanged{Previous: taktv1.State(previous), State: taktv1.State(s), Mode: taktv1.Mode(c.Mode()), Reason: reason})
	c.enteredAt = c.now
	c.finishing = previous == packml.Execute || c.finishing && previous.Acting()
	if s != packml.Starting && s != packml.Execute {
		c.releaseJog()
	}
	switch s {
	case packml.Aborting, packml.Aborted:
		c.halt("aborted: " + reason)
	case packml.Stopped, packml.Completed:
		c.halt("stopped in mid-cycle")
	case packml.Resetting, packml.Unholding:
		c.clearLatched(alarm.Hold)
	case packml.Starting:
		c.orders.madeOne = false
	}
}

// command applies a command that the unit gives itself, if the state allows it.
func (c *Controller) command(cmd packml.Command, reason string) {
	if c.State().Allows(cmd) {
		next, _ := c.State().After(cmd)
		c.enter(next, reason)
	}
}

// done ends an acting state.
func (c *Controller) done() {
	if next, err := c.State().Done(); err == nil {
		c.enter(next, "")
	}
}

// halt makes the outputs safe and ends everything in work.
func (c *Controller) halt(reason string) {
	c.live = false
	c.homing = false
	c.releasing = false
	c.operator.run = 0
	c.operator.dry = false
	c.cycle.SingleStep = false
	c.switchOn.Halt()
	c.home.Halt()
	c.cycle.Halt()
	for _, d := range c.unit.Devices {
		d.Halt()
	}
	c.haltExtras()
	c.unit.Out.MakeSafe()
	if c.unit.Outlet != nil {
		c.unit.Outlet.Close(false)
	}
	c.abandonParts(reason)
	c.unit.HaltTools()
	c.program.Halted.Run()
}

// advance does one scan's work of the state.
func (c *Controller) advance() {
	switch c.State() {
	case packml.Starting, packml.Unholding, packml.Unsuspending, packml.Aborting:
		c.done()
	case packml.Clearing:
		c.clearing()
	case packml.Resetting:
		c.resetting()
	case packml.Execute:
		c.execute()
	case packml.Holding, packml.Suspending:
		c.windDown(false)
	case packml.Stopping, packml.Completing:
		c.windDown(true)
	case packml.Suspended:
		if a := c.active(alarm.Hold); a != nil {
			c.command(packml.Hold, a.GetCode())
		} else if c.resumes && c.active(alarm.Suspend) == nil {
			c.command(packml.Unsuspend, "")
		}
	}
}

func (c *Controller) clearing() {
	c.clearLatched(alarm.Abort)
	if a := c.active(alarm.Abort); a == nil {
		c.done()
	} else if c.reached(c.enteredAt + clearTime) {
		c.command(packml.Abort, a.GetCode())
	}
}

func (c *Controller) resetting() {
	if !c.live {
		if !c.edge.good || !c.edge.armed {
			if c.reached(c.enteredAt + armTime) {
				c.raise(c.whyNotArmed(), phrase.Literal(c.edge.bad))
			}
			return
		}
		c.live = true
		c.switchOn.Begin()
	}
	if !c.homing {
		switchedOn := c.run(c.switchOn)
		if !switchedOn {
			return
		}
		c.homing = true
		if c.Mode() != packml.Manual {
			c.home.Begin()
		}
	}
	homed := c.run(c.home)
	if homed {
		c.done()
	}
}

func (c *Controller) execute() {
	c.askForChangeover()
	if a := c.active(alarm.Hold); a != nil {
		c.command(packml.Hold, a.GetCode())
	} else if a := c.active(alarm.Suspend); a != nil {
		c.command(packml.Suspend, a.GetCode())
		c.resumes = true
	}
	betweenCycles := c.runCycle()
	if !betweenCycles || c.State() != packml.Execute {
		return
	}
	if c.operator.run != 0 && c.reached(c.operator.runAt+runLife) {
		c.operator.run, c.operator.dry = 0, false
	}
	outOfWork := c.outOfWork()
	if outOfWork {
		c.command(packml.Complete, "no more orders")
	} else if c.mayBegin() && !c.switchingOver && !c.awaitsSettings() && (c.operator.dry || c.ready()) {
		c.beginCycle()
		c.runCycle()
	}
}

// ready reports whether the program can begin a cycle, after letting it ask for what it lacks.
func (c *Controller) ready() bool {
	if c.program.Await.Run() {
		c.unit.NoteChange()
	}
	return c.program.Ready.Holds()
}

// windDown lets the current cycle end. With empty set, it also finishes the parts in work.
func (c *Controller) windDown(empty bool) {
	if !c.finishing {
		// A unit that was at rest does not start moving in order to stop.
		c.done()
		return
	}
	state := c.State()
	ended := c.runCycle()
	switch {
	case c.State() != state:
		// An alarm in the cycle has already changed the state.
	case ended && empty && len(c.memory.GetInWork()) > 0 && c.Mode() == packml.Production && c.ready():
		c.beginCycle()
	case ended, c.cycle.Paused(), c.cycle.NoMotion() && c.logStalled():
		c.done()
	}
}

// runCycle advances the cycle, and reports whether the unit is between two cycles.
func (c *Controller) runCycle() bool {
	if !c.cycle.Running() {
		return true
	}
	ended := c.run(c.cycle)
	if ended {
		c.timing.endCycle()
	}
	if ended || c.cycle.Paused() {
		c.operator.run = 0
		c.operator.dry = c.operator.dry && !ended
	}
	return ended
}

// run advances a chart, and reports whether it came to its end with the unit still live.
func (c *Controller) run(chart *sequence.Chart) bool {
	chart.Terminals = &c.unit.Terminals
	overdue := chart.Advance(c.now)
	if fault := c.alarms.fault; fault != nil {
		c.alarms.fault = nil
		c.raise(fault, c.inStep())
	} else if overdue != nil {
		c.raise(overdue.Alarm, c.withSettings(phrase.Sprintf("in step %s", phrase.Text(overdue.Name)), overdue.Settings))
	}
	return c.live && !chart.Running()
}

// running reports whether the unit has been started and would make parts if it could.
func (c *Controller) running() bool {
	s := c.State()
	return s == packml.Execute || s == packml.Suspending || s == packml.Suspended || s == packml.Unsuspending
}
