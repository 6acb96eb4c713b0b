package printer

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Bool("cap_left", &m.capLeft)
	b.Bool("in_register", &m.inRegister)
	b.Bool("under_way", &m.underWay)
	b.Bool("screen_used", &m.screen.used)
	m.artwork.Retain(b.In("artwork").Optional(), retainArtwork)
}

func retainArtwork(b retain.Bundle, a *artwork) {
	b.Text("name", &a.name)
	b.Float("length_mm", &a.lengthMM)
	b.Float("diameter_mm", &a.diameterMM)
}
