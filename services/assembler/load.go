package assembler

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

const (
	// transitTime covers a person's reach into the nest, or a piece's fall, and a slow network.
	transitTime = 2500 * time.Millisecond
	// transferTime is more than a working feeder takes to end a transfer.
	transferTime = 3 * time.Second
)

func (m *machine) ask() {
	m.Intake.Ask()
	m.invited = !m.Intake.Fed()
}

// expected reports whether a part in the loading nest is one that was asked for.
func (m *machine) expected() bool { return m.invited || m.Intake.Delivered() }

// unseen reports whether the feeder has let a part go that the loading nest does not show.
func (m *machine) unseen() bool { return m.Intake.Delivered() && !m.In.On(sig.PartAtLoad) }

// load asks for a part for as long as the other stations are busy: the dial does not wait for one.
func (m *machine) load() sequence.Node {
	wanted := func() bool { return !m.In.On(sig.PartAtLoad) && m.Needed() > 0 && m.stationsBusy() }
	var withdrawn time.Duration
	return sequence.Series{
		sequence.Step{
			Name: "load nest", NoMotion: true,
			During: func() {
				// A silent feeder would leave the request open, and the dial could not run out.
				if wanted() && (!m.Intake.Fed() || m.Intake.Feeder() == taktv1.Availability_AVAILABILITY_READY) {
					m.ask()
				}
			},
			Until: when(phrase.Sprintf("%s, no need of a part, or the other stations to be done", m.Tag(sig.PartAtLoad)), func() bool { return !wanted() }),
			Exit:  func() { withdrawn = m.Now },
		},
		// Waiting here, not between cycles, lets a Stop go on to run the dial empty.
		sequence.Step{
			Name: "end transfer", NoMotion: true,
			Until: when(phrase.Sprintf("the feeder to end the transfer, or %s", transferTime.String()), func() bool {
				return !m.Intake.Pending() || m.Now-withdrawn >= transferTime
			}),
		},
	}
}

func (m *machine) stationsBusy() bool {
	return m.dial[screwing].content == loaded || m.held.inWork() || m.dial[unloading].inWork() && !m.sourceOrder()
}

// admit starts the part in the loading nest. One that was asked for is started even during a
// Stop, since the dial cannot run out without moving it.
func (m *machine) admit() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name: "let load settle",
			During: func() {
				// Asking on is what shows the part to be missing, or gives up one that may never have left.
				if m.unseen() {
					m.ask()
				}
			},
			Until:   when("nothing to be on its way in", func() bool { return m.Intake.NoneInTransit() && !m.unseen() }),
			Timeout: 4 * transitTime, Alarm: loadNotQuiet,
		},
		sequence.If{
			Cond: when(phrase.Sprintf("a part at %s", m.Tag(sig.PartAtLoad)), func() bool { return m.In.On(sig.PartAtLoad) }),
			Then: m.Record("start part", m.start),
		},
	}
}

func (m *machine) start() {
	if m.expected() {
		m.dial[loading] = nest{content: loaded, part: m.StartPart()}
	} else {
		m.raise.nestWrong[loading]()
	}
}
