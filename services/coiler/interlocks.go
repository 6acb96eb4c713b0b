package coiler

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/coiler/signals"
)

func (m *machine) declareInterlocks() {
	m.Interlock(
		device.Interlock{
			Name: "spring_passed", Outputs: []signal.DO{sig.SorterGood},
			Permit: logic.Or(m.passed.On(), logic.And(m.unloaded(), m.winder.Still())), Remedy: mandrelNotBare.Remedy,
			Unseen: "A spring drops only as the cam turns, which sorter_closed forbids while the sorter is open.",
		},
		device.Interlock{
			Name: "sorter_closed", Outputs: []signal.DO{sig.Winder.Enable},
			Permit: logic.Or(m.passed.On(), m.sorter.AtHome()),
			Unseen: "A sound sorter springs shut when its jog is let go, so the harm needs one that has seized open.",
		},
		device.Interlock{
			Name: "mandrel_bare", Outputs: []signal.DO{sig.LampLoad},
			Permit: m.unloaded(), Remedy: mandrelNotBare.Remedy,
			Unseen: "It guards a lamp, which has no jog.",
		},
	)
}
