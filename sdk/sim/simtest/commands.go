package simtest

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

// commands checks that any request, to either unit, in any state, mode and step, is safe, and
// that production can always be resumed afterwards.
func (s Spec) commands(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := NewRig(t, s.Kinds, rapid.SampledFrom(s.feedings(t)).Draw(t, "by hand"))
		r.Produce()
		for range rapid.IntRange(1, 60).Draw(t, "requests") {
			u := r.Machine
			if r.Feeder != nil && rapid.IntRange(0, 3).Draw(t, "to the feeder") == 3 {
				u = r.Feeder
			}
			s.request(t, r, u)
			if rapid.IntRange(0, 3).Draw(t, "hand over") == 3 {
				u.SwitchOver()
			}
			if rapid.IntRange(0, 7).Draw(t, "pause") == 7 {
				resumeIfReturned(r)
				r.Must(r.Withdraw())
			}
			r.Run(drawTime(t, s.CycleS/2))
			r.Sound()
			if state := u.State(); (state == packml.Stopped || state == packml.Aborted) && !u.Twin.Out.Safe() {
				r.Fail("%s is %s with outputs %v", u.Name, state, u.Twin.Out.Values)
			}
		}
		for _, u := range r.Units {
			changeMode(r, u, packml.Production)
		}
		r.Run(2 * control.Tick)
		resumeIfReturned(r)
		r.Recover()
	})
}

func resumeIfReturned(r *Rig) {
	if r.Machine.Log.GetJob() == nil {
		r.Must(r.Resume())
	}
}

// drawTime returns at least two ticks, in which outputs reach the twin.
func drawTime(t *rapid.T, mostS float64) time.Duration {
	return time.Duration(rapid.Int64Range(2, int64(mostS/control.Tick.Seconds())).Draw(t, "ticks")) * control.Tick
}

// request makes one request. Most are refused, which is as safe as being obeyed.
func (s Spec) request(t *rapid.T, r *Rig, u *sim.Unit) {
	c := u.Controller
	switch what := rapid.IntRange(0, 9).Draw(t, "what"); {
	case what < 2:
		_ = u.Command(packml.Command(rapid.IntRange(1, 10).Draw(t, "command")))
	case what == 2:
		changeMode(r, u, packml.Mode(rapid.IntRange(1, 3).Draw(t, "mode")))
		_ = u.Command(packml.Reset)
		r.RunUntil(acceptance.WaitLimit, func() bool { return u.State() != packml.Resetting })
	case u.State().Forward() != 0:
		_ = u.Command(u.State().Forward())
	case c.Mode() == packml.Manual:
		for range rapid.IntRange(1, 8).Draw(t, "jogs") {
			_ = r.Jog(u, rapid.SampledFrom(c.Status().GetJogs()).Draw(t, "motion"), drawTime(t, 3))
			r.Run(drawTime(t, 1))
		}
	case c.Mode() == packml.Maintenance:
		_ = c.RunOnce(u.Now(), sim.Operator, taktv1.Run(rapid.IntRange(1, 3).Draw(t, "run")))
	}
}

func changeMode(r *Rig, u *sim.Unit, mode packml.Mode) {
	r.Until(u.Name+" to stop", func() bool {
		if u.State().Allows(packml.Stop) {
			r.Must(u.Command(packml.Stop))
		}
		return u.State() == packml.Stopped || u.State() == packml.Aborted
	})
	r.Must(u.Controller.SetMode(u.Now(), sim.Operator, mode))
}
