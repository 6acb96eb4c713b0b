package sim

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/taktworks/takt/sdk/packml"
)

const (
	// LookEvery is how often the simulated operator looks at the cell.
	LookEvery = 500 * time.Millisecond
	// HangTime is how long a cell with no fault may go without making a good part.
	HangTime = 5 * time.Minute
	// A fault begins within maxCalm of production resuming, and lasts up to maxFault.
	maxCalm  = 45 * time.Second
	maxFault = 30 * time.Second
)

// Shift says what to simulate.
type Shift struct {
	Recipe string
	// Stock, if set, is the product that the twins bring in place of the recipe's own.
	Stock string
	For   time.Duration
	// Faults injects one fault after another, each once before any comes again.
	Faults bool
	// Leak names a cylinder that starts to leak once its normal time is learnt. The shift then ends at the first abort.
	Leak string
}

// Result is the outcome of a shift.
type Result struct {
	Seed                  uint64
	Good, Reject, Suspect uint64
	// Physical is the twin's own count of parts that the tool completed.
	Physical   uint64
	Violations uint64
	Faults     uint64
	// Aborts counts the times that an alarm aborted a unit.
	Aborts uint64
	// Refits tells of each setting that a spread made so wrong that the cell stopped, with an alarm that named it.
	Refits []string
	// Slow counts the warnings of a slow cylinder.
	Slow uint64
	// Leak is what came of the shift's leak, if it had one.
	Leak Leak
	// CycleS is the mean time between parts, in seconds; 0 with fewer than two.
	CycleS float64
	// Problems is empty if all went as it must. The run ends at the first.
	Problems []string
	// History holds the last things that happened, if there are problems.
	History []string
}

// Attend does what an operator would to keep the cell running: one command to each unit that waits for one.
func (c *Cell) Attend() {
	for _, u := range c.Units {
		if s := u.State(); s != packml.Suspended && s.Forward() != 0 {
			// It can only be refused while the log is full, and is then tried again.
			_ = u.Command(s.Forward())
		}
	}
}

// Attendant keeps a cell running, and injects and mends its faults.
type Attendant struct {
	*Cell
	Shift

	untried []fault
	active  *fault
	// restartsEarly is whether the operator restarts the cell before the active fault is mended.
	restartsEarly bool
	// NextFault is when a fault next begins or ends; 0 until production has resumed.
	NextFault time.Duration
	// Good and GoodAt are the count and the time when production was last seen to go on.
	Good   uint64
	GoodAt time.Duration
	faults uint64
	refits []string
	// trials is whether to add the faults that take time to begin.
	trials bool

	leaky Cylinder
	leak  Leak
}

// Work keeps the cell supplied and running for a shift, then stops it with its parts finished.
func (c *Cell) Work(ctx context.Context, plan Shift) (Result, error) {
	if err := c.Order(plan.Recipe, math.MaxUint32); err != nil {
		return Result{}, err
	}
	for _, u := range c.Units {
		u.Twin.Stock = cmp.Or(plan.Stock, plan.Recipe)
	}
	s := &Attendant{Cell: c, Shift: plan, trials: true}
	if plan.Leak != "" {
		var err error
		if s.leaky, err = c.Cylinder(plan.Leak); err != nil {
			return Result{}, err
		}
	}
	for end := c.Now + plan.For; c.Now < end && c.NoProblems() && s.leak.Aborted == nil; c.Tick() {
		if s.NextFault != 0 && c.Now >= s.NextFault {
			s.ToggleFault()
		}
		if c.Now%LookEvery == 0 {
			if ctx.Err() != nil {
				return Result{}, fmt.Errorf("interrupted after %s of the shift", c.Now)
			}
			s.look()
		}
	}
	if c.NoProblems() {
		s.Finish()
	}
	return s.Result(), nil
}

// Result returns the outcome so far.
func (s *Attendant) Result() Result {
	c := s.Cell
	m, a := c.Machine, &c.audit
	result := Result{
		Seed: c.seed, Good: m.Log.GetGood(), Reject: m.Log.GetReject(), Suspect: m.Log.GetSuspect(),
		Physical: m.Twin.Physical, Violations: c.Violations(), Faults: s.faults, Problems: c.Problems(),
		Slow: a.slow, Aborts: a.aborts, Refits: s.refits, Leak: s.leak,
	}
	if result.Problems != nil {
		result.History = c.History()
	}
	if a.finished > 1 {
		result.CycleS = toMilliseconds((a.last - a.first).Seconds() / float64(a.finished-1))
	}
	return result
}

// Faulted reports whether an injected fault is active.
func (s *Attendant) Faulted() bool { return s.active != nil }

// NoProblems reports whether neither the audit nor a twin has found anything wrong.
func (c *Cell) NoProblems() bool { return len(c.audit.problems) == 0 && c.Violations() == 0 }

func (s *Attendant) look() {
	if s.Leak != "" {
		s.followLeak()
	}
	if s.active == nil || s.restartsEarly {
		s.Attend()
	}
	if s.active != nil {
		return
	}
	if good := s.Machine.Log.GetGood(); good > s.Good {
		s.Good, s.GoodAt = good, s.Now
		if s.Faults && s.NextFault == 0 {
			s.NextFault = s.Now + s.RandomTime(maxCalm)
		}
	} else if s.Now-s.GoodAt > HangTime {
		if s.GoodAt = s.Now; s.spread == 0 || !s.refit() {
			s.AddProblem("no good part for %s with no fault present", HangTime)
		}
	}
}

// ToggleFault begins a fault, or ends the one that is active.
func (s *Attendant) ToggleFault() {
	if s.active != nil {
		s.MendFault()
		return
	}
	if len(s.untried) == 0 {
		s.untried = s.faultsOf()
		if s.trials {
			s.untried = append(s.untried, s.trialsOf()...)
		}
		s.rand.Shuffle(len(s.untried), func(i, j int) { s.untried[i], s.untried[j] = s.untried[j], s.untried[i] })
	}
	s.active, s.untried = &s.untried[0], s.untried[1:]
	s.faults++
	s.audit.remember(logLine{at: s.Now, unit: "fault", note: s.active.String()})
	s.active.begin()
	s.restartsEarly, s.NextFault = s.rand.IntN(2) == 0, s.Now+s.RandomTime(maxFault)
}

// MendFault ends the active fault.
func (s *Attendant) MendFault() {
	s.audit.remember(logLine{at: s.Now, unit: "mended", note: s.active.String()})
	s.active.end()
	s.active, s.NextFault = nil, 0
	s.Good, s.GoodAt = s.Machine.Log.GetGood(), s.Now
}

// Finish stops the machine as at the end of a shift.
func (s *Attendant) Finish() {
	if s.active != nil {
		s.MendFault()
	}
	m := s.Machine
	stopped := s.RunUntil(HangTime, func() bool {
		if state := m.State(); state == packml.Aborted {
			_ = m.Command(packml.Clear)
		} else if state.Allows(packml.Stop) {
			_ = m.Command(packml.Stop)
		}
		return m.State() == packml.Stopped && m.Controller.Unstored() == 0
	})
	if !stopped {
		s.AddProblem("the machine did not stop within %s", HangTime)
	}
}
