package teach

import (
	"context"
	"fmt"
	"time"

	"google.golang.org/grpc"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

// call begins no call once ctx has ended, and cancels none: it could then reach the unit after the Stop that follows.
func call[Request, Answer any](ctx context.Context, l *Lesson, method func(context.Context, Request, ...grpc.CallOption) (Answer, error), req Request) (none Answer, _ error) {
	if ctx.Err() != nil {
		return none, errInterrupted
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), l.CallTime)
	defer cancel()
	return method(ctx, req)
}

func (l *Lesson) status(ctx context.Context, unit string) (*taktv1.UnitStatus, error) {
	res, err := call(ctx, l, l.API.GetStatus, &taktv1.GetStatusRequest{Unit: unit})
	return res.GetStatus(), l.Explain(err)
}

func (l *Lesson) settings(ctx context.Context, unit string) (*taktv1.GetSettingsResponse, error) {
	res, err := call(ctx, l, l.API.GetSettings, &taktv1.GetSettingsRequest{Unit: unit})
	return res, l.Explain(err)
}

func (l *Lesson) pause(ctx context.Context, d time.Duration) error {
	select {
	case <-l.After(d):
		return nil
	case <-ctx.Done():
		return errInterrupted
	}
}

// poll looks at a unit until done. what follows "did not".
func (l *Lesson) poll(ctx context.Context, unit, what string, done func(*taktv1.UnitStatus) (bool, error)) error {
	for waited := time.Duration(0); ; waited += pollTime {
		u, err := l.status(ctx, unit)
		if err != nil {
			return err
		}
		if over, err := done(u); over || err != nil {
			return err
		}
		if waited >= patience {
			return fmt.Errorf("%s did not %s in %.0f minutes: it is %s%s%s", unit, what, patience.Minutes(), packml.State(u.GetState()), waitsFor(u), alarms(u))
		}
		if err := l.pause(ctx, pollTime); err != nil {
			return err
		}
	}
}

// settled returns a unit's status once it is not between two states.
func (l *Lesson) settled(ctx context.Context, unit string) (last *taktv1.UnitStatus, err error) {
	err = l.poll(ctx, unit, "settle", func(u *taktv1.UnitStatus) (bool, error) {
		last = u
		return !packml.State(u.GetState()).Acting(), nil
	})
	return last, err
}

// await is poll for the mover. It fails when that or its feeder aborts, and says why either is suspended.
func (l *Lesson) await(ctx context.Context, p plan, what string, done func(*taktv1.UnitStatus) (bool, error)) error {
	told := map[string]bool{}
	check := func(u *taktv1.UnitStatus) error {
		if packml.State(u.GetState()) == packml.Aborted {
			return aborted(u)
		}
		if resumes(u) && !lacksOrder(u) && !told[u.GetName()] {
			told[u.GetName()] = true
			l.say("%s is Suspended%s", u.GetName(), alarms(u))
		}
		return nil
	}
	return l.poll(ctx, p.mover, what, func(u *taktv1.UnitStatus) (bool, error) {
		err := check(u)
		if err == nil && p.feeder != "" {
			var feeder *taktv1.UnitStatus
			if feeder, err = l.status(ctx, p.feeder); err == nil {
				err = check(feeder)
			}
		}
		if err != nil {
			return true, err
		}
		return done(u)
	})
}
