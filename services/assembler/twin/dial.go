package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// The places around the dial at which something happens.
const (
	loadPlace = iota
	screwPlace
	unloadPlace
	places = 6
)

// Shares of a stroke.
const (
	// notch is how near to its place the dial has to be for the pawl to sit in it.
	notch = 0.02
	// gripsAt is where the fingers meet a body.
	gripsAt = 0.7
)

// part is one physical body with what is in it, or the lack of one.
type part struct {
	present, needle bool
	joint           joint
}

type dial struct {
	// nests holds each nest by the last place that it came to.
	nests [places]part
	// turned is how far the dial is on toward its next place, from 0 to 1.
	turned float64
	// pushed is where the index cylinder was a step ago.
	pushed float64
	// engaged is whether the ratchet has dropped behind a tooth.
	engaged bool
}

func (d *dial) away() bool { return d.turned > twin.Clearance }

func (m *machine) turnDial() {
	d, push := &m.dial, m.index.Position
	if d.engaged && push > d.pushed {
		d.turned = max(d.turned, push)
	} else if !m.index.Out() && d.turned == 0 {
		d.engaged = !m.faults.ratchetSlips.Active
	}
	d.pushed = push
	if d.turned >= 1-notch {
		last := d.nests[places-1]
		copy(d.nests[1:], d.nests[:])
		d.nests[0] = last
		d.turned = 0
		d.engaged = false
	}
}

func (m *machine) senseDial() {
	d := &m.dial
	m.Sense(sig.DialLocked, d.turned <= notch)
	m.Sense(sig.PartAtLoad, d.nests[loadPlace].present && !d.away())
	m.Sense(sig.PartAtScrew, d.nests[screwPlace].present && !d.away())
	// A lifted part is seen until it is clear of the nest.
	m.Sense(sig.PartAtUnload, d.nests[unloadPlace].present && !d.away() || m.held.present && m.swing.Arrived() && m.arm.Arrived())
}

// grip takes a part, or lets one go, as the fingers pass its size.
func (m *machine) grip() {
	was := m.gripping
	m.gripping = m.gripper.Position >= gripsAt
	nest := &m.dial.nests[unloadPlace]
	inNest := m.arm.Arrived() && m.swing.Arrived() && !m.dial.away()
	released := m.held.present && !m.gripping
	switch {
	case m.gripping && !was && inNest && !m.faults.gripSlips.Active:
		m.held = *nest
		*nest = part{}
	case released && inNest && !nest.present:
		*nest = m.held
		m.held = part{}
	case released:
		m.drop()
	}
}

func (m *machine) drop() {
	toGood, sound := m.flap.Arrived(), m.held.joint.sound()
	inBin := m.arm.Arrived() && !m.swing.Out() && (toGood || !m.flap.Out())
	if !inBin {
		m.rules.dropped.Violate()
	} else if toGood && !sound {
		m.rules.badAmongGood.Violate()
	}
	m.Leave(inBin && toGood && sound)
	m.held = part{}
}
