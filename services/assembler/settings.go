package assembler

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// The default times are the medium speed given by the design, with the lift held to its guide's 500 mm/s.
const (
	indexTime  = 900 * time.Millisecond
	swingTime  = 900 * time.Millisecond
	liftTime   = 200 * time.Millisecond
	strokeTime = 125 * time.Millisecond
)

var (
	index = device.CylinderSpec{
		Name: "index", Valve: device.Bistable,
		Home: device.Driven("retract", sig.IndexRetract, sig.IndexRetracted, strokeTime),
		Work: device.Driven("extend", sig.IndexExtend, sig.IndexExtended, indexTime),
	}
	screwdriver = device.CylinderSpec{
		Name: "screwdriver", Valve: device.Bistable,
		Home: device.Driven("raise", sig.ScrewdriverRaise, sig.ScrewdriverUp, strokeTime),
		Work: device.Driven("lower", sig.ScrewdriverLower, sig.ScrewdriverDown, strokeTime),
	}
	arm = device.CylinderSpec{
		Name: "arm", Valve: device.Bistable,
		Home: device.Driven("raise", sig.ArmRaise, sig.ArmUp, liftTime),
		Work: device.Driven("lower", sig.ArmLower, sig.ArmDown, liftTime),
	}
	swing = device.CylinderSpec{
		Name: "swing", Valve: device.Bistable,
		Home: device.Driven("retract", sig.SwingOut, sig.SwungOut, swingTime),
		Work: device.Driven("advance", sig.SwingIn, sig.SwungIn, swingTime),
	}
	gripper = device.CylinderSpec{
		Name: "gripper", Valve: device.Bistable,
		Home: device.Driven("open", sig.GripperOpen, sig.GripperOpened, strokeTime),
		Work: device.Driven("close", sig.GripperClose, sig.GripperClosed, strokeTime),
	}
	flap = device.CylinderSpec{
		Name: "flap", Valve: device.Bistable,
		Home: device.Driven("close", sig.FlapToReject, sig.FlapAtReject, strokeTime),
		Work: device.Driven("open", sig.FlapToGood, sig.FlapAtGood, strokeTime),
	}

	// turn is the screwing speed as a time, so that it is taught like a stroke and holds for every recipe.
	turn = device.MotionSpec{Name: "motor.turn", Travel: 6 * time.Second, Meaning: "for the screwdriver to make one turn"}
)

// The settings that alarms name.
const (
	lockSetting       = "dial.lock_time"
	loadSetting       = "load.clear_time"
	transferSetting   = "load.transfer_time"
	unloadSetting     = "unload.clear_time"
	resetSetting      = "transducers.reset_time"
	torqueBandSetting = "torque.zero_band"
	angleBandSetting  = "angle.zero_band"
	rejectsSetting    = "rejects.in_a_row"
)

// settings are the assembler's own. Its motions declare theirs.
type settings struct {
	lockTime, loadTime, transferTime, unloadTime, resetTime time.Duration
	// torqueBand and freeShare are shares of the recipe's least torque.
	torqueBand, freeShare, angleBandDeg float64
	rejectsToHold                       int
	// These judge a recipe.
	motorTorqueNM, overshootShare, spreadDeg, pressureBar, boreMM, dialKGM2 float64
}

// readSettings has the design's own figures for the motor, the air, the bore and the dial. The rest are assumed.
func readSettings(sheet *setting.Sheet) settings {
	const least, most = 100 * time.Millisecond, 30 * time.Second
	return settings{
		lockTime: sheet.Time(lockSetting, time.Second, least, most, "the longest that the pawl may take to drop after an index"),
		// No input shows a needle landing or a hand leaving, so this cannot be measured. Its least value covers
		// a reach of a second that begins as a stalled link trips the watchdog.
		loadTime:     sheet.Time(loadSetting, 2500*time.Millisecond, 2*time.Second, most, "the longest that a piece takes to fall into the nest, or a hand to leave it"),
		transferTime: sheet.Time(transferSetting, 3*time.Second, least, most, "the longest that the feeder may take to drop a body and a needle"),
		unloadTime:   sheet.Time(unloadSetting, time.Second, least, most, "the longest that a lifted part may still be seen in its nest"),
		resetTime:    sheet.Time(resetSetting, time.Second, least, most, "the longest that the transducers may take to return to zero"),

		torqueBand:    sheet.Number(torqueBandSetting, "%", 10, 1, 50, "the most that the torque may read at rest, as a share of the least torque") / 100,
		angleBandDeg:  sheet.Number(angleBandSetting, "deg", 2, 0.1, 30, "the most that the angle may read at rest"),
		freeShare:     sheet.Number("torque.free_running", "%", 10, 1, 90, "the share of the least torque under which the bit has met no needle") / 100,
		rejectsToHold: sheet.Count(rejectsSetting, 3, 1, 100, "how many rejects in a row hold the machine"),

		motorTorqueNM:  sheet.Number("motor.torque", "Nm", 340, 1, 2000, "the greatest torque of the screwdriver's motor"),
		overshootShare: sheet.Number("torque.overshoot", "%", 2, 0, 50, "how far the torque rises past the shut-off as the motor stops") / 100,
		spreadDeg:      sheet.Number("angle.spread", "deg", 5, 0.1, 180, "how much the angles of sound joints differ"),
		pressureBar:    sheet.Number("air.pressure", "bar", 5, 2, 10, "the pressure at the valves"),
		boreMM:         sheet.Number("cylinders.bore", "mm", 32, 16, 125, "the bore of the index and lift cylinders"),
		dialKGM2:       sheet.Number("dial.inertia", "kgm2", 0.6, 0.01, 20, "the loaded dial's moment of inertia"),
	}
}

// travels are the times in force of the motions that a cycle waits for.
type travels struct {
	index, indexBack, lowerBit, raiseBit, turn time.Duration
	lowerArm, raiseArm, swingIn, swingOut      time.Duration
	grip, release                              time.Duration
}

func readTravels(sheet *setting.Sheet) (t travels) {
	t.index, t.indexBack = index.Travels(sheet)
	t.lowerBit, t.raiseBit = screwdriver.Travels(sheet)
	t.lowerArm, t.raiseArm = arm.Travels(sheet)
	t.swingIn, t.swingOut = swing.Travels(sheet)
	t.grip, t.release = gripper.Travels(sheet)
	t.turn = turn.Read(sheet).Travel
	return t
}
