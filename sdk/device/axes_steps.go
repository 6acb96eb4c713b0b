package device

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/sequence"
)

// longestJog ends one press, so that the table of a slow jog is not too large to send.
const longestJog = time.Minute

// Target is where one axis is to go.
type Target struct {
	Axis     int
	Position float64
}

// Run returns the step that runs a job to its end. It times out soon after longest, or after the job's table if that
// is longer, as it is on slower drives.
func (a *Axes) Run(name string, longest time.Duration, plan func() *Job) sequence.Step {
	return sequence.Step{
		Name: name, Enter: a.Start(plan), Until: a.Done(), Exit: a.Stop(),
		Timeout: longest + 3*lateness, Alarm: a.timeout,
		Arrived: logic.Detected(func() bool { return a.job != nil && !a.rack.Reached(a.sentAt+a.job.Duration()+2*lateness) }),
	}
}

// MoveTo returns the step that takes homed axes to their targets together. The others stand still.
func (a *Axes) MoveTo(name string, longest time.Duration, targets func() []Target) sequence.Step {
	return a.Run(name, longest, func() *Job {
		legs := make([]motion.Leg, len(a.specs))
		for _, t := range targets() {
			legs[t.Axis] = motion.Leg{From: a.Position(t.Axis), To: t.Position, Limits: a.specs[t.Axis].Planned()}
		}
		return a.Prepare(motion.Move(legs...))
	})
}

// Home returns the step that homes one axis, and leaves it just on its switch.
func (a *Axes) Home(axis int) sequence.Step {
	h := a.specs[axis].Homing
	h.Axis = axis
	job := a.Prepare(&motion.Table{Period: motion.Period, Columns: make([]motion.Column, len(a.specs)), Homing: &h})
	seconds := math.Ceil((h.Travel+h.Backoff)/math.Abs(h.Search) + 2*h.Backoff/h.Creep)
	step := a.Run("home "+a.signals.Axes[axis].Name, time.Duration(seconds)*time.Second, func() *Job { return job })
	return step.OnExit(logic.Do("", func() { a.homed[axis], a.homedAs[axis] = true, h.Position }))
}

func (a *Axes) declareJog(axis int, verb string, travel float64) {
	if verb == "" {
		return
	}
	most := a.specs[axis].JogSpeed * longestJog.Seconds()
	travel = min(max(travel, -most), most)
	plan := func() *Job {
		legs := make([]motion.Leg, len(a.specs))
		legs[axis] = motion.By(travel, motion.Limits{Speed: a.specs[axis].JogSpeed, Accel: a.specs[axis].Planned().Accel})
		return a.Prepare(motion.Move(legs...))
	}
	a.rack.Jogs = append(a.rack.Jogs, Jog{
		Name: a.signals.Axes[axis].Name + "." + verb, Output: a.signals.Enable, Press: func() { a.start(plan) }, Release: a.stop,
	})
}
