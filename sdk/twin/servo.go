package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/signal"
)

const (
	// peakTorque is how much harder than its rated acceleration a drive can correct an error.
	peakTorque = 1.5
	// slipGrip is the share of its speed that a slipping axis can reach.
	slipGrip = 0.1
)

// Servo is one axis, with its encoder on the load: what it reads is what has moved.
type Servo struct {
	// Limits are the most that a table may ask.
	motion.Limits

	// LagS is how long it trails its command, in seconds.
	LagS float64
	// Turn is one revolution of an endless rotary axis, or 0. An absolute table starts from the
	// nearest whole turn.
	Turn float64
	// Min and Max are hard stops, unless they are equal.
	Min, Max float64
	// Switch is the home switch, which the model writes from Position. HasSwitch says that there is one.
	Switch    signal.DI
	HasSwitch bool

	// Position is where the axis truly is. Its encoder reads 0 at first, wherever that is.
	Position float64
	Velocity float64
	Moving   bool
	// Blocked is for the model to set while something holds the axis still.
	Blocked bool

	stalled, slipping *Fault
	// zero is the Position at which the encoder reads 0, and origin the one that points count from.
	zero, origin float64
	// aim is the Position that the drive last aimed at.
	aim       float64
	peakError float64
}

// follow moves toward an aim, at the aim's own speed plus what closes the gap without overshoot.
func (s *Servo) follow(aim, dt float64) {
	gap := s.aim - s.Position
	closing := math.Abs(gap) / dt
	if spare := (peakTorque - 1) * s.Accel; closing > spare*dt {
		closing = min(closing, math.Sqrt(spare*math.Abs(gap)))
	}
	s.run((aim-s.aim)/dt+math.Copysign(closing, gap), dt)
	s.aim = aim
}

// run changes the velocity toward want, as far as the drive and the load allow.
func (s *Servo) run(want, dt float64) {
	top, change := s.Speed, peakTorque*s.Accel*dt
	if s.slipping.Active {
		top *= slipGrip
	}
	s.Velocity = within(within(want, s.Velocity-change, s.Velocity+change), -top, top)
	if s.Blocked || s.stalled.Active {
		s.Velocity = 0
	}
	next := s.Position + s.Velocity*dt
	if s.Min != s.Max && (next < s.Min || next > s.Max) {
		next = within(next, s.Min, s.Max)
		s.Velocity = 0
	}
	s.Moving = next != s.Position
	s.Position = next
}

func within(v, low, high float64) float64 {
	switch {
	case v < low:
		return low
	case v > high:
		return high
	}
	return v
}
