package belt

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// tipFork switches Y1 (tipper_tip) on, and waits for B5 (tipper_tipped).
func (f *feeder) tipFork() sequence.Step { return f.tipper.ToWork() }

// returnFork switches Y2 (tipper_return) on, and waits for B4 (tipper_home).
func (f *feeder) returnFork() sequence.Step { return f.tipper.ToHome() }
