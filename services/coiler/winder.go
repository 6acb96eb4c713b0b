package coiler

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/setting"
)

// slowestTurn is a turn of the cam at slowestRPM, with its ramps.
const slowestTurn = time.Minute/slowestRPM + time.Second

// moves are the winder's jobs for one recipe.
type moves struct {
	spring Spring
	// wind is the cam's rise, with the mandrel geared to it.
	wind *device.Job
	// comeRound is the rest of the turn, in which the mandrel only brings its slot back to the entry.
	comeRound *device.Job
	// runOff is a whole geared turn from anywhere, which finishes and drops whatever was caught.
	runOff *device.Job
}

func (m *machine) planned() *moves {
	s := m.fitted()
	if m.moves.wind != nil && m.moves.spring == s.Spring {
		return &m.moves
	}
	job := func(mandrel, cam motion.Leg) *device.Job { return m.winder.Prepare(motion.Move(mandrel, cam)) }
	mandrel, camAccel := s.mandrel.Planned(), s.cam.Planned().Accel
	winding := motion.Limits{Speed: s.windingRPM() * degPerS, Accel: camAccel}
	m.moves = moves{
		spring: s.Spring,
		wind:   job(motion.Leg{To: s.Coils, Limits: mandrel}, motion.Leg{To: s.woundDeg, Limits: winding}),
		comeRound: job(
			motion.Leg{From: s.Coils, To: math.Ceil(s.Coils), Limits: mandrel},
			motion.Leg{From: s.woundDeg, To: 360, Limits: motion.Limits{Speed: s.returnDegPerS, Accel: camAccel}}),
		runOff: job(motion.By(s.ratio(), mandrel), motion.By(360, winding)),
	}
	return &m.moves
}

func (m *machine) jobTaken() logic.Condition {
	return logic.State("the winder has taken its job", "the winder has taken no job", func() bool {
		_, taken := m.winder.Elapsed()
		return taken
	})
}

func (m *machine) jobElapsed() logic.Number {
	return logic.Quantity("the elapsed time of the winder's job", func() float64 {
		seconds, _ := m.winder.Elapsed()
		return seconds
	})
}

// returnS is the time of the comeRound job, without its ramps.
func (s *settings) returnS() float64 { return (360 - s.woundDeg) / s.returnDegPerS }

// comeRoundTime is more than the comeRound job takes.
func (s *settings) comeRoundTime() time.Duration {
	return setting.Duration(s.returnS()+s.returnDegPerS/s.cam.Planned().Accel).Truncate(time.Second) + time.Second
}
