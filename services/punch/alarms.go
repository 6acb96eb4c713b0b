package punch

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/punch/signals"
)

var changePunch = &alarm.Def{
	Code: "change_punch", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause:  "The order is for another size of hole than the last, and no sensor tells which punch is fitted.",
	Remedy: "Stop and isolate the machine, fit the order's punch and die, then Reset and Start. It holds again: Unhold says that they are fitted.",
}

// The cylinders, the air and the safety inputs bring their own alarms. These are about the rim.
var (
	rimGone = &alarm.Def{
		Code: "rim_gone", Reaction: alarm.Abort,
		Cause:  "S1 (rim_in_cradle) saw a rim arrive and no longer sees it.",
		Remedy: "Check that the rim rests against the stop, and check S1, then Clear, Reset and Start.",
	}
	rimNotSeated = &alarm.Def{
		Code: "rim_not_seated", Reaction: alarm.Abort,
		Cause:  "The push did not bring a rim to B5 (rim_seated): the rim or the pusher is jammed.",
		Remedy: "Free the rim. If it is seated, check B5; if there is none, check B9 (pusher_extended). Then Clear, Reset and Start.",
	}
	rimNotOut = &alarm.Def{
		Code: "rim_not_out", Reaction: alarm.Abort,
		Cause:  "The ejected rim did not pass S3 (rim_out).",
		Remedy: "Clear the exit chute and check S3, then Clear, Reset and Start.",
	}
	dieNotEmpty = &alarm.Def{
		Code: "die_not_empty", Reaction: alarm.Abort,
		Cause:  "B5 (rim_seated) still sees a rim after the ejector's stroke.",
		Remedy: "Take the rim or the slug out of the die and check B5, then Clear, Reset and Start.",
	}
	chuteNotQuiet = &alarm.Def{
		Code: "chute_not_quiet", Reaction: alarm.Abort,
		Cause:  "The cradle has to tilt, and the feeder has not confirmed that no rim is coming.",
		Remedy: "Start the feeder's service, then Clear, Reset and Start.",
	}
	cradleSwitchStuck = &alarm.Def{
		Code: "cradle_switch_stuck", Reaction: alarm.Abort,
		Cause:  "S1 (rim_in_cradle) is on with the cradle tilted, where no rim can touch it.",
		Remedy: "Take any second rim out of the chute's mouth and check S1, then Clear, Reset and Start.",
	}
	exitBlocked = &alarm.Def{
		Code: "exit_blocked", Reaction: alarm.Abort, Loss: alarm.Blocked,
		Cause:  "S3 (rim_out) stays on: a rim is standing in the exit chute.",
		Remedy: "Clear the exit chute and check S3, then Clear, Reset and Start.",
	}
)

func (m *machine) declareMonitors() {
	m.Watch(
		alarm.Monitor{Alarm: cradleSwitchStuck, When: logic.And(m.On(sig.RimInCradle), m.cradle.AtWork())},
		alarm.Monitor{Alarm: exitBlocked, When: m.On(sig.RimOut), For: m.set.exit, Settings: []string{"exit.clear_time"}},
	)
}
