package wire

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

const (
	// strokeTime is the default for the shear and both flaps. It and rampS are assumed.
	strokeTime = 150 * time.Millisecond
	rampS      = 0.1
	// leastTopMMPerS keeps the longest feed, and the slowest jog, within one table.
	leastTopMMPerS = 25
)

// The settings that alarms name.
const (
	checkSetting  = "sensors.check_time"
	troughSetting = "trough.length"
	zeroSetting   = "gauge.zero"
	massSetting   = "coil.mass"
	lowSetting    = "coil.low"
)

// settings are the feeder's own. Its cylinders declare theirs.
type settings struct {
	wire                device.AxisSpec
	check               time.Duration
	troughMM, zeroMM    float64
	fullCoilG, lowCoilG float64
}

// readSettings has the design's own figures for the rollers and the coil. The rest are assumed.
func readSettings(sheet *setting.Sheet) settings {
	coilKG := sheet.Number(massSetting, "kg", 45, 1, 2000, "the mass of a full coil")
	return settings{
		wire:      readFeed(sheet),
		check:     sheet.Time(checkSetting, time.Second, 200*time.Millisecond, 10*time.Second, "how long a sensor may take to show the wire, or the lack of it"),
		troughMM:  sheet.Number(troughSetting, "mm", 700, 200, 2000, "the longest blank that the trough holds"),
		zeroMM:    sheet.Number(zeroSetting, "mm", 0, -0.5, 0.5, "how much more than the wire's diameter the gauge reads"),
		fullCoilG: 1000 * coilKG,
		// The default is about five minutes of production.
		lowCoilG: 1000 * sheet.Number(lowSetting, "kg", 2, 0, coilKG/2, "how much of a coil is left at the warning"),
	}
}

func readFeed(sheet *setting.Sheet) device.AxisSpec {
	rollerMM := sheet.Number("roller.diameter", "mm", 120, 40, 400, "the diameter of the feed rollers")
	rollerRPM := sheet.Number("roller.motor_speed", "rpm", 24, 6, 120, "the rated speed of the rollers' gearmotor") *
		sheet.Number("roller.gear_ratio", "", 25.0/41, 0.15, 5, "how far the rollers turn for one turn of their gearmotor")
	top := math.Pi * rollerMM * rollerRPM / 60 * transfer.TopFeedPercent / 100
	wire := device.AxisSpec{
		Limits: motion.Limits{Speed: top, Accel: top / rampS},
		// A drive that lags by 40 ms trails by under half of MaxError at the default top speed.
		MaxError: 10, Tolerance: 0.5, Switches: "the wire's path from the reel",
		Plus: "feed", JogSpeed: 50, JogTravel: 700,
	}.Read(sheet, sig.Feed.Axes[sig.Wire].Axis)
	if wire.Speed < leastTopMMPerS {
		sheet.Refuse("wire.speed", "is under "+setting.Format(leastTopMMPerS, "mm/s"), "raise it, or check roller.diameter, roller.motor_speed and roller.gear_ratio")
	}
	return wire
}

// longestFeed fills the trough at the least speed that a recipe may have.
func (s *settings) longestFeed() time.Duration {
	return setting.Duration(math.Ceil(s.troughMM / (s.wire.Speed * transfer.LeastFeedPercent / transfer.TopFeedPercent)))
}
