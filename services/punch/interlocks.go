package punch

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/punch/signals"
)

const needsSecondRim = "The harm needs a second rim, and none is fed in Manual mode."

func (m *machine) declareInterlocks() {
	m.Interlock(
		device.Interlock{
			Name: "rim_seated", Outputs: []signal.DO{sig.PunchStroke},
			Rule:   "The punch strokes only with a rim seated.",
			Permit: func() bool { return m.In.On(sig.RimSeated) }, Remedy: m.CheckInputs(sig.RimSeated),
		},
		device.Interlock{
			Name: "pusher_holding", Outputs: []signal.DO{sig.PunchStroke},
			Rule: "The punch strokes only with the pusher stopped against the rim, after a whole push.",
			Permit: func() bool {
				return m.pusher.DrivenToPart() && m.pusher.ReleasedFor() >= m.set.stop/2
			},
			Remedy: m.CheckInputs(sig.PusherRetracted),
		},
		device.Interlock{
			Name: "punch_up", Outputs: []signal.DO{sig.EjectorExtend, sig.PusherExtend, sig.PusherRetract},
			Rule:   "The ejector extends and the pusher moves only with the punch up.",
			Permit: m.punch.AtHome, Remedy: m.CheckInputs(sig.PunchUp),
		},
		device.Interlock{
			Name: "pusher_home", Outputs: []signal.DO{sig.EjectorExtend, sig.CradleTilt, sig.CradleReturn},
			Rule:   "The ejector extends and the cradle moves only with the pusher retracted.",
			Permit: m.pusher.AtHome, Remedy: m.CheckInputs(sig.PusherRetracted),
		},
		device.Interlock{
			Name: "push_complete", Outputs: []signal.DO{sig.EjectorExtend, sig.CradleReturn},
			Rule:   "The ejector extends and the cradle returns only after a push has gone all the way.",
			Permit: func() bool { return !m.astride }, Remedy: m.CheckInputs(sig.RimSeated),
		},
		device.Interlock{
			Name: "cradle_tilted", Outputs: []signal.DO{sig.PusherExtend},
			Rule:   "The pusher extends only with the cradle tilted.",
			Permit: m.cradle.AtWork, Remedy: m.CheckInputs(sig.CradleTilted),
		},
		device.Interlock{
			Name: "ejector_home", Outputs: []signal.DO{sig.PusherExtend, sig.PunchStroke},
			Rule:   "The pusher extends and the punch strokes only with the ejector retracted.",
			Permit: m.ejector.AtHome, Remedy: m.CheckInputs(sig.EjectorRetracted),
		},
		device.Interlock{
			Name: "die_empty", Outputs: []signal.DO{sig.PusherExtend},
			Rule:   "A push begins only with the die empty.",
			Permit: func() bool { return !m.In.On(sig.RimSeated) || !m.In.On(sig.PusherRetracted) }, Remedy: m.CheckInputs(sig.RimSeated),
			Unseen: needsSecondRim,
		},
		device.Interlock{
			Name: "eject_complete", Outputs: []signal.DO{sig.PusherExtend, sig.PunchStroke},
			Rule:   "The pusher extends and the punch strokes only after an eject has gone all the way.",
			Permit: func() bool { return !m.dislodged }, Remedy: m.CheckInputs(sig.EjectorExtended),
			Unseen: needsSecondRim,
		},
		device.Interlock{
			Name: "chute_quiet", Outputs: []signal.DO{sig.CradleTilt},
			Rule:   "The cradle tilts only with no rim on its way in.",
			Permit: m.Intake.NoneInTransit, Remedy: chuteNotQuiet.Remedy,
			Unseen: "A rim is in the cradle sooner than a Reset ends, so no jog can meet one on its way.",
		},
		device.Interlock{
			Name: "cradle_home", Outputs: []signal.DO{sig.LampLoad},
			Rule:   "A rim is invited only with the cradle upright.",
			Permit: m.cradle.AtHome, Remedy: m.CheckInputs(sig.CradleHome),
			Unseen: "It guards the load lamp, which has no jog.",
		},
	)
}
