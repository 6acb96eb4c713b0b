package coiler

import (
	"fmt"
	"math"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

const (
	// rampS is the time to reach speed. It is given by the design for the cam, and assumed for the mandrel.
	rampS   = 0.1
	degPerS = 360.0 / 60
	// slowestRPM is the least speed of the cam's inverter. It bounds the length of every table.
	slowestRPM = 2
)

// drive is an axis with its gearmotor, its chain and its home switch.
type drive struct {
	device.AxisSpec

	// ratedRPM is the axis's speed by the motor's nameplate. It judges a recipe, and is the default of the top speed.
	ratedRPM, gearRatio float64
	// The home switch is on for switchWidth from Homing.Position, in the axis's unit.
	switchWidth float64
}

// readDrive takes the defaults of the motor, the chain and the switch. turn is one revolution, in the axis's unit.
func readDrive(sheet *setting.Sheet, axis int, motorRPM, gearRatio, turn, switchWidth float64) drive {
	a := sig.Winder.Axes[axis]
	name, noun := a.Name, phrase.Noun(a.Name)
	d := drive{
		gearRatio: sheet.Number(name+".gear_ratio", "", gearRatio, 0.05, 5, phrase.Sprintf("how far the %s turns for one turn of its gearmotor", noun)),
		switchWidth: sheet.Number(name+".switch_width", a.Unit, switchWidth, switchWidth/4, turn/5,
			phrase.Sprintf("how far the %s turns with its home switch on", noun)),
	}
	d.ratedRPM = d.gearRatio * sheet.Number(name+".motor_speed", "rpm", motorRPM, motorRPM/5, motorRPM*5, phrase.Sprintf("the rated speed of the %s's gearmotor", noun))
	return d
}

// The default following errors are about twice what a drive that lags by 40 ms shows at its top speed, or more.

func readMandrel(sheet *setting.Sheet) drive {
	d := readDrive(sheet, sig.Mandrel, 600, 39.0/90, 1, 0.1)
	d.AxisSpec = device.AxisSpec{
		Limits:   motion.Limits{Speed: d.ratedRPM / 60, Accel: d.ratedRPM / 60 / rampS},
		MaxError: 0.5, Tolerance: 0.01,
		Switches: "B4 (mandrel_home)",
		Homing:   motion.Homing{Search: 1, Creep: 0.25, Travel: 1, Backoff: 0.15 + d.switchWidth, Position: -d.switchWidth / 2},
		Plus:     "turn", JogSpeed: 1, JogTravel: 15,
	}.Read(sheet, sig.Winder.Axes[sig.Mandrel].Axis)
	return d
}

func readCam(sheet *setting.Sheet) drive {
	d := readDrive(sheet, sig.Cam, 50, 13.0/26, 360, 10)
	d.AxisSpec = device.AxisSpec{
		Limits:   motion.Limits{Speed: d.ratedRPM * degPerS, Accel: 10 * degPerS / rampS},
		MaxError: 12, Tolerance: 0.2,
		Switches: "B3 (cam_home)",
		Homing:   motion.Homing{Search: 60, Creep: 15, Travel: 360, Backoff: 10 + d.switchWidth, Position: -d.switchWidth / 2},
		Plus:     "turn", JogSpeed: 30, JogTravel: 360,
	}.Read(sheet, sig.Winder.Axes[sig.Cam].Axis)
	return d
}

// pastSwitch returns how far a position is outside the home switch, in halves of its width. It is -1 in the middle.
func (d *drive) pastSwitch(position, turn float64) float64 {
	reach := d.switchWidth / 2
	return math.Abs(math.Remainder(position-d.Homing.Position-reach, turn))/reach - 1
}

// refuseSlowDrives keeps the first recipe within slowestRPM, since homing and a dry cycle run it with no order.
func (s *settings) refuseSlowDrives(sheet *setting.Sheet) {
	refuse := func(axis string, camRPM float64) {
		if camRPM < slowestRPM {
			sheet.Refuse(axis+".speed", fmt.Sprintf("leaves the cam %.2g rpm, and its inverter needs %d", camRPM, slowestRPM),
				fmt.Sprintf("raise it, or check %[1]s.motor_speed and %[1]s.gear_ratio", axis))
		}
	}
	refuse("mandrel", s.mandrel.Planned().Speed*60/fitted{recipes[0].(Spring), s}.ratio())
	refuse("cam", min(s.cam.Planned().Speed, s.returnDegPerS)/degPerS)
}
