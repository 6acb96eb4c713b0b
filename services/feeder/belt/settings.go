package belt

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

// The motions, with their default times. The belt's is given by the design: 610 mm at 0.2 m/s. The rest are assumed.
var (
	belt   = device.DriveSpec{Name: "belt", Forward: device.Way("run", sig.BeltRun), Coast: 150 * time.Millisecond}
	cleats = device.LimitSpec{Running: sig.BeltRunning, Forward: sig.AtCleat, Travel: 3050 * time.Millisecond}
	tipper = device.CylinderSpec{
		Name: "tipper", Valve: device.Bistable,
		Home: device.Driven("return", sig.TipperReturn, sig.TipperHome, time.Second),
		Work: device.Driven("tip", sig.TipperTip, sig.TipperTipped, 1500*time.Millisecond),
	}
)

// The settings that alarms name.
const (
	leaveSetting  = "belt.leave_timeout"
	dropSetting   = "belt.drop_timeout"
	skewSetting   = "belt.sensor_skew"
	landSetting   = "tipper.land_timeout"
	refillSetting = "tipper.refill_time"
)

// settings are the feeder's own. Its motions declare theirs.
type settings struct {
	// bridge moves the cleat off its switch even if the input B2 (at_cleat) has stuck off.
	bridge, leave, drop, sensorSkew, land, refill time.Duration
	// slowestTip is the longest tip that still fits into a move after a drop.
	slowestTip time.Duration
}

// readSettings scales the defaults that are parts of a move with belt.run.travel. All are assumed.
func readSettings(sheet *setting.Sheet) settings {
	move := cleats.TravelOf(sheet, belt.Name, belt.Forward)
	scaled := func(usual time.Duration) time.Duration {
		return time.Duration(float64(usual) * move.Seconds() / cleats.Travel.Seconds())
	}
	s := settings{
		bridge: sheet.Time("belt.bridge_time", scaled(300*time.Millisecond), 50*time.Millisecond, 3*time.Second,
			"the least time for which the cleat switch is bridged"),
		drop:       sheet.Time(dropSetting, scaled(2400*time.Millisecond), 200*time.Millisecond, 2*time.Minute, "the longest that the end drum may take to drop"),
		sensorSkew: sheet.Time(skewSetting, 500*time.Millisecond, 100*time.Millisecond, 5*time.Second, "how long two switches that one drum works may disagree"),
		land:       sheet.Time(landSetting, time.Second, 100*time.Millisecond, 10*time.Second, "the longest that a tipped drum may take to be seen on the belt"),
		refill:     sheet.Time(refillSetting, 2*time.Second, 200*time.Millisecond, time.Minute, "the longest that the roller line may take to bring the next drum"),
		slowestTip: scaled(2200 * time.Millisecond),
	}
	s.leave = sheet.Time(leaveSetting, scaled(1500*time.Millisecond), s.bridge+device.LeastDrift, time.Minute, "the longest that the belt may take to leave a cleat")
	return s
}
