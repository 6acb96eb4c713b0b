package device

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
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

// End is one end of a cylinder's stroke. Make it with Driven or Sprung: a signal that was left out of a struct
// would stand for the first of its list.
type End struct {
	// Limit, if set, is the longest stroke that the rest of the cycle can bear, where that is
	// less than the stroke's own timeout. It brings the warning of a slow cylinder forward.
	Limit time.Duration

	verb           string
	coil           signal.DO
	sensor         signal.DI
	travel         time.Duration
	sprung, needed bool
}

// Driven returns an end that a coil drives toward. verb names that motion, such as "extend", and travel is its default time.
func Driven(verb string, coil signal.DO, sensor signal.DI, travel time.Duration) End {
	return End{verb: verb, coil: coil, sensor: sensor, travel: travel}
}

// Sprung returns the home end of a monostable valve, which has no coil.
func Sprung(verb string, sensor signal.DI, travel time.Duration) End {
	return End{verb: verb, sensor: sensor, travel: travel, sprung: true}
}

// Needed returns the end with a sensor that the plant file cannot leave out.
func (e End) Needed() End {
	e.needed = true
	return e
}

// CylinderSpec declares a cylinder with a sensor at each end.
type CylinderSpec struct {
	Name       string
	Valve      Valve
	Home, Work End
	// Part, if set, shows that the working stroke has met the part. The working travel is then the time to the part.
	Part logic.Condition
}

type end struct {
	End

	other   *end
	motion  *Motion
	absent  bool
	timeout *alarm.Def
	// there is the condition that the cylinder is at this end, and staying there.
	there logic.Condition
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
	if spec.Name == "" || spec.Valve == 0 || spec.Work.verb == "" || spec.Home.verb == "" || spec.Work.sprung ||
		spec.Home.sprung != (spec.Valve == Monostable) || spec.Home.sensor == spec.Work.sensor {
		r.Mistakes = append(r.Mistakes, fmt.Sprintf("cylinder %q is not whole: give it a name, a valve, and two ends with a sensor each. "+
			"Only the home end of a monostable valve has no coil", spec.Name))
	}
	for _, e := range []*end{&c.work, &c.home} {
		tag := r.Tag(e.sensor)
		e.there = logic.State(phrase.Sprintf("%s is on after a whole stroke", tag), phrase.Sprintf("%s is not on after a whole stroke", tag),
			func() bool { return c.at == e && c.demand != e.other }).GoingBy(tag)
		e.motion = NewMotion(r, spec.motion(e.End))
		c.declareDispensable(e)
		r.Cues = append(r.Cues, Cue{Name: e.motion.Name, On: func() bool { return c.demand == e && c.at != e }})
		if c.hasCoil(e) {
			r.claim("the "+e.motion.Name+" stroke", int(e.coil))
			r.Jogs = append(r.Jogs, Jog{Name: c.name + "." + e.verb, Output: e.coil, Press: func() { c.demand = e }, Release: c.release})
		}
	}
	c.declareAlarms()
	if !spec.Part.IsZero() {
		c.declarePartStop(spec.Part)
	}
	return c
}

func (spec CylinderSpec) motion(e End) MotionSpec {
	return MotionSpec{
		Name: spec.Name + "." + e.verb, Travel: e.travel, ByRecipe: !spec.Part.IsZero(),
		Meaning: phrase.Sprintf("for the %s to %s", phrase.Noun(spec.Name), phrase.Text(e.verb)),
	}
}

// Travels returns the stroke times in force, for working out a cycle time with no rack.
func (spec CylinderSpec) Travels(s *setting.Sheet) (work, home time.Duration) {
	return spec.motion(spec.Work).Read(s).Travel, spec.motion(spec.Home).Read(s).Travel
}

// Sensors returns the cylinder's two end sensors.
func (c *Cylinder) Sensors() (home, work signal.DI) { return c.home.sensor, c.work.sensor }

// Coils returns the valve's coils: the one toward work, and then the one toward home if it has one.
func (c *Cylinder) Coils() []signal.DO {
	if c.valve == Monostable {
		return []signal.DO{c.work.coil}
	}
	return []signal.DO{c.work.coil, c.home.coil}
}

// AtHome returns the condition that the cylinder is home and staying there.
func (c *Cylinder) AtHome() logic.Condition { return c.home.there }

// AtWork returns the condition that the cylinder is at its working end and staying there.
func (c *Cylinder) AtWork() logic.Condition { return c.work.there }

// Returning returns the condition that the cylinder is home or on its way there.
func (c *Cylinder) Returning() logic.Condition {
	name := phrase.Noun(c.name)
	return logic.State(phrase.Sprintf("the %s is home or on its way there", name), phrase.Sprintf("the %s is not on its way home", name), func() bool {
		return c.demand == &c.home || c.demand == nil && (c.at == &c.home || c.heading == &c.home)
	})
}

// Advance returns the action that drives toward the working end until Release, for a stroke that ends on the part.
func (c *Cylinder) Advance() logic.Action { return c.driveTo(&c.work) }

// Release returns the action that switches the coils off.
func (c *Cylinder) Release() logic.Action { return c.rack.switching(false, c.release, c.Coils()...) }

func (c *Cylinder) release() { c.demand = nil }

func (c *Cylinder) driveTo(e *end) logic.Action {
	demand := func() { c.demand = e }
	if c.hasCoil(e) {
		return c.rack.switching(true, demand, e.coil)
	}
	return c.rack.switching(false, demand, e.other.coil)
}

// AdvancedFor returns how long the cylinder has been driven toward its working end since it
// left home or was last driven back.
func (c *Cylinder) AdvancedFor() logic.Number {
	return c.rack.Running(phrase.Sprintf("the time for which the %s has advanced", phrase.Noun(c.name)), func() time.Duration { return c.advanced },
		func() logic.Pace { return risingIf(c.advancing()) })
}

func (c *Cylinder) advancing() bool {
	return c.heading == &c.work && !c.rack.In.On(c.home.sensor) && c.rack.Out.On(c.work.coil)
}

func risingIf(rising bool) logic.Pace {
	if rising {
		return logic.Rising
	}
	return logic.Still
}

// ReleasedFor returns how long both coils have been off at the terminals.
func (c *Cylinder) ReleasedFor() logic.Number {
	return c.rack.Running(phrase.Sprintf("the time since the %s was switched off", phrase.Noun(c.name)), c.releasedFor,
		func() logic.Pace { return risingIf(c.demand == nil) })
}

func (c *Cylinder) releasedFor() time.Duration {
	if c.demand != nil {
		return 0
	}
	offAt := max(c.driven, c.rack.changedAt(c.work.coil))
	if c.valve != Monostable {
		offAt = max(offAt, c.rack.changedAt(c.home.coil))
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
		step.Until = c.ended(e, func() bool { return c.heading == e && c.timed(e) })
		seems := c.seemsAt(e)
		if c.hasCoil(e) {
			tag := c.rack.Signals.Outputs[e.coil].Tag()
			seems = logic.And(seems, logic.State(phrase.Sprintf("%s is allowed by the interlocks", tag), phrase.Sprintf("%s is forbidden by an interlock", tag),
				func() bool { return c.rack.Forbids(e.coil) == nil }))
		}
		return sequence.If{Cond: seems, Then: step, Else: otherwise}
	}
	return confirm(&c.home, confirm(&c.work, nil))
}

func (c *Cylinder) stroke(e *end) sequence.Step {
	step := sequence.Step{
		Name: e.verb + " " + c.name, Enter: c.driveTo(e), Until: c.ended(e, func() bool { return c.timed(e) }),
		Exit:    logic.Do("", func() { c.placed = e }),
		Timeout: e.motion.Timeout, Alarm: e.timeout, Settings: e.motion.Settings(),
		Arrived: logic.Detected(func() bool {
			return c.heading == e && (e.absent || c.rack.In.On(e.sensor)) && !c.rack.In.On(e.other.sensor)
		}),
	}
	switch {
	case c.valve != Monostable:
		return step.OnExit(c.rack.switching(false, c.release, e.coil))
	case e == &c.home:
		return step.OnExit(logic.Do("", c.release))
	}
	// A monostable valve needs its coil to stay at work.
	return step
}

// ended returns the condition that a stroke has ended: see Cylinder.
func (c *Cylinder) ended(e *end, timed func() bool) logic.Condition {
	return logic.And(c.rack.On(e.sensor), c.rack.Off(e.other.sensor), logic.State("the stroke has had its usual time", "the stroke has not had its usual time", timed))
}

func (c *Cylinder) hasCoil(e *end) bool { return c.valve != Monostable || e == &c.work }

// pulling returns the end that the last scan's outputs drive toward, or nil. It notes the time if a coil is on.
func (c *Cylinder) pulling() *end {
	switch {
	case c.rack.Out.On(c.work.coil):
		c.driven = c.rack.Now
		return &c.work
	case c.valve == Monostable:
		return &c.home
	case c.rack.Out.On(c.home.coil):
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
	if c.heading != &c.work || in.On(c.home.sensor) {
		c.advanced = 0
	} else if c.rack.Out.On(c.work.coil) {
		c.advanced += now - max(c.sensed, c.rack.changedAt(c.work.coil))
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
	if home := c.rack.In.On(c.home.sensor); home == c.rack.In.On(c.work.sensor) {
		return nil
	} else if home {
		seen = &c.home
	}
	if c.timed(seen) {
		return seen
	}
	return nil
}

// timed reports whether the cylinder has had the time to reach an end.
func (c *Cylinder) timed(e *end) bool {
	// A closed-centre cylinder may have been halted between its ends, where a stuck sensor would go unnoticed.
	return c.heading == nil && c.valve != ClosedCentre || c.heading == e && c.rack.Reached(c.left+c.least)
}

// Drive writes the coils. There is one demand, so never both.
func (c *Cylinder) Drive() {
	c.rack.Out.Set(c.work.coil, c.demand == &c.work)
	if c.valve != Monostable {
		c.rack.Out.Set(c.home.coil, c.demand == &c.home)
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
