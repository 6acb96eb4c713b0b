package twin

import "github.com/taktworks/takt/sdk/twin"

func declareHazards(b *twin.Body) {
	b.Hazard(twin.Hazard{
		First: []string{"drum_at_end-stuck-off"}, Second: []string{"end_beam-stuck-off"},
		Harm:  "The belt's end seems empty, and a drum falls into the printer unasked.",
		Catch: "A gate at the belt's end that only the printer's request opens.",
	})
}
