package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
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
			Cause:  phrase.Sprintf("The %s shows both ends at once: %s and %s are on.", name, r.Tag(c.home.Sensor), r.Tag(c.work.Sensor)),
			Remedy: phrase.Sprintf("See where the %s is and mend the sensor at the other end, then Clear, Reset and Start.", name),
		},
		When: func() bool { return r.In.On(c.home.Sensor) && r.In.On(c.work.Sensor) },
	})
	for _, e := range []*end{&c.home, &c.work} {
		tag, verb := r.Tag(e.Sensor), phrase.Text(e.Verb)
		e.timeout = &alarm.Def{
			Code: c.name + "." + e.Verb + "_timeout", Reaction: alarm.Abort,
			Cause:  phrase.Sprintf("The %s did not %s in time: %s did not come on.", name, verb, tag),
			Remedy: phrase.Sprintf("Free the %s, and check its supply, its valve and that sensor, then Clear, Reset and Start.", name),
		}
		r.Watch(alarm.Monitor{
			Alarm: &alarm.Def{
				Code: c.name + "." + e.Verb + "_lost", Reaction: alarm.Abort,
				Cause:  phrase.Sprintf("%s went off although the %s was not told to move.", tag, name),
				Remedy: phrase.Sprintf("Check that sensor and its cable, and the %s for leaks, then Clear, Reset and Start.", name),
			},
			When: func() bool { return c.placed == e && !r.In.On(e.Sensor) },
		}, alarm.Monitor{
			Alarm: &alarm.Def{
				Code: c.name + "." + e.Verb + "_stalled", Reaction: alarm.Abort,
				Cause:  phrase.Sprintf("The %s was told to %s, and %s stayed on.", name, verb, r.Tag(e.other.Sensor)),
				Remedy: phrase.Sprintf("If the %s has moved, mend that sensor. If not, free it and check its supply and its valve. Then Clear, Reset and Start.", name),
			},
			When:     func() bool { return c.demand == e && c.heading == e && c.left-c.began >= leaveTime },
			Settings: []string{leaveSetting},
		})
	}
}
