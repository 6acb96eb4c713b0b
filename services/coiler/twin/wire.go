package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

const (
	// The slot takes the wire's end as it turns past catchTurns, with the cam this near its start.
	catchTurns = 0.02
	catchDeg   = 5
	// The mandrel is down, and a spring free to drop, until this angle of the cam's next turn.
	downToDeg = 12
	// A tail of wire reaches the sensor in the forming rollers at rollersMM, and the entry guide at entryMM.
	rollersMM, entryMM = 3, 25
	// spoilsTurns is the mismatch between mandrel and cam that gives a wrong pitch.
	spoilsTurns = 0.15
)

// blank is one cut length of wire, or the lack of one.
type blank struct {
	twin.Item

	present bool
	slidS   float64
}

// spring is the blank that the mandrel has caught, wound or not.
type spring struct {
	blank

	// mandrelZero and camZero are the whole turns at which it was caught.
	mandrelZero, camZero float64
	// tailMM is the wire not yet wound, and negative once it has run out.
	tailMM                  float64
	formed, spoiled, jammed bool
}

// Receive starts a blank sliding toward the entry guide.
func (m *machine) Receive(item twin.Item) {
	if m.sliding.present {
		m.rules.secondBlank.Violate()
	}
	m.sliding = blank{Item: item, present: true}
}

func (m *machine) slide() {
	b := &m.sliding
	if !b.present || m.blankStuck.Active {
		return
	}
	b.slidS += m.DT
	switch {
	case b.slidS < m.steel.slideS:
		return
	case m.waiting.present:
		m.rules.secondBlank.Violate()
	case m.spring.present:
		m.rules.ontoSpring.Violate()
	default:
		m.waiting = *b
	}
	*b = blank{}
}

// catch takes the waiting blank if the slot has just passed it, coming from was.
func (m *machine) catch(was float64) {
	if !m.waiting.present || !m.mandrel.Moving {
		return
	}
	turn := math.Floor(m.mandrel.Position - catchTurns)
	if turn <= math.Floor(was-catchTurns) || math.Abs(fromHome(m.cam)) > catchDeg {
		return
	}
	job := &m.setter.job
	m.spring = spring{
		blank: m.waiting, mandrelZero: turn, camZero: m.cam.Position - fromHome(m.cam),
		spoiled: m.waiting.Name != job.wire || m.setter.fittedCam != job.cam,
	}
	m.waiting = blank{}
}

func (m *machine) wind() {
	s, job := &m.spring, &m.setter.job
	m.rules.unwound.Check(s.present && m.mandrel.Velocity < -0.1)
	if !s.present {
		return
	}
	turns := m.mandrel.Position - s.mandrelZero
	s.tailMM = s.LengthMM - turns/job.coils*job.woundMM
	if s.formed {
		return
	}
	long := s.LengthMM > job.woundMM+entryMM
	s.jammed = s.jammed || long && turns >= job.coils-1 || m.rollerJam.Active && turns >= job.coils/2 && turns < job.coils-1
	s.spoiled = s.spoiled || math.Abs(turns-job.coils*(m.cam.Position-s.camZero)/m.steel.woundDeg) > spoilsTurns
	s.formed = turns >= job.coils-catchTurns
}

func (m *machine) drop() {
	s := &m.spring
	if !s.present || s.tailMM > entryMM || s.jammed || m.springStuck.Active {
		return
	}
	if angle := fromHome(m.cam); angle < m.steel.dropDeg-360 || angle > downToDeg {
		return
	}
	lastCoilClosed := s.LengthMM >= m.setter.job.woundMM
	sound := s.formed && !s.spoiled && lastCoilClosed
	if !sound && m.sorter.Out() {
		m.rules.badAmongGood.Violate()
	}
	m.Physical++
	m.Leave(sound && m.sorter.Arrived())
	*s = spring{}
}

func (m *machine) senseWire() {
	s := &m.spring
	m.Sense(sig.WireAtEntry, m.waiting.present || s.tailMM > entryMM)
	m.Sense(sig.WireInRollers, s.tailMM >= rollersMM)
	m.Sense(sig.WireOnMandrel, s.present)
}
