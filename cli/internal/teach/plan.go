package teach

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/packml"
)

// plan is how a lesson gets its cycles.
type plan struct {
	// mover is the unit whose cycles are run and counted. A feeder's is its machine, unless the cycles are dry.
	mover string
	// feeder is set if the mover's cycles need one.
	feeder string
	// run is unspecified if the mover is only watched.
	run taktv1.Run
	// mode is the one to go back to.
	mode taktv1.Mode
}

func (p plan) watches() bool { return p.run == taktv1.Run_RUN_UNSPECIFIED }

// cell returns the unit's cell. Without the plant, the unit stands for its own machine.
func (l *Lesson) cell() *taktv1.Cell {
	for _, c := range l.Cells {
		if c.GetMachine() == l.Unit || c.GetFeeder() == l.Unit {
			return c
		}
	}
	return &taktv1.Cell{Machine: l.Unit}
}

func (l *Lesson) plan(ctx context.Context) (plan, error) {
	p := plan{mover: l.cell().GetMachine(), feeder: l.cell().GetFeeder()}
	u, err := l.settled(ctx, p.mover)
	if err == nil && producing(u) && u.GetJob() == nil {
		if err = l.pause(ctx, orderTime); err == nil {
			u, err = l.settled(ctx, p.mover)
		}
	}
	if err != nil {
		return p, err
	}
	switch {
	case producing(u):
		return p, nil
	case u.GetJob() != nil:
		p.run = taktv1.Run_RUN_CYCLE
		err = l.checkFeeder(ctx, p)
	default:
		p = plan{mover: l.Unit, run: taktv1.Run_RUN_DRY_CYCLE}
		u, err = l.settled(ctx, p.mover)
	}
	if err != nil {
		return p, err
	}
	p.mode = u.GetMode()
	switch state := packml.State(u.GetState()); {
	case state == packml.Stopped, state == packml.Idle, state == packml.Completed, lacksOrder(u), awaitsRun(u):
		return p, nil
	case state == packml.Aborted:
		return p, aborted(u)
	}
	return p, fmt.Errorf("%s is %s in %s mode%s: Stop it, or have it produce, then teach again", p.mover, packml.State(u.GetState()), packml.Mode(p.mode), alarms(u))
}

// checkFeeder refuses a feeder that would not follow its machine's Reset and Start.
func (l *Lesson) checkFeeder(ctx context.Context, p plan) error {
	if p.feeder == "" {
		return nil
	}
	f, err := l.settled(ctx, p.feeder)
	switch {
	case err != nil:
		return err
	case packml.State(f.GetState()) == packml.Aborted:
		return aborted(f)
	case packml.Mode(f.GetMode()) != packml.Production:
		return fmt.Errorf("%[1]s is in %[2]s mode, so it would not feed %[3]s: Stop it, then takt unit mode %[1]s production", p.feeder, packml.Mode(f.GetMode()), p.mover)
	}
	return nil
}

// producing reports whether a unit is making parts, or will go on by itself.
func producing(u *taktv1.UnitStatus) bool {
	return packml.Mode(u.GetMode()) == packml.Production && !lacksOrder(u) && (packml.State(u.GetState()) == packml.Execute || resumes(u))
}

func resumes(u *taktv1.UnitStatus) bool {
	return packml.State(u.GetState()) == packml.Suspended &&
		slices.ContainsFunc(u.GetAlarms(), func(a *taktv1.Alarm) bool { return alarm.Reaction(a.GetReaction()) == alarm.Suspend })
}

// lacksOrder reports whether a unit is started, and waits for an order.
func lacksOrder(u *taktv1.UnitStatus) bool {
	return packml.State(u.GetState()) == packml.Suspended && u.GetJob() == nil &&
		slices.ContainsFunc(u.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == alarm.CodeNoOrder })
}

// awaitsRun reports whether a unit in Maintenance mode stands between two cycles, with none asked for.
func awaitsRun(u *taktv1.UnitStatus) bool {
	return slices.ContainsFunc(u.GetSteps(), func(s *taktv1.ActiveStep) bool { return s.GetName() == "paused" })
}

// halted says why a unit that was cycling will not go on by itself, or returns nil.
func halted(u *taktv1.UnitStatus) error {
	if state := packml.State(u.GetState()); state != packml.Execute && !state.Acting() && !resumes(u) {
		return fmt.Errorf("%s became %s during the teach-in%s: teach again when it may run", u.GetName(), state, alarms(u))
	}
	return nil
}

func aborted(u *taktv1.UnitStatus) error {
	if alarms(u) == "" {
		return fmt.Errorf("%s is Aborted: look it over, Clear it, then teach again", u.GetName())
	}
	return fmt.Errorf("%s is Aborted%s: mend the cause, Clear it, then teach again", u.GetName(), alarms(u))
}

// alarms gives those that keep a unit from running, to follow a clause.
func alarms(u *taktv1.UnitStatus) string {
	var texts []string
	for _, a := range u.GetAlarms() {
		if alarm.Reaction(a.GetReaction()) != alarm.Warn {
			texts = append(texts, event.AlarmText(a).String())
		}
	}
	if texts == nil {
		return ""
	}
	return " [" + strings.Join(texts, " ") + "]"
}

// waitsFor gives what a unit's steps wait for, to follow a clause.
func waitsFor(u *taktv1.UnitStatus) string {
	var text strings.Builder
	for _, s := range u.GetSteps() {
		text.WriteString(", and waits until " + s.GetWaitingFor())
	}
	return text.String()
}
