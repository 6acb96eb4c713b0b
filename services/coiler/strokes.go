package coiler

import "github.com/taktworks/takt/sdk/sequence"

// This file names the cylinders' strokes for the charts.
// Each step also waits for the stroke's usual time: see device.Cylinder.

// turnSorterToGood switches Y1 (sorter_good) on, and waits for B6 (sorter_at_good).
func (m *machine) turnSorterToGood() sequence.Step { return m.sorter.ToWork() }

// turnSorterToScrap switches Y1 (sorter_good) off, and waits for B5 (sorter_at_scrap).
func (m *machine) turnSorterToScrap() sequence.Step { return m.sorter.ToHome() }
