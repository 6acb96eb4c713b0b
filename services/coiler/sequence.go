package coiler

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

const (
	// comeRoundTime is more than the cam's second half turn takes.
	comeRoundTime = 3 * time.Second
	// checkTime is how long a sensor is given to show what it should.
	checkTime = time.Second
)

// ready asks for a blank until one has come to rest in the entry guide.
func (m *machine) ready() bool {
	if m.camAwaited = m.wrongCam(); m.camAwaited {
		return false
	}
	if !m.In.On(sig.WireAtEntry) {
		m.Intake.Ask()
		return false
	}
	return m.Intake.NoneInTransit()
}

func (m *machine) cycle() sequence.Node {
	passed := sequence.Condition{Text: "no flaw", Holds: func() bool { return m.passed }}
	return sequence.Series{
		m.Record("start spring", func() { m.spring, m.bare = m.StartPart(), false }),
		m.wind("wind spring"),
		sequence.If{Cond: m.NotDry(), Then: m.checkWound()},
		sequence.Step{Name: "judge spring", Enter: m.judge},
		sequence.Parallel{
			m.comeRound(),
			sequence.Series{sequence.If{Cond: passed, Then: m.turnSorterToGood()}, m.seeSpringDrop(), m.turnSorterToScrap()},
		},
		m.Record("finish spring", m.finish(m.Alarm(rejectsInARow))),
	}
}

func (m *machine) wind(name string) sequence.Node {
	return m.winder.Run(name, slowestTurn/2, func() *device.Job { return m.planned().wind }).
		OnEnter(func() { m.bare, m.passed = false, false })
}

func (m *machine) comeRound() sequence.Node {
	return m.winder.Run("bring cam round", comeRoundTime, func() *device.Job { return m.planned().comeRound })
}

func (m *machine) checkWound() sequence.Node {
	return sequence.Step{
		Name: "check blank wound",
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s, and %s to be off", m.Tag(sig.WireOnMandrel), m.Tag(sig.WireAtEntry)),
			Holds: func() bool { return m.In.On(sig.WireOnMandrel) && !m.In.On(sig.WireAtEntry) },
		},
		Exit:    func() { m.wound.Add(1) },
		Timeout: checkTime, Alarm: notWound,
	}
}

// seeSpringDrop waits for the cam too, so a sensor that fails cannot close the sorter on the
// spring or call the next blank onto it.
func (m *machine) seeSpringDrop() sequence.Node {
	return sequence.Step{
		Name: "see spring drop",
		Until: sequence.Condition{
			Text:  "the cam to be down, and the mandrel bare",
			Holds: func() bool { return m.winder.Position(sig.Cam) >= droppedDeg && !m.loaded() },
		},
		Exit:    func() { m.bare = true },
		Timeout: device.StrokeTimeout(comeRoundTime), Alarm: mandrelNotBare,
	}
}

// home drops whatever the machine has begun on into the scrap bin. A blank that is only waiting
// in the entry guide stays.
func (m *machine) home() sequence.Node {
	both := func() []device.Target { return []device.Target{{Axis: sig.Mandrel}, {Axis: sig.Cam}} }
	lifted := func() []device.Target { return []device.Target{{Axis: sig.Cam, Position: liftedDeg}} }
	return sequence.Series{
		m.turnSorterToScrap(),
		sequence.If{
			Cond: sequence.Condition{Text: "wire on the mandrel", Holds: m.loaded},
			Then: m.winder.Run("run wire off", slowestTurn, func() *device.Job { return m.planned().runOff }),
		},
		m.checkBare(),
		m.winder.Home(sig.Cam),
		m.winder.MoveTo("lift mandrel", time.Second, lifted),
		m.winder.Home(sig.Mandrel),
		m.winder.MoveTo("lower mandrel", time.Second, both),
		sequence.If{
			Cond: sequence.Condition{Text: "a spring was interrupted, and a blank is in the entry", Holds: func() bool {
				return m.Leftover() && m.In.On(sig.WireAtEntry)
			}},
			Then: m.scrapStartedBlank(),
		},
	}
}

func (m *machine) scrapStartedBlank() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name:    "hear from feeder",
			Until:   sequence.Condition{Text: "no blank to be on its way", Holds: m.Intake.NoneInTransit},
			Timeout: 3 * time.Second, Alarm: feederNotHeard,
		},
		sequence.If{
			Cond: sequence.Condition{Text: "it is not a new one", Holds: func() bool { return !m.Intake.Delivered() }},
			Then: sequence.Series{m.wind("wind scrap"), m.comeRound(), m.checkBare()},
		},
	}
}

func (m *machine) checkBare() sequence.Node {
	return sequence.Step{
		Name:    "check mandrel bare",
		Until:   sequence.Condition{Text: phrase.Sprintf("%s and %s to be off", m.Tag(sig.WireOnMandrel), m.Tag(sig.WireInRollers)), Holds: func() bool { return !m.loaded() }},
		Exit:    func() { m.bare = true },
		Timeout: checkTime, Alarm: mandrelNotBare,
	}
}
