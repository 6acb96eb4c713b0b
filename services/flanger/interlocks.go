package flanger

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

func (m *machine) declareInterlocks() {
	// With the carriage at S5 (carriage_out) the tool can reach nothing, so the pusher may be jogged in Manual mode.
	outOfReach := logic.And(m.onPath.Off(), m.On(sig.CarriageOut))
	// Y1 (clamp_lower) stays on while a tray is clamped. That moves nothing, so the clamp's interlocks allow it.
	holding := logic.And(m.gripping.On(), m.clamp.AtWork())
	m.Interlock(
		device.Interlock{
			Name: "curtain", Outputs: sig.Motions,
			Permit: m.On(sig.CurtainClear), Remedy: curtainBroken.Remedy,
			Unseen: "The same contact aborts the unit in the same scan, so this only backs that up.",
		},
		device.Interlock{
			Name: "on_path", Outputs: []signal.DO{sig.PusherExtend},
			Permit: logic.Or(m.onPath.On(), outOfReach),
		},
		device.Interlock{
			Name: "tray_clamped", Outputs: []signal.DO{sig.PusherExtend},
			Permit: logic.Or(outOfReach, logic.And(m.On(sig.TrayPresent), m.clamp.AtWork(), m.On(sig.ClampPressure))),
			Unseen: "In Manual mode the axes are never on the path, so on_path already keeps the tool from the rim.",
		},
		device.Interlock{
			Name: "tool_clear", Outputs: []signal.DO{sig.Axes.Enable},
			Permit: logic.Or(m.pusher.AtHome(), logic.And(m.turning.On(), m.pusher.AtWork())),
		},
		device.Interlock{
			Name: "pusher_home", Outputs: []signal.DO{sig.ClampRaise, sig.ClampLower},
			Permit: logic.Or(holding, m.pusher.AtHome()),
		},
		device.Interlock{
			Name: "axes_still", Outputs: []signal.DO{sig.ClampRaise, sig.ClampLower},
			Permit: logic.Or(holding, m.axes.Still()), Remedy: "Check the drives, then Clear, Reset and Start.",
			Unseen: "Only one jog is held at a time, and a jogged axis stops before the pump has started.",
		},
	)
}
