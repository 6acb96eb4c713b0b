package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// Assumed times, in seconds.
const (
	fallS     = 0.2
	reactionS = 0.3
	// A hand has put both pieces in after placeS, and is out again after reachS.
	placeS = 0.7
	reachS = 1.0
)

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

// ends moves a running timer on, and stops it once it has run for limit.
func (t *timer) ends(dt, limit float64) bool {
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
	if l.body.ends(m.DT, fallS) {
		m.land(nest.present)
		*nest = part{present: true}
	}
	if l.needle.ends(m.DT, fallS) {
		if m.land(nest.needle); !nest.present {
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
	if l.hand.ends(m.DT, reachS); l.hand.running && l.hand.seconds >= placeS && !l.placed {
		*nest, l.placed = part{present: true, needle: true}, true
	}
	if !m.Out.On(sig.LampLoad) || nest.present || l.hand.running {
		l.invited = 0
	} else if l.invited += m.DT; l.invited >= reactionS {
		l.hand, l.placed = timer{running: true}, false
	}
}
