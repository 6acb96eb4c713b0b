package wire

import "github.com/taktworks/takt/sdk/retain"

func (f *feeder) retain(b retain.Bundle) {
	b.Bool("protruding", &f.protruding.Value)
	b.Bool("loose", &f.loose.Value)
	// The order is read again from the machine's settings.

	coil := b.In("coil")
	coil.Float("spare_g", &f.coil.spareG)
	coil.Float("wheel_mm", &f.coil.wheelMM.Value)
	coil.Bool("present", &f.coil.present.Value)
	coil.Bool("tracked", &f.coil.tracked.Value)
	coil.Bool("unnamed", &f.coil.unnamed.Value)

	blank := b.In("blank")
	blank.Bool("waiting", &f.blank.waiting.Value)
	f.blank.cutFor.retain(blank.In("cut_for"))
	f.blank.measured.retain(blank.In("measured"))
	retain.Messages(blank, "lots", &f.blank.lots)
}

func (s *size) retain(b retain.Bundle) {
	b.Float("length_mm", &s.lengthMM)
	b.Float("wire_mm", &s.wireMM)
}
