package coiler

import (
	"fmt"
	"math"

	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// watchRatio runs while the spring is wound. Both positions of a scan belong to one instant, so a lag that the
// drives share cancels out.
func (m *machine) watchRatio() logic.Action {
	now := logic.Quantity("the present ratio error", func() float64 { return m.apart(m.winder.Position) })
	return logic.If(logic.And(m.jobTaken(), m.jobElapsed().Above(logic.Time(0))), m.keepWorst(now))
}

func (m *machine) keepWorst(ratioError logic.Number) logic.Action {
	return m.mismatch.Assign(logic.Max(m.mismatch.Number(), ratioError))
}

// apart returns the difference between a reading of the two axes, in turns of the mandrel.
func (m *machine) apart(reading func(axis int) float64) float64 {
	return math.Abs(reading(sig.Mandrel) - reading(sig.Cam)*m.fitted().ratio()/360)
}

// judge decides where the spring will drop. It runs with the spring wound and the axes at rest.
func (m *machine) judge() logic.Action {
	// The edge keeps each axis's worst error, which shows one that fell behind between two messages.
	peak := logic.Quantity("the difference between the axes' worst following errors", func() float64 { return m.apart(m.winder.PeakError) })
	recorded := logic.State("the feeder cut the blank for this recipe", "the feeder has no record of cutting this blank for this recipe",
		func() bool { return m.cutFor(m.Recipe().(Spring)) })
	outOfStep := m.mismatch.Number().Above(logic.Constant(m.set.maxRatioErrorTurns, "turns"))
	flawless := logic.State("the spring has no flaw", "the spring has a flaw", func() bool { return m.flaw == "" })

	wrongBlank := logic.Do("note the flaw: wrong blank", func() { m.flaw = "the feeder has no record of cutting this blank for this recipe" })
	ratioError := logic.Do("note the flaw: ratio error", func() {
		m.flaw = fmt.Sprintf("ratio error: mandrel and cam were %.2f turns apart, over %g", m.mismatch.Value, m.set.maxRatioErrorTurns)
	})
	shortBlank := logic.Do("note the flaw: short blank", func() { m.flaw = "short blank: no wire was left for the last closed coil" })
	return logic.All(
		m.keepWorst(peak),
		m.spring.Measuring("ratio_error", m.mismatch.Number(), "turns"),
		logic.Do("forget the last spring's flaw", func() { m.flaw = "" }),
		// The first flaw is the one that is recorded.
		logic.If(m.NotDry(),
			logic.If(logic.And(m.Fed(), logic.Not(recorded)), wrongBlank),
			logic.If(logic.And(flawless, outOfStep), ratioError),
			logic.If(logic.And(flawless, m.Off(sig.WireInRollers)), shortBlank),
		),
		m.passed.Assign(flawless),
		m.mismatch.Assign(zero),
	)
}

func (m *machine) cutFor(s Spring) bool {
	near := func(name string, want, tolerance float64) bool {
		got, ok := m.spring.Measured(name)
		return ok && math.Abs(got-want) <= tolerance
	}
	return near(transfer.BlankLength, s.blankMM(), transfer.BlankLengthTolerance) &&
		near(transfer.WireDiameter, s.WireMM, transfer.WireDiameterTolerance)
}

// finish records the spring, and holds the machine after too many rejects.
func (m *machine) finish() logic.Action {
	rejects, restart := m.rejects.Number(), m.rejects.Assign(zero)
	return logic.If(m.passed.On(), restart, m.Good(&m.spring)).Else(
		logic.Do("record the spring as a reject, with its flaw", func() { m.FinishReject(&m.spring, m.flaw) }),
		m.rejects.Assign(rejects.Plus(logic.Constant(1, ""))),
		logic.If(rejects.AtLeast(logic.Constant(float64(m.set.maxRejectsInARow), "")), restart, m.Alarm(rejectsInARow)),
	)
}
