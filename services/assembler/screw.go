package assembler

import (
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// screw turns the needle until it is tight or has gone too far, and judges it. A dry cycle leaves it out.
//
//  1. Check that B14 (torque) and B15 (angle) read zero, within their bands. Both count from those readings.
//  2. Run Q0.4 (motor_run) until B14 reaches the shut-off torque, or B15 passes the largest angle.
//  3. Stop the motor, and judge the joint by both readings.
func (m *machine) screw() sequence.Node {
	return sequence.If{
		Cond: m.NotDry(),
		Then: sequence.Series{m.checkZero(), m.tighten()},
	}
}

// torque and angle are the readings less the transducers' zeros.
func (m *machine) torque() logic.Number { return m.Reading(sig.Torque).Minus(m.zeroTorque.Number()) }
func (m *machine) angle() logic.Number  { return m.Reading(sig.Angle).Minus(m.zeroAngle.Number()) }

func (m *machine) angleBand() logic.Number { return logic.Constant(m.angleBandDeg, "deg") }

func (m *machine) shutOffTorque() logic.Number {
	return logic.Quantity("the shut-off torque", func() float64 { return m.valve().TorqueNM })
}

// checkZero detects a transducer that has frozen or drifted. It measures the zeros, so that a wide band cannot pass a loose joint.
func (m *machine) checkZero() sequence.Step {
	torque, angle := m.Reading(sig.Torque), m.Reading(sig.Angle)
	leastTorque := logic.Quantity("the recipe's least torque", func() float64 { return m.valve().MinTorqueNM })
	torqueBand := logic.Constant(m.torqueBand, "").Times(leastTorque)
	return sequence.Step{
		Name:    "check transducers",
		Until:   logic.And(logic.Abs(torque).Below(torqueBand), logic.Abs(angle).AtMost(m.angleBand())),
		Exit:    logic.All(m.zeroTorque.Assign(torque), m.zeroAngle.Assign(angle)),
		Timeout: m.resetTime, Alarm: transducerNotZero, Settings: []string{torqueBandSetting, angleBandSetting, resetSetting},
	}
}

func (m *machine) tighten() sequence.Step {
	largestAngle := logic.Quantity("the recipe's largest angle", func() float64 { return m.valve().MaxAngleDeg })
	// The turn is timed from the first reading that shows it, so the network's delay cancels out.
	turning, firstAngle := m.Timer("the time of turning"), logic.NewVariable("the first angle")
	turned, none := m.angle().Minus(firstAngle.Number()), logic.Constant(0, "deg")
	recordSpeed := logic.Do("note the time of one turn", func() {
		m.turn.Record(time.Duration(float64(m.Now-turning.StartedAt) * 360 / turned.Value()))
	})
	return sequence.Step{
		Name:    "screw needle",
		Enter:   logic.All(firstAngle.Assign(none), m.screwings.Count(), m.motor.Run()),
		During:  logic.If(firstAngle.Number().AtMost(m.angleBand()), turning.Start(), firstAngle.Assign(m.angle())),
		Until:   logic.Or(m.torque().AtLeast(m.shutOffTorque()), m.angle().Above(largestAngle)),
		Exit:    logic.All(m.motor.Stop(), m.judgeJoint(), logic.If(logic.And(turned.Above(none), m.goodAt(screwing)), recordSpeed)),
		Timeout: mostTurns * m.turn.Timeout, Alarm: screwStalled, Settings: m.turn.Settings(),
	}
}

// judgeJoint records the torque and the angle, and decides whether the part is a reject.
func (m *machine) judgeJoint() logic.Action {
	n, torque, angle := &m.dial[screwing], m.torque(), m.angle()
	judge := logic.Do("judge the joint by its torque and its angle", func() {
		n.content, n.defect = screwed, m.valve().defect(torque.Value(), angle.Value(), m.freeShare)
	})
	// Even a crossed thread turns before it binds, so with no angle B15 has failed.
	return logic.If(angle.AtMost(m.angleBand()), m.raise.noAngle).
		Else(n.part.Measuring("torque", torque, "N·m"), n.part.Measuring("angle", angle, "°"), judge)
}

// defect returns why a joint is a reject, or nothing if both figures are in their windows.
// Under freeShare of the least torque, the bit has met no thread at all.
func (v Valve) defect(torqueNM, angleDeg, freeShare float64) string {
	switch {
	case torqueNM >= v.MinTorqueNM && torqueNM <= v.MaxTorqueNM && angleDeg >= v.MinAngleDeg && angleDeg <= v.MaxAngleDeg:
		return ""
	case torqueNM < freeShare*v.MinTorqueNM:
		return "missing needle"
	case angleDeg < v.MinAngleDeg:
		return "cross-threaded"
	case torqueNM > v.MaxTorqueNM:
		return "over-tightened"
	}
	return "stripped thread"
}
