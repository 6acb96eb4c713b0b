package coiler

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// The motions, with their default times. All are assumed.
var (
	slide = device.MotionSpec{Name: "blank.slide", Travel: 200 * time.Millisecond, Meaning: "for a blank to slide to the entry guide"}

	sorter = device.CylinderSpec{
		Name: "sorter", Valve: device.Monostable,
		Home: device.Sprung("close", sig.SorterAtScrap, 150*time.Millisecond),
		Work: device.Driven("open", sig.SorterGood, sig.SorterAtGood, 150*time.Millisecond),
	}
)

const checkSetting = "sensors.check_time"

// settings are the coiler's own. Its motions declare theirs.
type settings struct {
	mandrel, cam drive
	cams         [camSlots]camProfile
	// The cam lifts the mandrel from 0° to woundDeg, and lets it down again by 360°.
	// The spring is off by droppedDeg. At liftedDeg the slot is too high to catch a blank.
	woundDeg, droppedDeg, liftedDeg float64
	returnDegPerS                   float64

	check              time.Duration
	maxRatioErrorTurns float64
	maxRejectsInARow   int

	// The rest only judge a recipe.
	mandrelMM, mandrelTorqueNM float64
	leastTrimMM, mostTrimMM    float64
	wire                       steel
	feeder                     feeder
}

// steel is the plant's wire.
type steel struct{ thinnestMM, yieldMPa, cutMPa, rigidityMPa float64 }

// feeder is what the coiler is told of its feeder, whose own settings it cannot read.
type feeder struct {
	topMMPerS, rollerMM, rollerTorqueNM float64
	shearForceN, shearBoreMM, troughMM  float64
	cutTime                             time.Duration
}

// readSettings has the design's own figures for the mandrel and the winding angle. The rest are assumed.
func readSettings(sheet *setting.Sheet) *settings {
	s := &settings{
		mandrel: readMandrel(sheet), cam: readCam(sheet), cams: readCams(sheet), wire: readSteel(sheet), feeder: readFeeder(sheet),
		woundDeg:  sheet.Number("cam.wind_angle", "deg", 180, 120, 240, "how far the cam turns while the spring is wound"),
		liftedDeg: sheet.Number("cam.lift_angle", "deg", 30, 15, 90, "where the cam holds the mandrel too high to catch a blank"),

		check: sheet.Time(checkSetting, time.Second, 200*time.Millisecond, 10*time.Second, "how long a sensor may take to show the wire, or the lack of it"),
		// A tenth of a turn moves a coil by a tenth of the pitch.
		maxRatioErrorTurns: sheet.Number("spring.ratio_error", "turns", 0.1, 0.01, 0.5, "how far the mandrel may be out of step with the cam in a good spring"),
		maxRejectsInARow:   sheet.Count("spring.rejects_in_a_row", 3, 1, 100, "how many rejects in a row hold the machine"),

		mandrelMM: sheet.Number("mandrel.diameter", "mm", 10, 2, 100, "the diameter of the mandrel"),
		// The trim is the tail that is left in the forming rollers. Its limits allow for the feeder's tolerance.
		leastTrimMM: sheet.Number("trim.least", "mm", 8, 1, 50, "the shortest tail that the sensor in the forming rollers is sure to see"),
	}
	s.mostTrimMM = sheet.Number("trim.most", "mm", 14, s.leastTrimMM, 100, "the longest tail that is sure to clear the entry guide")
	s.mandrelTorqueNM = sheet.Number("mandrel.motor_torque", "Nm", 16, 1, 500, "the rated torque of the mandrel's gearmotor") / s.mandrel.gearRatio
	s.droppedDeg = sheet.Number("cam.drop_angle", "deg", 285, s.woundDeg+10, 355, "the cam's angle by which the spring has dropped")

	// The design brings the cam round at the winding speed, which leaves no time to start, stop and record in.
	const returnShare = 12.0 / 25
	top := s.cam.Planned().Speed
	s.returnDegPerS = sheet.Number("cam.return_speed", "deg/s", s.cam.Speed*returnShare, min(slowestRPM*degPerS, top/2), top,
		"how fast the cam comes round once the spring is wound")
	s.refuseSlowDrives(sheet)
	return s
}

// readSteel has the design's figures for SAE 1070. The strength in shear is from its test on 3.76 mm wire, and the
// rigidity is borrowed from the cam's follower spring.
func readSteel(sheet *setting.Sheet) steel {
	return steel{
		thinnestMM:  sheet.Number("wire.thinnest", "mm", 3.05, 1.5, 10, "the thinnest wire that the mandrel can catch"),
		yieldMPa:    sheet.Number("wire.yield_strength", "MPa", 1280, 200, 3000, "the stress at which the wire bends for good"),
		cutMPa:      sheet.Number("wire.shear_strength", "MPa", 872.4, 100, 2500, "the stress at which the shear parts the wire"),
		rigidityMPa: sheet.Number("wire.rigidity", "MPa", 80_800, 20_000, 100_000, "the wire's shear modulus"),
	}
}

// readFeeder has the design's figures for the rollers and the shear. The trough and the time are assumed.
func readFeeder(sheet *setting.Sheet) feeder {
	return feeder{
		topMMPerS:      sheet.Number("feeder.speed", "mm/s", 114.94, 25, 2000, "the feeder's wire.speed"),
		rollerMM:       sheet.Number("feeder.roller_diameter", "mm", 120, 40, 400, "the feeder's roller.diameter"),
		rollerTorqueNM: sheet.Number("feeder.roller_torque", "Nm", 264.04, 20, 3000, "the rated torque at the feeder's rollers"),
		shearForceN:    sheet.Number("feeder.shear_force", "N", 9810, 1000, 100_000, "the force of the feeder's shear"),
		shearBoreMM:    sheet.Number("feeder.shear_bore", "mm", 30, 10, 200, "the bore of the shear's cylinder"),
		troughMM:       sheet.Number("feeder.trough_length", "mm", 700, 200, 2000, "the feeder's trough.length"),
		cutTime: sheet.Time("feeder.cut_time", 750*time.Millisecond, 100*time.Millisecond, 30*time.Second,
			"how long the feeder takes over a blank, apart from feeding it at full speed"),
	}
}
