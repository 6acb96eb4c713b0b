package acceptance

import (
	"context"
	"slices"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

// reaction is what a unit does about a stuck sensor. It is empty for the best: an alarm names the sensor, and the unit stops.
type reaction string

const (
	unnoticed reaction = "production goes on with no alarm that names the sensor"
	unnamed   reaction = "production stops with no alarm that names the sensor"
	warned    reaction = "an alarm names the sensor, and production goes on"
)

// StuckSensors sticks each digital input either way, at moments spread over a cycle. No harm may come of it, and
// production must resume once it is mended. It notes each that does not stop the unit with an alarm that names it.
func (s Suite) StuckSensors(ctx context.Context) (result Result) {
	moments := 8
	if s.Sample {
		moments = 1
	}
	for i, u := range s.units() {
		faults := map[reaction][]string{}
		for _, d := range u.Kind.Signals.Inputs {
			if d.Type != signal.Digital {
				continue
			}
			for _, on := range []bool{true, false} {
				fault := twin.StuckFault(d.Name, on)
				result.try(ctx, s.Seed, u.Name+" "+fault, func(t *trial) {
					for m := range moments {
						got := s.stick(s.Rig(t, false), i, d, fault, s.cycle()*time.Duration(m)/time.Duration(moments))
						if !slices.Contains(faults[got], fault) {
							faults[got] = append(faults[got], fault)
						}
					}
				})
			}
		}
		for _, got := range []reaction{unnoticed, unnamed, warned} {
			if faults[got] != nil {
				result.note("with these faults of the %s, %s: %s", u.Name, got, strings.Join(faults[got], ", "))
			}
		}
	}
	return result
}

func (s Suite) stick(r *Rig, i int, d signal.Def, fault string, after time.Duration) (got reaction) {
	u := r.Units[i]
	r.Produce()
	r.Until("a first part", func() bool { return r.Machine.Log.GetGood() > 0 })
	r.Run(after)
	r.Fault(u, fault, true)
	if provoke := s.Latent[u.Name+" "+fault]; provoke != nil {
		r.Recover()
		provoke(r)
	}
	switch {
	case !r.RunUntil(WaitLimit, func() bool { return names(u, d) }):
		got = unnamed
		if good := r.Machine.Log.GetGood(); r.RunUntil(WaitLimit, func() bool { return r.Machine.Log.GetGood() > good }) {
			got = unnoticed
		}
	case slices.Contains(s.OnlyWarned, u.Name+" "+fault):
		r.Recover()
	case !r.comesToRest(u, 2*s.cycle()):
		got = warned
	}
	r.Sound()
	for _, each := range r.Units {
		each.Twin.ClearFaults()
	}
	r.Recover()
	return got
}

func names(u *sim.Unit, d signal.Def) bool {
	return slices.ContainsFunc(u.Log.GetAlarms(), func(a *taktv1.Alarm) bool {
		return strings.Contains(a.GetCause()+a.GetRemedy()+a.GetDetail(), d.Tag())
	})
}

// comesToRest reports whether a unit leaves production, or stands still for a time, as one does that waits for a person.
func (r *Rig) comesToRest(u *sim.Unit, still time.Duration) bool {
	movedAt := r.Now
	return r.RunUntil(WaitLimit, func() bool {
		if u.Twin.Moving() {
			movedAt = r.Now
		}
		state := u.State()
		return state == packml.Aborted && u.Twin.Out.Safe() || state == packml.Suspended || state == packml.Held || r.Now-movedAt >= still
	})
}
