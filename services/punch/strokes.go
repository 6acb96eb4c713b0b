package punch

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// tiltCradle switches Y1 (cradle_tilt) on, and waits for B1 (cradle_tilted).
func (m *machine) tiltCradle() sequence.Step { return m.cradle.ToWork() }

// returnCradle switches Y2 (cradle_return) on, and waits for B2 (cradle_home).
func (m *machine) returnCradle() sequence.Step { return m.cradle.ToHome() }

// extendPusher switches Y3 (pusher_extend) on, and waits for B9 (pusher_extended).
func (m *machine) extendPusher() sequence.Step { return m.pusher.ToWork() }

// retractPusher switches Y4 (pusher_retract) on, and waits for B8 (pusher_retracted).
func (m *machine) retractPusher() sequence.Step { return m.pusher.ToHome() }

// lowerPunch switches Y7 (punch_stroke) on, and waits for B7 (punch_down).
func (m *machine) lowerPunch() sequence.Step { return m.punch.ToWork() }

// withdrawPunch switches Y7 (punch_stroke) off, and waits for B6 (punch_up).
func (m *machine) withdrawPunch() sequence.Step { return m.punch.ToHome() }

// extendEjector switches Y5 (ejector_extend) on, and waits for B4 (ejector_extended).
func (m *machine) extendEjector() sequence.Step { return m.ejector.ToWork() }

// retractEjector switches Y6 (ejector_retract) on, and waits for B3 (ejector_retracted).
func (m *machine) retractEjector() sequence.Step { return m.ejector.ToHome() }
