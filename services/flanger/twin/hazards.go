package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

func declareHazards(b *twin.Body) {
	b.ContactHazard("curtain-broken", sig.CurtainClear)
	b.Hazard(twin.Hazard{
		First: []string{"clamp-leak", "pump-tripped"}, Second: []string{"clamp_pressure-stuck-on"},
		Harm:  "The tool works on one tray that is not held. The machine aborts when the clamp is up.",
		Catch: "A pressure transducer beside the switch.",
	}, twin.Hazard{
		First: []string{"pump-tripped"}, Second: []string{"clamp_up-stuck-on", "pusher_retracted-stuck-on", "pusher_extended-stuck-on"},
		Harm:  "A cylinder stops in mid-stroke, its own sensor says that it has arrived, and the next motion runs into it.",
		Catch: "A second sensor at that end, or a position transducer.",
	}, twin.Hazard{
		First: []string{"mould-key-loose"}, Second: []string{"tray_home-stuck-on"},
		Harm:  "If the sensor sticks in the last 4° of a turn, one tray with an open curl is recorded as good.",
		Catch: "An encoder on the mould itself.",
	})
}
