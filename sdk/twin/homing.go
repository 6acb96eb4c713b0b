package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/motion"
)

// repeatS is how far apart the two touches of a home switch may be, in seconds at the creep speed.
const repeatS = 0.05

type homingPhase uint8

const (
	beginning homingPhase = iota
	// leaving is for an axis that begins on its switch.
	leaving
	searching
	// returning is for an axis that has run past its switch while braking.
	returning
	creepingOff
	creepingOn
)

// homing is the progress of a homing job.
type homing struct {
	phase homingPhase
	// from is the Position at which the phase began, and edge the one at which the switch went off.
	from, edge float64
	speed      float64
}

func (a *Axes) home(h *motion.Homing) {
	s, p, dt := a.servos[h.Axis], &a.homing, a.body.DT
	a.elapsed += dt
	a.ending = p.advance(h, s, a.body.In.On(s.Switch), dt)
	if a.ending == motion.Done {
		s.zero = p.edge - h.Position
	}
	creep := math.Copysign(h.Creep, h.Search)
	want := [...]float64{leaving: -h.Search, searching: h.Search, returning: -creep, creepingOff: -creep, creepingOn: creep}[p.phase]
	p.speed = within(want, p.speed-s.Accel*dt, p.speed+s.Accel*dt)
	s.follow(s.aim+p.speed*dt, dt)
	a.watch(h.Axis, s.aim)
}

// advance takes the next phase if the switch says so. It returns how the job ends, or Idle.
func (p *homing) advance(h *motion.Homing, s *Servo, on bool, dt float64) motion.State {
	was, reach := p.phase, h.Backoff
	// The switch changed at some time in the last step.
	changedAt := s.Position - s.Velocity*dt/2
	switch {
	case was == beginning && on:
		p.phase = leaving
	case was == beginning, was == leaving && !on:
		p.phase = searching
	case was == searching && on:
		p.phase = returning
	case was == searching:
		reach += h.Travel
	case was == returning && on && p.speed*h.Search < 0:
		p.phase = creepingOff
	case was == creepingOff && !on:
		p.phase = creepingOn
		p.edge = changedAt
	case was == creepingOn && on && math.Abs(changedAt-p.edge) <= h.Creep*repeatS && p.speed*h.Search > 0:
		return motion.Done
	case was == creepingOn && on:
		return motion.NoSwitch
	}
	if p.phase != was {
		p.from = s.Position
	}
	if math.Abs(s.Position-p.from) > reach {
		return motion.NoSwitch
	}
	return motion.Idle
}
