// Package twin simulates the rim punch: its four cylinders, and each rim on its way through.
// Its times are assumed, since the source design was never built.
package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	io "github.com/taktworks/takt/services/punch/signals"
)

// Kind is the punch's twin.
var Kind = &twin.Kind{Signals: io.List, Build: build}

// seat is the share of the pusher's 320 mm stroke at which a rim meets the guides.
const seat = 300.0 / 320

type machine struct {
	*twin.Body

	estop, guard                   *twin.SafetyDevice
	airLoss, rimJam, rimStuck      *twin.Fault
	cradle, pusher, punch, ejector *twin.Cylinder
	rules                          rules

	// A rim is in each of these places in turn.
	rolling, cradled, onDie rim
	// sinceExit is the time since a rim left the die, in seconds.
	sinceExit float64
	// invited is how long the green lamp has been on, in seconds.
	invited float64
}

func build(b *twin.Body) twin.Model {
	return &machine{
		Body:     b,
		estop:    b.EStop(io.EStopOK, io.Motions...),
		guard:    b.Guard(io.GuardClosed, io.Motions...),
		airLoss:  b.AirLoss(),
		rimJam:   b.Fault("rim-jam", "a rim jams between the cradle and the guides"),
		rimStuck: b.Fault("rim-stuck", "a rim sticks in the chute, short of the cradle"),
		cradle: b.Cylinder("cradle", twin.Bistable,
			twin.Stroke{Coil: io.CradleTilt, Sensor: io.CradleTilted, Seconds: 1.2},
			twin.Stroke{Coil: io.CradleReturn, Sensor: io.CradleHome, Seconds: 0.6}),
		// 1.2 s and 0.4 s are the times to and from the seat.
		pusher: b.Cylinder("pusher", twin.ClosedCentre,
			twin.Stroke{Coil: io.PusherExtend, Sensor: io.PusherExtended, Seconds: 1.2 / seat},
			twin.Stroke{Coil: io.PusherRetract, Sensor: io.PusherRetracted, Seconds: 0.4 / seat}),
		punch: b.Cylinder("punch", twin.Monostable,
			twin.Stroke{Coil: io.PunchStroke, Sensor: io.PunchDown, Seconds: 0.5},
			twin.Stroke{Sensor: io.PunchUp, Seconds: 0.4}),
		ejector: b.Cylinder("ejector", twin.Bistable,
			twin.Stroke{Coil: io.EjectorExtend, Sensor: io.EjectorExtended, Seconds: 0.7},
			twin.Stroke{Coil: io.EjectorRetract, Sensor: io.EjectorRetracted, Seconds: 0.5}),
		rules:     declareRules(b),
		sinceExit: exitClearS,
	}
}

func (m *machine) Step() {
	released, closed := m.estop.Step(), m.guard.Step()
	oil := released && closed && m.Out.On(io.PowerOn)
	air := oil && !m.airLoss.Active
	m.Sense(io.AirOK, air)

	m.pusher.Stop = m.pusherStop()
	m.cradle.Step(air)
	m.pusher.Step(air)
	m.ejector.Step(air)
	m.punch.Step(oil)

	m.loadByHand()
	m.roll()
	m.slide()
	m.pierce()
	m.eject()
	m.senseRims()
	m.judge()
}
