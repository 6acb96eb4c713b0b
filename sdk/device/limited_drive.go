package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// LimitSpec declares the switches that stop a drive.
type LimitSpec struct {
	// Running is the contactors' auxiliary contact.
	Running signal.DI
	// Forward and Reverse are each in series with that direction's contactor. Reverse is unused
	// if the motor turns only one way.
	Forward, Reverse signal.DI
	// Travel is the default time from one limit to the next.
	Travel time.Duration
}

func (limits LimitSpec) motion(drive string, way Direction) MotionSpec {
	return MotionSpec{
		Name: drive + "." + way.verb, Travel: limits.Travel,
		Meaning: phrase.Sprintf("for the %s to run from one limit switch to the next", phrase.Noun(drive)),
	}
}

// TravelOf returns the time in force for one direction of a drive, for use with no rack.
func (limits LimitSpec) TravelOf(s *setting.Sheet, drive string, way Direction) time.Duration {
	return limits.motion(drive, way).Read(s).Travel
}

// motor lets a Drive be embedded without its name hiding its Drive method.
type motor = Drive

// LimitedDrive is a drive that hard-wired limit switches stop, so that a late network cannot make it overrun.
// It has arrived only when the switch is on and the contactor is out, so neither input can end a travel alone.
// Nor can both together, much sooner than this machine has been doing.
type LimitedDrive struct {
	*motor

	limits           LimitSpec
	forward, reverse *Motion
	late             *alarm.Def
	// pullIn is how long a contactor takes to show, so that it is not taken for out before it was in.
	pullIn time.Duration
	// margin is the share by which a travel may be shorter than ever before.
	margin float64

	// Since the output came on, the contactor has been in, then out, and then in again.
	pulledIn, wentOut, cameBack bool
	seeking                     bool
	travel                      travel
}

// NewLimitedDrive declares the drive, with its settings, alarms and jogs.
func NewLimitedDrive(r *Rack, spec DriveSpec, limits LimitSpec) *LimitedDrive {
	d := &LimitedDrive{motor: NewDrive(r, spec), limits: limits, forward: NewMotion(r, limits.motion(spec.Name, spec.Forward))}
	// It takes the plain drive's place in the scan.
	r.Devices[len(r.Devices)-1] = d
	if !d.oneWay() {
		d.reverse = NewMotion(r, limits.motion(spec.Name, spec.Reverse))
	}
	d.pullIn = r.Settings.Time(d.Name+".pull_in_time", 300*time.Millisecond, 100*time.Millisecond, 2*time.Second,
		"the longest that its contactor may take to pull in")
	d.declareAlarms()
	return d
}

func (d *LimitedDrive) declareAlarms() {
	r, limits := d.rack, d.limits
	contactor, early := d.Name+".contactor_time", d.Name+".early"
	contactorTime := r.Settings.Time(contactor, d.pullIn+1200*time.Millisecond, d.pullIn, 10*time.Second,
		"how long its contactor may disagree with its output, the network's share included")
	d.margin = r.Settings.Number(early, "%", 5, 2, 90, "how much sooner than ever before it may reach a limit switch") / 100

	name, running, switches := phrase.Noun(d.Name), r.Tag(limits.Running), r.Tags(" or ", limits.Forward)
	if !d.oneWay() {
		switches = r.Tags(" or ", limits.Forward, limits.Reverse)
	}
	def := func(code string, cause phrase.Text) *alarm.Def {
		return &alarm.Def{
			Code: d.Name + "." + code, Reaction: alarm.Abort, Cause: cause,
			Remedy: "Check the motor's overload, its contactor and those signals, then Clear, Reset and Start.",
		}
	}
	d.late = def("timeout", phrase.Sprintf("The %s did not stop in time at %s, with %s off.", name, switches, running))
	r.Watch(
		alarm.Monitor{
			Alarm: def("dropped_out", phrase.Sprintf("The %s stopped short: %s went off before %s came on.", name, running, switches)),
			When:  logic.Detected(func() bool { return d.cameBack || d.pulledIn && d.outBetweenLimits() }), For: r.Settle, Settings: []string{setting.Settle},
		},
		alarm.Monitor{
			Alarm: def("not_running", phrase.Sprintf("The %s is switched on, and %s is off, although it is not at %s.", name, running, switches)),
			When:  logic.Detected(d.outBetweenLimits), For: contactorTime, Settings: []string{contactor},
		},
		alarm.Monitor{
			Alarm: def("not_stopping", phrase.Sprintf("The %s is switched off, and %s is on.", name, running)),
			When:  logic.Detected(func() bool { return d.stopped() && r.In.On(limits.Running) }), For: contactorTime, Settings: []string{contactor},
		},
		// This holds until the switch goes off, so that no Reset takes the drive to be at its limit.
		alarm.Monitor{
			Alarm: &alarm.Def{
				Code: early, Reaction: alarm.Abort,
				Cause: phrase.Sprintf("The %s has stopped with %s on, sooner than it can reach that switch.", name, switches),
				Remedy: phrase.Sprintf("If the %s is short of the switch, mend the switch and check the motor's overload. "+
					"If it is there, use takt unit relearn. Then Clear, Reset and Start.", name),
			},
			When: logic.Detected(func() bool { return d.seemsStopped() && d.tooSoon() }), For: r.Settle, Settings: []string{early},
		},
	)
}

func (d *LimitedDrive) oneWay() bool { return d.Reverse.verb == "" }

func (d *LimitedDrive) motion(way *Direction) *Motion {
	if way == &d.Reverse {
		return d.reverse
	}
	return d.forward
}

func (d *LimitedDrive) limit(way *Direction) signal.DI {
	if way == &d.Reverse {
		return d.limits.Reverse
	}
	return d.limits.Forward
}

// outBetweenLimits reports whether the contactor is out with nothing to explain it.
func (d *LimitedDrive) outBetweenLimits() bool {
	return d.driven != nil && !d.rack.In.On(d.limits.Running) && !d.rack.In.On(d.limit(d.driven))
}

// Seeking returns the condition that a step is running the motor to a limit, as against a jog or Run.
func (d *LimitedDrive) Seeking() logic.Condition {
	name := phrase.Noun(d.Name)
	return logic.State(phrase.Sprintf("a step runs the %s to a limit switch", name), phrase.Sprintf("no step runs the %s to a limit switch", name),
		func() bool { return d.seeking })
}

// AgainstLimit returns the condition that a step is driving toward a switch that is already on, which moves nothing.
func (d *LimitedDrive) AgainstLimit() logic.Condition {
	return logic.And(d.Seeking(), logic.State("that limit switch is on", "that limit switch is off", func() bool { return d.rack.In.On(d.limit(d.demand)) }))
}

// Halt switches the motor off.
func (d *LimitedDrive) Halt() {
	d.motor.Halt()
	d.seeking = false
}

// Sense works out whether the motor can still be turning, whether it has started, and how far it has got.
func (d *LimitedDrive) Sense() {
	before, running := d.driven, d.rack.In.On(d.limits.Running)
	d.motor.Sense()
	d.pulledIn = d.driven != nil && (d.pulledIn || running)
	d.wentOut = d.pulledIn && (d.wentOut || !running)
	d.cameBack = d.wentOut && (d.cameBack || running)
	d.followTravel(d.driven != nil && d.driven != before)
}

// AtRest returns the condition that the motor is off, its contactor is out, and it has had time to stop.
func (d *LimitedDrive) AtRest() logic.Condition {
	return logic.And(d.Stopped(), d.rack.Off(d.limits.Running))
}

// ToForwardLimit returns the steps that run the motor forward until its switch has stopped it.
func (d *LimitedDrive) ToForwardLimit(name string) sequence.Node { return d.toLimit(name, &d.Forward) }

// ToReverseLimit is ToForwardLimit for the other direction.
func (d *LimitedDrive) ToReverseLimit(name string) sequence.Node { return d.toLimit(name, &d.Reverse) }

func (d *LimitedDrive) toLimit(name string, way *Direction) sequence.Node {
	r, limit, motion := d.rack, d.limit(way), d.motion(way)
	return sequence.NoPause{
		sequence.Step{
			Name: name, Dwell: d.pullIn,
			Enter: logic.All(d.turn(way), logic.Do("", func() { d.seeking = true })),
			Until: logic.And(r.On(limit), r.Off(d.limits.Running),
				logic.State("the travel was not too short", "the travel was too short", func() bool { return !d.tooSoon() })),
			Exit:    r.switching(false, d.Halt, way.output),
			Timeout: max(motion.Timeout, d.pullIn+LeastDrift), Alarm: d.late, Settings: motion.Settings(),
		},
		d.LetStop(),
	}
}
