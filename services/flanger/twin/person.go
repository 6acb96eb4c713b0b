package twin

import sig "github.com/taktworks/takt/services/flanger/signals"

// A change of tray, in seconds from the green lamp, at the usual pace. The person has the next tray ready.
const (
	reachInS  = 0.3
	takeOutS  = 2.5
	putInS    = 4.7
	stepBackS = 5.3
	pressS    = 5.4
	letGoS    = 6.0
	// puzzledS is when they begin again if the machine has not started.
	puzzledS = 8.0
	// idleS is how long both lamps are off before they take out a worked tray unasked.
	idleS = 3.0
	// refitS is the time for a change of moulds. It is short, but a machine that does not wait gets the wrong moulds.
	refitS = 0.1
)

// person is the operator, who goes by the lamps.
type person struct {
	// changeS is how long this person takes for a change, which usually ends at letGoS.
	changeS float64
	// loadingS and idleS are how long they have been changing a tray, or had nothing to do.
	loadingS, idleS float64
	// stoodS is how long the machine has stood with another size on the job card.
	stoodS float64
	inside bool
}

func (m *machine) attend() {
	p := &m.person
	open := !m.Out.On(sig.LampKeepOut) && !m.clamp.Out()
	was := p.loadingS
	switch {
	case open && m.Out.On(sig.LampLoad) && was < puzzledS:
		p.loadingS = was + m.DT*letGoS/p.changeS
		p.idleS = 0
	case open && (m.tray.touched || p.idleS > idleS && p.idleS < idleS+takeOutS):
		p.loadingS = 0
		p.idleS += m.DT
	default:
		p.loadingS = 0
		p.idleS = 0
	}
	now := p.loadingS
	switch {
	case was < takeOutS && now >= takeOutS, p.idleS >= idleS+takeOutS-reachInS:
		m.tray = tray{}
	case was < putInS && now >= putInS:
		m.tray = tray{present: true}
	}
	m.refit(open)
	p.inside = now >= reachInS && now < stepBackS || p.idleS > idleS
	// A slow person presses the button no longer than any other.
	m.Sense(sig.StartButton, now >= max(pressS, letGoS-(letGoS-pressS)*letGoS/p.changeS) && now < letGoS)
}

// refit fits the job card's moulds, but not while the machine works or calls for a tray. The first card's are fitted at once.
func (m *machine) refit(open bool) {
	p := &m.person
	stands := open && !m.Out.On(sig.LampLoad) || m.Out.Safe() && !m.clamp.Out()
	p.stoodS += m.DT
	if m.Stock == m.fitted || !stands {
		p.stoodS = 0
	}
	if m.Stock != m.fitted && (m.fitted == "" || p.stoodS >= refitS) {
		m.mould = sizeOf(m.Stock)
		m.fitted = m.Stock
	}
}
