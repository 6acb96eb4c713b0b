package flanger

import (
	"fmt"
	"math"

	sig "github.com/taktworks/takt/services/flanger/signals"
)

const (
	maxPathErrorMM   = 0.1
	maxAngleErrorDeg = 0.5

	// The speeds at which homing creeps, in each axis's unit a second. The edge reads a switch
	// every 10 ms, so a zero is good to what the axis creeps in half of that.
	trayCreep, carriageCreep, swivelCreep = 0.5, 1.5, 3.0
	switchS                               = 0.005
	// chordMM is the most by which the table's straight lines cut the path.
	chordMM = 0.005
)

// toolError returns the most by which the tool can have left the path, and leant from the rim's
// normal, given each axis's largest following error. It assumes that all came at once, at the worst place.
func (t Tray) toolError(following pose) (mm, deg float64) {
	trayDeg := following[sig.Tray] + trayCreep*switchS
	carriageMM := following[sig.Carriage] + carriageCreep*switchS + chordMM
	swivelDeg := following[sig.Swivel] + swivelCreep*switchS
	short, long := t.reach()
	mm = carriageMM + trayDeg*degree*short + t.CornerMM*(1-math.Cos(swivelDeg*degree))
	// In a corner, the normal turns with any shift of the swivel's axis from the corner's centre.
	shiftMM := math.Hypot(carriageMM, trayDeg*degree*math.Hypot(short, long))
	return mm, trayDeg + swivelDeg + shiftMM/t.CornerMM/degree
}

// judge measures the turn that has just ended, and decides whether the tray is a reject.
// The edge module keeps each axis's peak error, so a lost message cannot hide one.
func (m *machine) judge() {
	mm, deg := m.tray.toolError(pose{m.axes.PeakError(sig.Tray), m.axes.PeakError(sig.Carriage), m.axes.PeakError(sig.Swivel)})
	m.part.Measure("path_error", mm, "mm")
	m.part.Measure("angle_error", deg, "°")
	m.part.Measure("path_time", m.turn.Duration().Seconds(), "s")
	m.reject = ""
	if mm > maxPathErrorMM || deg > maxAngleErrorDeg {
		m.reject = fmt.Sprintf("the tool was up to %.2f mm and %.2f° off its path", mm, deg)
	}
}
