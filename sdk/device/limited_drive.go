package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

const (
	// pullInTime is how long a contactor takes to show, so that it is not taken for out before it was in.
	pullInTime = 300 * time.Millisecond
	// contactorTime is how long a contactor may disagree with its output, the network's share included.
	contactorTime = 1500 * time.Millisecond
)

// LimitSpec declares the switches that stop a drive.
type LimitSpec struct {
	// Running is the contactors' auxiliary contact.
	Running signal.DI
	// Forward and Reverse are each in series with that direction's contactor. Reverse is unused
	// if the motor turns only one way.
	Forward, Reverse signal.DI
	// Travel is how long it normally takes to reach one.
	Travel time.Duration
}

// motor lets a Drive be embedded without its name hiding its Drive method.
type motor = Drive

// LimitedDrive is a drive that hard-wired limit switches stop, so that a late network cannot make it overrun.
// It has arrived only when the switch is on and the contactor is out, so neither input can end a travel alone.
type LimitedDrive struct {
	*motor

	limits LimitSpec
	late   *alarm.Def
	// pulledIn is whether the contactor has been in since the output came on.
	pulledIn bool
	seeking  bool
}

// NewLimitedDrive declares the drive, with its alarms and jogs.
func NewLimitedDrive(r *Rack, spec DriveSpec, limits LimitSpec) *LimitedDrive {
	d := &LimitedDrive{motor: NewDrive(r, spec), limits: limits}
	// It takes the plain drive's place in the scan.
	r.Devices[len(r.Devices)-1] = d
	name, running, switches := phrase.Noun(d.Name), r.Tag(limits.Running), r.Tags(" or ", limits.Forward)
	if spec.Reverse.Verb != "" {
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
			When:  func() bool { return d.pulledIn && d.outBetweenLimits() },
		},
		alarm.Monitor{
			Alarm: def("not_running", phrase.Sprintf("The %s is switched on, and %s is off, although it is not at %s.", name, running, switches)),
			When:  d.outBetweenLimits, For: contactorTime,
		},
		alarm.Monitor{
			Alarm: def("not_stopping", phrase.Sprintf("The %s is switched off, and %s is on.", name, running)),
			When:  func() bool { return d.Stopped() && r.In.On(limits.Running) }, For: contactorTime,
		},
	)
	return d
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

// Seeking reports whether a step is running the motor to a limit, as against a jog or Run.
func (d *LimitedDrive) Seeking() bool { return d.seeking }

// AgainstLimit reports whether a step is driving toward a switch that is already on, which moves nothing.
func (d *LimitedDrive) AgainstLimit() bool { return d.seeking && d.rack.In.On(d.limit(d.demand)) }

// Halt switches the motor off.
func (d *LimitedDrive) Halt() {
	d.motor.Halt()
	d.seeking = false
}

// Sense works out whether the motor can still be turning, and whether it has started.
func (d *LimitedDrive) Sense() {
	d.motor.Sense()
	d.pulledIn = d.driven != nil && (d.pulledIn || d.rack.In.On(d.limits.Running))
}

// AtRest reports whether the motor is off, its contactor is out, and it has had time to stop.
func (d *LimitedDrive) AtRest() bool { return d.Stopped() && !d.rack.In.On(d.limits.Running) }

// ToForwardLimit returns the steps that run the motor forward until its switch has stopped it.
func (d *LimitedDrive) ToForwardLimit(name string) sequence.Node { return d.toLimit(name, &d.Forward) }

// ToReverseLimit is ToForwardLimit for the other direction.
func (d *LimitedDrive) ToReverseLimit(name string) sequence.Node { return d.toLimit(name, &d.Reverse) }

func (d *LimitedDrive) toLimit(name string, way *Direction) sequence.Node {
	r, limit := d.rack, d.limit(way)
	return sequence.NoPause{
		sequence.Step{
			Name: name, Enter: func() {
				d.demand = way
				d.seeking = true
			}, Exit: d.Halt, Dwell: pullInTime,
			Until: sequence.Condition{
				Text:  phrase.Sprintf("%s with %s off", r.Tag(limit), r.Tag(d.limits.Running)),
				Holds: func() bool { return r.In.On(limit) && !r.In.On(d.limits.Running) },
			},
			Timeout: StrokeTimeout(d.limits.Travel), Alarm: d.late,
		},
		d.LetStop(),
	}
}
