package controller

import (
	"slices"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/setting"
)

// watchStrokes gives every motion the normal time that the log has for it, and watches every cylinder for drift.
func (c *Controller) watchStrokes() {
	for _, m := range c.unit.Motions {
		if i := slices.IndexFunc(c.memory.GetStrokes(), func(s *taktv1.StrokeLearnt) bool { return s.GetMotion() == m.Name }); i >= 0 {
			m.Normal = setting.Duration(c.memory.GetStrokes()[i].GetNormalS())
		}
	}
	c.cylinders = nil
	for _, d := range c.unit.Devices {
		if cylinder, ok := d.(*device.Cylinder); ok {
			c.watchCylinder(cylinder)
		}
	}
}

func (c *Controller) load() device.Load {
	switch {
	case c.Mode() == packml.Manual:
		return device.Jogged
	case !c.cycle.Running():
		return device.Untimed
	case c.operator.dry:
		return device.Unloaded
	}
	return device.Loaded
}

// judgeMotions takes in the motions that have just been timed.
func (c *Controller) judgeMotions() {
	for _, m := range c.unit.Motions {
		if !m.Fresh {
			continue
		}
		m.Fresh = false
		s, t := c.strokeOf(m)
		if t != nil && m.WithParts.Full() {
			t.judge(s)
		}
		if m.Normal == 0 && s.steady() && (t == nil || !t.slow) {
			c.learn(m, recent(m))
		}
	}
}

// strokeOf returns a motion with its limit, and its cylinder if it has one.
func (c *Controller) strokeOf(m *device.Motion) (stroke, *timedCylinder) {
	for _, t := range c.cylinders {
		for _, s := range t.strokes {
			if s.Motion == m {
				return s, t
			}
		}
	}
	return stroke{m, m.Timeout}, nil
}

// learn sets a motion's normal time, and stores it. With 0 it is learnt again.
func (c *Controller) learn(m *device.Motion, normal time.Duration) {
	if normal = normal.Round(time.Millisecond); normal != m.Normal {
		m.Normal = normal
		c.emit(&taktv1.StrokeLearnt{Motion: m.Name, NormalS: setting.InSeconds(normal)})
	}
}

func (c *Controller) forgetSizedMotions() {
	for _, m := range c.unit.Motions {
		if m.ByRecipe {
			m.Forget()
			c.learn(m, 0)
		}
	}
}

func (c *Controller) strokes() []*taktv1.Stroke {
	var strokes []*taktv1.Stroke
	for _, t := range c.cylinders {
		for _, s := range t.strokes {
			warning, _ := s.levels()
			strokes = append(strokes, &taktv1.Stroke{
				Motion: s.Name, NormalS: setting.InSeconds(s.Normal), RecentS: setting.InSeconds(recent(s.Motion)),
				WarningS: setting.InSeconds(warning), TimeoutS: setting.InSeconds(s.limit),
			})
		}
	}
	return strokes
}

// RelearnStrokes forgets a device's times and ends its warnings, as after it was replaced or adjusted.
func (c *Controller) RelearnStrokes(now time.Duration, by Caller, name string) error {
	c.wake(now)
	var names []string
	for _, m := range c.unit.Motions {
		if owner := deviceOf(m); !slices.Contains(names, owner) {
			names = append(names, owner)
		}
	}
	switch {
	case slices.Contains(names, name):
		return c.handle(request{Caller: by, what: "Relearn " + name, do: func() { c.relearn(name) }})
	case names == nil:
		return invalid("%s times no motion: name another unit", c.cfg.Name)
	}
	return invalid("%s has no times for %q: use one of %s", c.cfg.Name, name, strings.Join(names, ", "))
}

func deviceOf(m *device.Motion) string {
	name, _, _ := strings.Cut(m.Name, ".")
	return name
}

func (c *Controller) relearn(name string) {
	for _, m := range c.unit.Motions {
		if deviceOf(m) != name {
			continue
		}
		m.Forget()
		c.learn(m, 0)
		if _, t := c.strokeOf(m); t != nil {
			t.slow, t.quick = false, false
		}
	}
	// Clear the warnings here, because their monitors run only while the inputs are good.
	c.clear(name + alarm.SlowSuffix)
	c.clear(name + alarm.QuickSuffix)
}

func (c *Controller) retainStrokes(b retain.Bundle) {
	for _, t := range c.cylinders {
		b.In(t.Name()).Bool("slow", &t.slow)
		b.In(t.Name()).Bool("quick", &t.quick)
	}
	for _, m := range c.unit.Motions {
		m.WithParts.Retain(b.In(m.Name))
		m.InCycles.Retain(b.In(m.Name).In("in_cycles"))
	}
}
