package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// Valve says what a cylinder does when its coils are off.
type Valve uint8

// The kinds of valve.
const (
	// Monostable has one coil, and springs home without it.
	Monostable Valve = iota + 1
	// Bistable finishes the last stroke that it was told to make.
	Bistable
	// ClosedCentre stops where it is.
	ClosedCentre
)

// End is one end of a cylinder's stroke.
type End struct {
	// Verb names the motion toward it: "extend".
	Verb string
	// Coil drives toward it. A monostable valve has none at Home.
	Coil   signal.DO
	Sensor signal.DI
	// Travel is how long the stroke toward it normally takes.
	Travel time.Duration
	// Limit, if set, is the longest stroke that the rest of the cycle can bear, where that is
	// less than the stroke's own timeout. It brings the warning of a slow cylinder forward.
	Limit time.Duration
}

// CylinderSpec declares a cylinder with a sensor at each end.
type CylinderSpec struct {
	Name       string
	Valve      Valve
	Home, Work End
}

type end struct {
	End

	other   *end
	timeout *alarm.Def
}

// leastTravel is 95% of Travel. The sensors switch a little inside the ends, so the time between them is under Travel.
func (e *end) leastTravel() time.Duration { return e.Travel / 20 * 19 }

// Cylinder is a cylinder with a sensor at each end. It counts as at an end only when that sensor is on, the other
// is off, and 95% of the stroke's Travel has passed. So a sensor that sticks on in mid-stroke lets nothing move early.
type Cylinder struct {
	rack       *Rack
	name       string
	valve      Valve
	home, work end

	// Each of these is one of the two ends, or nil.
	demand  *end // asked for by the sequence or a jog
	heading *end // last driven toward
	at      *end // believed to be there
	placed  *end // put there by a step, and expected to stay

	// began is when the stroke toward heading began, and left when it cleared the other end's sensor.
	began, left time.Duration
	// driven is when a coil was last on, and sensed when Sense last ran.
	driven, sensed time.Duration
	advanced       time.Duration
	watch          stopwatch
}

// NewCylinder declares a cylinder, with its alarms and jogs.
func NewCylinder(r *Rack, spec CylinderSpec) *Cylinder {
	c := &Cylinder{rack: r, name: spec.Name, valve: spec.Valve, home: end{End: spec.Home}, work: end{End: spec.Work}}
	c.home.other = &c.work
	c.work.other = &c.home
	r.Devices = append(r.Devices, c)
	c.declareAlarms()
	for _, e := range []*end{&c.work, &c.home} {
		if c.hasCoil(e) {
			r.Jogs = append(r.Jogs, Jog{Name: c.name + "." + e.Verb, Output: e.Coil, Press: func() { c.demand = e }, Release: c.Release})
		}
	}
	return c
}

// AtHome reports whether the cylinder is home and staying there.
func (c *Cylinder) AtHome() bool { return c.at == &c.home && c.demand != &c.work }

// AtWork reports whether the cylinder is at its working end and staying there.
func (c *Cylinder) AtWork() bool { return c.at == &c.work && c.demand != &c.home }

// Returning reports whether the cylinder is home or on its way there.
func (c *Cylinder) Returning() bool {
	return c.demand == &c.home || c.demand == nil && (c.at == &c.home || c.heading == &c.home)
}

// Advance drives toward the working end until Release, for a stroke that ends on the part.
func (c *Cylinder) Advance() { c.demand = &c.work }

// Release switches the coils off.
func (c *Cylinder) Release() { c.demand = nil }

// AdvancedFor returns how long the cylinder has been driven toward its working end since it
// left home or was last driven back.
func (c *Cylinder) AdvancedFor() time.Duration { return c.advanced }

// ReleasedFor returns how long both coils have been off at the terminals.
func (c *Cylinder) ReleasedFor() time.Duration {
	if c.demand != nil {
		return 0
	}
	offAt := max(c.driven, c.rack.changedAt(c.work.Coil))
	if c.valve != Monostable {
		offAt = max(offAt, c.rack.changedAt(c.home.Coil))
	}
	return c.rack.Now - offAt
}

// ToHome returns the step that takes the cylinder home.
func (c *Cylinder) ToHome() sequence.Step { return c.stroke(&c.home) }

// ToWork returns the step that takes the cylinder to its working end.
func (c *Cylinder) ToWork() sequence.Step { return c.stroke(&c.work) }

// Confirm returns the steps that drive a halted cylinder toward the end where it seems to be, if
// the interlocks allow. That shows up a stuck sensor, and turns back a bistable valve that was
// left set for a stroke which never began.
func (c *Cylinder) Confirm() sequence.Node {
	confirm := func(e *end, otherwise sequence.Node) sequence.Node {
		step := c.stroke(e)
		step.Name = "confirm " + step.Name
		step.Until.Holds = func() bool { return c.heading == e && c.at == e }
		return sequence.If{Then: step, Else: otherwise, Cond: sequence.Condition{
			Text:  phrase.Sprintf("%s, and no interlock forbids the stroke", c.rack.Tag(e.Sensor)),
			Holds: func() bool { return c.rack.In.On(e.Sensor) && (!c.hasCoil(e) || c.rack.Forbids(e.Coil) == nil) },
		}}
	}
	return confirm(&c.home, confirm(&c.work, nil))
}

func (c *Cylinder) stroke(e *end) sequence.Step {
	return sequence.Step{
		Name:  e.Verb + " " + c.name,
		Enter: func() { c.demand = e },
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s after at least %s of travel", c.rack.Tag(e.Sensor), e.leastTravel().String()),
			Holds: func() bool { return c.at == e },
		},
		Exit: func() {
			c.placed = e
			// Only a monostable valve needs its coil to stay.
			if c.valve != Monostable || e == &c.home {
				c.Release()
			}
		},
		Timeout: StrokeTimeout(e.Travel), Alarm: e.timeout,
	}
}

// StrokeTimeout allows a stroke half as long again, and a second for the network.
func StrokeTimeout(travel time.Duration) time.Duration { return travel*3/2 + time.Second }

func (c *Cylinder) hasCoil(e *end) bool { return c.valve != Monostable || e == &c.work }

// pulling returns the end that the last scan's outputs drive toward, or nil. It notes the time if a coil is on.
func (c *Cylinder) pulling() *end {
	switch {
	case c.rack.Out.On(c.work.Coil):
		c.driven = c.rack.Now
		return &c.work
	case c.valve == Monostable:
		return &c.home
	case c.rack.Out.On(c.home.Coil):
		c.driven = c.rack.Now
		return &c.home
	}
	return nil
}

// Sense works out which end the cylinder is at, if any, from its sensors, its coils and the time.
func (c *Cylinder) Sense() {
	now, in := c.rack.Now, c.rack.In
	var seen *end
	if home := in.On(c.home.Sensor); home != in.On(c.work.Sensor) {
		seen = &c.work
		if home {
			seen = &c.home
		}
	}
	pulled := c.pulling()
	if e := pulled; e != nil && e != c.heading {
		c.began = now
		c.left = now
		c.heading = e
		if c.placed != e {
			c.placed = nil
		}
		c.startTiming()
	}
	c.time(pulled != nil || c.valve == Bistable)
	if c.heading != &c.work || in.On(c.home.Sensor) {
		c.advanced = 0
	} else if c.rack.Out.On(c.work.Coil) {
		c.advanced += now - max(c.sensed, c.rack.changedAt(c.work.Coil))
	}
	c.at = seen
	c.sensed = now
	if e := c.heading; e != nil {
		if in.On(e.other.Sensor) {
			c.left = now
		}
		if seen != e || now-c.left < e.leastTravel() {
			c.at = nil
		}
	} else if c.valve == ClosedCentre {
		// It may have been halted between its ends. The other sensor is off there, so a stuck sensor would go unnoticed.
		c.at = nil
	}
}

// Drive writes the coils. There is one demand, so never both.
func (c *Cylinder) Drive() {
	c.rack.Out.Set(c.work.Coil, c.demand == &c.work)
	if c.valve != Monostable {
		c.rack.Out.Set(c.home.Coil, c.demand == &c.home)
	}
}

// Halt forgets the stroke. A closed-centre cylinder has to be driven to an end before it is believed again.
func (c *Cylinder) Halt() {
	c.demand = nil
	c.heading = nil
	c.placed = nil
	c.watch = stopwatch{}
}
