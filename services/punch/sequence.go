package punch

import (
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/punch/signals"
)

// cycle punches one rim. A dry cycle leaves out steps 1 and 4 and the wait for S3, and pushes as far as B9.
//
//  1. Let the rim settle at S1 (rim_in_cradle).
//  2. Record the start of the rim, and tilt the cradle: Y1, until B1 (cradle_tilted).
//  3. Push the rim: Y3 for as long as a push takes, and until B5 (rim_seated). Let the pusher stop.
//  4. Lower the punch (Y7 on, until B7) and withdraw it (Y7 off, until B6).
//  5. Retract the pusher: Y4, until B8 (pusher_retracted).
//  6. Together: extend the ejector (Y5, until B4) and retract it (Y6, until B3), return the cradle
//     (Y2, until B2), and see the rim pass S3 (rim_out).
//  7. Check that B5 is off, and record the rim as good.
func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: m.NotDry(), Then: m.settle()},
		m.Record("start rim", m.Start(&m.rim)),
		m.tiltCradle(),
		sequence.If{Cond: m.NotDry(), Then: sequence.Series{m.push(), m.stroke()}, Else: m.extendPusher()},
		m.retractPusher(),
		sequence.Parallel{
			sequence.Series{m.extendEjector(), m.retractEjector()},
			m.returnCradle(),
			sequence.If{Cond: m.NotDry(), Then: m.seeRimOut()},
		},
		m.checkDieEmpty(),
		m.Record("finish rim", m.Good(&m.rim)),
	}
}

// settle also waits out the rim's roll, so that it is at the stop even if S1 came on falsely.
func (m *machine) settle() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name: "let rim settle", Dwell: m.set.settle,
			Until:   m.On(sig.RimInCradle),
			Timeout: m.set.settle + time.Second, Alarm: rimGone, Settings: []string{"rim.settle"},
		},
		m.awaitQuiet(),
	}
}

func (m *machine) push() sequence.Node {
	return sequence.NoPause{m.pusher.ToPart("push rim", rimNotSeated), sequence.Step{Name: "let pusher stop", Dwell: m.set.stop}}
}

// stroke is a NoPause, so that single-stepping never leaves the punch in the rim.
func (m *machine) stroke() sequence.Node {
	took := m.punch.Took()
	return sequence.NoPause{
		m.lowerPunch().OnEnter(m.strokes.Count()).OnExit(logic.If(took.Above(logic.Time(0)), m.rim.Measuring("punch_stroke", took, "s"))),
		m.withdrawPunch(),
	}
}

func (m *machine) seeRimOut() sequence.Node {
	return sequence.Step{
		Name:    "see rim out",
		Until:   m.On(sig.RimOut),
		Timeout: m.ejector.Working().Timeout + m.set.exit/2, Alarm: rimNotOut,
		Settings: append(m.ejector.Working().Settings(), "exit.clear_time"),
	}
}

func (m *machine) checkDieEmpty() sequence.Node {
	return sequence.Step{
		Name:    "check die empty",
		Until:   m.Off(sig.RimSeated),
		Timeout: time.Second, Alarm: dieNotEmpty,
	}
}

// switchOn runs first at every Reset.
//
//  1. Switch Y8 (power_on) on, wait for B10 (air_ok), and let interrupted strokes end.
//  2. Drive the pusher, then the ejector and the cradle, toward the end that each one's sensor shows, to prove the sensor.
func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		m.power.SwitchOn(),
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
			Cond: logic.Or(m.dislodged.On(), logic.Not(m.ejector.AtHome())),
			Then: sequence.Series{m.extendEjector(), m.retractEjector()},
		},
		sequence.If{
			Cond: m.rimShortOfDie(),
			Then: sequence.Series{m.awaitQuiet(), m.tiltCradle(), m.pushThrough()},
		},
		m.retractPusher(),
		sequence.Parallel{sequence.Series{m.extendEjector(), m.retractEjector()}, m.returnCradle()},
		m.checkDieEmpty(),
	}
}

func (m *machine) rimShortOfDie() logic.Condition {
	inCradle := logic.Or(logic.Not(m.cradle.AtHome()), logic.And(m.HasLeftover(), m.On(sig.RimInCradle)))
	return logic.Or(m.astride.On(), logic.And(m.Off(sig.RimSeated), inCradle))
}

func (m *machine) awaitQuiet() sequence.Node {
	return sequence.Step{
		Name:    "check chute quiet",
		Until:   logic.Or(m.NoneInTransit(), m.cradle.AtWork()),
		Timeout: m.Intake.Timeout, Alarm: chuteNotQuiet, Settings: m.Intake.Settings,
	}
}

// pushThrough is a push that may meet no rim.
func (m *machine) pushThrough() sequence.Node {
	step := m.pusher.ToPart("push through", rimNotSeated)
	step.Until = logic.Or(step.Until, m.pusher.AtWork())
	return step
}
