package flanger

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// lowerClamp switches Y1 (clamp_lower) on, and waits for B4 (clamp_down).
func (m *machine) lowerClamp() sequence.Step { return m.clamp.ToWork() }

// raiseClamp switches Y2 (clamp_raise) on, and waits for B3 (clamp_up).
func (m *machine) raiseClamp() sequence.Step { return m.clamp.ToHome() }

// extendPusher switches Y3 (pusher_extend) on, and waits for B7 (pusher_extended).
func (m *machine) extendPusher() sequence.Step { return m.pusher.ToWork() }

// retractPusher switches Y4 (pusher_retract) on, and waits for B6 (pusher_retracted).
func (m *machine) retractPusher() sequence.Step { return m.pusher.ToHome() }
