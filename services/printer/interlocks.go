package printer

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/printer/signals"
)

func (m *machine) declareInterlocks() {
	m.declareFrameInterlocks()
	m.Interlock(
		device.Interlock{
			Name: "frame_parked", Outputs: []signal.DO{sig.ClampClose, sig.ClampRelease, sig.EjectorExtend, sig.LampLoad},
			Rule:   "The clamp moves, the cradle tilts and a drum is invited only with the frame stopped at an end.",
			Permit: m.parked, Remedy: m.CheckInputs(sig.FrameAtLeft, sig.FrameAtRight, sig.FrameRunning),
		},
		device.Interlock{
			Name: "frame_stopped", Outputs: []signal.DO{sig.SqueegeeLeft, sig.SqueegeeRight},
			Rule:   "The squeegees swap only with the frame stopped.",
			Permit: m.frame.AtRest, Remedy: m.CheckInputs(sig.FrameRunning),
		},
		device.Interlock{
			Name: "clamp_open", Outputs: []signal.DO{sig.RollersTurn, sig.SqueegeeLeft, sig.SqueegeeRight, sig.EjectorExtend, sig.LampLoad},
			Rule:   "The rollers turn, the squeegees swap, the cradle tilts and a drum is invited only with the clamp open.",
			Permit: m.clamp.AtHome, Remedy: m.CheckInputs(sig.ClampOpen),
		},
		device.Interlock{
			Name: "cradle_level", Outputs: []signal.DO{sig.ClampClose, sig.FrameLeft, sig.FrameRight, sig.LampLoad},
			Rule:   "The clamp closes, the frame runs and a drum is invited only with the ejector retracted.",
			Permit: m.ejector.AtHome, Remedy: m.CheckInputs(sig.EjectorRetracted),
		},
		device.Interlock{
			Name: "belt_quiet", Outputs: []signal.DO{sig.ClampClose, sig.EjectorExtend},
			Rule:   "The clamp closes and the cradle tilts only with no drum on its way in.",
			Permit: func() bool { return m.seated() || m.Intake.NoneInTransit() }, Remedy: m.CheckInputs(sig.DrumInCradle, sig.DrumSeated),
			Unseen: "Reset takes longer than a drum rolls, so no jog can begin with one on its way.",
		},
	)
}

func (m *machine) declareFrameInterlocks() {
	either := []signal.DO{sig.FrameLeft, sig.FrameRight}
	// Homing drives the frame against its limit, whatever is in the cradle.
	travel := func(permit func() bool) func() bool {
		return func() bool { return permit() || m.frame.AgainstLimit() }
	}
	m.Interlock(
		device.Interlock{
			Name: "blade_for_left", Outputs: []signal.DO{sig.FrameLeft},
			Rule:   "The frame travels left only with that direction's blade down.",
			Permit: travel(m.squeegee.AtHome), Remedy: m.CheckInputs(sig.SqueegeeForLeft),
		},
		device.Interlock{
			Name: "blade_for_right", Outputs: []signal.DO{sig.FrameRight},
			Rule:   "The frame travels right only with that direction's blade down.",
			Permit: travel(m.squeegee.AtWork), Remedy: m.CheckInputs(sig.SqueegeeForRight),
		},
		device.Interlock{
			Name: "drum_clamped", Outputs: either,
			Rule:   "The frame travels only with the clamp closed, or with no drum in the cradle or on its way.",
			Permit: travel(func() bool { return m.clamp.AtWork() || m.cradleEmpty() && m.Intake.NoneInTransit() }),
			Remedy: "Take a loose drum out. " + m.CheckInputs(sig.ClampClosed),
			Unseen: "No jog begins a stroke on a drum (print_recorded), or opens the clamp during one (frame_parked).",
		},
		device.Interlock{
			Name: "print_recorded", Outputs: either,
			Rule:   "A stroke begins on a drum only in a cycle, which has checked its drying time and recorded it.",
			Permit: travel(func() bool { return m.drum.Exists() || m.underWay || m.cradleEmpty() }),
			Remedy: "Take the drum out. " + m.CheckInputs(sig.DrumInCradle, sig.DrumSeated),
		},
	)
}
