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
	// lagS is how far an inverter's gearmotor trails its command, and weakS how much further a weak one does. Both are assumed.
	lagS, weakS = 0.03, 0.05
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
	steel                              steel

	// A blank is in each of these places in turn.
	sliding, waiting blank
	spring           spring
}

// steel holds the times and places in which one coiler differs from another.
type steel struct {
	slideS, camLagS float64
	// The cam has wound a spring at woundDeg, and lets it drop from dropDeg.
	woundDeg, dropDeg        float64
	mandrelSwitch, camSwitch homeSwitch
}

// homeSwitch is on for a width, from an offset, in each turn of its axis.
type homeSwitch struct{ offset, width float64 }

func newHomeSwitch(b *twin.Body, axis int, turn, width float64) homeSwitch {
	a := sig.Winder.Axes[axis]
	width = b.Fixed(a.Name+".switch_width", a.Unit, width, width/4, turn/5)
	return homeSwitch{b.Fixed(a.Name+".home_offset", a.Unit, -width/2, -turn/2, turn/2), width}
}

func (h homeSwitch) on(s *twin.Servo) bool {
	past := s.Position - h.offset
	return past-s.Turn*math.Floor(past/s.Turn) <= h.width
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
			Turn:   1, Switch: sig.MandrelHome, HasSwitch: true, Position: -0.4, LagS: lagS,
		},
		cam: &twin.Servo{
			Limits: motion.Limits{Speed: camRatedDegPerS, Accel: camDegPerS2},
			Turn:   360, Switch: sig.CamHome, HasSwitch: true, Position: -60, LagS: lagS,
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
		setter: newSetter(b),
	}
	m.winder = b.Axes(sig.Winder, m.mandrel, m.cam)
	m.steel = steel{
		slideS: b.Seconds("blank.slide.travel", 0.2), camLagS: m.cam.LagS,
		woundDeg: b.Fixed("cam.wind_angle", "deg", 180, 120, 240), dropDeg: b.Fixed("cam.drop_angle", "deg", 270, 185, 355),
		mandrelSwitch: newHomeSwitch(b, sig.Mandrel, 1, 0.1), camSwitch: newHomeSwitch(b, sig.Cam, 360, 10),
	}
	b.Hazard(hazards...)
	return m
}

var hazards = []twin.Hazard{{
	First: []string{"spring-stuck"}, Second: []string{"wire_on_mandrel-stuck-off"},
	Harm:  "A spring stays on the mandrel unseen. The next blank slides into it, or homing turns it backward.",
	Catch: "A sensor that sees each spring fall.",
}, {
	First: []string{"blank-stuck", "wire_at_entry-stuck-off"},
	Second: []string{
		"wire controller dead", "wire controller restarted", "wire inputs delayed", "wire inputs lost", "wire estop", "wire guard-open", "bus down",
	},
	Harm:  "The feeder halts just as a blank leaves it. Neither unit sees that blank, and a second runs into it.",
	Catch: "A sensor in the slide.",
}}

func (m *machine) Step() {
	released := m.estop.Step()
	closed := m.guard.Step()
	air := released && closed && !m.airLoss.Active
	m.Sense(sig.AirOK, air)
	m.sorter.Step(air)

	m.cam.LagS = m.steel.camLagS
	if m.camLagging.Active {
		m.cam.LagS += weakS
	}
	m.mandrel.Blocked = m.spring.jammed
	was := m.mandrel.Position
	m.winder.Step(released && closed)
	m.Sense(sig.MandrelHome, m.steel.mandrelSwitch.on(m.mandrel))
	m.Sense(sig.CamHome, m.steel.camSwitch.on(m.cam))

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
