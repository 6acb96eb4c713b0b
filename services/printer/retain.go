package printer

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Bool("cap_left", &m.capLeft.Value)
	b.Bool("in_register", &m.inRegister.Value)
	b.Bool("under_way", &m.underWay.Value)
	b.Bool("screen_used", &m.screen.used.Value)
	if b.Unpacking() {
		// A version that does not retain these has watched since its clock began.
		m.screen.watching.Value = true
	}
	b.Optional().Bool("screen_watching", &m.screen.watching.Value)
	retain.Int(b.Optional(), "screen_watched_from", &m.screen.watched.StartedAt)
	m.artwork.Retain(b.In("artwork").Optional(), retainArtwork)
}

func retainArtwork(b retain.Bundle, a *artwork) {
	b.Text("name", &a.name)
	b.Float("length_mm", &a.lengthMM)
	b.Float("diameter_mm", &a.diameterMM)
}
