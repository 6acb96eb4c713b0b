// Package twin simulates the drum printer: its frame, rollers and three cylinders, and the ink on each drum.
// The motors' speeds are given by the design, and the cylinders' times are assumed.
package twin

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// Kind is the printer's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

// steel holds the sizes and times in which one printer differs from another.
type steel struct {
	// turnMM is the frame's travel for one turn of the drum.
	turnMM                  float64
	rightMMPerS, leftMMPerS float64
	// The limit switches are set in by what the frame coasts, so that it travels turnMM from rest to rest.
	leftLimitMM, rightLimitMM float64
	frameRampS                float64
	rollersMMPerS, rollS      float64
	// The index arm feels the cap within armDeg of the mark. The clamp's detent pulls it in from
	// within detentDeg, and a print that ends further out than that is spoiled.
	armDeg, detentDeg float64
	dryingTime        time.Duration
}

func declareSteel(b *twin.Body) steel {
	s := steel{
		turnMM:        math.Pi * b.Fixed("clamp.gear", "mm", 620, 200, 1500),
		frameRampS:    b.Seconds("frame.coast", 0.1),
		rollersMMPerS: b.Varying("rollers.speed", "mm/s", 278),
		rollS:         b.Seconds("drum.roll.travel", 0.6),
		armDeg:        b.Fixed("rollers.arm_reach", "deg", 8, 2, 45),
		detentDeg:     b.Fixed("clamp.detent_reach", "deg", 15, 2, 45),
		dryingTime:    time.Duration(b.Fixed("ink.drying_time", "min", 15, 1, 24*60) * float64(time.Minute)),
	}
	s.rightMMPerS, s.leftMMPerS = s.turnMM/b.Seconds("frame.right.travel", 5.16), s.turnMM/b.Seconds("frame.left.travel", 5.16)
	s.leftLimitMM, s.rightLimitMM = s.leftMMPerS*s.frameRampS/2, s.turnMM-s.rightMMPerS*s.frameRampS/2
	return s
}

type machine struct {
	*twin.Body
	steel

	estop, guard                           *twin.SafetyDevice
	airLoss, inkLow, noCap, slips, blocked *twin.Fault
	clamp, squeegee, ejector               *twin.Cylinder
	frame, rollers                         *twin.Motor
	rules                                  rules

	// frameMM runs from 0, at rest on the left, to turnMM on the right.
	frameMM float64
	// A drum is in each of these places in turn.
	rolling, cradled drum
	// dryAt is when the last sound first-colour drum will be dry.
	dryAt time.Duration
	// lowPrints counts the prints begun since the ink ran low.
	lowPrints int
	// invited is how long the green lamp has been on, in seconds.
	invited float64
}

func build(b *twin.Body) twin.Model {
	s := declareSteel(b)
	declareHazards(b)
	return &machine{
		steel:   s,
		Body:    b,
		estop:   b.EStop(sig.EStopOK, sig.Motions...),
		guard:   b.Guard(sig.GuardClosed, sig.Motions...),
		airLoss: b.AirLoss(),
		inkLow:  b.Fault("ink-low", "the ink is down to its last few prints"),
		noCap:   b.Fault("cap-missing", "the drum has no cap for the index arm to find"),
		slips:   b.Fault("drum-slips", "the drum slips in the clamp"),
		blocked: b.Fault("exit-blocked", "the drum cannot roll out of the tilted cradle"),
		clamp: b.Cylinder("clamp", twin.Bistable,
			twin.Stroke{Verb: "close", Coil: sig.ClampClose, Sensor: sig.ClampClosed, Seconds: 0.5},
			twin.Stroke{Verb: "open", Coil: sig.ClampRelease, Sensor: sig.ClampOpen, Seconds: 0.5}),
		squeegee: b.Cylinder("squeegee", twin.Bistable,
			twin.Stroke{Verb: "advance", Coil: sig.SqueegeeRight, Sensor: sig.SqueegeeForRight, Seconds: 0.3},
			twin.Stroke{Verb: "reverse", Coil: sig.SqueegeeLeft, Sensor: sig.SqueegeeForLeft, Seconds: 0.3}),
		ejector: b.Cylinder("ejector", twin.SpringReturn,
			twin.Stroke{Verb: "extend", Coil: sig.EjectorExtend, Sensor: sig.EjectorExtended, Seconds: 1},
			twin.Stroke{Verb: "retract", Sensor: sig.EjectorRetracted, Seconds: 0.7}),
		frame:   b.Motor("frame", s.frameRampS, sig.FrameRight, sig.FrameLeft),
		rollers: b.Motor("rollers", b.Seconds("rollers.coast", 0.05), sig.RollersTurn),
		rules:   declareRules(b),
	}
}

func (m *machine) Step() {
	released := m.estop.Step()
	closed := m.guard.Step()
	power := released && closed
	air := power && m.Out.On(sig.PowerOn) && !m.airLoss.Active
	m.clamp.Step(air)
	m.squeegee.Step(air)
	m.ejector.Step(air)

	m.frame.CutForward = m.atRight()
	m.frame.CutReverse = m.atLeft()
	m.rollers.CutForward = m.capAtMark()
	m.frame.Step(power)
	m.rollers.Step(power)
	travelMM := (max(m.frame.Speed, 0)*m.rightMMPerS + min(m.frame.Speed, 0)*m.leftMMPerS) * m.DT
	m.frameMM += travelMM

	m.loadByHand()
	m.roll()
	if m.cradled.present {
		m.index()
		m.print(travelMM)
		m.eject()
	}
	if !m.inkLow.Active {
		m.lowPrints = 0
	}
	m.sense(air)
	m.judge()
}

func (m *machine) atLeft() bool  { return m.frameMM <= m.leftLimitMM }
func (m *machine) atRight() bool { return m.frameMM >= m.rightLimitMM }

func (m *machine) sense(air bool) {
	m.Sense(sig.DrumInCradle, m.cradled.present || m.rolling.rolled >= firstSwitchAt)
	m.Sense(sig.DrumSeated, m.cradled.present)
	m.Sense(sig.CapAtMark, m.capAtMark())
	m.Sense(sig.FrameAtLeft, m.atLeft())
	m.Sense(sig.FrameAtRight, m.atRight())
	m.Sense(sig.FrameRunning, m.frame.Energised)
	m.Sense(sig.InkLow, m.inkLow.Active)
	m.Sense(sig.InkOK, !m.inkLow.Active)
	m.Sense(sig.AirOK, air)
}
