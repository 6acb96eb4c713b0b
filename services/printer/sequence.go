package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// ready reports whether a drum is seated, with its transfer ended. While the cradle is empty it asks for one.
// It does neither if the screens need changing or washing, or the earlier colour is still wet.
func (m *machine) ready() bool {
	fits := m.artwork.Fits() // If not, this raises change_screen.
	if !fits || m.firstPassWet() {
		return false
	}
	if m.screen.printLimitReached() {
		m.screen.raiseWashDue()
		return false
	}
	if m.screen.stoodWatched() {
		m.screen.raiseWashAfterStop()
		return false
	}
	if m.cradleEmpty() {
		m.Intake.Ask()
		return false
	}
	// The feeder sends the drum's lot when it ends the transfer.
	return m.seated() && !m.Intake.Pending()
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
		sequence.If{Cond: m.NotDry(), Then: sequence.Series{m.settle(), m.Record("start drum", m.startDrum), m.index()}},
		m.closeClamp(),
		sequence.If{
			Cond: m.On(sig.FrameAtLeft),
			Then: m.frame.ToForwardLimit("print to the right"), Else: m.frame.ToReverseLimit("print to the left"),
		},
		m.openClamp().OnEnter(m.judgeRegister),
		sequence.Parallel{m.eject(), m.swapSqueegees()},
		m.Record("finish drum", m.finishDrum),
	}
}

// judgeRegister notes whether the stroke turned the drum exactly once.
func (m *machine) judgeRegister() { m.inRegister = m.capLeft && m.In.On(sig.CapAtMark) }

func (m *machine) settle() sequence.Node {
	return sequence.Step{
		Name: "let drum settle", Dwell: m.set.settle,
		Until:   sequence.Condition{Text: "both cradle switches", Holds: m.seated},
		Timeout: m.set.settle + time.Second, Alarm: drumGone, Settings: []string{settleSetting},
	}
}

// index turns the drum until its cap is at S6 (cap_at_mark). It is a step of the chart, so it runs only
// once for each drum, although the print turns the cap away from S6 again.
func (m *machine) index() sequence.Node {
	var began time.Duration
	return sequence.NoPause{
		sequence.Step{
			Name: "index drum",
			Enter: func() {
				began = m.Now
				m.rollers.Run()
			},
			Until: m.On(sig.CapAtMark),
			Exit: func() {
				m.rollers.Stop()
				m.drum.Measure("index_time", (m.Now - began).Seconds(), "s")
			},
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
			Until:   sequence.Condition{Text: "both cradle switches to be off", Holds: m.cradleEmpty},
			Timeout: m.set.exit, Alarm: drumNotOut, Settings: []string{exitSetting},
		},
		m.retractEjector(),
	}
}

// swapSqueegees lowers the blade for the stroke away from the end that the frame is at.
func (m *machine) swapSqueegees() sequence.Node {
	return sequence.If{Cond: m.On(sig.FrameAtLeft), Then: m.lowerBladeForRight(), Else: m.lowerBladeForLeft()}
}

func (m *machine) startDrum() {
	job := m.job()
	m.drum = m.StartPart()
	m.drum.Note("artwork", job.Artwork)
	m.drum.Note("batch", m.drum.OrderID())
	m.drum.Measure("colour", float64(job.Colour), "")
	m.drum.Measure("screen_slip", fittedDrum{job, m.set}.slipPercent(), "%")
	m.screen.countPrint()
}

func (m *machine) finishDrum() {
	if m.inRegister {
		m.FinishGood(&m.drum)
		return
	}
	m.FinishReject(&m.drum, "out of register: the cap did not go once round")
	m.reportReject()
}
