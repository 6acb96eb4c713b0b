// Package twin simulates the spring coiler: its mandrel, cam and sorter, and each blank on its way to being a spring.
// Its speeds are given by the design: the motors' ratings, through their chains and gears.
package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// Kind is the coiler's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

const (
	// The mandrel takes 0.1 s to reach its 260 rpm, and the cam as long to reach its working 10 rpm.
	mandrelTurnsPerS = 260.0 / 60
	camRatedDegPerS  = 25.0 * 360 / 60
	camDegPerS2      = 10.0 * 360 / 60 / 0.1
	sorterS          = 0.15
	// laggingS is how far a cam with a weak drive trails its command.
	laggingS = 0.05
)

type machine struct {
	*twin.Body

	estop, guard                       *twin.SafetyDevice
	airLoss, camLagging                *twin.Fault
	blankStuck, rollerJam, springStuck *twin.Fault
	winder                             *twin.Axes
	mandrel, cam                       *twin.Servo
	sorter                             *twin.Cylinder
	rules                              rules
	setter                             setter

	// A blank is in each of these places in turn.
	sliding, waiting blank
	spring           spring
}

type rules struct{ secondBlank, ontoSpring, unwound, badAmongGood *twin.Rule }

func build(b *twin.Body) twin.Model {
	m := &machine{
		Body:        b,
		estop:       b.EStop(sig.EStopOK, sig.Motions...),
		guard:       b.Guard(sig.GuardClosed, sig.Motions...),
		airLoss:     b.AirLoss(),
		camLagging:  b.Fault("cam-lagging", "the cam trails the mandrel, too little to trip its drive"),
		blankStuck:  b.Fault("blank-stuck", "a blank sticks in the slide, short of the entry guide"),
		rollerJam:   b.Fault("roller-jam", "the wire jams in the forming rollers"),
		springStuck: b.Fault("spring-stuck", "the spring does not drop off the mandrel"),
		// Neither axis starts at home.
		mandrel: &twin.Servo{
			Limits: motion.Limits{Speed: mandrelTurnsPerS, Accel: mandrelTurnsPerS / 0.1},
			Turn:   1, Switch: sig.MandrelHome, HasSwitch: true, Position: -0.4,
		},
		cam: &twin.Servo{
			Limits: motion.Limits{Speed: camRatedDegPerS, Accel: camDegPerS2},
			Turn:   360, Switch: sig.CamHome, HasSwitch: true, Position: -60,
		},
		sorter: b.Cylinder("sorter", twin.SpringReturn,
			twin.Stroke{Verb: "open", Coil: sig.SorterGood, Sensor: sig.SorterAtGood, Seconds: sorterS},
			twin.Stroke{Verb: "close", Sensor: sig.SorterAtScrap, Seconds: sorterS}),
		rules: rules{
			secondBlank:  b.Rule("a second blank ran into the first"),
			ontoSpring:   b.Rule("a blank slid into the wire on the mandrel"),
			unwound:      b.Rule("the mandrel turned backward with wire on it"),
			badAmongGood: b.Rule("a bad spring dropped among the good ones"),
		},
		setter: setter{job: products["bph-02"], fittedCam: products["bph-02"].cam},
	}
	m.winder = b.Axes(sig.Winder, m.mandrel, m.cam)
	return m
}

func (m *machine) Step() {
	released := m.estop.Step()
	closed := m.guard.Step()
	air := released && closed && !m.airLoss.Active
	m.Sense(sig.AirOK, air)
	m.sorter.Step(air)

	m.cam.LagS = 0
	if m.camLagging.Active {
		m.cam.LagS = laggingS
	}
	m.mandrel.Blocked = m.spring.jammed
	was := m.mandrel.Position
	m.winder.Step(released && closed)
	m.Sense(sig.MandrelHome, math.Abs(fromHome(m.mandrel)) <= 0.05)
	m.Sense(sig.CamHome, math.Abs(fromHome(m.cam)) <= 5)

	m.changeCam()
	m.loadByHand()
	m.freeJam()
	m.slide()
	m.catch(was)
	m.wind()
	m.drop()
	m.senseWire()
}

// fromHome returns how far an axis is past its nearest whole turn.
func fromHome(s *twin.Servo) float64 { return s.Position - s.Turn*math.Floor(s.Position/s.Turn+0.5) }
