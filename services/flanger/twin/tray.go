package twin

import (
	"fmt"
	"math"
	"math/cmplx"
)

const (
	degree = math.Pi / 180
	// touchMM is how near the outline the tool is when it presses on the rim.
	touchMM = 3
	// The tool is on a spring, and at its working place for the last 2% of the pusher's stroke.
	strokeMM, workingAt = 200, 0.98
	keySlipDeg          = 2
	// The rim tears if the tool is overspeed times too fast for about curlS.
	overspeed, curlS = 1.05, 1
)

// size is a rounded rectangle. The tool is set to reach the corner radius beyond the swivel's axis.
type size struct{ lengthMM, widthMM, cornerMM float64 }

// sizes are the trays in the store.
var sizes = map[string]size{"tray-650x450": {650, 450, 29}, "tray-600x400": {600, 400, 29}}

// sizeOf returns the tray that a job card names. One that is not in the store is cut to the size
// in its name, such as tray-500x400; a card with no size gets tray-650x450.
func sizeOf(stock string) size {
	if s, ok := sizes[stock]; ok {
		return s
	}
	if s, ok := sizeInName(stock); ok {
		return s
	}
	return sizes["tray-650x450"]
}

func sizeInName(card string) (size, bool) {
	s := size{cornerMM: 29}
	_, err := fmt.Sscanf(card, "tray-%fx%f", &s.lengthMM, &s.widthMM)
	return s, err == nil
}

func namesASize(card string) bool {
	_, ok := sizeInName(card)
	return ok
}

// tray is one physical tray, or the lack of one.
type tray struct {
	present, clamped, slipped bool
	// touched is whether the tool has met it, which it did at fromDeg.
	touched bool
	fromDeg float64
	// tip is where the tool last was, and speed how fast it has been passing along the rim, in mm/s.
	tip   complex128
	speed float64
	// marred is whether the tool was ever out of tolerance on it, or came back to it.
	marred, complete, lifted bool
}

// contact is how the tool stands to the outline.
type contact struct {
	// gapMM is negative inside the outline.
	gapMM float64
	// square is the cosine of the angle between the tool and the outline's normal.
	square float64
	// tip is the tool's place in the mould's frame.
	tip complex128
}

// tool works out where the tool's tip is in the mould's frame, and measures it against the outline.
func (m *machine) tool() contact {
	s := m.mould
	axisY, axisX := math.Sincos(m.mouldDeg() * degree)
	toolY, toolX := math.Sincos((m.mouldDeg() + m.swivel.Position) * degree)
	reach := s.cornerMM + strokeMM*max(0, workingAt-m.pusher.Position)
	x, y := m.carriage.Position*axisX+reach*toolX, m.carriage.Position*axisY+reach*toolY
	tip := complex(x, y)
	// By symmetry, fold the tip into the first quadrant and count from that corner's centre.
	toolX, toolY = toolX*math.Copysign(1, x), toolY*math.Copysign(1, y)
	x, y = math.Abs(x)-(s.lengthMM/2-s.cornerMM), math.Abs(y)-(s.widthMM/2-s.cornerMM)
	switch {
	case x > 0 && y > 0:
		radius := math.Sqrt(x*x + y*y)
		return contact{radius - s.cornerMM, (toolX*x + toolY*y) / radius, tip}
	case x > y:
		return contact{x - s.cornerMM, toolX, tip}
	}
	return contact{y - s.cornerMM, toolY, tip}
}

// flange does to the tray what the clamp and the tool do, and returns the tool's distance from the outline.
func (m *machine) flange() (gapMM float64) {
	t := &m.tray
	// The tray counts as having left the machine when the clamp releases it.
	if t.clamped && !m.clamp.Arrived() {
		m.Leave(t.complete && !t.marred)
	}
	t.clamped = t.present && m.clamp.Arrived()
	if !m.pusher.Out() {
		return math.Inf(1)
	}
	c := m.tool()
	if t.present && m.pusher.Position >= workingAt && (t.touched || c.gapMM < touchMM) {
		m.curl(c)
	} else {
		t.lifted = t.touched
	}
	return c.gapMM
}

func (m *machine) curl(c contact) {
	t := &m.tray
	if !t.touched {
		t.touched = true
		t.fromDeg, t.tip = m.mouldDeg(), c.tip
	}
	t.speed += (cmplx.Abs(c.tip-t.tip) - t.speed*m.DT) / curlS
	t.tip = c.tip
	t.marred = t.marred || t.speed > overspeed*m.rimSpeed
	if m.looseKey.Active && m.shaft.Moving && !t.slipped {
		t.slipped = true
		m.slipDeg += keySlipDeg
	}
	t.marred = t.marred || t.lifted || math.Abs(c.gapMM) > m.toleranceMM || c.square < m.leastSquare || m.shaft.Moving && !m.pressure
	// The curl is closed when the tool is back within the tolerance of where it began.
	if !t.complete && (360-(m.mouldDeg()-t.fromDeg))*degree*m.mould.lengthMM/2 <= m.toleranceMM {
		t.complete = true
		m.Physical++
	}
}
