package flanger

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

func (m *machine) declareInterlocks() {
	// With the carriage at S5 (carriage_out) the tool can reach nothing, so the pusher may be jogged in Manual mode.
	outOfReach := func() bool { return !m.onPath && m.In.On(sig.CarriageOut) }
	// Y1 (clamp_lower) stays on while a tray is clamped. That moves nothing, so the clamp's interlocks allow it.
	holding := func() bool { return m.gripping && m.clamp.AtWork() }
	m.Interlock(
		device.Interlock{
			Name: "curtain", Outputs: sig.Motions,
			Rule:   "Nothing moves while the light curtain is broken.",
			Permit: func() bool { return m.In.On(sig.CurtainClear) }, Remedy: curtainBroken.Remedy,
			Unseen: "The same contact aborts the unit in the same scan, so this only backs that up.",
		},
		device.Interlock{
			Name: "on_path", Outputs: []signal.DO{sig.PusherExtend},
			Rule:   "The pusher extends only with the axes on the tray's path, or the carriage right out.",
			Permit: func() bool { return m.onPath || outOfReach() }, Remedy: m.CheckInputs(sig.CarriageOut),
		},
		device.Interlock{
			Name: "tray_clamped", Outputs: []signal.DO{sig.PusherExtend},
			Rule: "The tool meets the rim only with a tray clamped under pressure.",
			Permit: func() bool {
				return outOfReach() || m.In.On(sig.TrayPresent) && m.clamp.AtWork() && m.In.On(sig.ClampPressure)
			},
			Remedy: m.CheckInputs(sig.TrayPresent, sig.ClampPressure),
			Unseen: "In Manual mode the axes are never on the path, so on_path already keeps the tool from the rim.",
		},
		device.Interlock{
			Name: "tool_clear", Outputs: []signal.DO{sig.Axes.Enable},
			Rule:   "The axes move only with the pusher retracted, except along the tray's path.",
			Permit: func() bool { return m.pusher.AtHome() || m.turning && m.pusher.AtWork() }, Remedy: m.CheckInputs(sig.PusherRetracted),
		},
		device.Interlock{
			Name: "pusher_home", Outputs: []signal.DO{sig.ClampRaise, sig.ClampLower},
			Rule:   "The clamp moves only with the pusher retracted.",
			Permit: func() bool { return holding() || m.pusher.AtHome() }, Remedy: m.CheckInputs(sig.PusherRetracted),
		},
		device.Interlock{
			Name: "axes_still", Outputs: []signal.DO{sig.ClampRaise, sig.ClampLower},
			Rule:   "The clamp moves only with the axes at rest.",
			Permit: func() bool { return holding() || m.axes.Still() }, Remedy: "Check the drives, then Clear, Reset and Start.",
			Unseen: "Only one jog is held at a time, and a jogged axis stops before the pump has started.",
		},
	)
}
