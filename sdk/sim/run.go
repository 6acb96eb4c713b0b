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
	// glance is how often the simulated operator looks at the cell.
	glance = 500 * time.Millisecond
	// hangTime is how long a cell with no fault may go without making a good part.
	hangTime = 5 * time.Minute
	// A fault begins within maxCalm of production resuming, and lasts up to maxMishap.
	maxCalm   = 45 * time.Second
	maxMishap = 30 * time.Second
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

// shift is a Shift under way.
type shift struct {
	*Cell
	Shift

	deck   []mishap
	active *mishap
	// hasty is whether the operator restarts the cell before the active fault is mended.
	hasty bool
	// next is when a fault next begins or ends; 0 until production has resumed.
	next time.Duration
	// good and goodAt are the count and the time when production was last seen to go on.
	good   uint64
	goodAt time.Duration
	faults uint64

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
	s := &shift{Cell: c, Shift: plan}
	if plan.Leak != "" {
		var err error
		if s.leaky, err = c.Cylinder(plan.Leak); err != nil {
			return Result{}, err
		}
	}
	for end := c.Now + plan.For; c.Now < end && c.sound() && s.leak.Aborted == nil; c.Tick() {
		if s.next != 0 && c.Now >= s.next {
			s.turn()
		}
		if c.Now%glance == 0 {
			if ctx.Err() != nil {
				return Result{}, fmt.Errorf("interrupted after %s of the shift", c.Now)
			}
			s.look()
		}
	}
	if c.sound() {
		s.finish()
	}
	result := c.result(s.faults)
	result.Leak = s.leak
	return result, nil
}

func (c *Cell) result(faults uint64) Result {
	m, a := c.Machine, &c.audit
	result := Result{
		Seed: c.seed, Good: m.Log.GetGood(), Reject: m.Log.GetReject(), Suspect: m.Log.GetSuspect(),
		Physical: m.Twin.Physical, Violations: c.Violations(), Faults: faults, Problems: c.Problems(),
		Slow: a.slow,
	}
	if result.Problems != nil {
		result.History = c.History()
	}
	if a.finished > 1 {
		result.CycleS = toMilliseconds((a.last - a.first).Seconds() / float64(a.finished-1))
	}
	return result
}

func (c *Cell) sound() bool { return len(c.audit.problems) == 0 && c.Violations() == 0 }

func (s *shift) look() {
	if s.Leak != "" {
		s.followLeak()
	}
	if s.active == nil || s.hasty {
		s.Attend()
	}
	if s.active != nil {
		return
	}
	if good := s.Machine.Log.GetGood(); good > s.good {
		s.good, s.goodAt = good, s.Now
		if s.Faults && s.next == 0 {
			s.next = s.Now + s.upTo(maxCalm)
		}
	} else if s.Now-s.goodAt > hangTime {
		s.audit.problem(s.Now, "no good part for %s with no fault present", hangTime)
	}
}

// turn begins a fault, or ends the one that is active.
func (s *shift) turn() {
	if s.active != nil {
		s.mend()
		return
	}
	if len(s.deck) == 0 {
		s.deck = s.mishaps()
		s.rand.Shuffle(len(s.deck), func(i, j int) { s.deck[i], s.deck[j] = s.deck[j], s.deck[i] })
	}
	s.active, s.deck = &s.deck[0], s.deck[1:]
	s.hasty, s.next = s.rand.IntN(2) == 0, s.Now+s.upTo(maxMishap)
	s.faults++
	s.audit.remember(happening{at: s.Now, unit: "fault", note: s.active.name})
	s.active.begin()
}

func (s *shift) mend() {
	s.audit.remember(happening{at: s.Now, unit: "mended", note: s.active.name})
	s.active.end()
	s.active, s.next = nil, 0
	s.good, s.goodAt = s.Machine.Log.GetGood(), s.Now
}

// finish stops the machine as at the end of a shift.
func (s *shift) finish() {
	if s.active != nil {
		s.mend()
	}
	m := s.Machine
	stopped := s.RunUntil(hangTime, func() bool {
		if state := m.State(); state == packml.Aborted {
			_ = m.Command(packml.Clear)
		} else if state.Allows(packml.Stop) {
			_ = m.Command(packml.Stop)
		}
		return m.State() == packml.Stopped && m.Controller.Unstored() == 0
	})
	if !stopped {
		s.audit.problem(s.Now, "the machine did not stop within %s", hangTime)
	}
}
