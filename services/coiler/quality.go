package coiler

import (
	"fmt"
	"math"

	"github.com/taktworks/takt/sdk/control/transfer"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// watchRatio runs while the spring is wound. Both positions of a scan belong to one instant, so a lag that the
// drives share cancels out.
func (m *machine) watchRatio() {
	if seconds, taken := m.winder.Elapsed(); taken && seconds > 0 {
		m.mismatch = max(m.mismatch, m.apart(m.winder.Position))
	}
}

// apart returns the difference between a reading of the two axes, in turns of the mandrel.
func (m *machine) apart(reading func(axis int) float64) float64 {
	return math.Abs(reading(sig.Mandrel) - reading(sig.Cam)*m.fitted().ratio()/360)
}

// judge decides where the spring will drop. It runs with the spring wound and the axes at rest.
func (m *machine) judge() {
	// The edge keeps each axis's worst error, which shows one that fell behind between two messages.
	ratioError := max(m.mismatch, m.apart(m.winder.PeakError))
	m.mismatch = 0
	m.spring.Measure("ratio_error", ratioError, "turns")
	switch {
	case m.Dry():
		m.flaw = ""
	case m.Intake.Fed() && !m.cutFor(m.Recipe().(Spring)):
		m.flaw = "the feeder has no record of cutting this blank for this recipe"
	case ratioError > m.set.maxRatioErrorTurns:
		m.flaw = fmt.Sprintf("ratio error: mandrel and cam were %.2f turns apart, over %g", ratioError, m.set.maxRatioErrorTurns)
	case !m.In.On(sig.WireInRollers):
		m.flaw = "short blank: no wire was left for the last closed coil"
	default:
		m.flaw = ""
	}
	m.passed = m.flaw == ""
}

func (m *machine) cutFor(s Spring) bool {
	near := func(name string, want, tolerance float64) bool {
		got, ok := m.spring.Measured(name)
		return ok && math.Abs(got-want) <= tolerance
	}
	return near(transfer.BlankLength, s.blankMM(), transfer.BlankLengthTolerance) &&
		near(transfer.WireDiameter, s.WireMM, transfer.WireDiameterTolerance)
}

// finish returns the action that records the spring, and calls hold after too many rejects.
func (m *machine) finish(hold func()) func() {
	return func() {
		if m.passed {
			m.rejects = 0
			m.FinishGood(&m.spring)
			return
		}
		m.FinishReject(&m.spring, m.flaw)
		m.rejects++
		if m.rejects >= m.set.maxRejectsInARow {
			m.rejects = 0
			hold()
		}
	}
}
