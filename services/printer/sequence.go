package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/printer/signals"
)

func (m *machine) ready() bool {
	switch {
	case !m.artwork.Fits() || m.firstPassWet() || m.screen.askForWash():
	case m.cradleEmpty():
		m.Intake.Ask()
	case m.seated():
		// The drum's lot comes with the close of its transfer.
		return !m.Intake.Pending()
	}
	return false
}

func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: m.NotDry(), Then: sequence.Series{m.settle(), m.Record("start drum", m.startDrum), m.index()}},
		m.closeClamp(),
		sequence.If{
			Cond: m.InputOn(sig.FrameAtLeft),
			Then: m.frame.ToForwardLimit("print to the right"), Else: m.frame.ToReverseLimit("print to the left"),
		},
		m.openClamp().OnEnter(func() { m.inRegister = m.capLeft && m.In.On(sig.CapAtMark) }),
		sequence.Parallel{m.eject(), m.swapSqueegees()},
		m.Record("finish drum", m.finishDrum),
	}
}

func (m *machine) settle() sequence.Node {
	return sequence.Step{
		Name: "let drum settle", Dwell: settleTime,
		Until:   sequence.Condition{Text: "both cradle switches", Holds: m.seated},
		Timeout: settleTime + time.Second, Alarm: drumGone,
	}
}

// index runs once for each drum, although the cradle's switches stay on and the print turns the cap away again.
func (m *machine) index() sequence.Node {
	var began time.Duration
	return sequence.NoPause{
		sequence.Step{
			Name: "index drum",
			Enter: func() {
				began = m.Now
				m.rollers.Run()
			},
			Until: m.InputOn(sig.CapAtMark),
			Exit: func() {
				m.rollers.Stop()
				m.drum.Measure("index_time", (m.Now - began).Seconds(), "s")
			},
			Timeout: indexTimeout, Alarm: capNotFound,
		},
		m.rollers.LetStop(),
	}
}

func (m *machine) eject() sequence.Node {
	return sequence.Series{
		m.extendEjector(),
		sequence.Step{
			Name:    "see drum out",
			Until:   sequence.Condition{Text: "both cradle switches to be off", Holds: m.cradleEmpty},
			Timeout: time.Second, Alarm: drumNotOut,
		},
		m.retractEjector(),
	}
}

// swapSqueegees lowers the blade for the stroke away from the end that the frame is at.
func (m *machine) swapSqueegees() sequence.Node {
	return sequence.If{Cond: m.InputOn(sig.FrameAtLeft), Then: m.lowerBladeForRight(), Else: m.lowerBladeForLeft()}
}

func (m *machine) startDrum() {
	job := m.job()
	m.drum = m.StartPart()
	m.drum.Note("artwork", job.Artwork)
	m.drum.Note("batch", m.drum.OrderID())
	m.drum.Measure("colour", float64(job.Colour), "")
	m.drum.Measure("screen_slip", job.slipPercent(), "%")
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
