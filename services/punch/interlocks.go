package punch

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/punch/signals"
)

const needsSecondRim = "The harm needs a second rim, and none is fed in Manual mode."

func (m *machine) declareInterlocks() {
	type outputs = []signal.DO
	pusherStopped := m.pusher.ReleasedFor().AtLeast(logic.Time(m.set.stop / 2))
	m.Interlock(
		device.Interlock{Name: "rim_seated", Outputs: outputs{sig.PunchStroke}, Permit: m.On(sig.RimSeated)},
		device.Interlock{Name: "pusher_holding", Outputs: outputs{sig.PunchStroke}, Permit: logic.And(m.pusher.DrivenToPart(), pusherStopped)},
		device.Interlock{Name: "punch_up", Outputs: outputs{sig.EjectorExtend, sig.PusherExtend, sig.PusherRetract}, Permit: m.punch.AtHome()},
		device.Interlock{Name: "pusher_home", Outputs: outputs{sig.EjectorExtend, sig.CradleTilt, sig.CradleReturn}, Permit: m.pusher.AtHome()},
		device.Interlock{
			Name: "push_complete", Outputs: outputs{sig.EjectorExtend, sig.CradleReturn}, Permit: m.astride.Off(),
			Remedy: device.CheckInputs(m.On(sig.RimSeated)),
		},
		device.Interlock{Name: "cradle_tilted", Outputs: outputs{sig.PusherExtend}, Permit: m.cradle.AtWork()},
		device.Interlock{Name: "ejector_home", Outputs: outputs{sig.PusherExtend, sig.PunchStroke}, Permit: m.ejector.AtHome()},
		// A push begins only with the die empty.
		device.Interlock{
			Name: "die_empty", Outputs: outputs{sig.PusherExtend}, Permit: logic.Or(m.Off(sig.RimSeated), m.Off(sig.PusherRetracted)),
			Unseen: needsSecondRim,
		},
		device.Interlock{
			Name: "eject_complete", Outputs: outputs{sig.PusherExtend, sig.PunchStroke}, Permit: m.dislodged.Off(),
			Remedy: device.CheckInputs(m.On(sig.EjectorExtended)), Unseen: needsSecondRim,
		},
		device.Interlock{
			Name: "chute_quiet", Outputs: outputs{sig.CradleTilt}, Permit: m.NoneInTransit(), Remedy: chuteNotQuiet.Remedy,
			Unseen: "A rim is in the cradle sooner than a Reset ends, so no jog can meet one on its way.",
		},
		device.Interlock{
			Name: "cradle_home", Outputs: outputs{sig.LampLoad}, Permit: m.cradle.AtHome(),
			Unseen: "It guards the load lamp, which has no jog.",
		},
	)
}
