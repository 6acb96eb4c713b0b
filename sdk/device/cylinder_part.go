package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
)

// Overrun is the default time for which a stroke goes on pressing a part.
const Overrun = 50 * time.Millisecond

// partStop is the end of a working stroke that a part stops.
type partStop struct {
	met logic.Condition
	// overrun is how long the stroke is driven beyond its expected time, and margin the share by which it may be early.
	overrun time.Duration
	margin  float64
	// due is the least that this stroke is driven for, and early whether its part was met too soon to be true.
	due   time.Duration
	early bool
}

func (c *Cylinder) declarePartStop(met logic.Condition) {
	r, name, p := c.rack, c.work.motion.Name, &c.part
	p.met = met
	p.overrun = r.Settings.Time(name+".overrun", Overrun, 20*time.Millisecond, 2*time.Second, "how long it goes on pressing after its usual time")
	p.margin = r.Settings.Number(name+".early", "%", 10, 5, 90, "how much sooner than ever before it may meet the part") / 100
	r.Watch(alarm.Monitor{
		Alarm: &alarm.Def{
			Code: c.name + "." + c.work.verb + "_early", Reaction: alarm.Abort,
			Cause: phrase.Sprintf("The %s has met the part sooner than it can reach it: %s.", phrase.Noun(c.name), met.Text()),
			Remedy: phrase.Sprintf("Check that sensor, and look for something in the way. If the stroke varies this much, raise %s. Then Clear, Reset and Start.",
				name+".early"),
		},
		// The stroke still lasts its time, so that the part is not left half way.
		When: logic.Detected(func() bool { return p.early && c.drivenToPart() }),
	})
}

// judgePartStop runs when a whole stroke meets its part. It counts from the command, which no network can make late.
func (c *Cylinder) judgePartStop() {
	quickest := c.work.motion.Quickest()
	allowed := max(time.Duration(float64(quickest)*c.part.margin), LeastDrift)
	c.part.early = c.rack.Load == Loaded && c.rack.Now-c.began < quickest-allowed
}

func (c *Cylinder) drivenToPart() bool {
	driven := c.advanced > 0 && c.advanced >= c.part.due
	if !driven && c.advancing() {
		c.rack.WakeAt(c.rack.Now + c.part.due - c.advanced)
	}
	return driven
}

// DrivenToPart returns the condition that the cylinder has been driven for as long as this machine takes to reach a part.
func (c *Cylinder) DrivenToPart() logic.Condition {
	name := phrase.Noun(c.name)
	return logic.State(phrase.Sprintf("the %s has been driven for its usual time", name), phrase.Sprintf("the %s has not been driven for its usual time", name),
		c.drivenToPart).GoingBy(c.rack.Tag(c.home.sensor))
}

// OnPart returns the condition that the stroke has met its part, and has lasted long enough for that to be true.
func (c *Cylinder) OnPart() logic.Condition { return logic.And(c.part.met, c.DrivenToPart()) }

// ToPart returns the step that drives the cylinder until it is OnPart, and then switches its coil off.
func (c *Cylinder) ToPart(name string, late *alarm.Def) sequence.Step {
	return sequence.Step{
		Name: name, Enter: c.Advance(), Until: c.OnPart(), Exit: c.rack.switching(false, c.release, c.work.coil),
		Timeout: c.work.motion.Timeout, Alarm: late, Settings: c.work.motion.Settings(),
		Arrived: logic.And(c.part.met, c.AdvancedFor().Above(logic.Time(0))),
	}
}
