package printer

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	io "github.com/taktworks/takt/services/printer/signals"
)

func (m *machine) declareInterlocks() {
	m.declareFrameInterlocks()
	m.Interlock(
		device.Interlock{
			Name: "frame_parked", Outputs: []signal.DO{io.ClampClose, io.ClampRelease, io.EjectorExtend, io.LampLoad},
			Rule:   "The clamp moves, the cradle tilts and a drum is invited only with the frame stopped at an end.",
			Permit: m.parked, Remedy: m.CheckInputs(io.FrameAtLeft, io.FrameAtRight, io.FrameRunning),
		},
		device.Interlock{
			Name: "frame_stopped", Outputs: []signal.DO{io.SqueegeeLeft, io.SqueegeeRight},
			Rule:   "The squeegees swap only with the frame stopped.",
			Permit: m.frame.AtRest, Remedy: m.CheckInputs(io.FrameRunning),
		},
		device.Interlock{
			Name: "clamp_open", Outputs: []signal.DO{io.RollersTurn, io.SqueegeeLeft, io.SqueegeeRight, io.EjectorExtend, io.LampLoad},
			Rule:   "The rollers turn, the squeegees swap, the cradle tilts and a drum is invited only with the clamp open.",
			Permit: m.clamp.AtHome, Remedy: m.CheckInputs(io.ClampOpen),
		},
		device.Interlock{
			Name: "cradle_level", Outputs: []signal.DO{io.ClampClose, io.FrameLeft, io.FrameRight, io.LampLoad},
			Rule:   "The clamp closes, the frame runs and a drum is invited only with the ejector retracted.",
			Permit: m.ejector.AtHome, Remedy: m.CheckInputs(io.EjectorRetracted),
		},
		device.Interlock{
			Name: "belt_quiet", Outputs: []signal.DO{io.ClampClose, io.EjectorExtend},
			Rule:   "The clamp closes and the cradle tilts only with no drum on its way in.",
			Permit: func() bool { return m.seated() || m.Intake.NoneInTransit() }, Remedy: m.CheckInputs(io.DrumInCradle, io.DrumSeated),
		},
	)
}

func (m *machine) declareFrameInterlocks() {
	either := []signal.DO{io.FrameLeft, io.FrameRight}
	// Homing drives the frame against its limit, whatever is in the cradle.
	travel := func(permit func() bool) func() bool {
		return func() bool { return permit() || m.frame.AgainstLimit() }
	}
	m.Interlock(
		device.Interlock{
			Name: "blade_for_left", Outputs: []signal.DO{io.FrameLeft},
			Rule:   "The frame travels left only with that direction's blade down.",
			Permit: travel(m.squeegee.AtHome), Remedy: m.CheckInputs(io.SqueegeeForLeft),
		},
		device.Interlock{
			Name: "blade_for_right", Outputs: []signal.DO{io.FrameRight},
			Rule:   "The frame travels right only with that direction's blade down.",
			Permit: travel(m.squeegee.AtWork), Remedy: m.CheckInputs(io.SqueegeeForRight),
		},
		device.Interlock{
			Name: "drum_clamped", Outputs: either,
			Rule:   "The frame travels only with the clamp closed, or with no drum in the cradle or on its way.",
			Permit: travel(func() bool { return m.clamp.AtWork() || m.cradleEmpty() && m.Intake.NoneInTransit() }),
			Remedy: "Take a loose drum out. " + m.CheckInputs(io.ClampClosed),
		},
		device.Interlock{
			Name: "print_recorded", Outputs: either,
			Rule:   "A stroke begins on a drum only in a cycle, which has checked its drying time and recorded it.",
			Permit: travel(func() bool { return m.drum.Exists() || m.underWay || m.cradleEmpty() }),
			Remedy: "Take the drum out. " + m.CheckInputs(io.DrumInCradle, io.DrumSeated),
		},
	)
}
