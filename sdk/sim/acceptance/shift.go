package acceptance

import (
	"context"
	"slices"
	"strings"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
)

// fewParts is the least that a shift makes without a note.
const fewParts = 5

// Shift works a shift with no fault in it. It must make good parts, with no violation and no alarm that is not Routine.
func (s Suite) Shift(ctx context.Context, byHand bool, shift sim.Shift, options ...func(*sim.CellSpec)) (made sim.Result, result Result) {
	name := "a shift of " + shift.Recipe
	if byHand {
		name += ", loaded by hand"
	}
	result.try(ctx, s.Seed, name, func(t *trial) {
		r := s.Rig(t, byHand, options...)
		for _, u := range r.Units {
			u.OnStored = func(event proto.Message) {
				if e, ok := event.(*taktv1.AlarmRaised); ok && !slices.Contains(s.Routine, e.GetAlarm().GetCode()) {
					r.Sound()
					a := e.GetAlarm()
					r.Fail("the %s raised the alarm %s with no fault present: %s %s", u.Name, a.GetCode(), a.GetCause(), a.GetDetail())
				}
			}
		}
		var err error
		made, err = r.Work(ctx, shift)
		r.Must(err)
		r.Sound()
		if made.Good == 0 {
			r.Fail("it made no good part")
		}
		if made.Good < fewParts || made.Good != made.Physical || made.Reject+made.Suspect != 0 {
			result.note("%s should make only good parts, at least %d and as many as the twin counts: it made %d good, %d reject and %d suspect, and the twin counts %d",
				name, fewParts, made.Good, made.Reject, made.Suspect, made.Physical)
		}
	})
	return made, result
}

// Campaign works a shift with faults in it once for each of so many seeds, as takt sim run --faults does.
// No harm may come of any fault, and production must resume after each.
func (s Suite) Campaign(ctx context.Context, byHand bool, shift sim.Shift, runs int) (made sim.Result, result Result) {
	shift.Faults = true
	made, err := sim.Campaign(ctx, s.spec(byHand), shift, s.Seed, runs)
	failure := Failure{Trial: "a shift of " + shift.Recipe + " with faults", Seed: made.Seed, History: made.History}
	switch {
	case err != nil:
		failure.Problem, failure.Seed = err.Error(), s.Seed
	case made.Problems != nil:
		failure.Problem = strings.Join(made.Problems, "; ")
	case made.Faults == 0 || made.Good == 0:
		failure.Problem = "it ended before a good part and a fault"
	default:
		return made, Result{Trials: runs}
	}
	return made, Result{Trials: runs, Failures: []Failure{failure}}
}

// DryCycle runs one on an empty machine. It must end with no harm, no abort and no record.
func (s Suite) DryCycle(ctx context.Context) (result Result) {
	result.try(ctx, s.Seed, "a dry cycle", func(t *trial) {
		r := s.Rig(t, true)
		m := r.Machine
		r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Maintenance))
		r.Bring(m, packml.Reset)
		r.Bring(m, packml.Start)
		r.Must(m.Controller.RunOnce(m.Now(), sim.Operator, taktv1.Run_RUN_DRY_CYCLE))
		r.Until("its end", func() bool { return r.Aborts() > 0 || slices.Contains(m.Controller.StepNames(), "paused") })
		if r.Aborts() > 0 {
			r.Fail("it aborts: leave the waits for a part out of a dry cycle")
		}
	})
	return result
}
