// Package twin simulates the example marker, and the person who loads it.
package twin

import (
	sig "example.com/marker/signals"
	"github.com/taktworks/takt/sdk/twin"
)

// Kind is the marker's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

const strokeS = 0.3

type marker struct {
	*twin.Body

	estop           *twin.SafetyDevice
	airLoss         *twin.Fault
	stamp, trap     *twin.Cylinder
	noTag, trapOpen *twin.Rule

	tag, marked bool
	// invited is how long the lamp has been on, and reactionS how long the person takes to answer it, in seconds.
	invited, reactionS float64
}

func build(b *twin.Body) twin.Model {
	b.Hazard(twin.Hazard{
		First: []string{"tag_present-stuck-on"}, Second: []string{"nest_empty-stuck-off"},
		Harm: "The stamp strikes an empty nest.", Catch: "A sensor in the slot, which has to see each tag pass before the stamp comes down.",
	})
	return &marker{
		Body: b, estop: b.EStop(sig.EStopOK, sig.Stamp, sig.Trap), airLoss: b.AirLoss(),
		stamp: b.Cylinder("stamp", twin.SpringReturn,
			twin.Stroke{Verb: "lower", Coil: sig.Stamp, Sensor: sig.StampDown, Seconds: strokeS}, twin.Stroke{Verb: "raise", Sensor: sig.StampUp, Seconds: strokeS}),
		trap: b.Cylinder("trap", twin.SpringReturn,
			twin.Stroke{Verb: "open", Coil: sig.Trap, Sensor: sig.TrapOpen, Seconds: strokeS}, twin.Stroke{Verb: "shut", Sensor: sig.TrapShut, Seconds: strokeS}),
		noTag:     b.Rule("the stamp struck an empty nest"),
		trapOpen:  b.Rule("the trap was open under the stamp"),
		reactionS: b.Seconds("person.reaction", 1),
	}
}

func (m *marker) Step() {
	released := m.estop.Step()
	air := released && !m.airLoss.Active
	m.stamp.Step(air)
	m.trap.Step(air)

	m.invited += m.DT
	if !m.Out.On(sig.LampLoad) {
		m.invited = 0
	}
	switch {
	case !m.tag && m.invited >= m.reactionS:
		m.tag = true
		m.marked = false
	case m.tag && !m.marked && m.stamp.Arrived():
		m.marked = true
		m.Physical++
	case m.tag && m.trap.Position > 0.5:
		m.tag = false
		m.Leave(m.marked)
	}

	m.noTag.Check(m.stamp.Arrived() && !m.tag)
	m.trapOpen.Check(m.stamp.Out() && m.trap.Out())
	m.Sense(sig.TagPresent, m.tag)
	m.Sense(sig.NestEmpty, !m.tag)
	m.Sense(sig.AirOK, air)
}
