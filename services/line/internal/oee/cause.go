package oee

import (
	"cmp"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/packml"
)

const (
	fault   = taktv1.Activity_ACTIVITY_FAULT
	starved = taktv1.Activity_ACTIVITY_STARVED
	blocked = taktv1.Activity_ACTIVITY_BLOCKED
	setup   = taktv1.Activity_ACTIVITY_SETUP
	stopped = taktv1.Activity_ACTIVITY_STOPPED
	idle    = taktv1.Activity_ACTIVITY_IDLE
	planned = taktv1.Activity_ACTIVITY_PLANNED
)

// cause is why a unit does not run.
type cause struct {
	Activity taktv1.Activity `json:"activity"`
	// Name is an alarm's code or a command.
	Name string `json:"name"`
}

var (
	running    = cause{}
	crashed    = cause{fault, alarm.CodeRestarted}
	noOrder    = cause{idle, alarm.CodeNoOrder}
	logDown    = cause{blocked, alarm.CodeLogDown}
	notStarted = cause{stopped, alarm.CauseNotStarted}
	byHand     = cause{setup, alarm.CauseNotInProduction}
)

func in(s taktv1.State, states ...packml.State) bool { return slices.Contains(states, packml.State(s)) }

// finishing reports whether a state is one in which a running unit still runs to the end of its cycle.
func finishing(s taktv1.State) bool {
	return in(s, packml.Holding, packml.Suspending, packml.Stopping, packml.Completing)
}

// started reports whether a unit runs, or will again with no person's help.
func started(s taktv1.State) bool {
	return finishing(s) || in(s, packml.Starting, packml.Execute, packml.Suspended, packml.Unsuspending, packml.Unholding)
}

// change applies a change of state, and returns the cause that the unit's time is charged to from then on.
func (c *clock) change(e *taktv1.StateChanged) cause {
	if c.Monitored {
		return c.follow(e)
	}
	previous, wasTended := c.State, c.Tended
	c.State, c.Tended = e.State, e.Mode > taktv1.Mode_MODE_PRODUCTION
	switch {
	case c.Tended != wasTended && c.Tended && (c.Explained == planned || c.Cause.Activity != fault && c.Cause.Activity != setup):
		return byHand
	case c.Tended != wasTended && c.Cause == byHand:
		return notStarted
	case c.Tended:
		return cmp.Or(c.Cause, byHand)
	case in(e.State, packml.Execute):
		c.Coming = running
		return running
	case finishing(e.State) && c.Cause == running:
		c.Coming = cmp.Or(c.Coming, c.reason(e))
		return running
	case finishing(e.State):
		return c.interrupt(c.reason(e))
	case in(e.State, packml.Aborting, packml.Aborted) && e.Reason != "":
		// An abort of a unit that a person has stopped, as when they shut off its air, is not a failure.
		if started(previous) || in(previous, packml.Clearing, packml.Resetting, packml.Idle, packml.Held) {
			return c.interrupt(c.reason(e))
		}
	}
	return cmp.Or(c.Cause, c.Coming, notStarted)
}

// endsReason reports whether an alarm is a new failure, which ends an open stop that a person has given a reason. If
// that reason is itself a failure, the alarm is part of the repair.
func (c *clock) endsReason(a *taktv1.Alarm) bool {
	return c.Explained != 0 && c.Explained != fault && a.GetLoss() == fault && a.GetReaction() == taktv1.Reaction_REACTION_ABORT
}

// reason returns the cause behind a change of state.
func (c *clock) reason(e *taktv1.StateChanged) cause {
	if i := slices.IndexFunc(c.Alarms, func(a lossAlarm) bool { return a.Cause.Name == e.Reason }); i >= 0 {
		return c.Alarms[i].Cause
	}
	if in(e.State, packml.Suspending) {
		// In PackML, Suspend comes from the line around the unit.
		return cause{blocked, e.Reason}
	}
	if !c.Machine && in(e.State, packml.Completing) {
		// A feeder completes when its machine has.
		return noOrder
	}
	return cause{stopped, e.Reason}
}

// interrupt returns the cause that the time is charged to: the present one or the next.
func (c *clock) interrupt(next cause) cause {
	switch present := c.Cause.Activity; {
	case present == fault, present == next.Activity:
		return c.Cause
	case next.Activity == stopped && (present == setup || present == idle):
		// Stopping the unit or opening its guard is part of the work.
		return c.Cause
	}
	return next
}

// settle corrects a cause by whether the unit has an order, and by the alarms that change no state.
func (c *clock) settle(next cause) cause {
	atRest := in(c.State, packml.Stopped, packml.Completed, packml.Idle)
	switch {
	case c.Tended, c.Monitored:
	case in(c.State, packml.Execute):
		return c.oldest(taktv1.Reaction_REACTION_WARN)
	case in(c.State, packml.Suspended) && next.Name == alarm.CodeStarved && slices.ContainsFunc(c.Alarms, func(a lossAlarm) bool { return a.Cause == logDown }):
		// A feeder that cannot store its events hands nothing over, and it may find that out before its machine does.
		return logDown
	case in(c.State, packml.Suspended) && !slices.ContainsFunc(c.Alarms, func(a lossAlarm) bool { return a.Cause.Activity == next.Activity }):
		return cmp.Or(c.oldest(taktv1.Reaction_REACTION_SUSPEND), next)
	case c.Machine && c.Order == "" && next != running && (atRest || next.Activity == stopped):
		return noOrder
	case c.Order != "" && next == noOrder && !started(c.State):
		return notStarted
	}
	return next
}

// oldest returns the cause of the oldest alarm with a reaction, or running if there is none.
func (c *clock) oldest(r taktv1.Reaction) cause {
	if i := slices.IndexFunc(c.Alarms, func(a lossAlarm) bool { return a.Reaction == r }); i >= 0 {
		return c.Alarms[i].Cause
	}
	return running
}
