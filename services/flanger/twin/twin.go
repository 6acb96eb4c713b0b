// Package twin simulates the tray flanger: its servos, its hydraulics, the tray and the person who loads it.
// It judges the tool against its own geometry of the tray, never against the controller's plan.
package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// Kind is the flanger's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build, MakesToSize: namesASize}

const (
	// The motors turn at 2000 rpm, through 100:1, 3:1 with a 5 mm lead, and 84:1.
	traySpeed     = 2000 * 6.0 / 100
	carriageSpeed = 2000 / 60.0 / 3 * 5
	swivelSpeed   = 2000 * 6.0 / 84
	rampS         = 0.15

	// The drives trail their tables, and not all alike. Dry rails add to the carriage's lag.
	trayLagS, carriageLagS, swivelLagS = 0.005, 0.004, 0.003
	bindingLagS                        = 0.005

	// Beyond each limit switch is a buffer.
	bufferMM, bufferDeg = 10, 5
	homeCamDeg          = 2
)

// switches holds where each comes on.
type switches struct{ homeDeg, inMM, outMM, leftDeg float64 }

type machine struct {
	*twin.Body

	estop                             *twin.SafetyDevice
	intruder, leak, binding, looseKey *twin.Fault
	pump                              *twin.Motor
	clamp, pusher                     *twin.Cylinder
	axes                              *twin.Axes
	shaft, carriage, swivel           twin.Servo
	rules                             rules
	at                                switches
	// A sound rim needs the tool within toleranceMM of the outline, and at least so square to it, all the way round.
	toleranceMM, leastSquare float64
	// rimSpeed is the fastest that the tool can curl a rim, in mm/s.
	rimSpeed float64
	// freeLagS is the carriage's lag while it does not bind.
	freeLagS float64

	// pressure is whether the clamp presses with its set force.
	pressure bool
	// slipDeg is how far the mould has fallen behind the shaft, which carries the encoder.
	slipDeg float64
	// mould is the size that the machine is set up for, and fitted the job card that it was taken from.
	mould  size
	fitted string
	tray   tray
	person person
}

func build(b *twin.Body) twin.Model {
	m := &machine{
		Body:     b,
		estop:    b.EStop(sig.EStopOK, sig.Motions...),
		intruder: b.Fault("curtain-broken", "somebody reaches through the light curtain"),
		leak:     b.Fault("clamp-leak", "the clamp cannot hold its pressure"),
		binding:  b.Fault("carriage-binding", "the carriage drags on dry rails, and trails its command"),
		looseKey: b.Fault("mould-key-loose", "the mould slips 2° on its shaft under the tool, once for each tray"),
		pump:     b.Motor("pump", b.Seconds("pump.start_time", 0.1), sig.PumpRun),
		clamp: b.Cylinder("clamp", twin.ClosedCentre,
			twin.Stroke{Verb: "lower", Coil: sig.ClampLower, Sensor: sig.ClampDown, Seconds: 2.5},
			twin.Stroke{Verb: "raise", Coil: sig.ClampRaise, Sensor: sig.ClampUp, Seconds: 2.5}),
		pusher: b.Cylinder("pusher", twin.ClosedCentre,
			twin.Stroke{Verb: "extend", Coil: sig.PusherExtend, Sensor: sig.PusherExtended, Seconds: 1},
			twin.Stroke{Verb: "retract", Coil: sig.PusherRetract, Sensor: sig.PusherRetracted, Seconds: 1}),
		rules:       declareRules(b),
		mould:       sizeOf(""),
		person:      person{changeS: b.Seconds("tray.change.travel", 6)},
		rimSpeed:    b.Fixed("rim.speed", "mm/s", 90, 20, 200),
		toleranceMM: b.Fixed("tool.path_error", "mm", 0.1, 0.03, 1),
		leastSquare: math.Cos(b.Fixed("tool.angle_error", "°", 0.5, 0.1, 5) * degree),
	}
	m.declareAxes()
	declareHazards(b)
	return m
}

func (m *machine) declareAxes() {
	rated := func(speed float64) motion.Limits { return motion.Limits{Speed: speed, Accel: speed / rampS} }
	at := switches{
		homeDeg: m.Fixed("tray.home_offset", "°", -1, -1.9, -0.1),
		inMM:    m.Fixed("carriage.home_offset", "mm", 150, 50, 250),
		outMM:   m.Fixed("carriage.outer_limit", "mm", 550, 350, 1000),
		leftDeg: m.Fixed("swivel.home_offset", "°", -85, -105, -65),
	}
	m.at = at
	m.shaft = twin.Servo{Limits: rated(traySpeed), LagS: trayLagS, Turn: 360, Switch: sig.TrayHome, HasSwitch: true}
	m.carriage = twin.Servo{
		Limits: rated(carriageSpeed), LagS: carriageLagS, Min: at.inMM - bufferMM, Max: at.outMM + bufferMM, Switch: sig.CarriageIn, HasSwitch: true,
	}
	m.swivel = twin.Servo{
		Limits: rated(swivelSpeed), LagS: swivelLagS, Min: at.leftDeg - bufferDeg, Max: m.Fixed("swivel.right_limit", "°", 90, 65, 120),
		Switch: sig.SwivelLimit, HasSwitch: true,
	}
	// The axes were left anywhere near the end of a turn.
	m.shaft.Position = -30 * m.Rand.Float64()
	m.carriage.Position = at.inMM + (at.outMM-at.inMM)*(0.125+0.25*m.Rand.Float64())
	m.swivel.Position = -30 * m.Rand.Float64()
	m.axes = m.Axes(sig.Axes, &m.shaft, &m.carriage, &m.swivel)
	m.freeLagS = m.carriage.LagS
}

func (m *machine) Step() {
	m.attend()
	curtain := !m.person.inside && !m.intruder.Active
	// The e-stop and the curtain are hard-wired to the pump and the drives.
	released := m.estop.Step()
	supplied := released && curtain
	m.pump.Step(supplied)
	oil := supplied && m.pump.Speed == 1
	m.clamp.Step(oil)
	m.pusher.Step(oil)
	m.pressure = oil && m.clamp.Position == 1 && !m.leak.Active

	m.carriage.LagS = m.freeLagS
	if m.binding.Active {
		m.carriage.LagS += bindingLagS
	}
	m.axes.Step(supplied)
	gapMM := m.flange()
	m.judge(curtain, gapMM)

	turns := (m.mouldDeg() - m.at.homeDeg) / 360
	m.Sense(sig.TrayHome, (turns-math.Floor(turns))*360 <= homeCamDeg)
	m.Sense(sig.CarriageIn, m.carriage.Position <= m.at.inMM)
	m.Sense(sig.CarriageOut, m.carriage.Position >= m.at.outMM)
	m.Sense(sig.SwivelLimit, m.swivel.Position <= m.at.leftDeg)
	m.Sense(sig.CurtainClear, curtain)
	m.Sense(sig.ClampPressure, m.pressure)
	m.Sense(sig.TrayPresent, m.tray.present)
}

func (m *machine) mouldDeg() float64 { return m.shaft.Position - m.slipDeg }
