package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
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
	// Needed marks a sensor that the plant file cannot leave out.
	Needed bool
	// Travel is the default time of the stroke toward it.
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
	// Part, if set, shows that the working stroke has met the part. Work.Travel is then the time to the part.
	Part sequence.Condition
}

type end struct {
	End

	other   *end
	motion  *Motion
	absent  bool
	timeout *alarm.Def
}

// Cylinder is a cylinder with a sensor at each end. It counts as at an end only when that sensor is on, the other is off,
// and the stroke has lasted its Motion's Least time. So a sensor that sticks on in mid-stroke lets nothing move early.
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
	// least is how long the stroke toward heading has to last.
	least time.Duration
	part  partStop
	watch stopwatch
}

// NewCylinder declares a cylinder, with its alarms and jogs.
func NewCylinder(r *Rack, spec CylinderSpec) *Cylinder {
	c := &Cylinder{rack: r, name: spec.Name, valve: spec.Valve, home: end{End: spec.Home}, work: end{End: spec.Work}}
	c.home.other = &c.work
	c.work.other = &c.home
	r.Devices = append(r.Devices, c)
	for _, e := range []*end{&c.work, &c.home} {
		e.motion = NewMotion(r, spec.motion(e.End))
		c.declareDispensable(e)
		r.Cues = append(r.Cues, Cue{Name: e.motion.Name, On: func() bool { return c.demand == e && c.at != e }})
		if c.hasCoil(e) {
			r.Jogs = append(r.Jogs, Jog{Name: c.name + "." + e.Verb, Output: e.Coil, Press: func() { c.demand = e }, Release: c.Release})
		}
	}
	c.declareAlarms()
	if spec.Part.Holds != nil {
		c.declarePartStop(spec.Part)
	}
	return c
}

func (spec CylinderSpec) motion(e End) MotionSpec {
	return MotionSpec{
		Name: spec.Name + "." + e.Verb, Travel: e.Travel, ByRecipe: spec.Part.Holds != nil,
		Meaning: phrase.Sprintf("for the %s to %s", phrase.Noun(spec.Name), phrase.Text(e.Verb)),
	}
}

// Travels returns the stroke times in force, for working out a cycle time with no rack.
func (spec CylinderSpec) Travels(s *setting.Sheet) (work, home time.Duration) {
	return spec.motion(spec.Work).Read(s).Travel, spec.motion(spec.Home).Read(s).Travel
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
			Holds: func() bool { return c.seemsAt(e) && (!c.hasCoil(e) || c.rack.Forbids(e.Coil) == nil) },
		}}
	}
	return confirm(&c.home, confirm(&c.work, nil))
}

func (c *Cylinder) stroke(e *end) sequence.Step {
	return sequence.Step{
		Name:  e.Verb + " " + c.name,
		Enter: func() { c.demand = e },
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s after the stroke's usual time", c.rack.InputOn(e.Sensor).Text),
			Holds: func() bool { return c.at == e },
		},
		Exit: func() {
			c.placed = e
			// Only a monostable valve needs its coil to stay.
			if c.valve != Monostable || e == &c.home {
				c.Release()
			}
		},
		Timeout: e.motion.Timeout, Alarm: e.timeout, Settings: e.motion.Settings(),
		Arrived: func() bool {
			return c.heading == e && (e.absent || c.rack.In.On(e.Sensor)) && !c.rack.In.On(e.other.Sensor)
		},
	}
}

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
	pulled := c.pulling()
	driven := pulled != nil || c.valve == Bistable
	if pulled != nil && pulled != c.heading {
		c.beginStroke(pulled)
	} else if !driven && c.at == nil {
		// A closed-centre cylinder stands still with its coils off, so that time is no part of its stroke.
		c.began += now - c.sensed
		c.left += now - c.sensed
	}
	c.standIn(&c.home)
	c.standIn(&c.work)
	c.time(driven)
	if c.heading != &c.work || in.On(c.home.Sensor) {
		c.advanced = 0
	} else if c.rack.Out.On(c.work.Coil) {
		c.advanced += now - max(c.sensed, c.rack.changedAt(c.work.Coil))
	}
	c.sensed = now
	if c.heading != nil && c.onEnd(c.heading.other) {
		c.left = now
	}
	c.at = c.believed()
}

func (c *Cylinder) beginStroke(e *end) {
	c.began, c.left, c.heading = c.rack.Now, c.rack.Now, e
	// These are fixed now, so that the stroke's own time cannot change them.
	c.least, c.part.due = e.motion.Least(), e.motion.Expected()+c.part.overrun
	if e.absent {
		c.least = e.motion.Travel * 3 / 2
	}
	if c.placed != e {
		c.placed = nil
	}
	c.startTiming()
	if !c.watch.whole && e.motion.Measured() {
		// No sensor shows this stroke begin, so it counts from the command. Its measured time leaves out that lag.
		c.least = max(c.least, c.watch.lag+e.motion.measured())
	}
}

func (c *Cylinder) believed() *end {
	seen := &c.work
	if home := c.rack.In.On(c.home.Sensor); home == c.rack.In.On(c.work.Sensor) {
		return nil
	} else if home {
		seen = &c.home
	}
	// A closed-centre cylinder may have been halted between its ends, where a stuck sensor would go unnoticed.
	if c.heading == nil && c.valve != ClosedCentre || c.heading == seen && c.rack.Now-c.left >= c.least {
		return seen
	}
	return nil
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
	c.watch = stopwatch{lag: c.watch.lag}
	c.part.early = false
}
