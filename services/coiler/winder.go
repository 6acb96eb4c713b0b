package coiler

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/motion"
)

const (
	// rampS is the time to reach speed. It is given by the design for the cam, and assumed for the mandrel.
	rampS = 0.1
	// returnRPM is the cam's speed once the spring is wound. At the winding speed a turn takes
	// the whole 6 s, and leaves none to start, stop and record in.
	returnRPM = 12
	// slowestTurn is a turn of the cam at the least speed that a recipe may have.
	slowestTurn = 31 * time.Second
	degPerS     = 360.0 / 60

	// The spring is off by droppedDeg. At liftedDeg the slot is too high to catch a blank.
	droppedDeg = 285
	liftedDeg  = 30
	// Each home switch is on this far to either side of its axis's zero.
	camSwitchDeg       = 5
	mandrelSwitchTurns = 0.05
)

var (
	mandrelAxis = device.AxisSpec{
		Limits:   motion.Limits{Speed: mandrelRPM / 60, Accel: mandrelRPM / 60 / rampS},
		MaxError: 0.5, Tolerance: 0.01,
		Switches: "B4 (mandrel_home)",
		Homing:   motion.Homing{Search: 1, Creep: 0.25, Travel: 1, Backoff: 0.25, Position: -mandrelSwitchTurns},
		Plus:     "turn", JogSpeed: 1, JogTravel: 15,
	}
	camAxis = device.AxisSpec{
		Limits:   motion.Limits{Speed: returnRPM * degPerS, Accel: 10 * degPerS / rampS},
		MaxError: 7, Tolerance: 0.2,
		Switches: "B3 (cam_home)",
		Homing:   motion.Homing{Search: 60, Creep: 15, Travel: 360, Backoff: 20, Position: -camSwitchDeg},
		Plus:     "turn", JogSpeed: 30, JogTravel: 360,
	}
)

// moves are the winder's jobs for one recipe.
type moves struct {
	spring Spring
	// wind is the cam's first half turn, with the mandrel geared to it.
	wind *device.Job
	// comeRound is the second half, in which the mandrel only brings its slot back to the entry.
	comeRound *device.Job
	// runOff is a whole geared turn from anywhere, which finishes and drops whatever was caught.
	runOff *device.Job
}

func (m *machine) planned() *moves {
	s := m.Recipe().(Spring)
	if m.moves.wind != nil && m.moves.spring == s {
		return &m.moves
	}
	job := func(mandrel, cam motion.Leg) *device.Job { return m.winder.Prepare(motion.Move(mandrel, cam)) }
	mandrel, winding := mandrelAxis.Limits, motion.Limits{Speed: s.CamRPM * degPerS, Accel: camAxis.Accel}
	m.moves = moves{
		spring: s,
		wind:   job(motion.Leg{To: s.Coils, Limits: mandrel}, motion.Leg{To: woundDeg, Limits: winding}),
		comeRound: job(
			motion.Leg{From: s.Coils, To: math.Ceil(s.Coils), Limits: mandrel},
			motion.Leg{From: woundDeg, To: 360, Limits: camAxis.Limits}),
		runOff: job(motion.By(s.ratio(), mandrel), motion.By(360, winding)),
	}
	return &m.moves
}
