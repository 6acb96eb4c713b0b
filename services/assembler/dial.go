package assembler

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// The stations, in the order in which a nest comes to them. The other three places are idle.
const (
	loading = iota
	screwing
	unloading
	stations
	nests = 6
)

var partSensors = [stations]signal.DI{sig.PartAtLoad, sig.PartAtScrew, sig.PartAtUnload}

// content is what a nest, or the gripper, is known to hold.
type content uint8

const (
	unknown content = iota
	// seenEmpty has been found empty by one sensor, which might be stuck.
	seenEmpty
	// stray may hold something that has no open record.
	stray
	empty
	loaded
	screwed
)

type nest struct {
	content content
	part    control.Part
	// defect is why a screwed part is a reject. It is empty for a good one.
	defect string
}

func (n *nest) inWork() bool { return n.content >= loaded }
func (n *nest) good() bool   { return n.content == screwed && n.defect == "" }

// see updates the nest from its station's sensor, and reports whether the sensor agrees with what was known.
func (n *nest) see(occupied bool) bool {
	switch {
	case n.content >= empty:
		return occupied == n.inWork()
	case occupied:
		n.content = stray
	case n.content == unknown:
		n.content = seenEmpty
	case n.content == seenEmpty:
		n.content = empty
	}
	return true
}

// dial holds the nests by the place where each is now. In its zero value nothing is known.
type dial [nests]nest

func (d *dial) turn() {
	last := d[nests-1]
	copy(d[1:], d[:])
	d[loading] = last
}

func (d *dial) empty() bool {
	return !slices.ContainsFunc(d[:], func(n nest) bool { return n.content != empty })
}

// inWork looks only at the stations, since no part in work goes past the last.
func (d *dial) inWork() bool {
	return d[loading].inWork() || d[screwing].inWork() || d[unloading].inWork()
}

// turnDial leaves the index cylinder extended, so that it can retract while the stations work.
//
//  1. Extend the index cylinder: Q0.0 (index_extend), until B2 (index_extended).
//  2. Wait for B9 (dial_locked).
//  3. Check that B9 was off during step 1, and that B10, B11 and B12 see the parts that are expected.
func (m *machine) turnDial() sequence.Node {
	push := m.extendIndex().OnEnter(m.beginIndex)
	push.During = m.watchPawl
	return sequence.NoPause{push, m.lockDial(), sequence.Step{Name: "check nests", Enter: m.checkNests}}
}

func (m *machine) beginIndex() {
	m.indexing = true
	m.unlocked = false
}

// watchPawl notes that B9 (dial_locked) has gone off, which proves that the dial has moved.
func (m *machine) watchPawl() {
	if !m.In.On(sig.DialLocked) {
		m.unlocked = true
	}
}

func (m *machine) lockDial() sequence.Step {
	return sequence.Step{
		Name:    "lock dial",
		Until:   m.InputOn(sig.DialLocked),
		Timeout: time.Second, Alarm: dialNotLocked,
	}
}

// checkNests moves the tracking on by one place, and checks it against the stations' sensors.
func (m *machine) checkNests() {
	if !m.unlocked {
		m.raise.dialNotTurned()
		return
	}
	m.dial.turn()
	for s, sensor := range partSensors {
		agrees := m.dial[s].see(m.In.On(sensor))
		if !agrees {
			m.raise.nestWrong[s]()
			return
		}
	}
	m.indexing = false
}
