package assembler

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/device"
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
//  1. Check that B14 (torque) and B15 (angle) read zero.
//  2. Run Q0.4 (motor_run) until B14 reaches the shut-off torque, or B15 passes the largest angle.
//  3. Stop the motor, and judge the joint by both readings.
func (m *machine) screw() sequence.Node {
	return sequence.If{
		Cond: m.NotDry(),
		Then: sequence.Series{m.checkZero(), m.tighten()},
	}
}

// zeroDeg is the most that the angle reads with the bit still. It is assumed.
const zeroDeg = 2

// checkZero detects a transducer that has frozen at a good joint's reading, which would pass every part.
func (m *machine) checkZero() sequence.Step {
	return sequence.Step{
		Name: "check transducers",
		Until: when("B14 (torque) and B15 (angle) to read zero", func() bool {
			return math.Abs(m.In.Value(sig.Torque)) < freeShare*m.valve().MinTorqueNM && math.Abs(m.In.Value(sig.Angle)) <= zeroDeg
		}),
		Timeout: time.Second, Alarm: transducerNotZero,
	}
}

func (m *machine) tighten() sequence.Step {
	var v Valve
	return sequence.Step{
		Name: "screw needle",
		Enter: func() {
			v = m.valve()
			m.screwings.Add(1)
			m.motor.Run()
		},
		Until: when("the shut-off torque, or too great an angle", func() bool {
			return m.In.Value(sig.Torque) >= v.TorqueNM || m.In.Value(sig.Angle) > v.MaxAngleDeg
		}),
		Exit: func() {
			m.motor.Stop()
			m.judgeJoint(v)
		},
		Timeout: device.StrokeTimeout(longestAngleDeg / degreesPerS * time.Second), Alarm: screwStalled,
	}
}

// judgeJoint records the torque and the angle, and decides whether the part is a reject.
func (m *machine) judgeJoint(v Valve) {
	n := &m.dial[screwing]
	torque, angle := m.In.Value(sig.Torque), m.In.Value(sig.Angle)
	if angle <= zeroDeg {
		// Even a crossed thread turns before it binds, so B15 (angle) has failed.
		m.raise.noAngle()
		return
	}
	n.part.Measure("torque", torque, "N·m")
	n.part.Measure("angle", angle, "°")
	n.content = screwed
	n.defect = v.defect(torque, angle)
}

// freeShare is the share of the least torque under which the bit has met no thread at all.
const freeShare = 0.1

// defect returns why a joint is a reject, or nothing if both figures are in their windows.
func (v Valve) defect(torqueNM, angleDeg float64) string {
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
