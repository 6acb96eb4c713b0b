package printer

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/printer/signals"
)

func (m *machine) declareInterlocks() {
	m.declareFrameInterlocks()
	m.Interlock(
		device.Interlock{
			Name: "frame_parked", Outputs: []signal.DO{sig.ClampClose, sig.ClampRelease, sig.EjectorExtend, sig.LampLoad},
			Permit: logic.And(m.frameAtEnd(), m.frame.AtRest()),
		},
		device.Interlock{Name: "frame_stopped", Outputs: []signal.DO{sig.SqueegeeLeft, sig.SqueegeeRight}, Permit: m.frame.AtRest()},
		device.Interlock{
			Name: "clamp_open", Outputs: []signal.DO{sig.RollersTurn, sig.SqueegeeLeft, sig.SqueegeeRight, sig.EjectorExtend, sig.LampLoad},
			Permit: m.clamp.AtHome(),
		},
		device.Interlock{
			Name: "cradle_level", Outputs: []signal.DO{sig.ClampClose, sig.FrameLeft, sig.FrameRight, sig.LampLoad},
			Permit: m.ejector.AtHome(),
		},
		device.Interlock{
			Name: "belt_quiet", Outputs: []signal.DO{sig.ClampClose, sig.EjectorExtend},
			Permit: logic.Or(m.seated(), m.NoneInTransit()),
			Unseen: "Reset takes longer than a drum rolls, so no jog can begin with one on its way.",
		},
	)
}

func (m *machine) declareFrameInterlocks() {
	either := []signal.DO{sig.FrameLeft, sig.FrameRight}
	// Homing drives the frame against its limit, whatever is in the cradle.
	travel := func(permit logic.Condition) logic.Condition { return logic.Or(permit, m.frame.AgainstLimit()) }
	recorded := logic.State("the drum's start is recorded", "no drum's start is recorded", m.drum.Exists)
	m.Interlock(
		device.Interlock{Name: "blade_for_left", Outputs: []signal.DO{sig.FrameLeft}, Permit: travel(m.squeegee.AtHome())},
		device.Interlock{Name: "blade_for_right", Outputs: []signal.DO{sig.FrameRight}, Permit: travel(m.squeegee.AtWork())},
		device.Interlock{
			Name: "drum_clamped", Outputs: either,
			Permit: travel(logic.Or(m.clamp.AtWork(), logic.And(m.cradleEmpty(), m.NoneInTransit()))),
			Remedy: "Take a loose drum out. " + device.CheckInputs(m.On(sig.ClampClosed)),
			Unseen: "No jog begins a stroke on a drum (print_recorded), or opens the clamp during one (frame_parked).",
		},
		// A stroke begins on a drum only in a cycle, which has checked its drying time and recorded it.
		device.Interlock{
			Name: "print_recorded", Outputs: either,
			Permit: travel(logic.Or(recorded, m.underWay.On(), m.cradleEmpty())),
			Remedy: "Take the drum out. " + device.CheckInputs(m.cradleEmpty()),
		},
	)
}
