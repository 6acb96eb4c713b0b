package coiler

import (
	"fmt"
	"math"

	"github.com/taktworks/takt/sdk/control/transfer"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// Both limits are assumed. A tenth of a turn moves a coil by a tenth of the pitch.
const (
	maxRatioErrorTurns = 0.1
	maxRejectsInARow   = 3
)

// judge decides where the spring will drop. It runs with the spring wound and the axes at rest.
func (m *machine) judge() {
	s := m.Recipe().(Spring)
	// The edge keeps each axis's worst error, so this bounds the mismatch at every instant,
	// whether or not a message reported that instant.
	ratioError := m.winder.PeakError(sig.Mandrel) + m.winder.PeakError(sig.Cam)*s.ratio()/360
	m.spring.Measure("ratio_error", ratioError, "turns")
	switch {
	case m.Dry():
		m.flaw = ""
	case m.Intake.Fed() && !m.cutFor(s):
		m.flaw = "the feeder has no record of cutting this blank for this recipe"
	case ratioError > maxRatioErrorTurns:
		m.flaw = fmt.Sprintf("ratio error: mandrel and cam were %.2f turns apart, over %g", ratioError, maxRatioErrorTurns)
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
		if m.rejects >= maxRejectsInARow {
			m.rejects = 0
			hold()
		}
	}
}
