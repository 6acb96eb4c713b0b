package assembler

import (
	"time"

	"github.com/taktworks/takt/internal/device"
	"github.com/taktworks/takt/internal/sequence"
	io "github.com/taktworks/takt/services/assembler/signals"
)

// shutOff gives the screwdriver the torque at which it stops by itself: a stop sent over the
// network would come too late.
type shutOff struct{ m *machine }

func (shutOff) Sense() {}
func (shutOff) Halt()  {}

func (s shutOff) Drive() {
	torque := 0.0
	if s.m.motor.Running() {
		torque = s.m.valve().TorqueNM
	}
	s.m.Out.SetValue(io.ShutOffTorque, torque)
}

// screw turns the needle until it is tight or has gone too far, and judges it.
func (m *machine) screw() sequence.Node {
	var v Valve
	return sequence.If{
		Cond: when("not a dry cycle", func() bool { return !m.Dry() }),
		Then: sequence.Step{
			Name: "screw needle",
			Enter: func() {
				v = m.valve()
				m.screwings.Add(1)
				m.motor.Run()
			},
			Until: when("the shut-off torque, or too great an angle", func() bool {
				return m.In.Value(io.Torque) >= v.TorqueNM || m.In.Value(io.Angle) > v.MaxAngleDeg
			}),
			Exit: func() {
				m.motor.Stop()
				n, torque, angle := &m.dial[screwing], m.In.Value(io.Torque), m.In.Value(io.Angle)
				n.part.Measure("torque", torque, "N·m")
				n.part.Measure("angle", angle, "°")
				n.content, n.defect = screwed, v.defect(torque, angle)
			},
			Timeout: device.StrokeTimeout(longestAngleDeg / degreesPerS * time.Second), Alarm: screwStalled,
		},
	}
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
