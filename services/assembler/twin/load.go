package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// placesAt is the share of its reach at which a hand has put both pieces in.
const placesAt = 0.7

// loader is whatever is on its way into the loading nest.
type loader struct {
	body, needle, hand timer
	// invited is how long the green lamp has been on over an empty nest.
	invited float64
	placed  bool
}

type timer struct {
	running bool
	seconds float64
}

// advance moves a running timer on, and reports whether it has just reached limit and stopped.
func (t *timer) advance(dt, limit float64) bool {
	if !t.running {
		return false
	}
	t.seconds += dt
	t.running = t.seconds < limit
	return !t.running
}

// Receive starts a body or a needle falling toward the loading nest.
func (m *machine) Receive(item twin.Item) {
	falling := &m.loader.body
	if item.Name == "needle" {
		falling = &m.loader.needle
	}
	if falling.running {
		m.rules.doubleLoad.Violate()
	}
	*falling = timer{running: true}
}

func (m *machine) load() {
	l, nest := &m.loader, &m.dial.nests[loadPlace]
	bodyLands := l.body.advance(m.DT, m.built.fallS)
	if bodyLands {
		m.land(nest.present)
		*nest = part{present: true}
	}
	needleLands := l.needle.advance(m.DT, m.built.fallS)
	if needleLands {
		m.land(nest.needle)
		if !nest.present {
			m.rules.looseNeedle.Violate()
		}
		nest.needle = nest.present
	}
	if !m.Fed {
		m.loadByHand(nest)
	}
}

func (m *machine) land(taken bool) {
	if m.dial.away() {
		m.rules.dialAway.Violate()
	} else if taken {
		m.rules.doubleLoad.Violate()
	}
}

// loadByHand is a person who trusts the green lamp, and can see a part that is already there.
func (m *machine) loadByHand(nest *part) {
	l := &m.loader
	l.hand.advance(m.DT, m.built.reachS)
	if l.hand.running && l.hand.seconds >= placesAt*m.built.reachS && !l.placed {
		*nest = part{present: true, needle: true}
		l.placed = true
	}
	if !m.Out.On(sig.LampLoad) || nest.present || l.hand.running {
		l.invited = 0
		return
	}
	l.invited += m.DT
	if l.invited >= m.built.reactionS {
		l.hand = timer{running: true}
		l.placed = false
	}
}
