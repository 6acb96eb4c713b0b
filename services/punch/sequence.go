package punch

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/punch/signals"
)

const (
	// settleTime is the wait after S1, given by the design. It is longer than rollTime, so a rim is at
	// the stop by then even if S1 came on falsely.
	settleTime = time.Second
	// seatTime is the least that a push lasts, so a B5 that sticks on cannot end it short.
	seatTime = pushTime + 50*time.Millisecond
	// stopTime lets the pusher's valve close before the punch moves.
	stopTime = 50 * time.Millisecond
)

// ready reports whether a rim is at S1 (rim_in_cradle), with its transfer ended. Until one is there, it asks for one.
func (m *machine) ready() bool {
	fits := m.tool.Fits() // If not, this raises change_punch.
	if !fits {
		return false
	}
	if !m.In.On(sig.RimInCradle) {
		m.Intake.Ask()
		return false
	}
	return !m.Intake.Pending()
}

// cycle punches one rim. A dry cycle leaves out steps 1 and 4 and the wait for S3, and pushes as far as B9.
//
//  1. Let the rim settle for 1 s at S1 (rim_in_cradle).
//  2. Record the start of the rim, and tilt the cradle: Y1, until B1 (cradle_tilted).
//  3. Push the rim: Y3 for at least 1.25 s, and until B5 (rim_seated). Let the pusher stop.
//  4. Lower the punch (Y7 on, until B7) and withdraw it (Y7 off, until B6).
//  5. Retract the pusher: Y4, until B8 (pusher_retracted).
//  6. Together: extend the ejector (Y5, until B4) and retract it (Y6, until B3), return the cradle
//     (Y2, until B2), and see the rim pass S3 (rim_out).
//  7. Check that B5 is off, and record the rim as good.
func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: m.NotDry(), Then: m.settle()},
		m.Record("start rim", func() { m.rim = m.StartPart() }),
		m.tiltCradle(),
		sequence.If{Cond: m.NotDry(), Then: sequence.Series{m.push(), m.stroke()}, Else: m.extendPusher()},
		m.retractPusher(),
		sequence.Parallel{
			sequence.Series{m.extendEjector(), m.retractEjector()},
			m.returnCradle(),
			sequence.If{Cond: m.NotDry(), Then: m.seeRimOut()},
		},
		m.checkDieEmpty(),
		m.Record("finish rim", func() { m.FinishGood(&m.rim) }),
	}
}

func (m *machine) settle() sequence.Node {
	return sequence.Step{
		Name: "let rim settle", Dwell: settleTime,
		Until:   m.InputOn(sig.RimInCradle),
		Timeout: 2 * settleTime, Alarm: rimGone,
	}
}

func (m *machine) push() sequence.Node {
	return sequence.NoPause{
		sequence.Step{
			Name: "push rim", Enter: m.pusher.Advance, Exit: m.pusher.Release,
			Until:   sequence.Condition{Text: m.seatedText(), Holds: m.seated},
			Timeout: device.StrokeTimeout(pushTime), Alarm: rimNotSeated,
		},
		sequence.Step{Name: "let pusher stop", Dwell: stopTime},
	}
}

func (m *machine) seated() bool { return m.In.On(sig.RimSeated) && m.pusher.AdvancedFor() >= seatTime }

func (m *machine) seatedText() phrase.Text {
	return phrase.Sprintf("%s after at least %s of pushing", m.Tag(sig.RimSeated), seatTime.String())
}

// stroke is a NoPause, so that single-stepping never leaves the punch in the rim.
func (m *machine) stroke() sequence.Node {
	var began time.Duration
	return sequence.NoPause{
		m.lowerPunch().OnEnter(func() {
			began = m.Now
			m.strokes.Add(1)
		}),
		m.withdrawPunch().OnEnter(func() { m.rim.Measure("punch_stroke", (m.Now - began).Seconds(), "s") }),
	}
}

func (m *machine) seeRimOut() sequence.Node {
	return sequence.Step{
		Name:    "see rim out",
		Until:   m.InputOn(sig.RimOut),
		Timeout: device.StrokeTimeout(ejectTime) + time.Second, Alarm: rimNotOut,
	}
}

func (m *machine) checkDieEmpty() sequence.Node {
	return sequence.Step{
		Name:    "check die empty",
		Until:   m.InputOff(sig.RimSeated),
		Timeout: time.Second, Alarm: dieNotEmpty,
	}
}

// switchOn runs first at every Reset.
//
//  1. Switch Y8 (power_on) on, wait for B10 (air_ok), and let interrupted strokes end.
//  2. Drive the pusher, then the ejector and the cradle, toward the end that each one's sensor shows, to prove the sensor.
func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		m.power.SwitchOn(tiltTime + 200*time.Millisecond),
		m.pusher.Confirm(),
		sequence.Parallel{m.ejector.Confirm(), m.cradle.Confirm()},
	}
}

// home sends an interrupted rim down the exit chute without punching it, since a rim that is
// partly pushed can only go forward. A rim that is waiting in the upright cradle stays.
//
//  1. Withdraw the punch: Y7 off, until B6 (punch_up).
//  2. If an eject was interrupted, extend the ejector (Y5, until B4) and retract it (Y6, until B3).
//  3. If a rim may be short of the die, wait until no other is on its way, tilt the cradle (Y1, until B1)
//     and push (Y3, until B5 or B9).
//  4. Retract the pusher: Y4, until B8 (pusher_retracted).
//  5. Together: extend and retract the ejector, and return the cradle (Y2, until B2).
//  6. Check that B5 (rim_seated) is off.
func (m *machine) home() sequence.Node {
	return sequence.Series{
		m.withdrawPunch(),
		sequence.If{
			Cond: sequence.Condition{Text: "an eject was cut short", Holds: func() bool { return m.dislodged || !m.ejector.AtHome() }},
			Then: sequence.Series{m.extendEjector(), m.retractEjector()},
		},
		sequence.If{
			Cond: sequence.Condition{Text: "a rim may be short of the die", Holds: m.rimShortOfDie},
			Then: sequence.Series{m.awaitQuiet(), m.tiltCradle(), m.pushThrough()},
		},
		m.retractPusher(),
		sequence.Parallel{sequence.Series{m.extendEjector(), m.retractEjector()}, m.returnCradle()},
		m.checkDieEmpty(),
	}
}

func (m *machine) rimShortOfDie() bool {
	return !m.In.On(sig.RimSeated) && (!m.cradle.AtHome() || m.Leftover() && m.In.On(sig.RimInCradle))
}

func (m *machine) awaitQuiet() sequence.Node {
	return sequence.Step{
		Name: "check chute quiet",
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s, or %s", phrase.Text("no rim to be on its way"), m.Tag(sig.CradleTilted)),
			Holds: func() bool { return m.Intake.NoneInTransit() || m.cradle.AtWork() },
		},
		Timeout: 3 * settleTime, Alarm: chuteNotQuiet,
	}
}

func (m *machine) pushThrough() sequence.Node {
	return sequence.Step{
		Name: "push through", Enter: m.pusher.Advance, Exit: m.pusher.Release,
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s, or %s", m.seatedText(), m.Tag(sig.PusherExtended)),
			Holds: func() bool { return m.seated() || m.pusher.AtWork() },
		},
		Timeout: device.StrokeTimeout(pushTime), Alarm: rimNotSeated,
	}
}
