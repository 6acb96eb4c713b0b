package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/printer/signals"
)

func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		m.power.SwitchOn(ejectTime + 200*time.Millisecond),
		m.clamp.Confirm(),
		m.squeegee.Confirm(),
	}
}

// home takes the frame on to the end that it was heading for, since going back would roll a wet
// drum under the screen again. It ejects an interrupted drum, and leaves one that is waiting.
func (m *machine) home() sequence.Node {
	interrupted := func() bool { return m.Leftover() && !m.cradleEmpty() }
	return sequence.Series{
		m.retractEjector(),
		sequence.If{
			Cond: sequence.Condition{Text: "the frame seems to be at an end", Holds: m.frameAtEnd},
			Then: m.proveEnd(), Else: m.finishStroke(),
		},
		m.openClamp(),
		m.swapSqueegees(),
		sequence.If{
			Cond: sequence.Condition{Text: "an interrupted drum is in the cradle", Holds: interrupted},
			Then: sequence.Series{m.awaitQuiet(), m.eject()},
		},
	}
}

// proveEnd moves nothing if the limit's input is right, because the switch itself keeps the contactor out.
func (m *machine) proveEnd() sequence.Node {
	return sequence.If{
		Cond: m.InputOn(sig.FrameAtLeft),
		Then: m.frame.ToReverseLimit("prove left limit"), Else: m.frame.ToForwardLimit("prove right limit"),
	}
}

func (m *machine) finishStroke() sequence.Node {
	return sequence.Series{
		m.awaitQuiet(),
		sequence.If{
			Cond: m.InputOn(sig.SqueegeeForRight),
			Then: m.frame.ToForwardLimit("finish stroke to the right"), Else: m.frame.ToReverseLimit("finish stroke to the left"),
		},
	}
}

func (m *machine) awaitQuiet() sequence.Node {
	return sequence.Step{
		Name:    "check belt quiet",
		Until:   sequence.Condition{Text: "no drum to be on its way", Holds: m.Intake.NoneInTransit},
		Timeout: 3 * transitTime, Alarm: beltNotQuiet,
	}
}
