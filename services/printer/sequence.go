package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// mayPrint holds when the order's screens are fitted, and any earlier colour is dry.
func (m *machine) mayPrint() logic.Condition {
	return logic.And(m.artwork.Fits(), logic.Not(m.firstPassWet()))
}

// await asks for other screens, or else for a wash, or else for a drum.
func (m *machine) await() logic.Action {
	s := &m.screen
	askForDrum := logic.If(m.cradleEmpty(), m.Ask())
	return logic.All(
		m.artwork.Check(),
		logic.If(m.mayPrint(),
			logic.If(s.printLimitReached(), s.raiseWashDue).Else(logic.If(s.stoodWatched(), s.raiseWashAfterStop).Else(askForDrum)),
		),
	)
}

// ready waits for the transfer to end too, since the feeder sends the drum's lot then.
func (m *machine) ready() logic.Condition {
	washNeeded := logic.Or(m.screen.printLimitReached(), m.screen.stoodWatched())
	return logic.And(m.mayPrint(), logic.Not(washNeeded), m.seated(), logic.Not(m.TransferOpen()))
}

// cycle prints one drum. A dry cycle leaves out steps 1 and 2.
//
//  1. Let the drum settle on S4 (drum_in_cradle) and S5 (drum_seated), and record its start.
//  2. Turn the drum: K5 (rollers_turn), until S6 (cap_at_mark).
//  3. Close the clamp: Y3, until S9 (clamp_closed).
//  4. Print: run the frame to its other end, by K7 to S11 (frame_at_right) or by K6 to S10 (frame_at_left).
//  5. Check that the cap has left S6 and come back to it. Open the clamp: Y4, until S14 (clamp_open).
//  6. Together: eject the drum, and lower the blade for the next stroke.
//  7. Record the result. A drum that failed the check in step 5 is a reject, and holds the machine.
func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: m.NotDry(), Then: sequence.Series{m.settle(), m.Record("start drum", m.startDrum()), m.index()}},
		m.closeClamp(),
		sequence.If{
			Cond: m.On(sig.FrameAtLeft),
			Then: m.frame.ToForwardLimit("print to the right"), Else: m.frame.ToReverseLimit("print to the left"),
		},
		m.openClamp().OnEnter(m.judgeRegister()),
		sequence.Parallel{m.eject(), m.swapSqueegees()},
		m.Record("finish drum", m.finishDrum()),
	}
}

// judgeRegister notes whether the stroke turned the drum exactly once.
func (m *machine) judgeRegister() logic.Action {
	return m.inRegister.Assign(logic.And(m.capLeft.On(), m.On(sig.CapAtMark)))
}

func (m *machine) settle() sequence.Node {
	return sequence.Step{
		Name: "let drum settle", Dwell: m.set.settle,
		Until:   m.seated(),
		Timeout: m.set.settle + time.Second, Alarm: drumGone, Settings: []string{settleSetting},
	}
}

// index turns the drum until its cap is at S6 (cap_at_mark). It is a step of the chart, so it runs only
// once for each drum, although the print turns the cap away from S6 again.
func (m *machine) index() sequence.Node {
	indexing := m.Timer("the indexing time")
	return sequence.NoPause{
		sequence.Step{
			Name:    "index drum",
			Enter:   logic.All(indexing.Start(), m.rollers.Run()),
			Until:   m.On(sig.CapAtMark),
			Exit:    logic.All(m.rollers.Stop(), m.drum.Measuring("index_time", indexing.Elapsed(), "s")),
			Timeout: m.set.indexTimeout, Alarm: capNotFound, Settings: []string{speedSetting, indexTimeoutSetting},
		},
		m.rollers.LetStop(),
	}
}

// eject tips the drum out.
//
//  1. Tilt the cradle: Y7 (ejector_extend) on, until B5 (ejector_extended).
//  2. Wait for S4 (drum_in_cradle) and S5 (drum_seated) to go off.
//  3. Level the cradle: Y7 off, until B4 (ejector_retracted).
func (m *machine) eject() sequence.Node {
	return sequence.Series{
		m.extendEjector(),
		sequence.Step{
			Name:    "see drum out",
			Until:   m.cradleEmpty(),
			Timeout: m.set.exit, Alarm: drumNotOut, Settings: []string{exitSetting},
		},
		m.retractEjector(),
	}
}

// swapSqueegees lowers the blade for the stroke away from the end that the frame is at.
func (m *machine) swapSqueegees() sequence.Node {
	return sequence.If{Cond: m.On(sig.FrameAtLeft), Then: m.lowerBladeForRight(), Else: m.lowerBladeForLeft()}
}

func (m *machine) startDrum() logic.Action {
	colour := logic.Quantity("the recipe's colour", func() float64 { return float64(m.job().Colour) })
	slip := logic.Quantity("the recipe's screen slip", func() float64 { return fittedDrum{m.job(), m.set}.slipPercent() })
	return logic.All(
		m.Start(&m.drum),
		logic.Do("record the artwork and the batch", func() {
			m.drum.Note("artwork", m.job().Artwork)
			m.drum.Note("batch", m.drum.OrderID())
		}),
		m.drum.Measuring("colour", colour, ""),
		m.drum.Measuring("screen_slip", slip, "%"),
		m.screen.countPrint(),
	)
}

func (m *machine) finishDrum() logic.Action {
	return logic.If(m.inRegister.On(), m.Good(&m.drum)).
		Else(m.Reject(&m.drum, "out of register: the cap did not go once round"), m.reportReject)
}
