package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

const leaveSetting = "cylinders.leave_time"

func (c *Cylinder) declareAlarms() {
	r, name := c.rack, phrase.Noun(c.name)
	leaveTime := r.Settings.Time(leaveSetting, 900*time.Millisecond, 200*time.Millisecond, 10*time.Second,
		"the longest that a cylinder may take to leave its end, the network's share included")
	r.Watch(alarm.Monitor{
		Alarm: &alarm.Def{
			Code: c.name + ".sensors", Reaction: alarm.Abort,
			Cause:  phrase.Sprintf("The %s shows both ends at once: %s and %s are on.", name, r.Tag(c.home.sensor), r.Tag(c.work.sensor)),
			Remedy: phrase.Sprintf("See where the %s is and mend the sensor at the other end, then Clear, Reset and Start.", name),
		},
		When: logic.Detected(func() bool { return r.In.On(c.home.sensor) && r.In.On(c.work.sensor) }),
	})
	for _, e := range []*end{&c.home, &c.work} {
		tag, verb := r.Tag(e.sensor), phrase.Text(e.verb)
		e.timeout = &alarm.Def{
			Code: c.name + "." + e.verb + "_timeout", Reaction: alarm.Abort,
			Cause:  phrase.Sprintf("The %s did not %s in time: %s did not come on.", name, verb, tag),
			Remedy: phrase.Sprintf("Free the %s, and check its supply, its valve and that sensor, then Clear, Reset and Start.", name),
		}
		r.Watch(alarm.Monitor{
			Alarm: &alarm.Def{
				Code: c.name + "." + e.verb + "_lost", Reaction: alarm.Abort,
				Cause:  phrase.Sprintf("%s went off although the %s was not told to move.", tag, name),
				Remedy: phrase.Sprintf("Check that sensor and its cable, and the %s for leaks, then Clear, Reset and Start.", name),
			},
			When: logic.Detected(func() bool { return c.placed == e && !r.In.On(e.sensor) }),
		}, alarm.Monitor{
			Alarm: &alarm.Def{
				Code: c.name + "." + e.verb + "_stalled", Reaction: alarm.Abort,
				Cause:  phrase.Sprintf("The %s was told to %s, and %s stayed on.", name, verb, r.Tag(e.other.sensor)),
				Remedy: phrase.Sprintf("If the %s has moved, mend that sensor. If not, free it and check its supply and its valve. Then Clear, Reset and Start.", name),
			},
			When:     logic.Detected(func() bool { return c.demand == e && c.heading == e && c.stayed(leaveTime) }),
			Settings: []string{leaveSetting},
		})
	}
}

// stayed reports whether the stroke has taken, or is taking, some time to leave its end.
func (c *Cylinder) stayed(d time.Duration) bool {
	stayed := c.left-c.began >= d
	if !stayed && c.left == c.rack.Now {
		c.rack.WakeAt(c.began + d)
	}
	return stayed
}
