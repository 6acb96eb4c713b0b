package flanger

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

const (
	// longestPress tells a finger from a button that has stuck.
	longestPress = 3 * time.Second
	// pressLife is how long the person who pressed start can still be expecting the clamp to move.
	pressLife = 3 * time.Second
)

// loading follows the person who changes the tray and presses start.
type loading struct {
	// changed is whether the mould has been seen empty, with somebody in the curtain, since the last
	// cycle or halt. It keeps a tray from being worked twice, and tests both sensors on every tray.
	changed bool
	// down is the button in the last scan. pressed is whether it went down, at pressedAt, with all in order.
	down, pressed bool
	pressedAt     time.Duration
	// started is true for the one scan in which such a press is let go. A stuck button is never let go in time.
	started bool
	// expired is whether the press that began this cycle was too old by the time the tray was on record.
	expired bool
}

func (l *loading) track(r *device.Rack) {
	tray, curtain, down := r.In.On(sig.TrayPresent), r.In.On(sig.CurtainClear), r.In.On(sig.StartButton)
	l.changed = l.changed || !tray && !curtain
	if down && !l.down {
		l.pressed, l.pressedAt = true, r.Now
	}
	inOrder := l.changed && tray && curtain && r.Out.On(sig.LampLoad)
	l.pressed = l.pressed && inOrder && r.Now-l.pressedAt < longestPress
	l.started = l.pressed && !down
	l.down, l.pressed = down, l.pressed && down
}

// ready invites a person to load until they have started the cycle.
func (m *machine) ready() bool {
	if !m.moulds.Fits() {
		return false
	}
	if !m.loading.started {
		m.Intake.Ask()
	}
	return m.loading.started
}

// awaited says what the next cycle is waiting for.
func (m *machine) awaited() phrase.Text {
	switch {
	case !m.loading.changed:
		return phrase.Sprintf("waiting for %s and %s to go off together", m.Tag(sig.TrayPresent), m.Tag(sig.CurtainClear))
	case !m.In.On(sig.TrayPresent):
		return phrase.Sprintf("waiting for %s", m.Tag(sig.TrayPresent))
	case !m.In.On(sig.CurtainClear):
		return phrase.Sprintf("waiting for %s", m.Tag(sig.CurtainClear))
	}
	return phrase.Sprintf("waiting for %s", m.Tag(sig.StartButton))
}
