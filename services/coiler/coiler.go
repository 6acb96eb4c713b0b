// Package coiler controls the machine that winds a cut blank of wire into a compression spring.
// The mandrel turns, geared to a cam that lifts it to give the pitch, and the spring drops off as the cam comes round.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/coiler.md.
package coiler

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

// Kind is the spring coiler.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "coiler", Signals: sig.List, FedBy: "wire", Tasks: tasks},
	Materials: []string{"wire"},
	Recipes:   recipes,
	Fit:       fit,
	Build:     build,
}

type machine struct {
	*control.Unit

	set    *settings
	winder *device.Axes
	sorter *device.Cylinder
	wound  control.Counter
	moves  moves

	spring control.Part
	// mismatch is the most by which the mandrel was seen to be out of step with the cam in winding it, in turns.
	mismatch *logic.Variable
	// flaw is why the spring is a reject. passed is set once it has been judged and has none.
	flaw   string
	passed *logic.Flag
	// rejects counts the rejects since the last good spring.
	rejects *logic.Variable
	// bare is set when the mandrel is seen to be empty, until it is told to wind.
	bare *logic.Flag
	// camAwaited is set while an order is kept waiting for its cam.
	camAwaited *logic.Flag
}

func build(u *control.Unit) control.Program {
	m := &machine{
		Unit: u, set: readSettings(u.Settings), wound: u.Counter("springs_wound"),
		mismatch:   logic.NewVariable("the spring's ratio error"),
		passed:     logic.NewFlag("the spring has passed", "the spring has not passed"),
		rejects:    logic.NewVariable("the number of rejects in a row"),
		bare:       logic.NewFlag("the mandrel was seen bare", "the mandrel may hold wire"),
		camAwaited: logic.NewFlag("an order waits for its cam", "no order waits for its cam"),
	}
	u.Transit(slide, u.On(sig.WireAtEntry))

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	u.Air(sig.AirOK, sig.EStopOK)
	// Before the winder's own, so that a jam is named ahead of the following error that it causes.
	m.declareMonitors()
	m.winder = device.NewAxes(u.Rack, sig.Winder, m.set.mandrel.AxisSpec, m.set.cam.AxisSpec)
	m.sorter = device.NewCylinder(u.Rack, sorter)
	u.Lamp(sig.LampLoad, u.Inviting())
	m.declareInterlocks()

	return control.Program{
		Home: m.home(),
		Await: logic.All(
			m.camAwaited.Assign(logic.Not(m.rightCam())),
			logic.If(logic.And(m.rightCam(), m.Off(sig.WireAtEntry)), m.Ask()),
		),
		Ready:  logic.And(m.rightCam(), m.On(sig.WireAtEntry), m.NoneInTransit()),
		Cycle:  m.cycle(),
		Retain: m.retain,
		Empty:  logic.And(m.Off(sig.WireAtEntry), logic.Not(m.Delivered()), m.NoneInTransit()),
		Track:  m.track(),
		Halted: logic.All(
			logic.Do("forget the spring", func() { m.spring = control.Part{} }),
			m.mismatch.Assign(zero), m.passed.Reset(), m.bare.Reset(),
		),
	}
}

var zero = logic.Constant(0, "")

func (m *machine) fitted() fitted { return fitted{m.Recipe().(Spring), m.set} }

// loaded holds when either sensor sees wire that the mandrel has caught.
func (m *machine) loaded() logic.Condition {
	return logic.Or(m.On(sig.WireOnMandrel), m.On(sig.WireInRollers))
}

func (m *machine) unloaded() logic.Condition { return logic.Not(m.loaded()) }

func (m *machine) rightCam() logic.Condition {
	return m.Reading(sig.CamNumber).Equals(logic.Quantity("the recipe's cam", func() float64 { return float64(m.Recipe().(Spring).Cam) }))
}

func (m *machine) track() logic.Action {
	inWork := logic.State("a spring is in work", "no spring is in work", m.spring.Exists)
	return logic.All(
		// Ask for the next blank as soon as the spring has dropped, while the cam is still turning.
		logic.If(logic.And(m.bare.On(), inWork, m.GoesOn(), m.Off(sig.WireAtEntry)), m.Ask()),
		// A jog or homing can wind a blank that was never started. Discard its transfer, so that the next blank
		// does not get its lot and length.
		logic.If(m.loaded(), logic.Do("discard the transfer of a delivered blank", func() { m.Intake.Take() })),
		logic.If(m.Off(sig.GuardClosed), m.MarkUnsure()),
		logic.If(m.rightCam(), m.camAwaited.Reset()),
	)
}
