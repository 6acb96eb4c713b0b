package printer

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// closeClamp switches Y3 (clamp_close) on, and waits for S9 (clamp_closed).
func (m *machine) closeClamp() sequence.Step { return m.clamp.ToWork() }

// openClamp switches Y4 (clamp_release) on, and waits for S14 (clamp_open).
func (m *machine) openClamp() sequence.Step { return m.clamp.ToHome() }

// lowerBladeForRight switches Y6 (squeegee_right) on, and waits for B3 (squeegee_for_right).
func (m *machine) lowerBladeForRight() sequence.Step { return m.squeegee.ToWork() }

// lowerBladeForLeft switches Y5 (squeegee_left) on, and waits for B2 (squeegee_for_left).
func (m *machine) lowerBladeForLeft() sequence.Step { return m.squeegee.ToHome() }

// extendEjector switches Y7 (ejector_extend) on, and waits for B5 (ejector_extended).
func (m *machine) extendEjector() sequence.Step { return m.ejector.ToWork() }

// retractEjector switches Y7 (ejector_extend) off, and waits for B4 (ejector_retracted).
func (m *machine) retractEjector() sequence.Step { return m.ejector.ToHome() }
