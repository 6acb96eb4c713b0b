package simtest

import (
	"slices"
	"strings"
	"testing"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

// sensors sticks each digital input either way, at moments spread over a cycle. The unit must
// come to rest with an alarm that names the sensor, and resume once it is mended.
func (s Spec) sensors(t *testing.T) {
	moments := 8
	if Sampling() {
		moments = 1
	}
	for i, unit := range s.rig(t).Units {
		for _, d := range unit.Kind.Signals.Inputs {
			if d.Type != signal.Digital {
				continue
			}
			for _, on := range []bool{true, false} {
				fault := twin.StuckFault(d.Name, on)
				t.Run(unit.Name+" "+fault, func(t *testing.T) {
					for m := range moments {
						s.stick(t, i, d, fault, time.Duration(s.CycleS*float64(m)/float64(moments)*float64(time.Second)))
					}
				})
			}
		}
	}
}

func (s Spec) stick(t T, i int, d signal.Def, fault string, after time.Duration) {
	r := s.rig(t)
	u := r.Units[i]
	r.Produce()
	r.Until("a first part", func() bool { return r.Machine.Log.GetGood() > 0 })
	r.Run(after)
	r.Fault(u, fault, true)
	if provoke := s.Latent[u.Name+" "+fault]; provoke != nil {
		r.Recover()
		provoke(r)
	}
	r.Until("an alarm that names "+d.Label, func() bool { return names(u, d) })
	if slices.Contains(s.OnlyWarned, u.Name+" "+fault) {
		r.Recover()
	} else {
		r.untilAtRest(u, time.Duration(2*s.CycleS*float64(time.Second)))
	}
	for _, each := range r.Units {
		each.Twin.ClearFaults()
	}
	r.Recover()
}

func names(u *sim.Unit, d signal.Def) bool {
	return slices.ContainsFunc(u.Log.GetAlarms(), func(a *taktv1.Alarm) bool {
		return strings.Contains(a.GetCause()+a.GetRemedy()+a.GetDetail(), d.Label+" ("+d.Name+")")
	})
}

// untilAtRest waits for a unit to leave production, or to stand still for a time, as one does that waits for a person.
func (r *Rig) untilAtRest(u *sim.Unit, still time.Duration) {
	movedAt := r.Now
	r.Until("the unit to come to rest", func() bool {
		if u.Twin.Moving() {
			movedAt = r.Now
		}
		state := u.State()
		return state == packml.Aborted && u.Twin.Out.Safe() || state == packml.Suspended || state == packml.Held || r.Now-movedAt >= still
	})
}
