// Package twin simulates the rim punch: its four cylinders, and each rim on its way through.
// Its times are assumed, since the machine was never built.
package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/punch/signals"
)

// Kind is the punch's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

// seat is the share of the pusher's 320 mm stroke at which a rim meets the guides.
const seat = 300.0 / 320

type machine struct {
	*twin.Body

	estop, guard                   *twin.SafetyDevice
	airLoss, rimJam, rimStuck      *twin.Fault
	cradle, pusher, punch, ejector *twin.Cylinder
	rules                          rules

	// rollS is how long a rim takes to reach the cradle, in seconds.
	rollS float64
	// A rim is in each of these places in turn.
	rolling, cradled, onDie rim
	// sinceExit is the time since a rim left the die, in seconds.
	sinceExit float64
	// invited is how long the green lamp has been on, in seconds.
	invited float64
}

func build(b *twin.Body) twin.Model {
	b.Hazard(hazards...)
	return &machine{
		Body:     b,
		estop:    b.EStop(sig.EStopOK, sig.Motions...),
		guard:    b.Guard(sig.GuardClosed, sig.Motions...),
		airLoss:  b.AirLoss(),
		rimJam:   b.Fault("rim-jam", "a rim jams between the cradle and the guides"),
		rimStuck: b.Fault("rim-stuck", "a rim sticks in the chute, short of the cradle"),
		cradle: b.Cylinder("cradle", twin.Bistable,
			twin.Stroke{Verb: "tilt", Coil: sig.CradleTilt, Sensor: sig.CradleTilted, Seconds: 1.2},
			twin.Stroke{Verb: "return", Coil: sig.CradleReturn, Sensor: sig.CradleHome, Seconds: 0.6}),
		pusher: b.Cylinder("pusher", twin.ClosedCentre,
			twin.Stroke{Verb: "extend", Coil: sig.PusherExtend, Sensor: sig.PusherExtended, Seconds: 1.2, Share: seat},
			twin.Stroke{Verb: "retract", Coil: sig.PusherRetract, Sensor: sig.PusherRetracted, Seconds: 0.4, Share: seat}),
		punch: b.Cylinder("punch", twin.Monostable,
			twin.Stroke{Verb: "lower", Coil: sig.PunchStroke, Sensor: sig.PunchDown, Seconds: 0.5},
			twin.Stroke{Verb: "withdraw", Sensor: sig.PunchUp, Seconds: 0.4}),
		ejector: b.Cylinder("ejector", twin.Bistable,
			twin.Stroke{Verb: "extend", Coil: sig.EjectorExtend, Sensor: sig.EjectorExtended, Seconds: 0.7},
			twin.Stroke{Verb: "retract", Coil: sig.EjectorRetract, Sensor: sig.EjectorRetracted, Seconds: 0.5}),
		rollS:     b.Seconds("rim.roll.travel", 0.8),
		rules:     declareRules(b),
		sinceExit: exitClearS,
	}
}

func (m *machine) Step() {
	released := m.estop.Step()
	closed := m.guard.Step()
	oil := released && closed && m.Out.On(sig.PowerOn)
	air := oil && !m.airLoss.Active
	m.Sense(sig.AirOK, air)

	m.pusher.Stop = m.pusherStop()
	m.cradle.Step(air)
	m.pusher.Step(air)
	m.punch.Step(oil)
	m.ejector.Step(air)

	m.loadByHand()
	m.roll()
	m.slide()
	m.pierce()
	m.eject()
	m.senseRims()
	m.judge()
}
