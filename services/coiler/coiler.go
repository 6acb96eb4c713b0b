// Package coiler controls the machine that winds a cut blank of wire into a compression spring.
// The mandrel turns, geared to a cam that lifts it to give the pitch, and the spring drops off as the cam comes round.
//
// "The design" in these comments is the machine's source design, a thesis: see docs/commission/machines/coiler.md.
package coiler

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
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
	mismatch float64
	// flaw is why the spring is a reject, and passed whether it has been judged and has none.
	flaw   string
	passed bool
	// rejects counts the rejects since the last good spring.
	rejects int
	// bare is whether the mandrel was seen to be empty, and has not been told to wind since.
	bare bool
	// camAwaited is whether an order is kept waiting for its cam.
	camAwaited bool
}

func build(u *control.Unit) control.Program {
	m := &machine{Unit: u, set: readSettings(u.Settings), wound: u.Counter("springs_wound")}
	u.Transit(slide, func() bool { return u.In.On(sig.WireAtEntry) })

	u.EStop(sig.EStopOK, sig.Motions...)
	u.Guard(sig.GuardClosed, sig.Motions...)
	u.Air(sig.AirOK, sig.EStopOK)
	// Before the winder's own, so that a jam is named ahead of the following error that it causes.
	m.declareMonitors()
	m.winder = device.NewAxes(u.Rack, sig.Winder, m.set.mandrel.AxisSpec, m.set.cam.AxisSpec)
	m.sorter = device.NewCylinder(u.Rack, sorter)
	u.Lamp(sig.LampLoad, u.Intake.Asking)
	m.declareInterlocks()

	return control.Program{
		Home: m.home(),
		Ready: sequence.Condition{
			Text:  phrase.Sprintf("a blank at %s, and none to be on its way", m.Tag(sig.WireAtEntry)),
			Holds: m.ready,
		},
		Cycle:  m.cycle(),
		Retain: m.retain,
		Empty:  func() bool { return !m.In.On(sig.WireAtEntry) && !m.Intake.Delivered() && m.Intake.NoneInTransit() },
		Track:  m.track,
		Halted: func() {
			m.spring = control.Part{}
			m.mismatch = 0
			m.passed = false
			m.bare = false
		},
	}
}

func (m *machine) fitted() fitted { return fitted{m.Recipe().(Spring), m.set} }

// loaded reports whether either sensor sees wire that the mandrel has caught.
func (m *machine) loaded() bool { return m.In.On(sig.WireOnMandrel) || m.In.On(sig.WireInRollers) }

func (m *machine) wrongCam() bool {
	return m.In.Value(sig.CamNumber) != float64(m.Recipe().(Spring).Cam)
}

func (m *machine) track() {
	// Ask for the next blank as soon as the spring has dropped, while the cam is still turning.
	if m.bare && m.spring.Exists() && m.AnotherFollows() && !m.In.On(sig.WireAtEntry) {
		m.Intake.Ask()
	}
	// A jog or homing can wind a blank that was never started. Discard its transfer, so that the next blank
	// does not get its lot and length.
	if m.loaded() {
		m.Intake.Take()
	}
	if !m.In.On(sig.GuardClosed) {
		m.Intake.MarkUnsure()
	}
	m.camAwaited = m.camAwaited && m.wrongCam()
}
