package punch

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/punch/signals"
)

const (
	// settleTime is the source design's wait after S1. It is longer than rollTime, so a rim is at
	// the stop by then even if S1 came on falsely.
	settleTime = time.Second
	// seatTime is the least that a push lasts, so a B5 that sticks on cannot end it short.
	seatTime = pushTime + 50*time.Millisecond
	// stopTime lets the pusher's valve close before the punch moves.
	stopTime = 50 * time.Millisecond
)

// ready asks for a rim until there is one.
func (m *machine) ready() bool {
	if !m.tool.Fits() {
		return false
	}
	if !m.In.On(sig.RimInCradle) {
		m.Intake.Ask()
		return false
	}
	return !m.Intake.Pending()
}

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
			Until:   sequence.Condition{Text: phrase.Literal(m.Tag(sig.RimSeated)), Holds: m.seated},
			Timeout: device.StrokeTimeout(pushTime), Alarm: rimNotSeated,
		},
		sequence.Step{Name: "let pusher stop", Dwell: stopTime},
	}
}

func (m *machine) seated() bool { return m.In.On(sig.RimSeated) && m.pusher.AdvancedFor() >= seatTime }

// stroke is unbroken so that single-stepping never leaves the punch in the rim.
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

func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		m.power.SwitchOn(tiltTime + 200*time.Millisecond),
		m.pusher.Confirm(),
		sequence.Parallel{m.ejector.Confirm(), m.cradle.Confirm()},
	}
}

// home sends any rim that the machine has begun on down the exit chute, unpunched: a rim that is
// part pushed can only go forward. A rim that is waiting in the upright cradle stays.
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
		Name:    "check chute quiet",
		Until:   sequence.Condition{Text: "no rim to be on its way", Holds: func() bool { return m.cradle.AtWork() || m.Intake.NoneInTransit() }},
		Timeout: 3 * settleTime, Alarm: chuteNotQuiet,
	}
}

func (m *machine) pushThrough() sequence.Node {
	return sequence.Step{
		Name: "push through", Enter: m.pusher.Advance, Exit: m.pusher.Release,
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s or %s", m.Tag(sig.RimSeated), m.Tag(sig.PusherExtended)),
			Holds: func() bool { return m.seated() || m.pusher.AtWork() },
		},
		Timeout: device.StrokeTimeout(pushTime), Alarm: rimNotSeated,
	}
}
