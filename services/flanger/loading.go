package flanger

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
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
	rack *device.Rack
	// change is timed by sinceAsked, from when the green lamp came on to the start.
	change     *device.Motion
	sinceAsked *logic.Timer
	// changed is whether B2 (tray_present) and S3 (curtain_clear) have been off together since the last
	// cycle or halt. It keeps a tray from being worked twice, and tests both sensors on every tray.
	changed *logic.Flag
	// down is whether S1 (start_button) was on in the last scan.
	down *logic.Flag
	// pressed is whether the conditions for a start have held ever since S1 came on.
	pressed    *logic.Flag
	sincePress *logic.Timer
	// started is true for the one scan in which such a press is released. So a stuck button starts nothing.
	started *logic.Flag
	// expired is whether the press that began this cycle was too old by the time the tray was on record.
	expired *logic.Flag
}

func newLoading(r *device.Rack) loading {
	button, sensors := r.Tag(sig.StartButton), r.Tags(" and ", sig.TrayPresent, sig.CurtainClear)
	return loading{
		rack: r, change: device.NewMotion(r, trayChange),
		sinceAsked: r.Timer("the time since a tray was asked for"),
		sincePress: r.Timer("the time since the press"),
		changed:    logic.NewFlag(phrase.Sprintf("%s have been off together", sensors), phrase.Sprintf("%s have not been off together", sensors)),
		down:       logic.NewFlag(phrase.Sprintf("%s was on in the last scan", button), phrase.Sprintf("%s was off in the last scan", button)),
		pressed:    logic.NewFlag("a valid press is under way", "no valid press is under way"),
		started:    logic.NewFlag(phrase.Sprintf("%s has been pressed and released", button), phrase.Sprintf("%s has not been pressed and released", button)),
		expired:    logic.NewFlag("the press is too old", "the press is not too old"),
	}
}

// requireNewTray refuses a start until the tray has been changed.
func (l *loading) requireNewTray() logic.Action { return l.changed.Reset() }

// acceptSameTray allows another start with the tray that is on the mould, which has not been worked.
func (l *loading) acceptSameTray() logic.Action { return l.changed.Set() }

// loaded holds when a new tray is on the mould and the person is clear.
func (l *loading) loaded() logic.Condition {
	return logic.And(l.changed.On(), l.rack.On(sig.TrayPresent), l.rack.On(sig.CurtainClear))
}

// startGiven holds when a person has started the cycle. A start implies loaded, which is here to show what is missing.
func (l *loading) startGiven() logic.Condition { return logic.And(l.loaded(), l.started.On()) }

// track runs on every scan. A start needs all of this, in order:
//
//  1. B2 (tray_present) and S3 (curtain_clear) are off together: a person has taken the last tray out.
//  2. B2, S3 and the green lamp H2 (lamp_load) are on, and stay on.
//  3. S1 (start_button) comes on, and goes off again within 3 s.
func (l *loading) track() logic.Action {
	r := l.rack
	button, asking := r.On(sig.StartButton), r.Driving(sig.LampLoad)
	valid := logic.And(l.loaded(), asking, l.sincePress.Elapsed().Below(logic.Time(longestPress)))
	timed := logic.State("the tray change is being timed", "the tray change is not being timed", func() bool { return l.sinceAsked.StartedAt > 0 })
	took := l.sinceAsked.Elapsed()
	recordTime := logic.Do("note how long the tray change took", func() { l.change.RecordWithPart(took.Duration()) })
	return logic.All(
		logic.If(logic.And(r.Off(sig.TrayPresent), r.Off(sig.CurtainClear)), l.changed.Set()),
		logic.If(logic.And(button, l.down.Off()), l.pressed.Set(), l.sincePress.Start()),
		logic.If(logic.Not(valid), l.pressed.Reset()),
		l.started.Assign(logic.And(l.pressed.On(), logic.Not(button))),
		logic.If(logic.Not(button), l.pressed.Reset()),
		logic.If(logic.And(l.started.On(), timed), recordTime),
		logic.If(logic.Or(l.started.On(), logic.Not(asking)), l.sinceAsked.Start()),
		l.down.Assign(button),
	)
}
