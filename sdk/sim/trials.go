package sim

import (
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

const (
	// jogSessions is how often a unit is jogged in one round of its faults, and jogTime for how long.
	jogSessions = 4
	jogTime     = time.Minute
	// longestPress is enough for most strokes, so that some jogs end and some are cut short.
	longestPress = 3 * time.Second
	// maxLead is the most by which a sensor sticks before its true edge.
	maxLead = 400 * time.Millisecond
)

// trialsOf returns the faults that take time to begin: a sensor that sticks just before its edge, and a person who jogs.
func (c *Cell) trialsOf() (all []fault) {
	for _, u := range c.Units {
		for i, d := range u.signals.Inputs {
			if d.Type == signal.Digital && !d.Absent && !d.Safety {
				name := twin.StuckFault(d.Name, true)
				all = append(all, fault{u, name + " just before its edge", func() {
					c.awaitEdge(u, i)
					u.Twin.SetFault(name, true)
				}, func() { u.Twin.SetFault(name, false) }})
			}
		}
		for range jogSessions {
			all = append(all, fault{u, "jogged at random", func() { c.JogAtRandom(u, jogTime) }, func() {}})
		}
	}
	return all
}

// awaitEdge times one period of an input, and then runs the cell until shortly before the input should next come on.
func (c *Cell) awaitEdge(u *Unit, input int) {
	rise := func() bool {
		before := u.switches.rises[input]
		return c.RunUntil(maxCalm, func() bool { return u.switches.rises[input] > before })
	}
	if !rise() {
		return
	}
	if first := c.Now; rise() {
		c.Run(c.Now - first - c.RandomTime(maxLead))
	}
}

// JogAtRandom aborts a unit wherever it is, and holds one jog after another in Manual mode, where only the interlocks
// protect it. It leaves the unit Aborted, in Production mode.
func (c *Cell) JogAtRandom(u *Unit, d time.Duration) {
	jogs := u.Controller.Status().GetJogs()
	c.abortInto(u, packml.Manual)
	for end := c.Now + d; c.Now < end && c.NoProblems() && len(jogs) > 0; {
		if s := u.State(); s != packml.Idle && s != packml.Execute {
			if s.Forward() != 0 {
				_ = u.Command(s.Forward()) // A refusal is tried again.
			}
			c.Run(LookEvery)
			continue
		}
		c.hold(u, jogs[c.rand.IntN(len(jogs))], c.RandomTime(longestPress))
	}
	c.abortInto(u, packml.Production)
}

// hold presses a jog for a time, or until it is refused.
func (c *Cell) hold(u *Unit, jog string, d time.Duration) {
	for end := c.Now + d; c.Now < end && u.Controller.Jog(u.Now(), Operator, jog) == nil; {
		c.Run(min(controller.JogTime/3, end-c.Now))
	}
	_ = u.Controller.Jog(u.Now(), Operator, "") // Letting go is never refused.
	c.Run(control.Tick + c.RandomTime(LookEvery/2))
}

func (c *Cell) abortInto(u *Unit, mode packml.Mode) {
	if u.State().Allows(packml.Abort) {
		_ = u.Command(packml.Abort) // The state allows it.
	}
	c.Run(LookEvery)
	if err := u.Controller.SetMode(u.Now(), Operator, mode); err != nil {
		c.AddProblem("%s: %v", u.Name, err)
	}
}
