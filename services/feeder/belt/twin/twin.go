// Package twin simulates the belt feeder: the roller line, the tipper, and each drum between the belt's cleats.
// The belt's speed and pitch are given by the design, and the rest is assumed.
package twin

import (
	"slices"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

// Kind is the belt's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

const (
	// noticeS is how long a controller gets to halt the fork when the belt stops under it.
	noticeS = 0.25
	// landsAt is the share of the fork's stroke at which a drum leaves it.
	landsAt = 0.9
)

// Places as shares of the way from one cleat to the next.
const (
	offCleatAt   = 0.05
	offFirstAt   = 0.08
	reachesEndAt = 0.93
)

const last = 5

type belt struct {
	*twin.Body

	estop             *twin.SafetyDevice
	airLoss, empty    *twin.Fault
	tipper            *twin.Cylinder
	motor             *twin.Motor
	stopped, overfull *twin.Rule

	// b.cleatS is the time from one cleat to the next, and advanceS what the roller line takes to put the next drum on the fork.
	cleatS, advanceS float64
	// dropsAt is the share of the way to the next cleat at which the end drum falls.
	dropsAt float64

	onFork bool
	// drums holds the pockets, from the one that comes round under the tipper to the one at the end.
	drums [last + 1]bool
	// cards holds the job card that each pocket's drum was brought for.
	cards [last + 1]string
	// moved is the share of the way to the next cleat.
	moved float64
	// advanced is how long the next drum has been rolling up, and stood how long the belt has been still, in seconds.
	advanced, stood float64
}

func build(b *twin.Body) twin.Model {
	declareHazards(b)
	return &belt{
		Body:    b,
		estop:   b.EStop(sig.EStopOK, sig.Motions...),
		airLoss: b.AirLoss(),
		empty:   b.Fault("empty", "the roller line brings no more drums"),
		tipper: b.Cylinder("tipper", twin.Bistable,
			twin.Stroke{Verb: "tip", Coil: sig.TipperTip, Sensor: sig.TipperTipped, Seconds: 1.5},
			twin.Stroke{Verb: "return", Coil: sig.TipperReturn, Sensor: sig.TipperHome, Seconds: 1}),
		motor:    b.Motor("belt", b.Seconds("belt.coast", 0.1), sig.BeltRun),
		stopped:  b.Rule("a drum was tipped onto a stopped belt"),
		overfull: b.Rule("a drum was tipped onto a full belt, or onto another drum"),
		cleatS:   b.Seconds("belt.run.travel", 0.610/0.2),
		advanceS: b.Seconds("roller_line.advance", 1),
		dropsAt:  b.Fixed("belt.drop_place", "%", 30, 10, 70) / 100,
		onFork:   true,
	}
}

func (b *belt) Step() {
	released := b.estop.Step()
	air := released && b.Out.On(sig.PowerOn) && !b.airLoss.Active
	b.motor.CutForward = b.moved < offCleatAt && !b.Out.On(sig.PassCleat)
	b.motor.Step(released)
	b.tipper.Step(air)
	b.moveDrums()
	b.tip()

	atEnd := b.drums[last] || b.drums[last-1] && b.moved >= reachesEndAt
	b.Sense(sig.DrumOnFork, b.onFork)
	b.Sense(sig.DrumOnBelt, b.drums[0] || b.drums[1] && b.moved < offFirstAt)
	b.Sense(sig.DrumAtEnd, atEnd)
	b.Sense(sig.EndBeam, atEnd)
	b.Sense(sig.AtCleat, b.moved < offCleatAt)
	b.Sense(sig.BeltRunning, b.motor.Energised)
	b.Sense(sig.AirOK, air)
}

func (b *belt) moveDrums() {
	b.stood += b.DT
	if b.motor.Moving {
		b.stood = 0
	}
	b.moved += b.motor.Speed * b.DT / b.cleatS
	if b.drums[last] && b.moved >= b.dropsAt {
		b.drums[last] = false
		b.Physical++
		b.Machine.Receive(twin.Item{Name: b.cards[last]})
	}
	if b.moved >= 1 {
		b.moved--
		copy(b.drums[1:], b.drums[:])
		copy(b.cards[1:], b.cards[:])
		b.drums[0] = false
	}
}

func (b *belt) tip() {
	switch {
	case b.onFork && b.tipper.Position >= landsAt:
		if b.stood > noticeS {
			b.stopped.Violate()
		}
		if b.drums[0] || !slices.Contains(b.drums[1:], false) {
			b.overfull.Violate()
		}
		b.onFork = false
		b.drums[0] = true
		b.cards[0] = b.Stock
		b.advanced = 0
	case !b.onFork && b.tipper.Position == 0 && !b.empty.Active:
		b.advanced += b.DT
		b.onFork = b.advanced >= b.advanceS
	}
}
