package wire

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// closeShear switches Q4 (shear_cut) on, and waits for I5 (shear_closed).
func (f *feeder) closeShear() sequence.Step { return f.shear.ToWork() }

// openShear switches Y1 (shear_retract) on, and waits for B2 (shear_open).
func (f *feeder) openShear() sequence.Step { return f.shear.ToHome() }

// openGate switches Y2 (gate_release) on, and waits for B5 (gate_open).
func (f *feeder) openGate() sequence.Step { return f.gate.ToWork() }

// closeGate switches Y2 (gate_release) off, and waits for B4 (gate_closed).
func (f *feeder) closeGate() sequence.Step { return f.gate.ToHome() }

// openDump switches Y3 (dump_release) on, and waits for B7 (dump_open).
func (f *feeder) openDump() sequence.Step { return f.dump.ToWork() }

// closeDump switches Y3 (dump_release) off, and waits for B6 (dump_closed).
func (f *feeder) closeDump() sequence.Step { return f.dump.ToHome() }
