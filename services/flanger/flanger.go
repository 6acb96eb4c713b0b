// Package flanger controls the machine that curls a baking tray's rim over a wire.
// A person loads the tray; it is clamped and turned once while the tool follows its outline.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/flanger.md.
package flanger

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// Kind is the tray flanger.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "flanger", Signals: sig.List, Tasks: tasks},
	Materials: []string{"tray", "wire"},
	Recipes:   recipes,
	Fit:       fit,
	Build:     build,
}

type machine struct {
	*control.Unit

	set           settings
	clamp, pusher *device.Cylinder
	axes          *device.Axes
	loading       loading
	moulds        *control.Tool[mouldSize]

	part control.Part
	// tray is the recipe that turn was planned for.
	tray  Tray
	turn  *device.Job
	trace trace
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
	m := &machine{Unit: u, set: readSettings(u.Settings), moulds: control.NewTool(u, changeMoulds, mouldsFor)}
	u.EStop(sig.EStopOK, sig.Motions...)
	m.declareCauses()
	m.clamp = device.NewCylinder(u.Rack, clamp)
	m.pusher = device.NewCylinder(u.Rack, pusher)
	m.loading.change = device.NewMotion(u.Rack, trayChange)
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

func (m *machine) declareAxes() {
	specs := m.set.axes
	specs[sig.Tray].Switches = phrase.Literal(m.Tag(sig.TrayHome))
	specs[sig.Carriage].Switches = m.Tags(" and ", sig.CarriageIn, sig.CarriageOut)
	specs[sig.Swivel].Switches = phrase.Literal(m.Tag(sig.SwivelLimit))
	m.axes = device.NewAxes(m.Rack, sig.Axes, specs[:]...)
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
