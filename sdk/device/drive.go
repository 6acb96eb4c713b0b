package device

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// Direction is one way that a motor can turn. Make it with Way.
type Direction struct {
	verb   string
	output signal.DO
}

// Way returns the direction that an output drives. verb names the motion: "run", "left".
func Way(verb string, output signal.DO) Direction { return Direction{verb, output} }

// DriveSpec declares a motor that is switched, not positioned.
type DriveSpec struct {
	Name string
	// Reverse is left out if the motor turns only one way.
	Forward, Reverse Direction
	// Coast is how long it takes to stop, and the default of NAME.coast.
	// It is never reversed sooner after its output is confirmed off.
	Coast time.Duration
}

// Coasting returns the time in force that the motor takes to stop.
func (spec DriveSpec) Coasting(s *setting.Sheet) time.Duration {
	if spec.Coast == 0 {
		return 0
	}
	return s.Time(spec.Name+".coast", spec.Coast, 20*time.Millisecond, 30*time.Second, phrase.Sprintf("how long it takes for the %s to stop", phrase.Noun(spec.Name)))
}

// Drive is a motor on a contactor, an inverter or an air valve.
type Drive struct {
	DriveSpec

	rack *Rack
	// demand is what is asked for, driven what the last scan sent, and turning what may still be coasting. Each may be nil.
	demand, driven, turning *Direction
	drivenAt                time.Duration
}

// NewDrive declares a drive, with its jogs.
func NewDrive(r *Rack, spec DriveSpec) *Drive {
	d := &Drive{DriveSpec: spec, rack: r}
	d.Coast = spec.Coasting(r.Settings)
	r.Devices = append(r.Devices, d)
	if d.Name == "" || d.Forward.verb == "" || d.Reverse.verb != "" && d.Coast == 0 {
		r.Mistakes = append(r.Mistakes, fmt.Sprintf("drive %q is not whole: give it a name, a forward direction and, if it reverses, a time to coast", d.Name))
	}
	for _, way := range []*Direction{&d.Forward, &d.Reverse} {
		if way.verb != "" {
			r.claim("the "+d.Name+"."+way.verb+" motion", int(way.output))
			r.Jogs = append(r.Jogs, Jog{Name: d.Name + "." + way.verb, Output: way.output, Press: func() { d.demand = way }, Release: d.stop})
			r.Cues = append(r.Cues, Cue{Name: d.Name + "." + way.verb, On: func() bool { return d.demand == way }})
		}
	}
	return d
}

// Outputs returns the forward output, and then the reverse one if there is one.
func (d *Drive) Outputs() []signal.DO {
	if d.Reverse.verb == "" {
		return []signal.DO{d.Forward.output}
	}
	return []signal.DO{d.Forward.output, d.Reverse.output}
}

// Run returns the action that turns the motor forward until Stop.
func (d *Drive) Run() logic.Action { return d.turn(&d.Forward) }

// RunReverse returns the action that turns the motor the other way until Stop.
func (d *Drive) RunReverse() logic.Action { return d.turn(&d.Reverse) }

func (d *Drive) turn(way *Direction) logic.Action {
	return d.rack.switching(true, func() { d.demand = way }, way.output)
}

// Stop returns the action that switches the motor off.
func (d *Drive) Stop() logic.Action { return d.rack.switching(false, d.stop, d.Outputs()...) }

func (d *Drive) stop() { d.demand = nil }

// LetStop returns the step that waits out the motor's coasting, for straight after Stop.
func (d *Drive) LetStop() sequence.Step {
	return sequence.Step{Name: "let " + d.Name + " stop", Dwell: d.Coast}
}

// Running returns the condition that the motor is asked to turn.
func (d *Drive) Running() logic.Condition {
	name := phrase.Noun(d.Name)
	return logic.State(phrase.Sprintf("the drive of the %s is on", name), phrase.Sprintf("the drive of the %s is off", name), func() bool { return d.demand != nil })
}

// Stopped returns the condition that the motor is off and has had time to come to rest.
func (d *Drive) Stopped() logic.Condition {
	name := phrase.Noun(d.Name)
	return logic.State(phrase.Sprintf("the drive of the %s has stopped", name), phrase.Sprintf("the drive of the %s may be turning", name), d.stopped)
}

func (d *Drive) stopped() bool { return d.demand == nil && d.turning == nil }

// Sense works out whether the motor can still be turning.
func (d *Drive) Sense() {
	switch out := d.rack.Out; {
	case out.On(d.Forward.output):
		d.driven = &d.Forward
	case d.Reverse.verb != "" && out.On(d.Reverse.output):
		d.driven = &d.Reverse
	default:
		d.driven = nil
	}
	if d.driven != nil {
		d.turning = d.driven
		d.drivenAt = d.rack.Now
	} else if d.turning != nil {
		d.drivenAt = max(d.drivenAt, d.rack.changedAt(d.turning.output))
		if d.rack.Reached(d.drivenAt + d.Coast) {
			d.turning = nil
		}
	}
}

// Drive writes the outputs.
func (d *Drive) Drive() {
	way := d.demand
	if d.turning != nil && d.turning != way {
		way = nil
	}
	d.rack.Out.Set(d.Forward.output, way == &d.Forward)
	if d.Reverse.verb != "" {
		d.rack.Out.Set(d.Reverse.output, way == &d.Reverse)
	}
}

// Halt switches the motor off.
func (d *Drive) Halt() {
	d.demand = nil
	d.driven = nil
}
