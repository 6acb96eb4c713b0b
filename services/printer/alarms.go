package printer

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// The cylinders, the frame's motor, the air and the safety inputs bring their own alarms.
var (
	frameLimits = &alarm.Def{
		Code: "frame.limits", Reaction: alarm.Abort,
		Cause:  "The frame shows both ends at once: S10 (frame_at_left) and S11 (frame_at_right) are on.",
		Remedy: "See where the frame is and mend the switch at the other end, then Clear, Reset and Start.",
	}
	cradleSwitches = &alarm.Def{
		Code: "cradle_switches", Reaction: alarm.Abort,
		Cause:  "S4 (drum_in_cradle) and S5 (drum_seated) disagree.",
		Remedy: "Seat the drum, if there is one, and check both switches, then Clear, Reset and Start.",
	}
	indexArmStuck = &alarm.Def{
		Code: "index_arm_stuck", Reaction: alarm.Abort,
		Cause:  "S6 (cap_at_mark) is on with no drum in the cradle.",
		Remedy: "Free the index arm and check S6, then Clear, Reset and Start.",
	}
	drumGone = &alarm.Def{
		Code: "drum_gone", Reaction: alarm.Abort,
		Cause:  "S4 (drum_in_cradle) and S5 (drum_seated) saw a drum arrive and no longer see it.",
		Remedy: "Check that the drum lies on both rollers, then Clear, Reset and Start.",
	}
	capNotFound = &alarm.Def{
		Code: "cap_not_found", Reaction: alarm.Abort,
		Cause:  "A whole turn of the rollers did not bring the drum's cap to S6 (cap_at_mark).",
		Remedy: "Check that the drum has a cap at the arm's end, and check the rollers' overload and S6, then Clear, Reset and Start.",
	}
	drumNotOut = &alarm.Def{
		Code: "drum_not_out", Reaction: alarm.Abort,
		Cause:  "The cradle has tilted, and S4 (drum_in_cradle) or S5 (drum_seated) still sees a drum.",
		Remedy: "Clear the way out and check both switches, then Clear, Reset and Start.",
	}
	beltNotQuiet = &alarm.Def{
		Code: "belt_not_quiet", Reaction: alarm.Abort,
		Cause:  "The frame or the cradle has to move, and the feeder has not confirmed that no drum is coming.",
		Remedy: "Start the feeder's service, then Clear, Reset and Start.",
	}
	printRejected = &alarm.Def{
		Code: "print_rejected", Reaction: alarm.Hold, Shelving: alarm.Shelvable,
		Cause:  "The last drum is out of register: its stroke did not take the cap away from S6 (cap_at_mark) and back.",
		Remedy: "Set that drum aside, and check the clamp's grip and S6, then Unhold.",
	}
	inkLow = &alarm.Def{
		Code: "ink_low", Reaction: alarm.Suspend,
		Cause:  "The ink is low: B6 (ink_low) is on, or B7 (ink_ok) is off.",
		Remedy: "Stop the machine before adding ink or checking the switch: until then it resumes by itself. Name the lot if it is a new one, then Reset and Start.",
	}
)

func (m *machine) declareMonitors() {
	skew, named := max(m.set.switchSkew, m.Settle), []string{skewSetting}
	m.Watch(
		alarm.Monitor{Alarm: frameLimits, When: logic.And(m.On(sig.FrameAtLeft), m.On(sig.FrameAtRight))},
		alarm.Monitor{Alarm: cradleSwitches, When: onlyOne(m.On(sig.DrumInCradle), m.On(sig.DrumSeated)), For: skew, Settings: named},
		alarm.Monitor{Alarm: indexArmStuck, When: logic.And(m.On(sig.CapAtMark), m.cradleEmpty()), For: skew, Settings: named},
		alarm.Monitor{Alarm: inkLow, When: logic.Or(m.On(sig.InkLow), m.Off(sig.InkOK))},
		alarm.Monitor{Alarm: inkWet, When: m.firstPassWet(), Detail: m.dryingDetail},
		alarm.Monitor{Alarm: screenStood, When: m.screen.stoodUnwatched()},
	)
}
