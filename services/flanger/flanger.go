// Package flanger controls the machine that curls a baking tray's rim over a wire.
// A person loads the tray; it is clamped and turned once while the tool follows its outline.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/flanger.md.
package flanger

import (
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// Kind is the tray flanger.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "flanger", Signals: sig.List, Tasks: tasks},
	Materials: []string{"tray", "wire"},
	Recipes:   recipes,
	Build:     build,
}

// Normal times, and where the switches are. All are assumed.
const (
	clampTime    = 2500 * time.Millisecond
	pusherTime   = time.Second
	handlingTime = 6 * time.Second

	trayHomeDeg    = -1
	carriageInMM   = 150
	carriageOutMM  = 550
	swivelLimitDeg = -85
)

type machine struct {
	*control.Unit

	clamp, pusher *device.Cylinder
	axes          *device.Axes
	loading       loading
	moulds        *control.Tool[mouldSize]

	part control.Part
	// tray is the recipe that turn was planned for.
	tray Tray
	turn *device.Job
	// reject is why the tray in work is a reject. It is empty for a good one.
	reject string

	// keepOut is whether the red lamp H1 (lamp_keep_out) is on.
	keepOut bool
	// curtainArmed is whether breaking the light curtain aborts.
	curtainArmed bool
	// onPath is whether the axes are homed and on the tray's path.
	onPath bool
	// turning is whether the axes are following that path.
	turning bool
	// gripping is whether the clamp has reached its pressure and has to keep it.
	gripping bool
}

func build(u *control.Unit) control.Program {
	m := &machine{Unit: u, moulds: control.NewTool(u, changeMoulds, mouldsFor)}
	u.EStop(sig.EStopOK, sig.Motions...)
	m.declareCauses()
	m.declareCylinders()
	m.declareAxes()
	declarePump(u.Rack)
	u.Lamp(sig.LampKeepOut, func() bool { return m.keepOut })
	u.Lamp(sig.LampLoad, u.Intake.Asking)
	m.declareInterlocks()
	m.declareMonitors()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Ready:    sequence.Condition{Text: phrase.Sprintf("a new tray, and a press of %s", m.Tag(sig.StartButton)), Holds: m.ready},
		Cycle:    m.cycle(),
		Retain:   m.retain,
		Empty:    func() bool { return !m.In.On(sig.TrayPresent) && m.In.On(sig.CurtainClear) },
		Track: func() {
			m.loading.track(m.Rack)
			m.stopJogsAtSwitches()
		},
		Halted:   m.halted,
		Answered: m.moulds.Answered,
	}
}

// halted runs when the outputs have gone to their safe values. The machine then needs homing and a new tray.
func (m *machine) halted() {
	m.allowEntry()
	m.disarmPressureMonitor()
	m.forbidTurnWithToolAtRim()
	m.onPath = false
	m.part = control.Part{}
	m.loading.requireNewTray()
	m.moulds.Halted()
}

func (m *machine) declareCylinders() {
	m.clamp = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "clamp", Valve: device.ClosedCentre,
		Home: device.End{Verb: "raise", Coil: sig.ClampRaise, Sensor: sig.ClampUp, Travel: clampTime},
		Work: device.End{Verb: "lower", Coil: sig.ClampLower, Sensor: sig.ClampDown, Travel: clampTime},
	})
	m.pusher = device.NewCylinder(m.Rack, device.CylinderSpec{
		Name: "pusher", Valve: device.ClosedCentre,
		Home: device.End{Verb: "retract", Coil: sig.PusherRetract, Sensor: sig.PusherRetracted, Travel: pusherTime},
		Work: device.End{Verb: "extend", Coil: sig.PusherExtend, Sensor: sig.PusherExtended, Travel: pusherTime},
	})
}

// declareAxes sets each MaxError at about a millimetre of the tool's travel.
func (m *machine) declareAxes() {
	m.axes = device.NewAxes(m.Rack, sig.Axes, device.AxisSpec{
		Limits: limits[sig.Tray], MaxError: 0.2, Tolerance: 0.002,
		Homing:   motion.Homing{Search: 40, Creep: trayCreep, Travel: 360, Backoff: 4, Position: trayHomeDeg},
		Switches: phrase.Literal(m.Tag(sig.TrayHome)),
		Plus:     "forward", Minus: "back", JogSpeed: 8, JogTravel: 360,
	}, device.AxisSpec{
		Limits: limits[sig.Carriage], MaxError: 1, Tolerance: 0.01,
		Homing:   motion.Homing{Search: -40, Creep: carriageCreep, Travel: 420, Backoff: 15, Position: carriageInMM},
		Switches: m.Tags(" and ", sig.CarriageIn, sig.CarriageOut),
		Plus:     "out", Minus: "in", JogSpeed: 20, JogTravel: 420,
	}, device.AxisSpec{
		Limits: limits[sig.Swivel], MaxError: 2, Tolerance: 0.02,
		Homing:   motion.Homing{Search: -60, Creep: swivelCreep, Travel: 180, Backoff: 8, Position: swivelLimitDeg},
		Switches: phrase.Literal(m.Tag(sig.SwivelLimit)),
		Plus:     "right", Minus: "left", JogSpeed: 10, JogTravel: 180,
	})
}

// stopJogsAtSwitches ends a jog toward a limit switch that is on, and lets one away from it run.
// Once the axes are on the path, the alarm overtravel watches the switches instead.
func (m *machine) stopJogsAtSwitches() {
	if m.axes.Homed(sig.Carriage) {
		return
	}
	if m.In.On(sig.CarriageOut) && m.axes.Heading(sig.Carriage) > 0 ||
		m.In.On(sig.CarriageIn) && m.axes.Heading(sig.Carriage) < 0 ||
		m.In.On(sig.SwivelLimit) && m.axes.Heading(sig.Swivel) < 0 {
		m.axes.Stop()
	}
}
