package flanger

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

const (
	// The motors' rated speed, in turns a second, and the time that they are assumed to take to reach it.
	ratedSpeed = 2000.0 / 60
	rampS      = 0.15
	// overrun is how much further than its whole travel an axis may be driven, in its own unit.
	overrun = 20
)

func ramped(speed float64) motion.Limits { return motion.Limits{Speed: speed, Accel: speed / rampS} }

// usualAxes has the design's gearing. Each MaxError is what the axis usually trails by, and a millimetre of the tool's travel.
// The tray's switch can move only so far that its cam, which is 2° wide, still covers the start of a turn.
var usualAxes = [3]device.AxisSpec{
	sig.Tray: {
		Limits: ramped(ratedSpeed * 360 / 100), MaxError: 0.35, Tolerance: 0.002,
		Homing: motion.Homing{Search: 40, Creep: 0.5, Backoff: 4, Position: -1}, HomeRange: 0.9,
		Plus: "forward", Minus: "back", JogSpeed: 8,
	},
	sig.Carriage: {
		Limits: ramped(ratedSpeed * 5 / 3), MaxError: 1.2, Tolerance: 0.01,
		Homing: motion.Homing{Search: -40, Creep: 1.5, Backoff: 15, Position: 150}, HomeRange: 100,
		Plus: "out", Minus: "in", JogSpeed: 20,
	},
	sig.Swivel: {
		Limits: ramped(ratedSpeed * 360 / 84), MaxError: 2.4, Tolerance: 0.02,
		Homing: motion.Homing{Search: -60, Creep: 3, Backoff: 8, Position: -85}, HomeRange: 20,
		Plus: "right", Minus: "left", JogSpeed: 10,
	},
}

// usualLagS is assumed, for position loops with some feed-forward.
var usualLagS = [3]float64{sig.Tray: 0.005, sig.Carriage: 0.004, sig.Swivel: 0.003}

// drives is what a plan needs to know of one machine.
type drives struct {
	axes [3]device.AxisSpec
	lagS [3]float64
	// rimSpeed is the highest speed along the rim, in mm/s. The default is the design's.
	rimSpeed float64
}

func readDrives(sheet *setting.Sheet, outerMM, rightDeg float64) drives {
	d := drives{rimSpeed: sheet.Number("rim.speed", "mm/s", 90, 20, 200, "the highest speed of the tool along the rim")}
	for axis, s := range sig.Axes.Axes {
		spec := usualAxes[axis].Read(sheet, s.Axis)
		travel := [3]float64{sig.Tray: 360, sig.Carriage: outerMM - spec.Homing.Position + overrun, sig.Swivel: rightDeg - spec.Homing.Position + overrun}[axis]
		spec.Homing.Travel, spec.JogTravel = travel, travel
		d.axes[axis] = spec
		d.lagS[axis] = sheet.Number(s.Name+".lag", setting.Seconds, usualLagS[axis], 0, 0.03,
			phrase.Sprintf("how long the %s trails its table at a steady speed", phrase.Noun(s.Name)))
	}
	return d
}

// planned returns the most that a plan may ask of each axis.
func (d *drives) planned() (limits [3]motion.Limits) {
	for axis := range limits {
		limits[axis] = d.axes[axis].Planned()
	}
	return limits
}
