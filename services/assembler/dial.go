package assembler

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/logic"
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

// turnDial leaves the index cylinder extended, so that it can retract while the stations work.
//
//  1. Extend the index cylinder: Q0.0 (index_extend), until B2 (index_extended).
//  2. Check that B9 (dial_locked) has been off, and wait for it to come on.
//  3. Check that B10, B11 and B12 see the parts that are expected. Each may be late by the settling time.
func (m *machine) turnDial() sequence.Node {
	push := m.extendIndex().OnEnter(m.indexing.Set(), m.unlocked.Reset())
	push.During = m.watchPawl()
	stationsKnown := logic.And(m.nestKnown(loading), m.nestKnown(screwing), m.nestKnown(unloading))
	return sequence.NoPause{
		push,
		m.checkTurned(),
		m.lockDial().OnExit(m.shiftNests()),
		sequence.If{Cond: logic.Not(stationsKnown), Then: m.letNestsSettle()},
		m.checkNest(loading),
		m.checkNest(screwing),
		m.checkNest(unloading).OnExit(m.indexing.Reset()),
	}
}

// watchPawl notes that B9 (dial_locked) has gone off, which proves that the dial has moved.
func (m *machine) watchPawl() logic.Action { return logic.If(m.Off(sig.DialLocked), m.unlocked.Set()) }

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
		During:  m.watchPawl(),
		Until:   m.unlocked.On(),
		Timeout: m.Settle + control.Tick, Alarm: dialNotTurned, Settings: []string{setting.Settle},
	}
}

// letNestsSettle comes before a station's sensor is believed with nothing to check it against.
func (m *machine) letNestsSettle() sequence.Step {
	return sequence.Step{Name: "let nests settle", Dwell: m.Settle}
}

// checkNest waits until a station's sensor shows what its nest is known to hold, if anything is known.
func (m *machine) checkNest(station int) sequence.Step {
	occupied, inWork := m.On(partSensors[station]), m.inWorkAt(station)
	return sequence.Step{
		Name:    "check nest",
		Until:   logic.Or(logic.And(occupied, inWork), logic.And(logic.Not(occupied), logic.Not(inWork)), logic.Not(m.nestKnown(station))),
		Exit:    m.readNest(station),
		Timeout: m.Settle + control.Tick, Alarm: nestWrong[station], Settings: []string{setting.Settle},
	}
}

// readNest takes what a station's sensor shows into the tracking of its nest.
func (m *machine) readNest(station int) logic.Action {
	return logic.If(m.On(partSensors[station]), m.seeOccupied(station)).Else(m.seeEmpty(station))
}
