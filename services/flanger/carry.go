package flanger

import "github.com/taktworks/takt/internal/carry"

func (m *machine) carry(b carry.Bundle) {
	b.Bool("warned", &m.warned)
	b.Bool("guarded", &m.guarded)
	b.Bool("on_path", &m.onPath)
	b.Bool("turning", &m.turning)
	b.Bool("gripping", &m.gripping)

	l := &m.loading
	b.Bool("changed", &l.changed)
	b.Bool("down", &l.down)
	b.Bool("pressed", &l.pressed)
	carry.Int(b, "pressed_at", &l.pressedAt)
}
