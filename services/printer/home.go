package printer

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// switchOn runs first at every Reset.
//
//  1. Switch Y8 (power_on) on, wait for B8 (air_ok), and let interrupted strokes end.
//  2. Drive the clamp, then the squeegee, toward the end that its sensor shows, to prove the sensor.
func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		m.power.SwitchOn(),
		m.clamp.Confirm(),
		m.squeegee.Confirm(),
	}
}

// home takes the frame on to the end that it was heading for, since going back would roll a wet
// drum under the screen again. It ejects an interrupted drum, and leaves one that is waiting.
//
//  1. Level the cradle: Y7 off, until B4 (ejector_retracted).
//  2. If the frame is at S10 or S11, prove that switch. Otherwise wait until no drum is on its way, and finish
//     the stroke: to the right if B3 (squeegee_for_right) is on, or else to the left.
//  3. Open the clamp: Y4, until S14 (clamp_open).
//  4. Lower the blade for the next stroke: Y6 until B3 at the left end, or Y5 until B2 at the right.
//  5. If an interrupted drum is in the cradle, wait until no other is on its way, and eject it.
func (m *machine) home() sequence.Node {
	return sequence.Series{
		m.retractEjector(),
		sequence.If{
			Cond: m.frameAtEnd(),
			Then: m.proveEnd(), Else: m.finishStroke(),
		},
		m.openClamp(),
		m.swapSqueegees(),
		sequence.If{
			Cond: logic.And(m.HasLeftover(), logic.Not(m.cradleEmpty())),
			Then: sequence.Series{m.awaitQuiet(), m.eject()},
		},
	}
}

// proveEnd drives the frame toward the limit switch that is on. If the input is right, nothing moves,
// because the switch itself keeps the contactor out.
func (m *machine) proveEnd() sequence.Node {
	return sequence.If{
		Cond: m.On(sig.FrameAtLeft),
		Then: m.frame.ToReverseLimit("prove left limit"), Else: m.frame.ToForwardLimit("prove right limit"),
	}
}

func (m *machine) finishStroke() sequence.Node {
	return sequence.Series{
		m.awaitQuiet(),
		sequence.If{
			Cond: m.On(sig.SqueegeeForRight),
			Then: m.frame.ToForwardLimit("finish stroke to the right"), Else: m.frame.ToReverseLimit("finish stroke to the left"),
		},
	}
}

func (m *machine) awaitQuiet() sequence.Node {
	return sequence.Step{
		Name:  "check belt quiet",
		Until: m.NoneInTransit(),
		// The wait itself can be half as long again as the roll's setting, and the late drop.
		Timeout: m.Intake.Timeout*3/2 + 2*m.set.lateDrop, Alarm: beltNotQuiet, Settings: m.Intake.Settings,
	}
}
