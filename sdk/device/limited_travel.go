package device

import (
	"cmp"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

// travel follows a LimitedDrive from one limit to the next, through any stops on the way.
type travel struct {
	// toward is nil until the motor is first driven.
	toward *Direction
	// whole is whether it began where a limit switch had stopped the motor, and timed whether it has not been interrupted since.
	whole, timed bool
	// clear is whether the motor has left the switch that ends it, on which a motor that turns one way begins.
	clear bool
	// arrived is whether that switch has stopped the motor.
	arrived bool
	// atMost is the longest that the motor can have run, whatever the network did. seen is how long its contactor was seen in.
	atMost, seen time.Duration
	// turning is whether the motor can have been turning at the last scan, and sensed when that was.
	turning bool
	sensed  time.Duration
}

// followTravel runs on every scan. started is whether the output has just come on.
func (d *LimitedDrive) followTravel(started bool) {
	t, r := &d.travel, d.rack
	if started && (d.driven != t.toward || d.oneWay() && t.arrived) {
		*t = travel{toward: d.driven, whole: t.arrived, timed: t.arrived, clear: !d.oneWay(), turning: true, sensed: t.sensed}
	}
	elapsed, running := r.Now-t.sensed, r.In.On(d.limits.Running)
	t.sensed = r.Now
	if t.toward == nil {
		return
	}
	// A switch that fails off before the motor has got going does not make it clear.
	t.clear = t.clear || !r.In.On(d.limit(t.toward)) && t.seen >= d.ForwardTime()/10
	if t.turning || running {
		t.atMost += elapsed
	}
	t.turning = (running || d.turning != nil) && !d.seemsStopped()
	if d.driven == nil {
		t.timed = false
		return
	}
	if running {
		t.seen += elapsed
		if left := d.ForwardTime()/10 - t.seen; !t.clear && left > 0 {
			r.WakeAt(r.Now + left)
		}
	}
	// A motor that turns one way has to pass its switch, so that being on it proves nothing.
	t.arrived = d.seemsStopped() && !d.tooSoon() && (d.pulledIn || !d.oneWay())
	if t.arrived && t.timed {
		d.motion(t.toward).Record(t.seen)
		t.timed = false
	}
}

// seemsStopped reports whether the inputs say that the travel's limit switch has stopped the motor.
func (d *LimitedDrive) seemsStopped() bool {
	return d.travel.clear && d.rack.In.On(d.limit(d.travel.toward)) && !d.rack.In.On(d.limits.Running)
}

// tooSoon reports whether the motor cannot have reached the limit yet, going by what this machine has been doing.
func (d *LimitedDrive) tooSoon() bool {
	if !d.travel.whole {
		return false
	}
	usual := quickestTravel(d.motion(d.travel.toward))
	return d.travel.atMost < usual-max(time.Duration(float64(usual)*d.margin), LeastDrift)
}

// quickestTravel returns 0 until the travel has been measured.
func quickestTravel(m *Motion) time.Duration {
	if known := m.Quickest(); known > 0 {
		return known
	}
	// One or two times may both have been stretched by the network.
	quick, _, _ := m.WithParts.Spread()
	return min(quick, m.Travel)
}

// ForwardTime returns the least time that a whole travel forward takes: as measured, or else as it is set.
func (d *LimitedDrive) ForwardTime() time.Duration {
	return cmp.Or(quickestTravel(d.forward), d.forward.Travel)
}

// AtLimits returns, for each limit, the condition that its switch is on, unless the motor was last seen to run away from it.
func (d *LimitedDrive) AtLimits() (forward, reverse logic.Condition) {
	name := phrase.Noun(d.Name)
	at := func(way *Direction) logic.Condition {
		return logic.And(d.rack.On(d.limit(way)), logic.State(
			phrase.Sprintf("the %s has not run away from that switch", name), phrase.Sprintf("the %s has run away from that switch", name),
			func() bool { return d.travel.toward == way || d.travel.seen == 0 }))
	}
	return at(&d.Forward), at(&d.Reverse)
}

func (t *travel) retain(b retain.Bundle, ways ...*Direction) {
	retain.Choice(b, "toward", &t.toward, ways...)
	b.Bool("whole", &t.whole)
	b.Bool("clear", &t.clear)
	b.Bool("arrived", &t.arrived)
	b.Bool("turning", &t.turning)
	retain.Int(b, "at_most", &t.atMost)
	retain.Int(b, "seen", &t.seen)
	retain.Int(b, "sensed", &t.sensed)
}
