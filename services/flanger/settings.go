package flanger

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// The motions, with their default times. All are assumed.
var (
	trayChange = device.MotionSpec{
		Name: "tray.change", Travel: 6 * time.Second, Timeout: 30 * time.Second, Meaning: "for a person to change the tray and press start",
	}
	clamp = device.CylinderSpec{
		Name: "clamp", Valve: device.ClosedCentre,
		Home: device.Driven("raise", sig.ClampRaise, sig.ClampUp, 2500*time.Millisecond),
		Work: device.Driven("lower", sig.ClampLower, sig.ClampDown, 2500*time.Millisecond),
	}
	pusher = device.CylinderSpec{
		Name: "pusher", Valve: device.ClosedCentre,
		Home: device.Driven("retract", sig.PusherRetract, sig.PusherRetracted, time.Second),
		Work: device.Driven("extend", sig.PusherExtend, sig.PusherExtended, time.Second),
	}
)

// The settings that the flanger's own alarms name.
const (
	pressureSetting = "clamp.pressure_timeout"
	curtainSetting  = "curtain.clear_timeout"
	outerSetting    = "carriage.outer_limit"
)

// settings are the flanger's own. Its motions declare theirs.
type settings struct {
	warning, curtainWait, pumpStart, pressureWait, seat time.Duration

	drives
	// outerMM is where S5 (carriage_out) comes on, and rightDeg the swivel's buffer. The home offsets are the other ends.
	outerMM, rightDeg float64
	// switchScan is how often the edge reads a home switch.
	switchScan time.Duration
	// A tray is a reject if the tool was further off its path than this.
	maxPathMM, maxAngleDeg float64

	// These judge a recipe.
	leastCornerMM, mostCornerMM, pushForceN, trayNM, friction float64
	// besidesTurn adds up the other steps of a cycle.
	besidesTurn time.Duration
}

// readSettings has the design's own figures for the forces and the friction. The rest are assumed.
func readSettings(sheet *setting.Sheet) settings {
	const ms = time.Millisecond
	s := settings{
		warning:      sheet.Time("lamp.warning_time", 2*time.Second, 2*time.Second, time.Minute, "how long the red lamp is on before Reset moves anything"),
		curtainWait:  sheet.Time(curtainSetting, 6*time.Second, time.Second, 2*time.Minute, "the longest that Reset then waits for the light curtain"),
		pumpStart:    sheet.Time("pump.start_time", 300*ms, 50*ms, 5*time.Second, "the longest that the pump takes to deliver oil"),
		pressureWait: sheet.Time(pressureSetting, 2*time.Second, 200*ms, 30*time.Second, "the longest that the clamp may take to reach its pressure"),
		seat:         sheet.Time("pusher.seat_time", 100*ms, 20*ms, 2*time.Second, "how long the pusher is driven beyond its sensor, to reach its stop"),

		outerMM:     sheet.Number(outerSetting, "mm", 550, 350, 1000, "where the carriage is at the edge of its outer switch"),
		rightDeg:    sheet.Number("swivel.right_limit", "°", 90, 65, 120, "where the swivel meets its right buffer"),
		switchScan:  sheet.Time("axes.switch_scan", 10*ms, ms, 40*ms, "how often the edge module reads a home switch"),
		maxPathMM:   sheet.Number("tool.path_error", "mm", 0.1, 0.03, 1, "how far the tool may leave its path on a good tray"),
		maxAngleDeg: sheet.Number("tool.angle_error", "°", 0.5, 0.1, 5, "how far the tool may lean from the rim's normal on a good tray"),

		leastCornerMM: sheet.Number("tool.least_offset", "mm", 15, 5, 29, "the smallest corner radius that the tool can be set to"),
		mostCornerMM:  sheet.Number("tool.most_offset", "mm", 80, 29, 200, "the largest corner radius that the tool can be set to"),
		pushForceN:    sheet.Number("pusher.force", "N", 5016, 500, 50_000, "the force of the pusher"),
		trayNM:        sheet.Number("tray.torque", "Nm", 716, 50, 10_000, "the torque that the tray's motor gives at the mould"),
		friction:      sheet.Number("tool.friction", "", 0.47, 0.05, 1.5, "the friction of the tool on the rim"),
	}
	s.drives = readDrives(sheet, s.outerMM, s.rightDeg)
	lower, raise := clamp.Travels(sheet)
	extend, retract := pusher.Travels(sheet)
	s.besidesTurn = trayChange.Read(sheet).Travel + lower + extend + s.seat + retract + raise
	return s
}

func (s *settings) innerMM() float64 { return s.axes[sig.Carriage].Homing.Position }
func (s *settings) leftDeg() float64 { return s.axes[sig.Swivel].Homing.Position }
