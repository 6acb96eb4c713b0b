package assembler

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// ask requests a part for this scan: from the feeder, or else from a person by H1 (lamp_load).
// It asks for none into a nest that is in doubt.
func (m *machine) ask() {
	if m.inDoubt() {
		return
	}
	m.Intake.Ask()
	m.invited = !m.Intake.Fed()
}

// expected reports whether a part in the loading nest is one that was asked for.
func (m *machine) expected() bool { return m.invited || m.Intake.Delivered() }

// unseen reports whether the feeder has released a part that B10 (part_at_load) does not see.
func (m *machine) unseen() bool { return m.Intake.Delivered() && !m.In.On(sig.PartAtLoad) }

// missing reports whether a part that the feeder saw leave is unseen.
func (m *machine) missing() bool {
	_, left := m.Intake.OnItsWay()
	return left && m.unseen()
}

// inDoubt reports whether a transfer was cut short, and no sensor saw its body go or come. The dial moves that nest on
// as empty, so that B11 (part_at_screw) gives a second opinion before anything falls into it.
func (m *machine) inDoubt() bool { return m.unseen() && !m.missing() }

// load fills the loading nest while the other stations work. The dial does not wait for a part.
//
//  1. Let the nests settle, then ask for a part until B10 (part_at_load) is on, the order needs no more, or the other stations are done.
//  2. Wait for the feeder to end the transfer, up to load.transfer_time.
//
// Step 2 is inside the cycle so that, after a Stop, the next cycle can follow and run the dial empty.
func (m *machine) load() sequence.Node {
	var withdrawnAt time.Duration
	return sequence.Series{
		m.letNestsSettle(),
		sequence.Step{
			Name: "load nest", NoMotion: true,
			During: m.askIfWanted,
			Until: when(
				phrase.Sprintf("%s, no need of a part, or the other stations to be done", m.Tag(sig.PartAtLoad)),
				func() bool { return !m.partWanted() }),
			Exit: func() { withdrawnAt = m.Now },
		},
		sequence.Step{
			Name: "end transfer", NoMotion: true,
			Until: when(
				phrase.Sprintf("the feeder to end the transfer, or %s", m.transferTime.String()),
				func() bool { return !m.Intake.Pending() || m.Now-withdrawnAt >= m.transferTime }),
		},
	}
}

func (m *machine) partWanted() bool {
	return !m.In.On(sig.PartAtLoad) && m.Needed() > 0 && m.stationsBusy()
}

// askIfWanted does not ask a feeder that is not ready. The request would stay open, and the dial may not
// turn while it is, so the parts on it could not be finished.
func (m *machine) askIfWanted() {
	byHand := !m.Intake.Fed()
	feederReady := m.Intake.Feeder() == taktv1.Availability_AVAILABILITY_READY
	if m.partWanted() && (byHand || feederReady) {
		m.ask()
	}
}

// stationsBusy reports whether a part has still to be screwed or unloaded in this cycle.
func (m *machine) stationsBusy() bool {
	toScrew := m.dial[screwing].content == loaded
	// In the source sequence, a part that has just come to the unloading station is picked in the next cycle.
	toPick := m.dial[unloading].inWork() && !m.sourceOrder()
	return toScrew || toPick || m.held.inWork()
}

// admit starts the part in the loading nest. It does so even during a Stop, since the dial cannot
// run empty without moving that part too.
//
//  1. Wait until no piece or hand can be on its way in, and B10 (part_at_load) sees any part that the feeder saw leave.
//  2. If B10 is on, record the start of the part.
func (m *machine) admit() sequence.Node {
	settled := when(
		phrase.Sprintf("nothing to be on its way in, and any released part to be at %s", m.Tag(sig.PartAtLoad)),
		func() bool { return m.Intake.NoneInTransit() && !m.missing() })
	partAtLoad := when(phrase.Sprintf("a part at %s", m.Tag(sig.PartAtLoad)), func() bool { return m.In.On(sig.PartAtLoad) })
	return sequence.Series{
		sequence.Step{
			Name:    "let load settle",
			During:  m.askForMissingPart,
			Until:   settled,
			Timeout: 4 * m.loadTime, Alarm: loadNotQuiet, Settings: []string{loadSetting},
		},
		sequence.If{Cond: partAtLoad, Then: m.Record("start part", m.start)},
	}
}

// askForMissingPart keeps asking, since the intake reports a part as missing only while the machine asks.
func (m *machine) askForMissingPart() {
	if m.missing() {
		m.ask()
	}
}

// start gives the part in the loading nest its serial. A part that nobody asked for aborts the machine.
func (m *machine) start() {
	if m.expected() {
		m.dial[loading] = nest{content: loaded, part: m.StartPart()}
	} else {
		m.raise.notAskedFor()
	}
}
