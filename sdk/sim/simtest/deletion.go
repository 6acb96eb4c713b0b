package simtest

import (
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sim"
)

// deletionSessions is how often a unit is jogged, at most, to show what one interlock prevents.
const deletionSessions = 1500

// deletion deletes one interlock at a time, and jogs at random until the twin is harmed. So each interlock is needed,
// and the twin would notice its loss. With all of them in place, the same jogging does no harm.
func (s Spec) deletion(t *testing.T) {
	for i, u := range s.rig(t).Units {
		sessions := deletionSessions / 10
		if Sampling() {
			sessions = 2
		}
		if r := s.jogUntilHarmed(t, i, "", sessions); r != nil {
			r.Sound()
		}
		for _, lock := range controller.Declare(u.Kind).Unit.Interlocks {
			if lock.Unseen != "" || Sampling() {
				continue
			}
			if r := s.jogUntilHarmed(t, i, lock.Name, deletionSessions); r == nil || r.Violations() == 0 {
				t.Errorf("the twin of the %s is not harmed without interlock %s: give it the rule, or say why not in Unseen", u.Kind.Name, lock.Name)
			}
		}
	}
}

// jogUntilHarmed returns the cell that came to harm with unit i lacking an interlock, or nil.
func (s Spec) jogUntilHarmed(t T, i int, deleted string, sessions int) *Rig {
	r := NewRig(t, s.Kinds, false, func(spec *sim.CellSpec) {
		cfg := configs(spec)[i]
		whole := *cfg.Kind
		lacking := whole
		lacking.Build = func(u *control.Unit) control.Program {
			program := whole.Build(u)
			u.Interlocks = slices.DeleteFunc(u.Interlocks, func(l device.Interlock) bool { return l.Name == deleted })
			return program
		}
		cfg.Kind = &lacking
	})
	r.Produce()
	for range sessions {
		good := r.Machine.Log.GetGood()
		resumed := r.RunUntil(waitLimit, func() bool {
			if r.Now%sim.LookEvery == 0 {
				r.Attend()
			}
			return r.Machine.Log.GetGood() > good || !r.NoProblems()
		})
		if !resumed {
			r.AddProblem("production did not resume after jogging")
		}
		r.Run(r.RandomTime(time.Duration(s.CycleS * float64(time.Second))))
		if r.JogAtRandom(r.Units[i], 40*time.Second); !r.NoProblems() {
			return r
		}
	}
	return nil
}
