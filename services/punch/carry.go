package punch

import "github.com/taktworks/takt/internal/carry"

func (m *machine) carry(b carry.Bundle) {
	b.Bool("astride", &m.astride)
	b.Bool("dislodged", &m.dislodged)
	b.Bool("tracked", &m.tracked)
	m.tool.Carry(b.In("tool").Optional(), func(b carry.Bundle, holeMM *float64) { b.Float("hole_mm", holeMM) })
}
