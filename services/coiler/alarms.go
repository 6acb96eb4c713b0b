package coiler

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// The axes, the sorter, the air and the safety inputs bring their own alarms. These are about the wire and the cam.
var (
	jammed = &alarm.Def{
		Code: "rollers_jammed", Reaction: alarm.Abort,
		Cause:  "The mandrel fell behind with wire at B2 (wire_in_rollers). A blank that is too long jams there, in its last coil.",
		Remedy: "Cut the wire out and measure it; if it is long, check the feeder's measuring wheel. If it is free, check the mandrel's drive. Then Clear, Reset and Start.",
	}
	notWound = &alarm.Def{
		Code: "blank_not_wound", Reaction: alarm.Abort,
		Cause:  "After winding, I6 (wire_at_entry) still sees wire, or B1 (wire_on_mandrel) sees none.",
		Remedy: "Check the mandrel's slot, the blank and both sensors, then Clear, Reset and Start.",
	}
	mandrelNotBare = &alarm.Def{
		Code: "mandrel_not_bare", Reaction: alarm.Abort,
		Cause:  "B1 (wire_on_mandrel) or B2 (wire_in_rollers) sees wire where the spring should have dropped.",
		Remedy: "Take any spring off the mandrel and check both sensors, then Clear, Reset and Start.",
	}
	sorterLate = &alarm.Def{
		Code: "sorter_late", Reaction: alarm.Abort,
		Cause:  "B1 (wire_on_mandrel) lost the spring before the sorter had turned to the good springs.",
		Remedy: "Check the sorter and that sensor. If the sorter is sound, lower cam.return_speed or correct sorter.open.travel. Then Clear, Reset and Start.",
	}
	feederNotHeard = &alarm.Def{
		Code: "feeder_not_heard", Reaction: alarm.Abort,
		Cause:  "A blank is in the entry guide, and the feeder has not said whether it is a new one.",
		Remedy: "Start the feeder's service or take the blank out, then Clear, Reset and Start.",
	}
	rejectsInARow = &alarm.Def{
		Code: "rejects_in_a_row", Reaction: alarm.Hold, Shelving: alarm.Shelvable,
		Cause:  "As many springs in a row as spring.rejects_in_a_row were rejected; their records say why.",
		Remedy: "For ratio errors, check both drives, their chains and spring.ratio_error. For short blanks, check the feeder's measuring wheel and B2 (wire_in_rollers). Then Unhold.",
	}
	wrongCam = &alarm.Def{
		Code: "wrong_cam", Reaction: alarm.Suspend, Loss: alarm.Setup, Shelving: alarm.Protective,
		Cause:  "B7 (cam_number) does not read the cam that the order's recipe needs.",
		Remedy: "Stop the machine and fit that cam, then Reset and Start. Until it is stopped, it resumes as soon as it reads the right number.",
	}
)

func (m *machine) declareMonitors() {
	lag := logic.Quantity("the mandrel's worst following error", func() float64 { return m.winder.PeakError(sig.Mandrel) })
	m.Watch(
		alarm.Monitor{
			Alarm: jammed, When: logic.And(m.jobTaken(), m.On(sig.WireInRollers), lag.Above(logic.Constant(m.set.mandrel.MaxError, "turns"))),
			Settings: []string{"mandrel.following_error"},
		},
		alarm.Monitor{Alarm: mandrelNotBare, When: logic.And(m.bare.On(), m.loaded())},
		alarm.Monitor{
			Alarm: wrongCam, When: m.camAwaited.On(),
			Detail: func() phrase.Text {
				return phrase.Sprintf("cam %g is fitted, and %s needs cam %d", m.In.Value(sig.CamNumber), m.Recipe().Name(), m.Recipe().(Spring).Cam)
			},
		},
		m.inStep(sig.Mandrel, &m.set.mandrel, sig.MandrelHome, 1),
		m.inStep(sig.Cam, &m.set.cam, sig.CamHome, 360),
	)
}

// inStep checks a homed axis's encoder against its switch on every turn, except near the switch's edges.
func (m *machine) inStep(axis int, d *drive, home signal.DI, turn float64) alarm.Monitor {
	// margin is the share of half the switch's width, to each side of an edge, that is not checked.
	const margin = 0.25
	name := sig.Winder.Axes[axis].Name
	noun := phrase.Noun(name)
	homed := logic.State(phrase.Sprintf("the %s is homed", noun), phrase.Sprintf("the %s is not homed", noun), func() bool { return m.winder.Homed(axis) })
	beyond := logic.Quantity(phrase.Sprintf("the %s's distance past its home switch in half widths", noun),
		func() float64 { return d.pastSwitch(m.winder.Position(axis), turn) })
	onOutside := logic.And(m.On(home), beyond.Above(logic.Constant(margin, "")))
	offInside := logic.And(m.Off(home), beyond.Below(logic.Constant(-margin, "")))
	return alarm.Monitor{
		Alarm: &alarm.Def{
			Code: name + ".out_of_step", Reaction: alarm.Abort,
			Cause:  phrase.Sprintf("%s and the %s's encoder disagree.", m.Tag(home), phrase.Text(name)),
			Remedy: "Check that switch and the encoder's coupling, then Clear, Reset and Start.",
		},
		When: logic.And(homed, logic.Or(onOutside, offInside)),
		For:  m.Settle, Settings: []string{name + ".switch_width", "inputs.settle"},
	}
}
