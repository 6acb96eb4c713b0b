package coiler

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

func (m *machine) declareInterlocks() {
	m.Interlock(
		device.Interlock{
			Name: "spring_passed", Outputs: []signal.DO{sig.SorterGood},
			Rule:   "The sorter opens only for a spring that has passed, or with the mandrel bare and still.",
			Permit: func() bool { return m.passed || !m.loaded() && m.winder.Still() }, Remedy: mandrelNotBare.Remedy,
			Unseen: "A spring drops only as the cam turns, which sorter_closed forbids while the sorter is open.",
		},
		device.Interlock{
			Name: "sorter_closed", Outputs: []signal.DO{sig.Winder.Enable},
			Rule:   "The mandrel and the cam turn only with the sorter closed, or a spring that has passed.",
			Permit: func() bool { return m.passed || m.sorter.AtHome() },
			Remedy: phrase.Sprintf("Check the sorter and %s, then Clear, Reset and Start.", m.Tag(sig.SorterAtScrap)),
			Unseen: "A sound sorter springs shut when its jog is let go, so the harm needs one that has seized open.",
		},
		device.Interlock{
			Name: "mandrel_bare", Outputs: []signal.DO{sig.LampLoad},
			Rule:   "A blank is invited only with the mandrel bare.",
			Permit: func() bool { return !m.loaded() }, Remedy: mandrelNotBare.Remedy,
			Unseen: "It guards a lamp, which has no jog.",
		},
	)
}
