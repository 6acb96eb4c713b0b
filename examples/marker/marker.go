// Package marker is a made-up machine, as small as one can be, for copying when you add a real one.
// A person drops a tag down a slot; a stamp marks it, and it falls through a trap.
package marker

import (
	"time"

	sig "example.com/marker/signals"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// Kind is the marker.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "marker", Signals: sig.List, Tasks: tasks},
	Materials: []string{"tag"},
	Recipes:   []recipe.Recipe{Tag{ID: "tag-8", Characters: 8}},
	Build:     build,
}

var tasks = []kind.Task{{Name: "clean-stamp", Every: kind.Interval{Days: 7}, Assumed: true, Action: "Clean the stamp."}}

// Tag is a recipe.
type Tag struct {
	ID         string `recipe:"name"`
	Characters int    `recipe:"characters"`
}

// Name returns the recipe's name.
func (t Tag) Name() string { return t.ID }

// Figures returns what the tag asks of the machine.
func (t Tag) Figures() []recipe.Figure {
	return []recipe.Figure{{Name: "force", Value: 150 * float64(t.Characters), Unit: "N", Max: &recipe.Limit{Value: 1800, Why: "the stamp's cylinder"}}}
}

// strokeTime is the default of each stroke's setting, such as stamp.lower.travel.
const strokeTime = 300 * time.Millisecond

var nestSensors = &alarm.Def{
	Code: "nest_sensors", Reaction: alarm.Abort,
	Cause:  "B1 (tag_present) and B2 (nest_empty) disagree.",
	Remedy: "Empty the nest and check both sensors, then Clear, Reset and Start.",
}

func build(u *control.Unit) control.Program {
	// Two sensors, so that one that sticks cannot bring the stamp down on an empty nest.
	present := logic.And(u.On(sig.TagPresent), u.Off(sig.NestEmpty))
	empty := logic.And(u.Off(sig.TagPresent), u.On(sig.NestEmpty))

	u.EStop(sig.EStopOK, sig.Stamp, sig.Trap)
	u.Air(sig.AirOK, sig.EStopOK)
	u.Watch(alarm.Monitor{Alarm: nestSensors, When: logic.Not(logic.Or(present, empty)), For: u.Settle})
	stamp := device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: "stamp", Valve: device.Monostable,
		Home: device.Sprung("raise", sig.StampUp, strokeTime),
		Work: device.Driven("lower", sig.Stamp, sig.StampDown, strokeTime),
	})
	trap := device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: "trap", Valve: device.Monostable,
		Home: device.Sprung("shut", sig.TrapShut, strokeTime),
		Work: device.Driven("open", sig.Trap, sig.TrapOpen, strokeTime),
	})
	u.Lamp(sig.LampLoad, u.Inviting())
	u.Interlock(
		device.Interlock{Name: "tag_in_nest", Outputs: []signal.DO{sig.Stamp}, Permit: logic.And(present, trap.AtHome())},
		device.Interlock{Name: "stamp_up", Outputs: []signal.DO{sig.Trap}, Permit: stamp.AtHome()},
	)

	var tag control.Part
	// Reading a setting declares it: its name, default, least, most and meaning.
	dwell := u.Settings.Time("stamp.dwell", 100*time.Millisecond, 20*time.Millisecond, 2*time.Second, "how long the stamp presses on the tag")
	lowerStamp, press, raiseStamp := stamp.ToWork(), sequence.Step{Name: "press tag", Dwell: dwell}, stamp.ToHome()
	openTrap, shutTrap := trap.ToWork(), trap.ToHome()
	drop := sequence.Series{openTrap, shutTrap}
	return control.Program{
		Home:  sequence.Series{raiseStamp, drop},
		Await: logic.If(empty, u.Ask()),
		Ready: present,
		// 1. Record the start of the tag.
		// 2. Lower the stamp (Y1 on, until B4), let it press, and raise it (Y1 off, until B3). A dry cycle leaves this out.
		// 3. Open the trap (Y2 on, until B6) and shut it (Y2 off, until B5).
		// 4. Record the tag as good.
		Cycle: sequence.Series{
			u.Record("start tag", u.Start(&tag)),
			sequence.If{
				Cond: u.NotDry(),
				Then: sequence.NoPause{lowerStamp, press, raiseStamp},
			},
			drop,
			u.Record("finish tag", u.Good(&tag)),
		},
		Empty: empty,
		// Only the devices keep state from one cycle to the next, and they retain it themselves.
		Retain: func(retain.Bundle) {},
	}
}
