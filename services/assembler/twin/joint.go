package twin

import sig "github.com/taktworks/takt/services/assembler/signals"

// The thread. Only the one turn and the torque that it needs are given by the design.
const (
	freeNM    = 2
	runDownNM = 40
	// A sound needle seats at snugDeg, or up to spreadDeg later, and then stiffens.
	snugDeg     = 330
	spreadDeg   = 3
	nmPerDegree = 9
	// An askew needle binds at bindDeg, and a weak thread gives way at stripNM.
	bindDeg = 70
	stripNM = 150
	// fullDeg is the turn after which the tool has done all that it can for a part.
	fullDeg = 360
)

// tightNM holds the torque that each product's joint truly needs. Of any other, nothing is known
// but that it has to be seated.
var tightNM = map[string]float64{"lpg-15kg": 300}

type flaw uint8

const (
	flawless flaw = iota
	askew
	weak
	needleless
)

// joint is the thread between one body and its needle.
type joint struct {
	begun, completed bool
	flaw             flaw
	seatDeg, needsNM float64
	turnedDeg        float64
}

func (j *joint) torqueNM() float64 {
	if j.flaw == needleless {
		return freeNM
	}
	torque := runDownNM + max(0, j.turnedDeg-j.seatDeg)*nmPerDegree
	if j.flaw == weak && torque > stripNM {
		return runDownNM
	}
	return torque
}

func (j *joint) sound() bool {
	return j.begun && j.flaw == flawless && j.turnedDeg > j.seatDeg && j.torqueNM() >= j.needsNM
}

// spindle is the screwdriver's transducers and its shut-off valve, which all reset with the motor's valve.
type spindle struct {
	peakNM, angleDeg float64
	shutOff          bool
}

func (m *machine) screw() {
	s := &m.spindle
	if !m.Out.On(sig.MotorRun) {
		*s = spindle{}
	} else if m.motor.Moving && !s.shutOff {
		turn := m.motor.Speed * m.built.degreesPerS * m.DT
		s.angleDeg += turn
		if p := &m.dial.nests[screwPlace]; p.present && m.screwdriver.Arrived() {
			m.tighten(p, turn)
		}
	}
	if !m.faults.torqueFrozen.Active {
		m.In[sig.Torque] = s.peakNM + m.built.zeroNM
	}
	if !m.faults.angleFrozen.Active {
		m.In[sig.Angle] = s.angleDeg + m.built.zeroDeg
	}
	if m.faults.torqueDead.Active {
		m.In[sig.Torque] = 0
	}
	if m.faults.angleDead.Active {
		m.In[sig.Angle] = 0
	}
}

func (m *machine) tighten(p *part, turnDeg float64) {
	s, j := &m.spindle, &p.joint
	if !j.begun {
		*j = m.newJoint(p.needle)
	}
	limit := min(m.Out.Value(sig.ShutOffTorque), m.built.stallNM)
	if j.torqueNM() < limit {
		j.turnedDeg += turnDeg
	}
	s.peakNM = max(s.peakNM, j.torqueNM())
	s.shutOff = s.peakNM >= limit
	if !j.completed && (s.shutOff || j.flaw != flawless && j.turnedDeg >= fullDeg) {
		j.completed = true
		m.Physical++
	}
}

func (m *machine) newJoint(needle bool) joint {
	j := joint{begun: true, seatDeg: snugDeg + spreadDeg*m.Rand.Float64(), needsNM: tightNM[m.Stock]}
	switch f := &m.faults; {
	case !needle || f.noNeedle.Active:
		j.flaw = needleless
	case f.crossThread.Active:
		j.flaw = askew
		j.seatDeg = bindDeg
	case f.strippedThread.Active:
		j.flaw = weak
	}
	return j
}
