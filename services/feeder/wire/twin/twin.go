// Package twin simulates the wire feeder: its coil, rollers, shear and trough, and the person who changes the coil.
// The rollers' speed is 125% of that given by the design; the other times are assumed.
package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

// Kind is the wire feeder's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

const (
	topMMPerS = 1.25 * math.Pi * 120 * (24.0 * 25 / 41) / 60
	strokeS   = 0.15
	// lagS is how far the inverter's gearmotor trails its command.
	lagS = 0.03
	// actsAt is the share of its stroke at which the shear parts the wire, or a flap lets it fall.
	actsAt = 0.8
	// seenMM is how far past the shear the trough's sensor is.
	seenMM = 100
	// These are the wire that passes for each millimetre that a faulty wheel reads.
	slippingMM, wornMM = 1.05, 0.97
)

type feeder struct {
	*twin.Body

	estop, guard                   *twin.SafetyDevice
	airLoss, empty, blunt          *twin.Fault
	wheelSlipping, wheelWorn       *twin.Fault
	troughStuck                    *twin.Fault
	feed                           *twin.Axes
	wheel                          *twin.Servo
	shear, gate, dump              *twin.Cylinder
	cutMoving, intoShear, intoOpen *twin.Rule
	intoBlank                      *twin.Rule

	reel reel
	// outMM is the uncut wire past the shear, and lying what has been cut off and is in the trough.
	outMM float64
	lying twin.Item
}

func build(b *twin.Body) twin.Model {
	f := &feeder{
		Body:          b,
		estop:         b.EStop(sig.EStopOK, sig.Motions...),
		guard:         b.Guard(sig.GuardClosed, sig.Motions...),
		airLoss:       b.AirLoss(),
		empty:         b.Fault("empty", "the coil ends now, and there is no other"),
		blunt:         b.Fault("shear-blunt", "the shear makes its stroke and does not part the wire"),
		wheelSlipping: b.Fault("wheel-slipping", "the measuring wheel slips, so blanks are 5% long"),
		wheelWorn:     b.Fault("wheel-worn", "the measuring wheel is undersize, so blanks are 3% short"),
		troughStuck:   b.Fault("trough-stuck", "a blank does not fall out of the trough"),
		wheel:         &twin.Servo{Limits: motion.Limits{Speed: topMMPerS, Accel: topMMPerS / 0.1}, LagS: lagS},
		shear: b.Cylinder("shear", twin.ClosedCentre,
			twin.Stroke{Verb: "close", Coil: sig.ShearCut, Sensor: sig.ShearClosed, Seconds: strokeS},
			twin.Stroke{Verb: "open", Coil: sig.ShearRetract, Sensor: sig.ShearOpen, Seconds: strokeS}),
		gate: b.Cylinder("gate", twin.SpringReturn,
			twin.Stroke{Verb: "open", Coil: sig.GateRelease, Sensor: sig.GateOpen, Seconds: strokeS},
			twin.Stroke{Verb: "close", Sensor: sig.GateClosed, Seconds: strokeS}),
		dump: b.Cylinder("dump", twin.SpringReturn,
			twin.Stroke{Verb: "open", Coil: sig.DumpRelease, Sensor: sig.DumpOpen, Seconds: strokeS},
			twin.Stroke{Verb: "close", Sensor: sig.DumpClosed, Seconds: strokeS}),
		cutMoving: b.Rule("the shear closed on moving wire"),
		intoShear: b.Rule("wire was fed into a closed shear"),
		intoOpen:  b.Rule("wire was fed into an open trough"),
		intoBlank: b.Rule("wire was fed into a piece that lay in the trough"),
		reel:      newReel(b),
	}
	f.feed = b.Axes(sig.Feed, f.wheel)
	b.Hazard(twin.Hazard{
		First: []string{f.troughStuck.Name}, Second: []string{twin.StuckFault("wire_in_trough", false)},
		Harm:  "A blank stays in the trough unseen, and wire is fed into it.",
		Catch: "A second sensor in the trough.",
	})
	f.thread()
	return f
}

func (f *feeder) Step() {
	released := f.estop.Step()
	closed := f.guard.Step()
	power := released && closed
	air := power && !f.airLoss.Active
	f.Sense(sig.AirOK, air)

	wasClosed := f.shear.Out()
	f.shear.Step(power)
	f.gate.Step(air)
	f.dump.Step(air)
	f.tendReel()
	f.draw(power)

	moving := f.wheel.Moving
	f.cutMoving.Check(moving && f.shear.Out() && !wasClosed)
	f.intoShear.Check(moving && wasClosed)
	f.intoOpen.Check(moving && (f.gate.Out() || f.dump.Out()))
	f.intoBlank.Check(moving && f.lying.LengthMM > 0)

	f.cut()
	f.fall()
	f.Sense(sig.WireInTrough, f.outMM >= seenMM || f.lying.LengthMM >= seenMM)
	f.senseReel()
}

func (f *feeder) draw(power bool) {
	was := f.wheel.Position
	f.wheel.Blocked = f.reel.leftMM <= -tailMM
	f.feed.Step(power)
	drawn := f.wheel.Position - was
	switch {
	case f.wheelSlipping.Active:
		drawn *= slippingMM
	case f.wheelWorn.Active:
		drawn *= wornMM
	}
	f.outMM += drawn
	f.reel.leftMM -= drawn
}

func (f *feeder) cut() {
	if f.shear.Position < actsAt || f.outMM <= 0 || f.blunt.Active {
		return
	}
	f.lying = twin.Item{Name: f.reel.wire.name, LengthMM: max(f.lying.LengthMM, f.outMM)}
	f.outMM = 0
}

// fall lets a cut piece out of the trough: to the scrap bin if the dump is open, or else through the gate.
func (f *feeder) fall() {
	stuck := f.troughStuck.Active && f.lying.LengthMM >= seenMM
	if f.lying.LengthMM == 0 || stuck {
		return
	}
	switch {
	case f.dump.Position >= actsAt:
		f.lying = twin.Item{}
	case f.gate.Position >= actsAt:
		f.Physical++
		f.Machine.Receive(f.lying)
		f.lying = twin.Item{}
	}
}
