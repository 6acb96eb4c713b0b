package coiler

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// cycle winds one spring.
//
//  1. Record the start of the spring.
//  2. Wind: turn the cam to cam.wind_angle, with the mandrel geared to it.
//  3. Check that B1 (wire_on_mandrel) is on and I6 (wire_at_entry) is off. Not in a dry cycle.
//  4. Judge the spring: see judge.
//  5. Bring the cam round to 360°. Meanwhile, for a good spring, turn the sorter (Y1 on, until B6),
//     and check that the spring has not dropped yet.
//  6. When the cam has passed cam.drop_angle with B1 and B2 (wire_in_rollers) off, turn the sorter back (Y1 off, until B5).
//  7. Record the result. Too many rejects in a row hold the machine.
func (m *machine) cycle() sequence.Node {
	wind := m.wind("wind spring")
	wind.During = m.watchRatio()
	return sequence.Series{
		m.Record("start spring", m.Start(&m.spring), m.bare.Reset()),
		wind,
		sequence.If{Cond: m.NotDry(), Then: m.checkWound()},
		sequence.Step{Name: "judge spring", Enter: m.judge()},
		sequence.Parallel{
			m.comeRound(),
			sequence.Series{sequence.If{Cond: m.passed.On(), Then: m.sortAsGood()}, m.seeSpringDrop(), m.turnSorterToScrap()},
		},
		m.Record("finish spring", m.finish()),
	}
}

func (m *machine) wind(name string) sequence.Step {
	return m.winder.Run(name, slowestTurn*time.Duration(m.set.woundDeg)/360, func() *device.Job { return m.planned().wind }).
		OnEnter(m.bare.Reset(), m.passed.Reset())
}

func (m *machine) comeRound() sequence.Node {
	return m.winder.Run("bring cam round", m.set.comeRoundTime(), func() *device.Job { return m.planned().comeRound })
}

// sortAsGood aborts if the spring is gone before the sorter has turned, since it may then lie in either bin.
func (m *machine) sortAsGood() sequence.Node {
	return m.turnSorterToGood().OnExit(logic.If(logic.And(m.NotDry(), m.unloaded()), m.Alarm(sorterLate)))
}

func (m *machine) checkWound() sequence.Node {
	return sequence.Step{
		Name:    "check blank wound",
		Until:   logic.And(m.On(sig.WireOnMandrel), m.Off(sig.WireAtEntry)),
		Exit:    m.wound.Count(),
		Timeout: m.set.check, Alarm: notWound, Settings: []string{checkSetting, "mandrel.home_offset", "cam.home_offset"},
	}
}

// seeSpringDrop waits for the cam's angle as well as for B1 and B2. Otherwise a failed sensor could
// close the sorter on the spring, or ask for the next blank too early.
func (m *machine) seeSpringDrop() sequence.Node {
	camAngle := logic.Quantity("the cam's angle", func() float64 { return m.winder.Position(sig.Cam) })
	return sequence.Step{
		Name:    "see spring drop",
		Until:   logic.And(camAngle.AtLeast(logic.Constant(m.set.droppedDeg, "deg")), m.unloaded()),
		Exit:    m.bare.Set(),
		Timeout: device.StrokeTimeout(m.set.comeRoundTime()), Alarm: mandrelNotBare, Settings: []string{"cam.home_offset"},
	}
}

// home drops any interrupted spring into the scrap bin. A blank that is only waiting in the entry guide stays.
//
//  1. Turn the sorter to the scrap bin: Y1 off, until B5 (sorter_at_scrap).
//  2. If B1 (wire_on_mandrel) or B2 (wire_in_rollers) is on, make one geared turn. Check that both are off.
//  3. Home the cam on B3 (cam_home), and turn it to cam.lift_angle, where the mandrel cannot catch a blank.
//  4. Home the mandrel on B4 (mandrel_home), and move both axes to 0.
//  5. If the blank at I6 (wire_at_entry) is that of an interrupted spring, wind it and drop it as scrap.
func (m *machine) home() sequence.Node {
	both := func() []device.Target { return []device.Target{{Axis: sig.Mandrel}, {Axis: sig.Cam}} }
	lifted := func() []device.Target { return []device.Target{{Axis: sig.Cam, Position: m.set.liftedDeg}} }
	return sequence.Series{
		m.turnSorterToScrap(),
		sequence.If{
			Cond: m.loaded(),
			Then: m.winder.Run("run wire off", slowestTurn, func() *device.Job { return m.planned().runOff }),
		},
		m.checkBare(),
		m.winder.Home(sig.Cam),
		m.winder.MoveTo("lift mandrel", slowestTurn, lifted),
		m.winder.Home(sig.Mandrel),
		m.winder.MoveTo("lower mandrel", slowestTurn, both),
		sequence.If{Cond: logic.And(m.HasLeftover(), m.On(sig.WireAtEntry)), Then: m.scrapStartedBlank()},
	}
}

func (m *machine) scrapStartedBlank() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name:    "hear from feeder",
			Until:   m.NoneInTransit(),
			Timeout: 3 * time.Second, Alarm: feederNotHeard,
		},
		sequence.If{
			Cond: logic.Not(m.Delivered()),
			Then: sequence.Series{m.wind("wind scrap"), m.comeRound(), m.checkBare()},
		},
	}
}

func (m *machine) checkBare() sequence.Node {
	return sequence.Step{
		Name:    "check mandrel bare",
		Until:   m.unloaded(),
		Exit:    m.bare.Set(),
		Timeout: m.set.check, Alarm: mandrelNotBare, Settings: []string{checkSetting},
	}
}
