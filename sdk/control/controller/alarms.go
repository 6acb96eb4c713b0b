package controller

import (
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
)

// alarms is the state behind the active alarms, which are themselves in the unit's memory.
type alarms struct {
	// core's monitors are always checked; machine's only while the inputs are good.
	core, machine []watch
	// fault is an abort that a step asked for. It waits until the chart has returned, so that
	// no later step of the same scan acts on a halted unit.
	fault *alarm.Def
	// missing is whether the last controller left a part unaccounted for, which the feeder has yet to name.
	missing bool
	// starved is whether the machine has been left waiting by a feeder that is still not ready.
	starved bool
}

// watch is a monitor with its state.
type watch struct {
	alarm.Monitor

	// holds is whether When has been true from since until now; tripped is whether that has lasted for For.
	holds, tripped bool
	since          time.Duration
}

func watches(monitors []alarm.Monitor) []watch {
	list := make([]watch, len(monitors))
	for i, m := range monitors {
		list[i].Monitor = m
	}
	return list
}

// watch checks the monitors, in an order that makes the root cause the first alarm. The machine's come before the
// core's, so that an e-stop is reported before its effects. After a watchdog trip the core's come first, because
// the trip dumps the air.
func (c *Controller) watch() {
	if c.moduleTripped() {
		c.try(c.alarms.core)
	}
	if c.edge.good {
		c.try(c.alarms.machine)
	}
	c.try(c.alarms.core)
	c.clearAnsweredAlarms()
}

func (c *Controller) try(list []watch) {
	running := c.running()
	for i := range list {
		w := &list[i]
		if (running || w.Alarm.Reaction != alarm.Suspend) && w.When.Holds() {
			if !w.holds {
				w.holds, w.since = true, c.now
			}
			if !w.tripped && c.reached(w.since+w.For) {
				w.tripped = true
				var detail phrase.Text
				if w.Detail != nil {
					detail = w.Detail()
				}
				c.raise(w.Alarm, c.withSettings(detail, w.Settings))
			}
		} else if w.holds && (!w.tripped || !c.logFull()) {
			if w.tripped && !w.Alarm.Reaction.Latches() {
				c.clear(w.Alarm.Code)
			}
			w.holds, w.tripped = false, false
		}
	}
}

// raise makes an alarm active, and aborts the unit if the alarm says so.
func (c *Controller) raise(def *alarm.Def, detail phrase.Text) {
	c.activate(def, detail)
	if def.Reaction == alarm.Abort {
		c.command(packml.Abort, def.Code)
	}
}

// activate makes an alarm active, if it is not.
func (c *Controller) activate(def *alarm.Def, detail phrase.Text) {
	if !c.isActive(def.Code) {
		raised := control.Occurrence(def, detail)
		raised.FirstOut = def.Reaction == alarm.Abort && c.State().Allows(packml.Abort) && c.active(alarm.Abort) == nil
		c.emit(&taktv1.AlarmRaised{Alarm: raised})
	}
}

func (c *Controller) isActive(code string) bool {
	return slices.ContainsFunc(c.memory.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == code })
}

// active returns the oldest active alarm with a reaction, or nil.
func (c *Controller) active(r alarm.Reaction) *taktv1.Alarm {
	for _, a := range c.memory.GetAlarms() {
		if alarm.Reaction(a.GetReaction()) == r {
			return a
		}
	}
	return nil
}

func (c *Controller) clear(code string) {
	if c.isActive(code) {
		c.emit(&taktv1.AlarmCleared{Code: code})
	}
}

// stillTripped reports whether a monitor that raises the alarm is still tripped.
func (a *alarms) stillTripped(code string) bool {
	upholds := func(w watch) bool { return w.tripped && w.Alarm.Code == code }
	return slices.ContainsFunc(a.core, upholds) || slices.ContainsFunc(a.machine, upholds)
}

// clearLatched clears the alarms with a reaction, except those whose condition still holds.
func (c *Controller) clearLatched(r alarm.Reaction) {
	for _, a := range slices.Clone(c.memory.GetAlarms()) {
		if alarm.Reaction(a.GetReaction()) == r && !c.alarms.stillTripped(a.GetCode()) {
			c.clear(a.GetCode())
			c.unit.AnswerTools(a.GetCode())
			if c.program.Answered != nil {
				c.program.Answered(a.GetCode())
			}
		}
	}
}

// clearUnlatched clears the unlatched alarms that an earlier controller raised. This controller's monitors raise
// them again if their conditions still hold.
func (c *Controller) clearUnlatched() {
	for _, a := range slices.Clone(c.memory.GetAlarms()) {
		if !alarm.Reaction(a.GetReaction()).Latches() && !c.alarms.stillTripped(a.GetCode()) {
			c.clear(a.GetCode())
		}
	}
}
