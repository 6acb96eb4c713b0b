package belt

import "github.com/taktworks/takt/sdk/alarm"

// The tipper, the belt's motor, the air and the e-stop bring their own alarms. These are about the drums.
var (
	noDrums = &alarm.Def{
		Code: "no_drums", Reaction: alarm.Suspend,
		Cause:  "The belt is empty, and no drum is at S1 (drum_on_fork).",
		Remedy: "Put drums on the roller line; the feeder resumes by itself. If there are some, Stop the feeder before checking S1: it rides on the fork, and starts it.",
	}
	endSensors = &alarm.Def{
		Code: "end_sensors", Reaction: alarm.Abort,
		Cause:  "S3 (drum_at_end) and B1 (end_beam) disagree.",
		Remedy: "See whether a drum is at the belt's end and mend the sensor that is wrong, then Clear, Reset and Start.",
	}
	drumStayed = &alarm.Def{
		Code: "drum_stayed", Reaction: alarm.Abort,
		Cause:  "The belt was switched on, and the drum at its end did not leave.",
		Remedy: "Free the drum, and check the belt's overload, relay K11 and the setting belt.run.travel, then Clear, Reset and Start.",
	}
	cleatStayed = &alarm.Def{
		Code: "cleat_stayed", Reaction: alarm.Abort,
		Cause:  "The belt was switched on, and B2 (at_cleat) stayed on.",
		Remedy: "If the belt has moved, mend B2. If not, check its overload and relay K11. Then Clear, Reset and Start.",
	}
	noPocket = &alarm.Def{
		Code: "no_pocket", Reaction: alarm.Abort,
		Cause:  "No empty pocket came under the tipper: B3 (belt_running) stayed off, or B2 (at_cleat) or S2 (drum_on_belt) stayed on.",
		Remedy: "Check the belt's overload and those signals, then Clear, Reset and Start.",
	}
	drumNotLanded = &alarm.Def{
		Code: "drum_not_landed", Reaction: alarm.Abort,
		Cause:  "The fork tipped, and S2 (drum_on_belt) saw no drum.",
		Remedy: "If there is one on the belt, check S2; if there was none to tip, check S1 (drum_on_fork). Then Clear, Reset and Start.",
	}
)

func (f *feeder) declareMonitors() {
	f.Watch(
		alarm.Monitor{Alarm: endSensors, When: f.endSensorsDiffer(), For: max(f.set.sensorSkew, f.Settle), Settings: []string{skewSetting}},
		alarm.Monitor{Alarm: noDrums, When: f.ranOut.On(), For: f.set.refill, Settings: []string{refillSetting}},
	)
}
