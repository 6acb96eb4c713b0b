package flanger

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Bool("warned", &m.keepOut.Value)
	b.Bool("guarded", &m.curtainArmed.Value)
	b.Bool("on_path", &m.onPath.Value)
	b.Bool("turning", &m.turning.Value)
	b.Bool("gripping", &m.gripping.Value)

	l := &m.loading
	b.Bool("changed", &l.changed.Value)
	b.Bool("down", &l.down.Value)
	b.Bool("pressed", &l.pressed.Value)
	retain.Int(b, "pressed_at", &l.sincePress.StartedAt)
	retain.Int(b.Optional(), "asked_at", &l.sinceAsked.StartedAt)
	// If the start press expired, the tray has a serial and keeps it between cycles.
	m.RetainPart(b.In("tray"), &m.part)
	m.moulds.Retain(b.In("moulds"), retainMoulds)
}

func retainMoulds(b retain.Bundle, s *mouldSize) {
	b.Float("length_mm", &s.lengthMM)
	b.Float("width_mm", &s.widthMM)
	b.Float("corner_mm", &s.cornerMM)
}
