package assembler

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

// The cylinders, the air and the safety inputs bring their own alarms. These are about the dial and the parts.
var (
	dialNotLocked = &alarm.Def{
		Code: "dial_not_locked", Reaction: alarm.Abort,
		Cause:  "The index cylinder is out, and B9 (dial_locked) does not show the pawl in its notch.",
		Remedy: "Check the pawl, its spring and B9, then Clear, Reset and Start.",
	}
	dialNotTurned = &alarm.Def{
		Code: "dial_not_turned", Reaction: alarm.Abort,
		Cause:  "B9 (dial_locked) stayed on through a whole index stroke.",
		Remedy: "If the dial did not turn, mend the ratchet; if it did, mend B9. Then Clear, Reset and Start.",
	}
	dialNotEmptied = &alarm.Def{
		Code: "dial_not_emptied", Reaction: alarm.Abort,
		Cause:  "Homing has turned the dial twice round, and a nest may still hold a part.",
		Remedy: "Empty the nests by hand and check B10, B11 and B12, then Clear, Reset and Start.",
	}
	loadNotQuiet = &alarm.Def{
		Code: "load_not_quiet", Reaction: alarm.Abort,
		Cause:  "The dial has to turn, and the feeder has not confirmed that nothing is coming.",
		Remedy: "Start the feeder's service, then Clear, Reset and Start.",
	}
	transferOpen = &alarm.Def{
		Code: "hand_over_open", Reaction: alarm.Suspend, Shelving: alarm.Protective,
		Cause:  "The feeder has not ended a transfer, so the dial cannot turn.",
		Remedy: "See that the feeder's service is running and is not paused in mid-cycle. The machine resumes by itself.",
	}
	screwStalled = &alarm.Def{
		Code: "screw_stalled", Reaction: alarm.Abort,
		Cause:  "The screwdriver reached neither its torque at B14 (torque) nor the greatest angle at B15 (angle).",
		Remedy: "Check the motor, its valve and both transducers, then Clear, Reset and Start.",
	}
	transducerNotZero = &alarm.Def{
		Code: "transducer_not_zero", Reaction: alarm.Abort,
		Cause:  "B14 (torque) or B15 (angle) does not read zero with the screwdriver's motor off.",
		Remedy: "Check that transducer, its cable and its reset, then Clear, Reset and Start.",
	}
	noAngle = &alarm.Def{
		Code: "no_angle", Reaction: alarm.Abort,
		Cause:  "B14 (torque) reached the shut-off torque, and B15 (angle) shows no turn.",
		Remedy: "Check B15 and its cable; if the bit has not turned, free it and check B14. Then Clear, Reset and Start.",
	}
	partNotLifted = &alarm.Def{
		Code: "part_not_lifted", Reaction: alarm.Abort,
		Cause:  "B12 (part_at_unload) still sees a part after the arm has lifted.",
		Remedy: "Check the gripper's fingers and B12, then Clear, Reset and Start.",
	}
	rejectsInARow = &alarm.Def{
		Code: "rejects_in_a_row", Reaction: alarm.Hold, Shelving: alarm.Shelvable,
		Cause:  phrase.Sprintf("As many parts in a row were rejected as %s allows.", rejectsSetting),
		Remedy: "Read their reasons, and check the bit, the feeder's needles and both lots, then Unhold.",
	}
	nestWrong = [stations]*alarm.Def{
		loading: {
			Code: "load_nest_not_empty", Reaction: alarm.Abort,
			Cause:  "B10 (part_at_load) sees a part that was not asked for.",
			Remedy: "Load only while the green lamp is on, and check B10. Then Clear, Reset and Start.",
		},
		screwing: {
			Code: "screw_nest_wrong", Reaction: alarm.Abort,
			Cause:  "B11 (part_at_screw) disagrees with what B10 (part_at_load) saw in the same nest.",
			Remedy: "Look for a part that has fallen off the dial and check both sensors, then Clear, Reset and Start.",
		},
		unloading: {
			Code: "unload_nest_wrong", Reaction: alarm.Abort,
			Cause:  "B12 (part_at_unload) disagrees with what B11 (part_at_screw) saw in the same nest.",
			Remedy: "Look for a part on the screwdriver's bit and check both sensors, then Clear, Reset and Start.",
		},
	}
)

// raisers are the alarms that steps raise on what they find, not on a timeout.
type raisers struct {
	noAngle, rejectsInARow, notAskedFor logic.Action
}

func (m *machine) declareAlarms() {
	m.raise.noAngle = m.Alarm(noAngle)
	m.raise.rejectsInARow = m.Alarm(rejectsInARow)
	m.raise.notAskedFor = m.Alarm(nestWrong[loading])
	m.Watch(alarm.Monitor{Alarm: transferOpen, When: m.blocked.On(), Settings: []string{transferSetting}})
}
