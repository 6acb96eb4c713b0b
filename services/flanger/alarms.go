package flanger

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

const hydraulics = "Check the pump, the clamp's pressure valve and that switch. If the safety circuit has stopped the pump " +
	"and has no alarm, mend S2 (estop_ok) or S3 (curtain_clear). Then Clear, Reset and Start."

// The cylinders, the axes and the e-stop bring their own alarms.
var (
	curtainBroken = &alarm.Def{
		Code: "curtain", Reaction: alarm.Abort, Loss: alarm.Stopped, Priority: alarm.High,
		Cause:  "S3 (curtain_clear) went off while the red lamp was on.",
		Remedy: "Make sure that nobody is in the machine, then Clear, Reset and Start.",
	}
	curtainBlocked = &alarm.Def{
		Code: "curtain_blocked", Reaction: alarm.Abort, Loss: alarm.Stopped,
		Cause:  "Reset cannot move anything, because S3 (curtain_clear) stays off.",
		Remedy: "Clear the light curtain and clean its lenses, then Clear, Reset and Start.",
	}
	noClampPressure = &alarm.Def{
		Code: "no_clamp_pressure", Reaction: alarm.Abort,
		Cause: "The clamp is down, and B5 (clamp_pressure) did not come on.", Remedy: hydraulics,
	}
	clampPressureLost = &alarm.Def{
		Code: "clamp_pressure_lost", Reaction: alarm.Abort, Priority: alarm.High,
		Cause: "B5 (clamp_pressure) went off with a tray clamped.", Remedy: hydraulics,
	}
	pressureSwitchStuck = &alarm.Def{
		Code: "pressure_switch_stuck", Reaction: alarm.Abort,
		Cause:  "B5 (clamp_pressure) is on with the clamp up, where it presses on nothing.",
		Remedy: "Check that switch and B3 (clamp_up), then Clear, Reset and Start.",
	}
	overtravel = &alarm.Def{
		Code: "overtravel", Reaction: alarm.Abort, Priority: alarm.High,
		Cause:  "S4 (carriage_in), S5 (carriage_out) or S6 (swivel_limit) is on, and no path goes that far.",
		Remedy: "Check the switch that is on, and that axis's coupling, then Clear, Reset and Start.",
	}
	turnShort = &alarm.Def{
		Code: "turn_short", Reaction: alarm.Abort,
		Cause:  "The tray's encoder has made a full turn, and the mould is not back at B1 (tray_home).",
		Remedy: "Check the mould's key on its shaft and that sensor, then Clear, Reset and Start.",
	}
	trayHomeStuck = &alarm.Def{
		Code: "tray_home_stuck", Reaction: alarm.Abort,
		Cause:  "B1 (tray_home) is on in the middle of a turn.",
		Remedy: "Check that sensor, and that the mould turns with its shaft, then Clear, Reset and Start.",
	}
	offPath = &alarm.Def{
		Code: "off_path", Reaction: alarm.Hold,
		Cause: "The last tray is a reject: the tool may have been further off its path than tool.path_error or tool.angle_error allows.",
		Remedy: "Set that tray aside. Check the rails' lubrication, and compare the lags in its record with tray.lag, carriage.lag and swivel.lag. " +
			"Then Unhold.",
	}
	buttonStuck = &alarm.Def{
		Code: "button_stuck", Reaction: alarm.Hold,
		Cause:  "S1 (start_button) has been on for 3 s. It starts nothing until it is pressed afresh.",
		Remedy: "Free the button, then Unhold.",
	}
	notLoaded = &alarm.Def{
		Code: "not_loaded", Reaction: alarm.Warn, Loss: alarm.Starved,
		Cause:  "The green lamp has been on for too long, and no cycle has been started.",
		Remedy: "Take out any tray, put a new one in, stand clear and press start. If that does nothing, Stop the machine before checking B2 (tray_present), S3 (curtain_clear) and S1 (start_button).",
	}
)

// declareCauses is called before the devices are declared, so that these alarms are first-out.
// The devices' own alarms would only report the effects.
func (m *machine) declareCauses() {
	m.Watch(
		alarm.Monitor{Alarm: curtainBroken, When: logic.And(m.curtainArmed.On(), m.Off(sig.CurtainClear))},
		alarm.Monitor{Alarm: clampPressureLost, When: logic.And(m.gripping.On(), m.Off(sig.ClampPressure))},
	)
}

func (m *machine) declareMonitors() {
	atLimit := logic.Or(m.On(sig.CarriageIn), m.On(sig.CarriageOut), m.On(sig.SwivelLimit))
	// A filtered input goes off late, but none comes on early.
	angle := m.position(sig.Tray)
	midTurn := logic.And(m.turning.On(), angle.Above(logic.Constant(10, "°")), angle.Below(logic.Constant(357, "°")))
	start := m.loading.startGiven()
	m.Watch(
		// These two change a whole stroke apart, and a wait would let the tray be recorded first.
		alarm.Monitor{Alarm: pressureSwitchStuck, When: logic.And(m.On(sig.ClampPressure), m.On(sig.ClampUp))},
		alarm.Monitor{
			Alarm: overtravel, When: logic.And(m.onPath.On(), atLimit),
			Settings: []string{"carriage.home_offset", outerSetting, "swivel.home_offset"},
		},
		alarm.Monitor{Alarm: trayHomeStuck, When: logic.And(midTurn, m.On(sig.TrayHome)), For: m.Settle},
		alarm.Monitor{Alarm: buttonStuck, When: m.On(sig.StartButton), For: longestPress},
		alarm.Monitor{
			Alarm: notLoaded, When: m.Driving(sig.LampLoad),
			Detail: func() phrase.Text { return phrase.Sprintf("waiting until %s", start.Awaited()) },
			For:    m.loading.change.Timeout, Settings: m.loading.change.Settings(),
		},
	)
}
