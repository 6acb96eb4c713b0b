package device

import (
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// Direction is one way that a motor can turn.
type Direction struct {
	// Verb names the motion: "run", "left".
	Verb   string
	Output signal.DO
}

// DriveSpec declares a motor that is switched, not positioned.
type DriveSpec struct {
	Name string
	// Reverse has no Verb if the motor turns only one way.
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
	for _, way := range []*Direction{&d.Forward, &d.Reverse} {
		if way.Verb != "" {
			r.Jogs = append(r.Jogs, Jog{Name: d.Name + "." + way.Verb, Output: way.Output, Press: func() { d.demand = way }, Release: d.Stop})
			r.Cues = append(r.Cues, Cue{Name: d.Name + "." + way.Verb, On: func() bool { return d.demand == way }})
		}
	}
	return d
}

// Run turns the motor forward until Stop.
func (d *Drive) Run() { d.demand = &d.Forward }

// RunReverse turns the motor the other way until Stop.
func (d *Drive) RunReverse() { d.demand = &d.Reverse }

// Stop switches the motor off.
func (d *Drive) Stop() { d.demand = nil }

// LetStop returns the step that waits out the motor's coasting, for straight after Stop.
func (d *Drive) LetStop() sequence.Step {
	return sequence.Step{Name: "let " + d.Name + " stop", Dwell: d.Coast}
}

// Running reports whether the motor is asked to turn.
func (d *Drive) Running() bool { return d.demand != nil }

// Stopped reports whether the motor is off and has had time to come to rest.
func (d *Drive) Stopped() bool { return d.demand == nil && d.turning == nil }

// Sense works out whether the motor can still be turning.
func (d *Drive) Sense() {
	switch out := d.rack.Out; {
	case out.On(d.Forward.Output):
		d.driven = &d.Forward
	case d.Reverse.Verb != "" && out.On(d.Reverse.Output):
		d.driven = &d.Reverse
	default:
		d.driven = nil
	}
	if d.driven != nil {
		d.turning = d.driven
		d.drivenAt = d.rack.Now
	} else if d.turning != nil {
		d.drivenAt = max(d.drivenAt, d.rack.changedAt(d.turning.Output))
		if d.rack.Now-d.drivenAt >= d.Coast {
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
	d.rack.Out.Set(d.Forward.Output, way == &d.Forward)
	if d.Reverse.Verb != "" {
		d.rack.Out.Set(d.Reverse.Output, way == &d.Reverse)
	}
}

// Halt switches the motor off.
func (d *Drive) Halt() {
	d.demand = nil
	d.driven = nil
}
