package controller

import (
	"cmp"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
)

const maxTimedSteps = 256

type stepTime struct {
	name     string
	from, to time.Duration
}

type cycleTime struct {
	began time.Duration
	steps []stepTime
}

// timing has the step times of the current cycle and of the last whole one. The two buffers are swapped, so that a
// scan allocates nothing.
type timing struct {
	current, last cycleTime
	// left is the step of the cycle that ended last.
	left *sequence.Step
	// cycles counts those that have ended.
	cycles uint64
}

func newTiming() timing {
	return timing{current: cycleTime{steps: make([]stepTime, 0, maxTimedSteps)}, last: cycleTime{steps: make([]stepTime, 0, maxTimedSteps)}}
}

func (t *timing) endCycle() {
	t.current, t.last = t.last, t.current
	t.cycles++
}

func (c *Controller) beginCycle() {
	c.timing.current = cycleTime{c.now, c.timing.current.steps[:0]}
	c.cycle.Begin()
}

func (c *Controller) timeStep(step *sequence.Step, entered time.Duration) {
	c.timing.left = step
	if t := &c.timing.current; c.now > entered && len(t.steps) < maxTimedSteps {
		t.steps = append(t.steps, stepTime{step.Name, entered - t.began, c.now - t.began})
	}
}

// LastCycle returns the times of the last whole cycle's steps.
func (c *Controller) LastCycle() *taktv1.GetLastCycleResponse {
	last, res := c.timing.last, new(taktv1.GetLastCycleResponse)
	for _, s := range last.steps {
		res.BeganAt = timestamppb.New(c.cfg.Started.Add(last.began))
		res.Steps = append(res.Steps, &taktv1.StepTime{Name: s.name, FromS: setting.InSeconds(s.from), ToS: setting.InSeconds(s.to)})
	}
	slices.SortStableFunc(res.Steps, func(a, b *taktv1.StepTime) int { return cmp.Compare(a.GetFromS(), b.GetFromS()) })
	return res
}
