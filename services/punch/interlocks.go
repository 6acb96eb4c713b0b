package punch

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	io "github.com/taktworks/takt/services/punch/signals"
)

func (m *machine) declareInterlocks() {
	m.Interlock(
		device.Interlock{
			Name: "rim_seated", Outputs: []signal.DO{io.PunchStroke},
			Rule:   "The punch strokes only with a rim seated.",
			Permit: func() bool { return m.In.On(io.RimSeated) }, Remedy: m.CheckInputs(io.RimSeated),
		},
		device.Interlock{
			Name: "pusher_holding", Outputs: []signal.DO{io.PunchStroke},
			Rule: "The punch strokes only with the pusher stopped against the rim, after a whole push.",
			Permit: func() bool {
				return m.pusher.AdvancedFor() >= seatTime && m.pusher.ReleasedFor() >= stopTime/2
			},
			Remedy: m.CheckInputs(io.PusherRetracted),
		},
		device.Interlock{
			Name: "punch_up", Outputs: []signal.DO{io.EjectorExtend, io.PusherExtend, io.PusherRetract},
			Rule:   "The ejector extends and the pusher moves only with the punch up.",
			Permit: m.punch.AtHome, Remedy: m.CheckInputs(io.PunchUp),
		},
		device.Interlock{
			Name: "pusher_home", Outputs: []signal.DO{io.EjectorExtend, io.CradleTilt, io.CradleReturn},
			Rule:   "The ejector extends and the cradle moves only with the pusher retracted.",
			Permit: m.pusher.AtHome, Remedy: m.CheckInputs(io.PusherRetracted),
		},
		device.Interlock{
			Name: "push_complete", Outputs: []signal.DO{io.EjectorExtend, io.CradleReturn},
			Rule:   "The ejector extends and the cradle returns only after a push has gone all the way.",
			Permit: func() bool { return !m.astride }, Remedy: m.CheckInputs(io.RimSeated),
		},
		device.Interlock{
			Name: "cradle_tilted", Outputs: []signal.DO{io.PusherExtend},
			Rule:   "The pusher extends only with the cradle tilted.",
			Permit: m.cradle.AtWork, Remedy: m.CheckInputs(io.CradleTilted),
		},
		device.Interlock{
			Name: "ejector_home", Outputs: []signal.DO{io.PusherExtend, io.PunchStroke},
			Rule:   "The pusher extends and the punch strokes only with the ejector retracted.",
			Permit: m.ejector.AtHome, Remedy: m.CheckInputs(io.EjectorRetracted),
		},
		device.Interlock{
			Name: "die_empty", Outputs: []signal.DO{io.PusherExtend},
			Rule:   "A push begins only with the die empty.",
			Permit: func() bool { return !m.In.On(io.RimSeated) || !m.In.On(io.PusherRetracted) }, Remedy: m.CheckInputs(io.RimSeated),
		},
		device.Interlock{
			Name: "eject_complete", Outputs: []signal.DO{io.PusherExtend, io.PunchStroke},
			Rule:   "The pusher extends and the punch strokes only after an eject has gone all the way.",
			Permit: func() bool { return !m.dislodged }, Remedy: m.CheckInputs(io.EjectorExtended),
		},
		device.Interlock{
			Name: "chute_quiet", Outputs: []signal.DO{io.CradleTilt},
			Rule:   "The cradle tilts only with no rim on its way in.",
			Permit: m.Intake.NoneInTransit, Remedy: chuteNotQuiet.Remedy,
		},
		device.Interlock{
			Name: "cradle_home", Outputs: []signal.DO{io.LampLoad},
			Rule:   "A rim is invited only with the cradle upright.",
			Permit: m.cradle.AtHome, Remedy: m.CheckInputs(io.CradleHome),
		},
	)
}
