package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/punch/signals"
)

// Times in seconds, and places as shares of a roll or a stroke.
const (
	stuckAt     = 0.5
	whiskerAt   = 0.85
	jamAt       = 0.6
	inSheetAt   = 0.3
	throughAt   = 0.9
	tipsOverAt  = 0.9
	exitTouchS  = 0.1
	exitClearS  = 0.4
	reactionS   = 0.3
	seatingPlay = 0.01
)

// rim is one physical rim, or the lack of one.
type rim struct {
	present bool
	// moved is how far it has gone from this place toward the next.
	moved float64
	holes int
	// pierced is whether the punch is through it now.
	pierced bool
}

// Receive starts a rim rolling toward the cradle.
func (m *machine) Receive(twin.Item) {
	if m.rolling.present {
		m.rules.secondRim.Violate()
	}
	if m.guard.Noticed() {
		m.rules.guardOpen.Violate()
	}
	m.rolling = rim{present: true}
}

// loadByHand is a person who trusts the green lamp, and can see a rim that is already there.
func (m *machine) loadByHand() {
	if m.Fed || !m.Out.On(sig.LampLoad) || m.rolling.present || m.cradled.present {
		m.invited = 0
		return
	}
	m.invited += m.DT
	if m.invited >= reactionS {
		m.Receive(twin.Item{})
	}
}

func (m *machine) roll() {
	r := &m.rolling
	if !r.present || m.rimStuck.Active && r.moved <= stuckAt && r.moved+m.DT/m.rollS > stuckAt {
		return
	}
	r.moved += m.DT / m.rollS
	switch {
	case r.moved > stuckAt && m.cradle.Out():
		m.rules.cradleAway.Violate()
	case r.moved < 1:
		return
	case m.cradled.present:
		m.rules.secondRim.Violate()
	default:
		m.cradled = rim{present: true}
	}
	*r = rim{}
}

func (m *machine) pusherStop() float64 {
	switch {
	case m.cradled.present && m.rimJam.Active && m.cradled.moved <= jamAt:
		return jamAt
	case m.cradled.present || m.onDie.present:
		return seat
	}
	return 1
}

func (m *machine) slide() {
	r := &m.cradled
	if !r.present || !m.cradle.Arrived() {
		return
	}
	r.moved = max(r.moved, m.pusher.Position)
	if r.moved >= seat && !m.onDie.present {
		m.onDie = rim{present: true}
		*r = rim{}
	}
}

func (m *machine) seated() bool { return m.onDie.present && m.onDie.moved <= twin.Clearance }

func (m *machine) pierce() {
	r := &m.onDie
	through := m.seated() && m.punch.Position >= throughAt
	if through && !r.pierced {
		r.holes++
		if r.holes == 1 {
			m.Physical++
		}
	}
	r.pierced = through
}

func (m *machine) eject() {
	m.sinceExit += m.DT
	r := &m.onDie
	if !r.present {
		return
	}
	r.moved = max(r.moved, m.ejector.Position)
	if r.moved >= tipsOverAt {
		m.Leave(r.holes == 1)
		*r = rim{}
		m.sinceExit = 0
	}
}

func (m *machine) senseRims() {
	atStop := m.cradled.present && m.cradled.moved <= twin.Clearance && !m.cradle.Out()
	m.Sense(sig.RimInCradle, atStop || m.rolling.moved >= whiskerAt)
	m.Sense(sig.RimSeated, m.seated())
	m.Sense(sig.RimOut, m.sinceExit >= exitTouchS && m.sinceExit < exitClearS)
}
