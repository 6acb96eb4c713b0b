package teach

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

// A run that is refused is asked for again for a while: a machine that has just started cannot yet rule out a part on
// its way, and its next order takes a moment to come.
const (
	askTries = 10
	askAgain = time.Second
)

var errNoOrder = errors.New("the orders have ended")

// drive runs cycles in Maintenance mode, where the machine stops after the cycle in hand if this program is killed.
func (l *Lesson) drive(ctx context.Context, p plan) (cycles int, err error) {
	// This changes nothing. It keeps somebody who may not change the mode from stopping the unit in vain.
	if err := l.setMode(ctx, p.mover, p.mode); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, l.restore(context.WithoutCancel(ctx), p)) }()
	if err := l.start(ctx, p); err != nil {
		return 0, err
	}
	count, err := l.newCounter(ctx, p.mover)
	for err == nil && count.cycles < l.Cycles {
		err = l.cycle(ctx, p, count)
	}
	if errors.Is(err, errNoOrder) {
		err = nil
	}
	return count.cycles, err
}

// start brings the mover to Execute in Maintenance mode.
func (l *Lesson) start(ctx context.Context, p plan) error {
	u, err := l.status(ctx, p.mover)
	if err != nil || awaitsRun(u) {
		return err
	}
	if packml.State(u.GetState()) != packml.Stopped {
		if err := l.command(ctx, p, packml.Stop); err != nil {
			return err
		}
	}
	if err := l.setMode(ctx, p.mover, taktv1.Mode_MODE_MAINTENANCE); err != nil {
		return err
	}
	l.say("Homing, in Maintenance mode.")
	if err := l.command(ctx, p, packml.Reset); err != nil {
		return err
	}
	return l.command(ctx, p, packml.Start)
}

// command sends a command, and waits for the state that it begins to end.
func (l *Lesson) command(ctx context.Context, p plan, cmd packml.Command) error {
	if _, err := call(ctx, l, l.API.SendCommand, &taktv1.SendCommandRequest{Unit: p.mover, RequestId: rand.Text(), Sender: l.Sender, Command: taktv1.Command(cmd)}); err != nil {
		return l.Explain(err)
	}
	return l.await(ctx, p, "end its "+cmd.String(), func(u *taktv1.UnitStatus) (bool, error) {
		state := packml.State(u.GetState())
		if state.Acting() || state == cmd.Goal() {
			return state == cmd.Goal(), nil
		}
		return true, halted(u)
	})
}

func (l *Lesson) setMode(ctx context.Context, unit string, mode taktv1.Mode) error {
	_, err := call(ctx, l, l.API.SetMode, &taktv1.SetModeRequest{Unit: unit, RequestId: rand.Text(), Sender: l.Sender, Mode: mode})
	return l.Explain(err)
}

// cycle runs one cycle. It does not ask again for one that lapsed for want of a part, since nobody expects it by then.
func (l *Lesson) cycle(ctx context.Context, p plan, count *counter) error {
	if err := l.ask(ctx, p); err != nil {
		return err
	}
	before, waited := count.cycles, ""
	return l.await(ctx, p, "end a cycle", func(u *taktv1.UnitStatus) (bool, error) {
		if err := count.update(ctx); err != nil || count.cycles > before {
			return true, err
		}
		if awaitsRun(u) {
			return true, fmt.Errorf("%s did not begin its cycle%s: supply it with parts, then teach again", p.mover, waited)
		}
		waited = waitsFor(u)
		return false, halted(u)
	})
}

func (l *Lesson) ask(ctx context.Context, p plan) error {
	for try := 1; ; try++ {
		u, err := l.status(ctx, p.mover)
		if err != nil {
			return err
		} else if packml.State(u.GetState()) == packml.Aborted {
			return aborted(u)
		} else if err := halted(u); err != nil {
			return err
		}
		refusal := errNoOrder
		if u.GetJob() != nil || p.run == taktv1.Run_RUN_DRY_CYCLE {
			_, refusal = call(ctx, l, l.API.RunOnce, &taktv1.RunOnceRequest{Unit: p.mover, RequestId: rand.Text(), Sender: l.Sender, Run: p.run})
			if status.Code(refusal) != codes.FailedPrecondition {
				return l.Explain(refusal)
			}
		}
		if try == askTries {
			return l.refused(p, u, refusal)
		}
		if err := l.pause(ctx, askAgain); err != nil {
			return err
		}
	}
}

func (l *Lesson) refused(p plan, u *taktv1.UnitStatus, refusal error) error {
	err := fmt.Errorf("%s%s: %w", p.mover, alarms(u), l.Explain(refusal))
	if p.run == taktv1.Run_RUN_DRY_CYCLE {
		return fmt.Errorf("%w, or add an order for %s to teach with parts", err, l.cell().GetMachine())
	}
	return err
}

// restore stops the mover and gives it back its mode. One that is not in Maintenance mode is no longer this lesson's.
func (l *Lesson) restore(ctx context.Context, p plan) error {
	u, err := l.status(ctx, p.mover)
	if err == nil && packml.Mode(u.GetMode()) != packml.Maintenance {
		return nil
	}
	if state := packml.State(u.GetState()); err == nil && state != packml.Stopped && state.Allows(packml.Stop) {
		l.say("Stopping.")
		// An abort may get there first, and the mode can change after either.
		_, _ = call(ctx, l, l.API.SendCommand, &taktv1.SendCommandRequest{Unit: p.mover, RequestId: rand.Text(), Sender: l.Sender, Command: taktv1.Command_COMMAND_STOP})
	}
	if err == nil {
		u, err = l.settled(ctx, p.mover)
	}
	if err == nil {
		err = l.setMode(ctx, p.mover, p.mode)
	}
	if err != nil {
		return fmt.Errorf("%s may still be in Maintenance mode (%w): Stop it, and change it to %s mode", p.mover, err, packml.Mode(p.mode))
	}
	l.say("%s is %s, in %s mode.", p.mover, packml.State(u.GetState()), packml.Mode(p.mode))
	for _, a := range u.GetAlarms() {
		l.say("! %s %s", p.mover, event.AlarmText(a).String())
	}
	return nil
}
