package flanger

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

const (
	// longestPress is how long S1 (start_button) may be on. After that it counts as stuck.
	longestPress = 3 * time.Second
	// pressLife is how long after the press the clamp may still start to move. Later, it would surprise the person.
	pressLife = 3 * time.Second
)

// loading follows the person who changes the tray and presses start.
type loading struct {
	// change is timed from askedAt, when the green lamp came on, to the start.
	change  *device.Motion
	askedAt time.Duration
	// changed is whether B2 (tray_present) and S3 (curtain_clear) have been off together since the last
	// cycle or halt. It keeps a tray from being worked twice, and tests both sensors on every tray.
	changed bool
	// down is whether S1 (start_button) was on in the last scan.
	down bool
	// pressed is whether S1 came on at pressedAt, and the conditions for a start have held ever since.
	pressed   bool
	pressedAt time.Duration
	// started is true for the one scan in which such a press is released. So a stuck button starts nothing.
	started bool
	// expired is whether the press that began this cycle was too old by the time the tray was on record.
	expired bool
}

// requireNewTray refuses a start until the tray has been changed.
func (l *loading) requireNewTray() { l.changed = false }

// acceptSameTray allows another start with the tray that is on the mould, which has not been worked.
func (l *loading) acceptSameTray() { l.changed = true }

// track runs on every scan. A start needs all of this, in order:
//
//  1. B2 (tray_present) and S3 (curtain_clear) are off together: a person has taken the last tray out.
//  2. B2, S3 and the green lamp H2 (lamp_load) are on, and stay on.
//  3. S1 (start_button) comes on, and goes off again within 3 s.
func (l *loading) track(r *device.Rack) {
	trayPresent := r.In.On(sig.TrayPresent)
	curtainClear := r.In.On(sig.CurtainClear)
	buttonDown := r.In.On(sig.StartButton)

	if !trayPresent && !curtainClear {
		l.changed = true
	}
	if buttonDown && !l.down {
		l.pressed = true
		l.pressedAt = r.Now
	}
	mayStart := l.changed && trayPresent && curtainClear && r.Out.On(sig.LampLoad)
	if !mayStart || r.Now-l.pressedAt >= longestPress {
		l.pressed = false
	}
	l.started = l.pressed && !buttonDown
	if !buttonDown {
		l.pressed = false
	}
	if l.started && l.askedAt > 0 {
		l.change.RecordWithPart(r.Now - l.askedAt)
	}
	if l.started || !r.Out.On(sig.LampLoad) {
		l.askedAt = r.Now
	}
	l.down = buttonDown
}

// ready reports whether a person has started the cycle. Until then it asks for a tray, which lights H2 (lamp_load).
func (m *machine) ready() bool {
	fits := m.moulds.Fits() // If not, this raises change_moulds.
	if !fits {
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
