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

	// The drives have velocity feed-forward, so they lag little, and not all alike.
	trayLagS, carriageLagS, swivelLagS = 0.0001, 0.0003, 0.0003
	bindingLagS                        = 0.005

	// Where the switches come on. Each end of travel has a buffer a little further on.
	carriageInMM, carriageOutMM = 150, 550
	swivelLimitDeg              = -85
	homeCamDeg                  = 1
)

type machine struct {
	*twin.Body

	estop                             *twin.SafetyDevice
	intruder, leak, binding, looseKey *twin.Fault
	pump                              *twin.Motor
	clamp, pusher                     *twin.Cylinder
	axes                              *twin.Axes
	shaft, carriage, swivel           twin.Servo
	rules                             rules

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
	rated := func(speed float64) motion.Limits { return motion.Limits{Speed: speed, Accel: speed / rampS} }
	m := &machine{
		Body:     b,
		estop:    b.EStop(sig.EStopOK, sig.Motions...),
		intruder: b.Fault("curtain-broken", "somebody reaches through the light curtain"),
		leak:     b.Fault("clamp-leak", "the clamp cannot hold its pressure"),
		binding:  b.Fault("carriage-binding", "the carriage drags on dry rails, and trails its command"),
		looseKey: b.Fault("mould-key-loose", "the mould slips 2° on its shaft under the tool, once for each tray"),
		pump:     b.Motor("pump", 0.1, sig.PumpRun),
		clamp: b.Cylinder("clamp", twin.ClosedCentre,
			twin.Stroke{Verb: "lower", Coil: sig.ClampLower, Sensor: sig.ClampDown, Seconds: 2.5},
			twin.Stroke{Verb: "raise", Coil: sig.ClampRaise, Sensor: sig.ClampUp, Seconds: 2.5}),
		pusher: b.Cylinder("pusher", twin.ClosedCentre,
			twin.Stroke{Verb: "extend", Coil: sig.PusherExtend, Sensor: sig.PusherExtended, Seconds: 1},
			twin.Stroke{Verb: "retract", Coil: sig.PusherRetract, Sensor: sig.PusherRetracted, Seconds: 1}),
		shaft: twin.Servo{Limits: rated(traySpeed), LagS: trayLagS, Turn: 360, Switch: sig.TrayHome, HasSwitch: true},
		carriage: twin.Servo{
			Limits: rated(carriageSpeed), Min: carriageInMM - 10, Max: carriageOutMM + 10, Switch: sig.CarriageIn, HasSwitch: true,
		},
		swivel: twin.Servo{Limits: rated(swivelSpeed), LagS: swivelLagS, Min: -90, Max: 90, Switch: sig.SwivelLimit, HasSwitch: true},
		rules:  declareRules(b),
		mould:  sizeOf(""),
	}
	// The axes were left anywhere near the end of a turn.
	m.shaft.Position = -30 * b.Rand.Float64()
	m.carriage.Position = 200 + 100*b.Rand.Float64()
	m.swivel.Position = -30 * b.Rand.Float64()
	m.axes = b.Axes(sig.Axes, &m.shaft, &m.carriage, &m.swivel)
	return m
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

	m.carriage.LagS = carriageLagS
	if m.binding.Active {
		m.carriage.LagS = bindingLagS
	}
	m.axes.Step(supplied)
	gapMM := m.flange()
	m.judge(curtain, gapMM)

	turns := m.mouldDeg() / 360
	m.Sense(sig.TrayHome, math.Abs(turns-math.Floor(turns+0.5))*360 <= homeCamDeg)
	m.Sense(sig.CarriageIn, m.carriage.Position <= carriageInMM)
	m.Sense(sig.CarriageOut, m.carriage.Position >= carriageOutMM)
	m.Sense(sig.SwivelLimit, m.swivel.Position <= swivelLimitDeg)
	m.Sense(sig.CurtainClear, curtain)
	m.Sense(sig.ClampPressure, m.pressure)
	m.Sense(sig.TrayPresent, m.tray.present)
}

func (m *machine) mouldDeg() float64 { return m.shaft.Position - m.slipDeg }
