package controller

import (
	"cmp"
	"slices"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/packml"
)

const (
	// JogTime is how long one Jog call holds a motion.
	JogTime = 300 * time.Millisecond
	// runLife is how long a step or a cycle that was asked for waits for a part. After that the
	// person who asked can no longer be expecting the machine to move.
	runLife = 30 * time.Second
)

// operator is what a person has asked for in Manual or Maintenance mode.
type operator struct {
	jog      *device.Jog
	jogUntil time.Duration
	// jogger holds the jog. It has no RequestID.
	jogger Caller
	// run lasts until the step or the cycle has ended.
	run   taktv1.Run
	runAt time.Duration
	dry   bool
}

// Jog holds a motion for JogTime, in Manual mode. An empty motion releases the jog.
// One caller holds it at a time, and a station cannot release another's.
func (c *Controller) Jog(now time.Duration, by Caller, motion string) error {
	c.wake(now)
	jogger := Caller{Sender: by.Sender, Station: by.Station}
	if motion == "" {
		if by.Station == "" || jogger == c.operator.jogger {
			c.releaseJog()
		}
		return nil
	}
	if c.operator.jog != nil && now < c.operator.jogUntil && jogger != c.operator.jogger {
		return notNow("%s is jogging %s: wait until they let go", c.operator.jogger.Sender, c.cfg.Name)
	}
	if err := c.whyNotDriven(); err != nil {
		return err
	}
	i := slices.IndexFunc(c.unit.Jogs, func(j device.Jog) bool { return j.Name == motion })
	if i < 0 {
		return invalid("%s has no motion %q: use one of %s", c.cfg.Name, motion, strings.Join(c.jogNames(), ", "))
	}
	jog := &c.unit.Jogs[i]
	if jog == c.operator.jog && jogger == c.operator.jogger {
		// Only the press is recorded, not every repeat that keeps it held.
		c.operator.jogUntil = now + JogTime
		return nil
	}
	return c.handle(request{Caller: by, what: "Jog " + motion, refusal: c.whyNoJog(jog), do: func() {
		c.releaseJog()
		c.operator.jog, c.operator.jogUntil, c.operator.jogger = jog, now+JogTime, jogger
		jog.Press()
	}})
}

// whyNoJogs says why the mode or the state allows no jog at all.
func (c *Controller) whyNoJogs() error {
	if c.Mode() != packml.Manual {
		return notNow("cannot jog in %s mode: Stop, change to Manual mode and Reset", c.Mode())
	}
	if s := c.State(); s != packml.Idle && s != packml.Execute {
		return notNow("cannot jog in %s: bring the unit to Idle with Reset", s)
	}
	return nil
}

func (c *Controller) whyNoJog(jog *device.Jog) error {
	if refusal := c.whyNoJogs(); refusal != nil {
		return refusal
	}
	if lock := c.unit.Forbids(jog.Output); lock != nil {
		return notNow("cannot jog %s: %s", jog.Name, lock.Refusal())
	}
	return nil
}

func (c *Controller) holdJog() {
	if c.operator.jog != nil && c.reached(c.operator.jogUntil) {
		c.releaseJog()
	}
}

func (c *Controller) releaseJog() {
	if c.operator.jog != nil {
		c.operator.jog.Release()
		c.operator.jog = nil
	}
}

func (c *Controller) jogNames() []string {
	names := make([]string, len(c.unit.Jogs))
	for i, j := range c.unit.Jogs {
		names[i] = j.Name
	}
	return names
}

var runNames = [...]string{taktv1.Run_RUN_STEP: "Step", taktv1.Run_RUN_CYCLE: "Cycle", taktv1.Run_RUN_DRY_CYCLE: "Dry cycle"}

// RunOnce runs one step or one cycle, in Maintenance mode.
func (c *Controller) RunOnce(now time.Duration, by Caller, run taktv1.Run) error {
	c.wake(now)
	if run < taktv1.Run_RUN_STEP || int(run) >= len(runNames) {
		return invalid("%d is not a kind of run: use step, cycle or dry cycle", run)
	}
	return c.handle(request{Caller: by, what: runNames[run], refusal: cmp.Or(c.whyNotDriven(), c.whyNoRun(run)), do: func() {
		c.operator.run, c.operator.runAt = run, now
		c.operator.dry = run == taktv1.Run_RUN_DRY_CYCLE
		c.cycle.SingleStep = run == taktv1.Run_RUN_STEP
		c.cycle.Resume()
	}})
}

func (c *Controller) whyNoRun(run taktv1.Run) error {
	dry := run == taktv1.Run_RUN_DRY_CYCLE
	switch {
	case c.Mode() != packml.Maintenance:
		return notNow("cannot run a single step or cycle in %s mode: Stop, change to Maintenance mode, Reset and Start", c.Mode())
	case c.State() != packml.Execute:
		return notNow("cannot run a single step or cycle in %s: bring the unit to Execute with Reset and Start", c.State())
	case c.operator.run != 0:
		return notNow("the last run has not ended: wait for it, or Stop")
	case dry && (c.cycle.Running() || len(c.memory.GetInWork()) > 0 || !c.program.Empty.Holds()):
		return notNow("cannot run a dry cycle with a part in the unit or on its way: run it through or take it out")
	case !dry && !c.cfg.Kind.Feeder && !c.cycle.Running() && c.memory.GetJob() == nil:
		return notNow("cannot make a part with no order: add one, or run a dry cycle")
	}
	return nil
}
