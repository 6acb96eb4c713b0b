package assembler

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// shutOff gives the screwdriver the torque at which it stops by itself: a stop sent over the
// network would come too late. It is set before the motor starts, since the motor's valve may be on another module.
type shutOff struct{ m *machine }

func (shutOff) Sense() {}
func (shutOff) Halt()  {}

func (s shutOff) Drive() { s.m.Out.SetValue(sig.ShutOffTorque, s.m.valve().TorqueNM) }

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

// reading is what the two transducers show.
type reading struct{ torqueNM, angleDeg float64 }

// joint returns the readings less the transducers' zeros.
func (m *machine) joint() reading {
	return reading{m.In.Value(sig.Torque) - m.zero.torqueNM, m.In.Value(sig.Angle) - m.zero.angleDeg}
}

// checkZero detects a transducer that has frozen or drifted. It measures the zeros, so that a wide band cannot pass a loose joint.
func (m *machine) checkZero() sequence.Step {
	return sequence.Step{
		Name: "check transducers",
		Until: when("B14 (torque) and B15 (angle) to read zero", func() bool {
			return math.Abs(m.In.Value(sig.Torque)) < m.torqueBand*m.valve().MinTorqueNM && math.Abs(m.In.Value(sig.Angle)) <= m.angleBandDeg
		}),
		Exit:    func() { m.zero = reading{m.In.Value(sig.Torque), m.In.Value(sig.Angle)} },
		Timeout: m.resetTime, Alarm: transducerNotZero, Settings: []string{torqueBandSetting, angleBandSetting, resetSetting},
	}
}

func (m *machine) tighten() sequence.Step {
	var v Valve
	// The turn is timed from the first reading that shows it, so the network's delay cancels out.
	var from time.Duration
	var fromDeg float64
	return sequence.Step{
		Name: "screw needle",
		Enter: func() {
			v, fromDeg = m.valve(), 0
			m.screwings.Add(1)
			m.motor.Run()
		},
		During: func() {
			if fromDeg <= m.angleBandDeg {
				from, fromDeg = m.Now, m.joint().angleDeg
			}
		},
		Until: when("the shut-off torque, or too great an angle", func() bool {
			j := m.joint()
			return j.torqueNM >= v.TorqueNM || j.angleDeg > v.MaxAngleDeg
		}),
		Exit: func() {
			m.motor.Stop()
			m.judgeJoint(v)
			if turnedDeg := m.joint().angleDeg - fromDeg; turnedDeg > 0 && m.dial[screwing].good() {
				m.turn.Record(time.Duration(float64(m.Now-from) * 360 / turnedDeg))
			}
		},
		Timeout: mostTurns * m.turn.Timeout, Alarm: screwStalled, Settings: m.turn.Settings(),
	}
}

// judgeJoint records the torque and the angle, and decides whether the part is a reject.
func (m *machine) judgeJoint(v Valve) {
	n, j := &m.dial[screwing], m.joint()
	if j.angleDeg <= m.angleBandDeg {
		// Even a crossed thread turns before it binds, so B15 (angle) has failed.
		m.raise.noAngle()
		return
	}
	n.part.Measure("torque", j.torqueNM, "N·m")
	n.part.Measure("angle", j.angleDeg, "°")
	n.content = screwed
	n.defect = v.defect(j.torqueNM, j.angleDeg, m.freeShare)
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
