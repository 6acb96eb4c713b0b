// Package teach has a unit cycle, so that it measures its own motions. It uses only the public API.
package teach

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
)

const (
	pollTime = 100 * time.Millisecond
	// warningTime lets a person cancel before anything moves.
	warningTime = 3 * time.Second
	// orderTime outlasts a started machine's wait for an order, after which it is Suspended or Completed.
	orderTime = 3 * time.Second
	// patience bounds each wait: for homing, for one cycle, or for a stop.
	patience = 5 * time.Minute
)

var errInterrupted = errors.New("interrupted, so there is no settings block")

// Lesson is one teach-in.
type Lesson struct {
	API taktv1.UnitServiceClient
	// Cells is empty if the server is the unit's own service.
	Cells  []*taktv1.Cell
	Unit   string
	Cycles int
	Sender string
	// Progress is told what happens, a line at a time.
	Progress io.Writer

	// CallTime bounds a call, and Explain puts its error into words.
	CallTime time.Duration
	Explain  func(error) error
	// After is time.After, or a simulation's clock.
	After func(time.Duration) <-chan time.Time
}

// Result is what a lesson measured.
type Result struct {
	Settings *taktv1.GetSettingsResponse
	// Cycles is fewer than were asked for if the orders ran out.
	Cycles int
	Dry    bool
}

// Run watches a unit that is producing, and cycles any other. It leaves one that it has cycled Stopped or Aborted, in the
// mode that it had, even if ctx ends.
func (l *Lesson) Run(ctx context.Context) (Result, error) {
	if l.cell().GetKind() == kind.Monitor {
		return Result{}, fmt.Errorf("%s is only monitored, and has no motions to time: give its ideal_cycle in the plant file", l.Unit)
	}
	p, err := l.announce(ctx)
	if err != nil {
		return Result{}, err
	}
	r := Result{Dry: p.run == taktv1.Run_RUN_DRY_CYCLE}
	if p.watches() {
		r.Cycles, err = l.watch(ctx, p)
	} else {
		r.Cycles, err = l.drive(ctx, p)
	}
	if err != nil {
		return Result{}, err
	}
	if r.Cycles == 0 {
		return Result{}, fmt.Errorf("the orders of %s ended before a cycle did: teach again", p.mover)
	} else if r.Cycles < l.Cycles {
		l.say("The orders of %s ended after %d of %d cycles.", p.mover, r.Cycles, l.Cycles)
	}
	if r.Dry {
		l.say("A dry cycle has no load, and leaves some motions out. Teach again with an order for %s.", l.cell().GetMachine())
	}
	if feeder := l.cell().GetFeeder(); feeder != "" && feeder != l.Unit {
		l.say("Its feeder has settings of its own: takt unit teach %s", feeder)
	}
	r.Settings, err = l.settings(ctx, l.Unit)
	return r, err
}

// announce says what will be done. A plan that moves the machine must still hold after the warning, since somebody
// else may be starting it.
func (l *Lesson) announce(ctx context.Context) (plan, error) {
	for announced := (plan{}); ; {
		p, err := l.plan(ctx)
		switch {
		case err != nil || p == announced:
			return p, err
		case p.watches():
			l.say("%s is producing. Watching %d cycles.", p.mover, l.Cycles)
			return p, nil
		}
		moving, cycles := p.mover, "cycles with parts of the order"
		if feeder := l.cell().GetFeeder(); feeder != "" && feeder != p.mover {
			moving += " and " + feeder
		}
		if p.run == taktv1.Run_RUN_DRY_CYCLE {
			cycles = "dry cycles, since there is no order"
		}
		l.say("%s WILL MOVE in %s: homing, then %d %s. Keep clear. Ctrl-C stops it.", moving, warningTime, l.Cycles, cycles)
		announced = p
		if err := l.pause(ctx, warningTime); err != nil {
			return p, err
		}
	}
}

// watch counts the cycles of a machine that somebody else has started.
func (l *Lesson) watch(ctx context.Context, p plan) (int, error) {
	count, err := l.newCounter(ctx, p.mover)
	for done := 0; err == nil && done < l.Cycles; done = count.cycles {
		idle := false
		err = l.await(ctx, p, "end a cycle", func(u *taktv1.UnitStatus) (bool, error) {
			idle = packml.State(u.GetState()) == packml.Completed || lacksOrder(u)
			if err := count.update(ctx); err != nil || idle || count.cycles > done {
				return true, err
			}
			return false, halted(u)
		})
		if idle {
			break
		}
	}
	return min(count.cycles, l.Cycles), err
}

// counter counts a unit's cycles from now on.
type counter struct {
	lesson *Lesson
	unit   string
	last   uint64
	cycles int
}

func (l *Lesson) newCounter(ctx context.Context, unit string) (*counter, error) {
	res, err := l.settings(ctx, unit)
	return &counter{lesson: l, unit: unit, last: res.GetCycles()}, err
}

func (c *counter) update(ctx context.Context) error {
	res, err := c.lesson.settings(ctx, c.unit)
	if err != nil {
		return err
	}
	// The unit's count begins again when another replica takes charge.
	if res.GetCycles() > c.last {
		c.cycles += int(res.GetCycles() - c.last)
		c.lesson.say("Cycle %d of %d.", min(c.cycles, c.lesson.Cycles), c.lesson.Cycles)
	}
	c.last = res.GetCycles()
	return nil
}

func (l *Lesson) say(format string, args ...any) { fmt.Fprintf(l.Progress, format+"\n", args...) }
