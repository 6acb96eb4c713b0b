package device

import (
	"cmp"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
)

func axesAlarm(owner, code string, cause, remedy phrase.Text) *alarm.Def {
	return &alarm.Def{Code: owner + "." + code, Reaction: alarm.Abort, Cause: cause, Remedy: phrase.Sprintf("%s, then Clear, Reset and Start.", remedy)}
}

func (a *Axes) declareAlarms() {
	for axis := range a.specs {
		a.declareAxisAlarms(axis)
	}
	name, group := a.signals.Name, phrase.Text(a.signals.Name)
	a.timeout = axesAlarm(name, "timeout", phrase.Sprintf("The %s job did not end in time.", group), "Check the drives and the edge module")
	a.rack.Watch(alarm.Monitor{
		Alarm: axesAlarm(name, "not_started", phrase.Sprintf("The edge did not take the %s job.", group), "Check the edge module and the wiring of its table"),
		When:  logic.Detected(func() bool { return a.job != nil && a.state() == motion.Idle && a.rack.Reached(a.sentAt+2*lateness+1) }),
	}, alarm.Monitor{
		Alarm: axesAlarm(name, "refused", phrase.Sprintf("The edge refused the %s table: it passes a limit, or starts where the axes are not.", group),
			"Check the recipe against the drives' limits"),
		When: logic.Detected(func() bool { return a.state() == motion.Refused }), Settings: a.settings(speedSetting, accelSetting),
	}, alarm.Monitor{
		Alarm: axesAlarm(name, "stopped", phrase.Sprintf("The edge stopped the %s job: the drives lost their supply.", group),
			"Check the drives and the safety circuit"),
		When: logic.Detected(func() bool { return a.state() == motion.Stopped }),
	}, alarm.Monitor{
		Alarm: axesAlarm(name, "off_target", phrase.Sprintf("The %s job ended with an axis away from its target.", group), "Check the encoders and the couplings"),
		When:  logic.Detected(func() bool { return a.state() == motion.Done && a.offTarget() }), Settings: a.settings(toleranceSetting),
	})
}

func (a *Axes) declareAxisAlarms(axis int) {
	s, spec := a.signals.Axes[axis], a.specs[axis]
	switches := cmp.Or(spec.Switches, "its switches")
	a.rack.Watch(alarm.Monitor{
		Alarm: axesAlarm(s.Name, "following_error", phrase.Sprintf("The %s did not follow its table.", phrase.Noun(s.Name)),
			phrase.Sprintf("Free the axis or jog it off its end stop, and check its drive, its encoder and %s", switches)),
		When: logic.Detected(func() bool {
			if a.job == nil {
				return false
			}
			seconds, taken := a.Elapsed()
			return taken && (a.PeakError(axis) > spec.MaxError || seconds > 0 && a.deviation(axis, seconds) > spec.MaxError+spec.Tolerance)
		}),
		Detail: func() phrase.Text {
			return phrase.Sprintf("%.3g %s, over %g", a.PeakError(axis), phrase.Text(s.Unit), spec.MaxError)
		},
		Settings: []string{s.Name + errorSetting, s.Name + speedSetting, s.Name + accelSetting},
	})
	if spec.Homing.Search != 0 {
		a.rack.Watch(alarm.Monitor{
			Alarm: axesAlarm(s.Name, "home_failed", phrase.Sprintf("The %s's home switch did not come on and go off at one place.", phrase.Noun(s.Name)),
				phrase.Sprintf("Check the cam and %s", switches)),
			When:     logic.Detected(func() bool { return a.state() == motion.NoSwitch && a.job.Homing != nil && a.job.Homing.Axis == axis }),
			Settings: []string{s.Name + searchSetting, s.Name + accelSetting},
		}, alarm.Monitor{
			// The edge takes a zero only while it homes, so it would go on with the old one.
			Alarm: &alarm.Def{
				Code: s.Name + ".home_changed", Reaction: alarm.Abort, Loss: alarm.Setup,
				Cause:  phrase.Sprintf("The %s's home offset has changed since it was homed.", phrase.Noun(s.Name)),
				Remedy: "Clear, Reset and Start, which homes it again.",
			},
			When:     logic.Detected(func() bool { return a.homed[axis] && a.homedAs[axis] != spec.Homing.Position }),
			Settings: []string{s.Name + offsetSetting},
		})
	}
}
