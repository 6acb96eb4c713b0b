package twin

import (
	"cmp"
	"strings"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

const (
	// sensorReach is the share of the stroke, at each end, in which that end's sensor is on.
	sensorReach = 0.02
	// strokeSpread is the most by which a stroke is slower than its nominal time. None is faster.
	strokeSpread = 0.02
	// leakGrowth is how much longer each stroke of a leaking cylinder takes than the last, up to
	// worstLeak times as long. A real seal takes weeks over it.
	leakGrowth = 1.001
	worstLeak  = 100
	// Clearance is the share of the stroke, at each end, in which a cylinder is out of the way.
	Clearance = 0.08
)

// Valve is the kind of valve that feeds a cylinder.
type Valve uint8

// The kinds of valve.
const (
	// Monostable drives home whenever its coil is off.
	Monostable Valve = iota + 1
	// SpringReturn is monostable, and its cylinder goes home even with no supply.
	SpringReturn
	// Bistable keeps driving the way that it was last told.
	Bistable
	// ClosedCentre holds the cylinder where it is.
	ClosedCentre
)

// Stroke is one direction of a cylinder.
type Stroke struct {
	// Verb names the stroke as its controller does, for the twin value NAME.VERB.travel.
	Verb string
	// Coil is unused for the stroke home of a Monostable or SpringReturn valve.
	Coil    signal.DO
	Sensor  signal.DI
	Seconds float64
	// Share, if set, is the part of the whole stroke that Seconds is for, as when a part stops it.
	Share float64
}

// Cylinder is a piston that moves at a finite speed. With no supply it stays where it is, as
// if on pilot-operated check valves.
type Cylinder struct {
	Valve      Valve
	Work, Home Stroke

	// Position runs from 0, at home, to 1.
	Position float64
	// Stop is where something in the way ends the working stroke. The model sets it before Step.
	Stop float64
	// Moving is whether the last Step changed Position.
	Moving bool

	body     *Body
	seized   *Fault
	leaking  *Fault
	opposing *Rule
	// spool is 1 toward work, -1 toward home and 0 closed.
	spool float64
	speed float64
	// drag is how many times as long a leak makes a stroke.
	drag float64
}

// LeakFault returns the name of the fault that makes a cylinder slower with every stroke.
func LeakFault(cylinder string) string { return cylinder + "-leaking" }

// Cylinder declares a cylinder, at home, with its faults and its rule.
func (b *Body) Cylinder(name string, valve Valve, work, home Stroke) *Cylinder {
	for _, s := range []*Stroke{&work, &home} {
		s.Seconds = b.Seconds(strings.ReplaceAll(name, "-", "_")+"."+s.Verb+setting.Travel, s.Seconds) / cmp.Or(s.Share, 1)
	}
	c := &Cylinder{
		Valve: valve, Work: work, Home: home, Stop: 1, body: b, drag: 1,
		seized:   b.Fault(name+"-seized", phrase.Sprintf("the %s does not move", phrase.Noun(name))),
		leaking:  b.Fault(LeakFault(name), phrase.Sprintf("the %s leaks, and is 0.1%% slower with every stroke", phrase.Noun(name))),
		opposing: b.Rule("both coils of the " + name + " were on"),
	}
	b.Drives(&c.Moving)
	b.Hazard(Hazard{
		First: []string{c.seized.Name}, Second: []string{b.stuckOn(work.Sensor), b.stuckOn(home.Sensor)},
		Harm:  "A cylinder stops in mid-stroke, its own sensor says that it has arrived, and the next motion runs into it.",
		Catch: "A second sensor at that end, or a position transducer.",
	})
	return c
}

// Step moves the cylinder, if it has a supply, and writes its sensors.
func (c *Cylinder) Step(supplied bool) {
	b := c.body
	spool := c.shift()
	if !supplied && c.Valve == SpringReturn {
		spool = -1
		supplied = true
	}
	if !c.leaking.Active {
		c.drag = 1
	}
	if spool != c.spool {
		if c.leaking.Active && spool != 0 {
			c.drag = min(c.drag*leakGrowth, worstLeak)
		}
		seconds := c.Work.Seconds
		if spool < 0 {
			seconds = c.Home.Seconds
		}
		c.spool = spool
		c.speed = spool / (seconds * c.drag * (1 + strokeSpread*b.Rand.Float64()))
	}
	was := c.Position
	if supplied && !c.seized.Active {
		switch next := was + c.speed*b.DT; {
		case next < 0:
			c.Position = 0
		case next > was && next > c.Stop:
			c.Position = max(was, c.Stop)
		default:
			c.Position = next
		}
	}
	c.Moving = c.Position != was
	b.Sense(c.Home.Sensor, c.Position <= sensorReach)
	b.Sense(c.Work.Sensor, c.Position >= 1-sensorReach)
}

// shift returns where the coils put the valve's spool.
func (c *Cylinder) shift() float64 {
	work := c.body.Out.On(c.Work.Coil)
	home := !work
	if c.Valve == Bistable || c.Valve == ClosedCentre {
		home = c.body.Out.On(c.Home.Coil)
		c.opposing.Check(work && home)
	}
	switch {
	case work && !home:
		return 1
	case home && !work:
		return -1
	case c.Valve == Bistable:
		return c.spool
	}
	return 0
}

// Driven reports whether the valve is pressing the piston either way.
func (c *Cylinder) Driven() bool { return c.spool != 0 }

// Out reports whether the cylinder has left home far enough to be in the way.
func (c *Cylinder) Out() bool { return c.Position > Clearance }

// Arrived reports whether the cylinder is as good as at its working end.
func (c *Cylinder) Arrived() bool { return c.Position >= 1-Clearance }
