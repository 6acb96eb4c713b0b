package assembler

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// ask requests a part for this scan: from the feeder, or else from a person by H1 (lamp_load).
// It asks for none into a nest that is in doubt.
func (m *machine) ask() logic.Action {
	return logic.If(logic.Not(m.inDoubt()), m.Ask(), m.invited.Assign(logic.Not(m.Fed())))
}

// expected holds if a part in the loading nest is one that was asked for.
func (m *machine) expected() logic.Condition { return logic.Or(m.invited.On(), m.Delivered()) }

// unseen holds if the feeder has released a part that B10 (part_at_load) does not see.
func (m *machine) unseen() logic.Condition { return logic.And(m.Delivered(), m.Off(sig.PartAtLoad)) }

func (m *machine) seenToLeave() logic.Condition {
	return logic.State("a delivered part is known to have left the feeder", "no delivered part is known to have left the feeder", func() bool {
		_, left := m.Intake.OnItsWay()
		return left
	})
}

// missing holds if a part that the feeder saw leave is unseen.
func (m *machine) missing() logic.Condition { return logic.And(m.seenToLeave(), m.Off(sig.PartAtLoad)) }

// inDoubt holds if a transfer was cut short, and no sensor saw its body go or come. The dial moves that nest on
// as empty, so that B11 (part_at_screw) gives a second opinion before anything falls into it.
func (m *machine) inDoubt() logic.Condition { return logic.And(m.unseen(), logic.Not(m.seenToLeave())) }

// load fills the loading nest while the other stations work. The dial does not wait for a part.
//
//  1. Let the nests settle, then ask for a part until B10 (part_at_load) is on, the order needs no more, or the other stations are done.
//  2. Wait for the feeder to end the transfer, up to load.transfer_time.
//
// Step 2 is inside the cycle so that, after a Stop, the next cycle can follow and run the dial empty.
func (m *machine) load() sequence.Node {
	withdrawn := m.Timer("the time since the request ended")
	wanted := logic.And(m.Off(sig.PartAtLoad), m.NeedsPart(), m.stationsBusy())
	// A request to a feeder that is not ready would stay open. The dial may not turn while it is, so the parts
	// on it could not be finished.
	mayAsk := logic.Or(logic.Not(m.Fed()), m.FeederReady())
	return sequence.Series{
		m.letNestsSettle(),
		sequence.Step{
			Name: "load nest", NoMotion: true,
			During: logic.If(logic.And(wanted, mayAsk), m.ask()),
			Until:  logic.Not(wanted),
			Exit:   withdrawn.Start(),
		},
		sequence.Step{
			Name: "end transfer", NoMotion: true,
			Until: logic.Or(logic.Not(m.TransferOpen()), withdrawn.Elapsed().AtLeast(logic.Time(m.transferTime))),
		},
	}
}

// stationsBusy holds if a part has still to be screwed or unloaded in this cycle.
func (m *machine) stationsBusy() logic.Condition {
	// In the source sequence, a part that has just come to the unloading station is picked in the next cycle.
	toPick := logic.And(m.inWorkAt(unloading), logic.Not(m.sourceOrder()))
	return logic.Or(m.partToScrew(), toPick, m.inWorkInGripper())
}

// admit starts the part in the loading nest. It does so even during a Stop, since the dial cannot
// run empty without moving that part too.
//
//  1. Wait until no piece or hand can be on its way in, and B10 (part_at_load) sees any part that the feeder saw leave.
//  2. If B10 is on, record the start of the part.
func (m *machine) admit() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name: "let load settle",
			// The intake reports a part as missing only while the machine asks.
			During:  logic.If(m.missing(), m.ask()),
			Until:   logic.And(m.NoneInTransit(), logic.Not(m.missing())),
			Timeout: 4 * m.loadTime, Alarm: loadNotQuiet, Settings: []string{loadSetting},
		},
		sequence.If{Cond: m.On(sig.PartAtLoad), Then: m.Record("start part", m.start())},
	}
}

// start gives the part in the loading nest its serial. A part that nobody asked for aborts the machine.
func (m *machine) start() logic.Action {
	record := logic.Do("record the start of a part", func() { m.dial[loading] = nest{content: loaded, part: m.StartPart()} })
	return logic.If(m.expected(), record).Else(m.raise.notAskedFor)
}
