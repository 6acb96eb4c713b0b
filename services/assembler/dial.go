package assembler

import (
	"slices"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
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

func (n *nest) known() bool { return n.content >= empty }

// agrees reports whether its station's sensor shows what the nest is known to hold, if anything is known.
func (n *nest) agrees(occupied bool) bool { return !n.known() || occupied == n.inWork() }

// see updates a nest that is not known from its station's sensor.
func (n *nest) see(occupied bool) {
	switch {
	case n.known():
	case occupied:
		n.content = stray
	case n.content == unknown:
		n.content = seenEmpty
	case n.content == seenEmpty:
		n.content = empty
	}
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

// stationsKnown reports whether the stations' sensors have nothing to add.
func (d *dial) stationsKnown() bool {
	return d[loading].known() && d[screwing].known() && d[unloading].known()
}

// inWork looks only at the stations, since no part in work goes past the last.
func (d *dial) inWork() bool {
	return d[loading].inWork() || d[screwing].inWork() || d[unloading].inWork()
}

// turnDial leaves the index cylinder extended, so that it can retract while the stations work.
//
//  1. Extend the index cylinder: Q0.0 (index_extend), until B2 (index_extended).
//  2. Check that B9 (dial_locked) has been off, and wait for it to come on.
//  3. Check that B10, B11 and B12 see the parts that are expected. Each may be late by the settling time.
func (m *machine) turnDial() sequence.Node {
	push := m.extendIndex().OnEnter(m.beginIndex)
	push.During = m.watchPawl
	return sequence.NoPause{
		push,
		m.checkTurned(),
		m.lockDial().OnExit(m.dial.turn),
		sequence.If{Cond: when("a nest may hold a part", func() bool { return !m.dial.stationsKnown() }), Then: m.letNestsSettle()},
		m.checkNest(loading),
		m.checkNest(screwing),
		m.checkNest(unloading).OnExit(func() { m.indexing = false }),
	}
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
		Until:   m.On(sig.DialLocked),
		Timeout: m.lockTime, Alarm: dialNotLocked, Settings: []string{lockSetting},
	}
}

func (m *machine) checkTurned() sequence.Step {
	return sequence.Step{
		Name:    "check dial turned",
		During:  m.watchPawl,
		Until:   when(m.Off(sig.DialLocked).Text, func() bool { return m.unlocked }),
		Timeout: m.Settle + control.Tick, Alarm: dialNotTurned, Settings: []string{setting.Settle},
	}
}

// letNestsSettle comes before a station's sensor is believed with nothing to check it against.
func (m *machine) letNestsSettle() sequence.Step {
	return sequence.Step{Name: "let nests settle", Dwell: m.Settle}
}

func (m *machine) checkNest(station int) sequence.Step {
	n, sensor := &m.dial[station], partSensors[station]
	return sequence.Step{
		Name:    "check nest",
		Until:   when(phrase.Sprintf("%s to show what the nest holds", m.Tag(sensor)), func() bool { return n.agrees(m.In.On(sensor)) }),
		Exit:    func() { n.see(m.In.On(sensor)) },
		Timeout: m.Settle + control.Tick, Alarm: nestWrong[station], Settings: []string{setting.Settle},
	}
}
