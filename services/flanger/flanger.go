// Package flanger controls the machine that curls a baking tray's rim over a wire.
// A person loads the tray; it is clamped and turned once while the tool follows its outline.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/flanger.md.
package flanger

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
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
	// pathError and angleError are the most by which the tool can have left its path in the last turn.
	pathError, angleError *logic.Variable

	// keepOut drives the red lamp H1 (lamp_keep_out).
	keepOut *logic.Flag
	// curtainArmed is whether breaking the light curtain aborts.
	curtainArmed *logic.Flag
	// onPath is whether the axes are homed and on the tray's path.
	onPath *logic.Flag
	// turning is whether the axes are following that path.
	turning *logic.Flag
	// gripping is whether the clamp has reached its pressure and has to keep it.
	gripping *logic.Flag
}

func build(u *control.Unit) control.Program {
	m := &machine{
		Unit: u, set: readSettings(u.Settings), moulds: control.NewTool(u, changeMoulds, mouldsFor),
		pathError:    logic.NewVariable("the tool's path error"),
		angleError:   logic.NewVariable("the tool's angle error"),
		keepOut:      logic.NewFlag("people must keep out", "people may reach in"),
		curtainArmed: logic.NewFlag("the light curtain is armed", "the light curtain is not armed"),
		onPath:       logic.NewFlag("the axes are on the tray's path", "the axes are not on the tray's path"),
		turning:      logic.NewFlag("a turn is under way", "no turn is under way"),
		gripping:     logic.NewFlag("the clamp must keep its pressure", "the clamp need not keep its pressure"),
	}
	u.EStop(sig.EStopOK, sig.Motions...)
	m.declareCauses()
	m.clamp = device.NewCylinder(u.Rack, clamp)
	m.pusher = device.NewCylinder(u.Rack, pusher)
	m.loading = newLoading(u.Rack)
	m.declareAxes()
	declarePump(u.Rack)
	u.Lamp(sig.LampKeepOut, m.keepOut.On())
	u.Lamp(sig.LampLoad, u.Inviting())
	m.declareInterlocks()
	m.declareMonitors()

	return control.Program{
		SwitchOn: m.switchOn(),
		Home:     m.home(),
		Await:    logic.All(m.moulds.Check(), logic.If(logic.And(m.moulds.Fits(), m.loading.started.Off()), m.Ask())),
		Ready:    logic.And(m.moulds.Fits(), m.loading.startGiven()),
		Cycle:    m.cycle(),
		Retain:   m.retain,
		Empty:    logic.And(m.Off(sig.TrayPresent), m.On(sig.CurtainClear)),
		Track:    logic.All(m.loading.track(), m.stopJogsAtSwitches()),
		Halted:   m.halted(),
	}
}

// halted runs when the outputs have gone to their safe values. The machine then needs homing and a new tray.
func (m *machine) halted() logic.Action {
	return logic.All(
		m.allowEntry(),
		m.disarmPressureMonitor(),
		m.forbidTurnWithToolAtRim(),
		m.onPath.Reset(),
		logic.Do("forget the part", func() { m.part = control.Part{} }),
		m.loading.requireNewTray(),
	)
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
func (m *machine) stopJogsAtSwitches() logic.Action {
	homed := logic.State("the carriage is homed", "the carriage is not homed", func() bool { return m.axes.Homed(sig.Carriage) })
	carriage := logic.Quantity("the travel asked of the carriage", func() float64 { return m.axes.Heading(sig.Carriage) })
	swivel := logic.Quantity("the travel asked of the swivel", func() float64 { return m.axes.Heading(sig.Swivel) })
	zero := logic.Constant(0, "")
	intoSwitch := logic.Or(
		logic.And(m.On(sig.CarriageOut), carriage.Above(zero)),
		logic.And(m.On(sig.CarriageIn), carriage.Below(zero)),
		logic.And(m.On(sig.SwivelLimit), swivel.Below(zero)),
	)
	return logic.If(logic.And(logic.Not(homed), intoSwitch), m.axes.Stop())
}

func (m *machine) position(axis int) logic.Number { return m.Reading(sig.Axes.Axes[axis].Position) }
