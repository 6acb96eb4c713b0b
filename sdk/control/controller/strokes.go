package controller

import (
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

// timedCylinder watches one cylinder for drift. Its normal times are in the unit's memory.
type timedCylinder struct {
	*device.Cylinder

	times [2]strokeTimes
	slow  bool
}

// watchStrokes adds a monitor for slow strokes to every cylinder. A warning that the last controller raised stays
// active until the strokes are quick again, so that a restart does not hide it.
func (c *Controller) watchStrokes() {
	for _, d := range c.unit.Devices {
		cylinder, ok := d.(*device.Cylinder)
		if !ok {
			continue
		}
		name, motions := cylinder.Name(), cylinder.Motions()
		t := &timedCylinder{Cylinder: cylinder, times: [2]strokeTimes{{Motion: motions[0]}, {Motion: motions[1]}}, slow: c.isActive(name + alarm.SlowSuffix)}
		c.cylinders = append(c.cylinders, t)
		c.alarms.machine = append(c.alarms.machine, watch{holds: t.slow, tripped: t.slow, Monitor: alarm.Monitor{
			Alarm: &alarm.Def{
				Code: name + alarm.SlowSuffix, Reaction: alarm.Warn,
				Cause:  phrase.Sprintf("The %s has become slow, and will stop the unit if it gets worse.", phrase.Noun(name)),
				Remedy: "At the next stop, with the supply off, check its seals, hoses, flow controls and guides. If it was slowed on purpose, use takt unit relearn.",
			},
			When: func() bool { return t.slow }, Detail: func() phrase.Text { return c.describeSlow(t) },
		}})
	}
}

// timeStrokes takes in the strokes that have just ended. Those of homing, jogs and dry cycles
// are left out: they move another load.
func (c *Controller) timeStrokes() {
	if !c.cycle.Running() || c.operator.dry {
		return
	}
	for _, t := range c.cylinders {
		if motion, took := t.Timed(); took > 0 {
			p := &t.times[motion]
			p.add(took)
			if p.full() {
				c.judgeStrokes(t, p)
			}
		}
	}
}

func (c *Controller) judgeStrokes(t *timedCylinder, p *strokeTimes) {
	lagging := false
	for i := range t.times {
		each := &t.times[i]
		_, cleared := each.levels(c.normal(each))
		_, _, slow := each.spread()
		lagging = lagging || slow > cleared
	}
	t.slow = c.tooSlow(p) || t.slow && lagging
	if !t.slow && c.normal(p) == 0 && p.steady() {
		c.emit(&taktv1.StrokeLearnt{Motion: p.Name, NormalS: toSeconds(p.recent())})
	}
}

func (c *Controller) tooSlow(p *strokeTimes) bool {
	warning, _ := p.levels(c.normal(p))
	quick, _, _ := p.spread()
	return quick > warning
}

// normal returns the time that was learnt for a motion, or 0.
func (c *Controller) normal(p *strokeTimes) time.Duration {
	for _, s := range c.memory.GetStrokes() {
		if s.GetMotion() == p.Name {
			return time.Duration(s.GetNormalS() * float64(time.Second)).Round(time.Millisecond)
		}
	}
	return 0
}

func (c *Controller) describeSlow(t *timedCylinder) phrase.Text {
	var slow []phrase.Text
	for i := range t.times {
		p := &t.times[i]
		if !c.tooSlow(p) {
			continue
		}
		recent, limit := p.recent().Seconds(), p.Limit.Seconds()
		if normal := c.normal(p); normal > 0 {
			slow = append(slow, phrase.Sprintf("%s takes %.2f s, normally %.2f s, and fails at %.2f s", p.Name, recent, normal.Seconds(), limit))
		} else {
			slow = append(slow, phrase.Sprintf("%s takes %.2f s, is meant to take %.2f s, and fails at %.2f s", p.Name, recent, p.Travel.Seconds(), limit))
		}
	}
	return phrase.Join(slow, "; ")
}

func (c *Controller) strokes() []*taktv1.Stroke {
	var strokes []*taktv1.Stroke
	for _, t := range c.cylinders {
		for i := range t.times {
			p := &t.times[i]
			normal := c.normal(p)
			warning, _ := p.levels(normal)
			strokes = append(strokes, &taktv1.Stroke{
				Motion: p.Name, NormalS: toSeconds(normal), RecentS: toSeconds(p.recent()), WarningS: toSeconds(warning), TimeoutS: toSeconds(p.Limit),
			})
		}
	}
	return strokes
}

func toSeconds(d time.Duration) float64 {
	return float64(d.Round(time.Millisecond).Milliseconds()) / 1000
}

// RelearnStrokes forgets a cylinder's stroke times and ends its warning, as after it was replaced or adjusted.
func (c *Controller) RelearnStrokes(now time.Duration, by Caller, cylinder string) error {
	var names []string
	for _, t := range c.cylinders {
		if t.Name() == cylinder {
			return c.handle(now, request{Caller: by, what: "Relearn " + cylinder, do: func() { c.relearn(t) }})
		}
		names = append(names, t.Name())
	}
	if names == nil {
		return invalid("%s has no cylinders: name another unit", c.cfg.Name)
	}
	return invalid("%s has no cylinder %q: use one of %s", c.cfg.Name, cylinder, strings.Join(names, ", "))
}

func (c *Controller) relearn(t *timedCylinder) {
	for i := range t.times {
		p := &t.times[i]
		p.forget()
		if c.normal(p) != 0 {
			c.emit(&taktv1.StrokeLearnt{Motion: p.Name})
		}
	}
	t.slow = false
	// Clear the warning here, because its monitor runs only while the inputs are good.
	c.clear(t.Name() + alarm.SlowSuffix)
}

func (c *Controller) retainStrokes(b retain.Bundle) {
	for _, t := range c.cylinders {
		b.In(t.Name()).Bool("slow", &t.slow)
		for i := range t.times {
			t.times[i].retain(b.In(t.times[i].Name))
		}
	}
}
