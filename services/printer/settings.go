package printer

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// The motions, with their default times. The frame's follows from the design, and the rest are assumed.
// The Needed sensors tell Reset how to finish a stroke, in which neither cylinder may be moved to find out.
var (
	roll = device.MotionSpec{Name: "drum.roll", Travel: 600 * time.Millisecond, Meaning: "for a drum to roll into the cradle"}

	clamp = device.CylinderSpec{
		Name: "clamp", Valve: device.Bistable,
		Home: device.Driven("open", sig.ClampRelease, sig.ClampOpen, 500*time.Millisecond),
		Work: device.Driven("close", sig.ClampClose, sig.ClampClosed, 500*time.Millisecond).Needed(),
	}
	squeegee = device.CylinderSpec{
		Name: "squeegee", Valve: device.Bistable,
		Home: device.Driven("reverse", sig.SqueegeeLeft, sig.SqueegeeForLeft, 300*time.Millisecond).Needed(),
		Work: device.Driven("advance", sig.SqueegeeRight, sig.SqueegeeForRight, 300*time.Millisecond).Needed(),
	}
	ejector = device.CylinderSpec{
		Name: "ejector", Valve: device.Monostable,
		Home: device.Sprung("retract", sig.EjectorRetracted, 700*time.Millisecond),
		Work: device.Driven("extend", sig.EjectorExtend, sig.EjectorExtended, time.Second),
	}
	frame = device.DriveSpec{
		Name: "frame", Coast: 150 * time.Millisecond,
		Forward: device.Way("right", sig.FrameRight), Reverse: device.Way("left", sig.FrameLeft),
	}
	frameEnds = device.LimitSpec{Running: sig.FrameRunning, Forward: sig.FrameAtRight, Reverse: sig.FrameAtLeft, Travel: 5160 * time.Millisecond}
	rollers   = device.DriveSpec{Name: "rollers", Coast: 100 * time.Millisecond, Forward: device.Way("turn", sig.RollersTurn)}
)

// The settings that alarms and tasks name.
const (
	exitSetting         = "drum.exit_time"
	settleSetting       = "drum.settle"
	skewSetting         = "cradle.switch_skew"
	speedSetting        = "rollers.speed"
	indexTimeoutSetting = "rollers.index_timeout"
	washSetting         = "screen.prints_per_wash"
	longStopSetting     = "screen.longest_stop"
)

// printsPerWash is the default of its setting.
const printsPerWash = 500

// settings are the printer's own. Its motions declare theirs.
type settings struct {
	settle, lateDrop, exit, switchSkew, indexTimeout, longStop time.Duration
	printsPerWash                                              int
	gearMM                                                     float64
	// These judge a recipe.
	smallestMM, rollersMMPerS, screenMM, inkMarginMM, dryingMin float64
	screens                                                     int
	// stroke is the mean of the frame's two travels. handling adds up the other steps of a cycle, apart from indexing.
	stroke, handling time.Duration
}

// readSettings has the design's own figures for the gear, the rollers, the screens and the ink. The rest are assumed.
func readSettings(sheet *setting.Sheet) settings {
	s := settings{
		settle:     sheet.Time(settleSetting, 300*time.Millisecond, 100*time.Millisecond, 10*time.Second, "how long a drum takes to come to rest in the cradle"),
		lateDrop:   sheet.Time("drum.late_drop", 1250*time.Millisecond, time.Second, 10*time.Second, "how long a drum can still fall after the belt was told to stop"),
		exit:       sheet.Time(exitSetting, time.Second, 200*time.Millisecond, 30*time.Second, "the longest that a drum may take to leave the tilted cradle"),
		switchSkew: sheet.Time(skewSetting, 500*time.Millisecond, 100*time.Millisecond, 5*time.Second, "how long two switches that one drum works may disagree"),

		printsPerWash: sheet.Count(washSetting, printsPerWash, 1, 100_000, "how many prints the screen makes between washes"),
		longStop:      sheet.Time(longStopSetting, 10*time.Minute, time.Minute, 24*time.Hour, "how long the screen may stand with ink in it"),

		gearMM:        sheet.Number("clamp.gear", "mm", 620, 200, 1500, "the pitch diameter of the gear that turns the drum"),
		rollersMMPerS: sheet.Number(speedSetting, "mm/s", 278, 20, 3000, "the speed of the rollers' surface"),
		screenMM:      sheet.Number("screen.length", "mm", 2000, 500, 6000, "the length of a screen"),
		inkMarginMM:   sheet.Number("screen.ink_margin", "mm", 45, 0, 200, "the room for ink at each end of a screen"),
		screens:       sheet.Count("frame.screens", 3, 1, 8, "how many screens the frame holds"),
		dryingMin:     sheet.Number("ink.drying_time", "min", 15, 1, 24*60, "the least time that the ink takes to dry"),
	}
	s.smallestMM = sheet.Number("clamp.smallest_drum", "mm", 550, 100, s.gearMM, "the diameter of the smallest drum that the clamp holds")
	// No drum is larger than the gear.
	turn := setting.Duration(math.Pi * s.gearMM / s.rollersMMPerS).Round(100 * time.Millisecond)
	s.indexTimeout = sheet.Time(indexTimeoutSetting, turn, 200*time.Millisecond, 5*time.Minute, "the longest that the rollers may turn to find the cap")

	// The default errs low, since the cycle time that it goes into counts as full speed.
	drop := sheet.Time("drum.drop_time", 880*time.Millisecond, 0, 30*time.Second, "how long the belt takes to drop a drum, for working out the cycle time")
	closing, opening := clamp.Travels(sheet)
	advance, reverse := squeegee.Travels(sheet)
	tilt, level := ejector.Travels(sheet)
	s.stroke = (frameEnds.TravelOf(sheet, frame.Name, frame.Forward) + frameEnds.TravelOf(sheet, frame.Name, frame.Reverse)) / 2
	s.handling = drop + roll.Read(sheet).Travel + s.settle + rollers.Coasting(sheet) + closing + frame.Coasting(sheet) + opening +
		max(tilt+level, (advance+reverse)/2)
	return s
}
