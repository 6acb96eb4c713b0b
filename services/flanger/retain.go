package flanger

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Bool("warned", &m.keepOut)
	b.Bool("guarded", &m.curtainArmed)
	b.Bool("on_path", &m.onPath)
	b.Bool("turning", &m.turning)
	b.Bool("gripping", &m.gripping)

	l := &m.loading
	b.Bool("changed", &l.changed)
	b.Bool("down", &l.down)
	b.Bool("pressed", &l.pressed)
	retain.Int(b, "pressed_at", &l.pressedAt)
	retain.Int(b.Optional(), "asked_at", &l.askedAt)
	// If the start press expired, the tray has a serial and keeps it between cycles.
	m.RetainPart(b.In("tray"), &m.part)
	m.moulds.Retain(b.In("moulds"), retainMoulds)
}

func retainMoulds(b retain.Bundle, s *mouldSize) {
	b.Float("length_mm", &s.lengthMM)
	b.Float("width_mm", &s.widthMM)
	b.Float("corner_mm", &s.cornerMM)
}
