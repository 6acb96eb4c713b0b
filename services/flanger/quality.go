package flanger

import (
	"math"

	sig "github.com/taktworks/takt/services/flanger/signals"
)

// chordMM is the most by which the table's straight lines cut the path between two readings.
const chordMM = 0.005

// trace is what the encoders have shown of one turn. Axes that trail by the same time keep the tool on its path,
// so their following errors alone say little about the tray.
type trace struct {
	// mm and deg are the most by which a reading put the tool off its path, and off the rim's normal.
	mm, deg float64
	// trailed is each axis's largest following error in a reading. The edge keeps the peak too, and missed is the most
	// by which that has been higher, as after a stall between two messages.
	trailed, missed pose
}

// traceTurn takes one reading. It runs on every scan of the turn.
func (m *machine) traceTurn() {
	seconds, taken := m.axes.Elapsed()
	if !taken || seconds == 0 {
		return
	}
	t := &m.trace
	var at pose
	for axis := range at {
		at[axis] = m.axes.Position(axis)
		t.trailed[axis] = max(t.trailed[axis], math.Abs(at[axis]-m.turn.At(axis, seconds)))
		t.missed[axis] = max(t.missed[axis], m.axes.PeakError(axis)-t.trailed[axis])
	}
	mm, deg := m.tray.offPath(at)
	t.mm, t.deg = max(t.mm, mm), max(t.deg, deg)
}

// offPath returns how far a pose puts the tool from the corrected outline, and from its normal.
func (t Tray) offPath(p pose) (mm, deg float64) {
	short, long := t.reach()
	radius := p[sig.Carriage] - t.correction(p[sig.Tray])
	sin, cos := math.Sincos(p[sig.Tray] * degree)
	toolSin, toolCos := math.Sincos((p[sig.Tray] + p[sig.Swivel]) * degree)
	x, y := radius*cos+t.CornerMM*toolCos, radius*sin+t.CornerMM*toolSin
	// The normal runs to the tool from the nearest point of the inner rectangle.
	x, y = x-min(max(x, -short), short), y-min(max(y, -long), long)
	return math.Abs(math.Hypot(x, y) - t.CornerMM), math.Abs(math.Atan2(x*toolSin-y*toolCos, x*toolCos+y*toolSin)) / degree
}

// toolError returns the most by which the tool can leave the path, and lean from the rim's normal, if each axis
// is off by so much. It assumes that all are at once, at the worst place.
func (t Tray) toolError(off pose) (mm, deg float64) {
	short, long := t.reach()
	mm = off[sig.Carriage] + off[sig.Tray]*degree*short + t.CornerMM*(1-math.Cos(off[sig.Swivel]*degree))
	// In a corner, the normal turns with any shift of the swivel's axis from the corner's centre.
	shiftMM := math.Hypot(off[sig.Carriage], off[sig.Tray]*degree*math.Hypot(short, long))
	return mm, off[sig.Tray] + off[sig.Swivel] + shiftMM/t.CornerMM/degree
}

// unseen returns how far each axis can have been from where its readings put it. Its zero is good to what it creeps in
// half a scan of its home switch.
func (m *machine) unseen() (off pose) {
	for axis := range off {
		off[axis] = m.set.axes[axis].Homing.Creep*m.set.switchScan.Seconds()/2 + m.trace.missed[axis]
	}
	off[sig.Carriage] += chordMM
	return off
}

// measureTurn measures the turn that has just ended.
func (m *machine) measureTurn() {
	mm, deg := m.tray.toolError(m.unseen())
	mm, deg = mm+m.trace.mm, deg+m.trace.deg
	seconds, _ := m.axes.Elapsed()
	m.part.Measure("path_error", mm, "mm")
	m.part.Measure("angle_error", deg, "°")
	m.part.Measure("path_time", seconds, "s")
	for axis, s := range sig.Axes.Axes {
		// An axis trails furthest at its highest speed.
		m.part.Measure(s.Name+"_lag", m.axes.PeakError(axis)/m.turn.Peak(axis).Speed, "s")
	}
	m.pathError.Value, m.angleError.Value = mm, deg
}
