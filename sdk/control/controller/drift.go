package controller

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

// timedCylinder watches one cylinder for drift.
type timedCylinder struct {
	*device.Cylinder

	strokes     [2]stroke
	slow, quick bool
}

// stroke is a motion, with the time at which the unit gives up on it.
type stroke struct {
	*device.Motion

	limit time.Duration
}

// watchCylinder adds the monitors of a cylinder's drift. A warning that the last controller raised stays active until
// the strokes are normal again, so that a restart does not hide it.
func (c *Controller) watchCylinder(cylinder *device.Cylinder) {
	name, work, home := cylinder.Name(), cylinder.Working(), cylinder.Homeward()
	t := &timedCylinder{
		Cylinder: cylinder, strokes: [2]stroke{{work, cylinder.Limit(work)}, {home, cylinder.Limit(home)}},
		slow: c.isActive(name + alarm.SlowSuffix), quick: c.isActive(name + alarm.QuickSuffix),
	}
	c.cylinders = append(c.cylinders, t)
	c.alarms.machine = append(c.alarms.machine, watch{holds: t.slow, tripped: t.slow, Monitor: alarm.Monitor{
		Alarm: &alarm.Def{
			Code: name + alarm.SlowSuffix, Reaction: alarm.Warn,
			Cause:  phrase.Sprintf("The %s has become slow, and will stop the unit if it gets worse.", phrase.Noun(name)),
			Remedy: "At the next stop, with the supply off, check its seals, hoses, flow controls and guides. If it was slowed on purpose, use takt unit relearn.",
		},
		When: logic.Detected(func() bool { return t.slow }), Detail: func() phrase.Text { return t.describe(stroke.tooSlow) },
	}}, watch{holds: t.quick, tripped: t.quick, Monitor: alarm.Monitor{
		Alarm: &alarm.Def{
			Code: name + alarm.QuickSuffix, Reaction: alarm.Warn,
			Cause:  phrase.Sprintf("The %s reaches its sensor sooner than it used to. The unit still waits for the old time.", phrase.Noun(name)),
			Remedy: "Check that its sensors have not moved. If it was made faster on purpose, use takt unit relearn.",
		},
		When: logic.Detected(func() bool { return t.quick }), Detail: func() phrase.Text { return t.describe(stroke.tooQuick) },
	}})
}

// judge updates the warnings after one of the cylinder's strokes.
func (t *timedCylinder) judge(s stroke) {
	lagging, hurrying := false, false
	for _, each := range t.strokes {
		_, cleared := each.levels()
		quick, _, slow := each.WithParts.Spread()
		lagging = lagging || slow > cleared
		hurrying = hurrying || quick > 0 && quick < each.Normal-drift(each.Normal)/2
	}
	t.slow = s.tooSlow() || t.slow && lagging
	t.quick = s.tooQuick() || t.quick && hurrying
}

func (t *timedCylinder) describe(drifted func(stroke) bool) phrase.Text {
	var all []phrase.Text
	for _, s := range t.strokes {
		if !drifted(s) {
			continue
		}
		took, limit := recent(s.Motion).Seconds(), s.limit.Seconds()
		if s.Normal > 0 {
			all = append(all, phrase.Sprintf("%s takes %.2f s, normally %.2f s, and fails at %.2f s", s.Name, took, s.Normal.Seconds(), limit))
		} else {
			all = append(all, phrase.Sprintf("%s takes %.2f s, and fails at %.2f s. If that is normal, set %s", s.Name, took, limit, s.Settings()[0]))
		}
	}
	return phrase.Join(all, "; ")
}

func (s stroke) tooSlow() bool {
	warning, _ := s.levels()
	quick, _, _ := s.WithParts.Spread()
	return s.WithParts.Full() && quick > warning
}

func (s stroke) tooQuick() bool {
	_, _, slow := s.WithParts.Spread()
	return s.WithParts.Full() && slow < s.Normal-drift(s.Normal)
}

// steady reports whether the latest times are close enough together, and quick enough, to be learnt as normal.
func (s stroke) steady() bool {
	quick, median, slow := s.WithParts.Spread()
	return s.WithParts.Full() && slow-quick <= drift(median) && slow < s.ceiling()
}

// drift is how far from normal a stroke's time may be.
func drift(normal time.Duration) time.Duration { return max(normal/5, device.LeastDrift) }

// ceiling is the time above which there is always a warning, whatever was learnt: half way to failing.
func (s stroke) ceiling() time.Duration { return (s.Travel + s.limit) / 2 }

// levels returns the time over which the motion is slow, and the one under which it no longer is.
func (s stroke) levels() (warning, cleared time.Duration) {
	warning = s.ceiling()
	if s.Normal <= 0 || s.Normal >= warning {
		return warning, (s.Travel + warning) / 2
	}
	warning = min(warning, s.Normal+drift(s.Normal))
	return warning, (s.Normal + warning) / 2
}

// recent returns the median, or 0 until there are enough times.
func recent(m *device.Motion) time.Duration {
	if !m.WithParts.Full() {
		return 0
	}
	_, median, _ := m.WithParts.Spread()
	return median
}
