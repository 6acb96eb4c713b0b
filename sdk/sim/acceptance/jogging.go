package acceptance

import (
	"context"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sim"
)

// Jogging aborts each unit at a random moment and jogs it at random in Manual mode, where only its interlocks protect it,
// for so many sessions. No harm may come of it, and production must resume after each.
func (s Suite) Jogging(ctx context.Context, sessions int) (result Result) {
	for i, u := range s.units() {
		result.try(ctx, s.Seed, "jogging the "+u.Name+" in Manual", func(t *trial) {
			r := s.Rig(t, false)
			s.jogUntilHarmed(ctx, r, i, sessions)
			r.Sound()
		})
	}
	return result
}

// Deletion repeats Jogging without one interlock at a time, and notes each whose loss the twin does not see.
// It leaves out those that say why in Unseen.
func (s Suite) Deletion(ctx context.Context, sessions int) (result Result) {
	for i, u := range s.units() {
		for _, lock := range controller.Declare(u.Kind).Unit.Interlocks {
			if lock.Unseen != "" {
				continue
			}
			result.try(ctx, s.Seed, "the "+u.Name+" without interlock "+lock.Name, func(t *trial) {
				r := s.Rig(t, false, without(i, lock.Name))
				if s.jogUntilHarmed(ctx, r, i, sessions); r.Violations() == 0 {
					result.note("the twin of the %s sees no harm without interlock %s: give the twin the rule that it keeps", u.Name, lock.Name)
				}
			})
		}
	}
	return result
}

// without deletes an interlock of unit i.
func without(i int, deleted string) func(*sim.CellSpec) {
	return func(spec *sim.CellSpec) {
		cfg := Configs(spec)[i]
		whole := *cfg.Kind
		lacking := whole
		lacking.Build = func(u *control.Unit) control.Program {
			program := whole.Build(u)
			u.Interlocks = slices.DeleteFunc(u.Interlocks, func(l device.Interlock) bool { return l.Name == deleted })
			return program
		}
		cfg.Kind = &lacking
	}
}

func (s Suite) jogUntilHarmed(ctx context.Context, r *Rig, i, sessions int) {
	r.Produce()
	for n := 0; n < sessions && r.NoProblems() && ctx.Err() == nil; n++ {
		good := r.Machine.Log.GetGood()
		resumed := r.RunUntil(WaitLimit, func() bool {
			if r.Now%sim.LookEvery == 0 {
				r.Attend()
			}
			return r.Machine.Log.GetGood() > good || !r.NoProblems()
		})
		if !resumed {
			r.AddProblem("production did not resume after jogging")
		}
		if r.NoProblems() {
			r.Run(r.RandomTime(s.cycle()))
			r.JogAtRandom(r.Units[i], 40*time.Second)
		}
	}
}
