package punch

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Bool("astride", &m.astride)
	b.Bool("dislodged", &m.dislodged)
	b.Bool("tracked", &m.tracked)
	m.tool.Retain(b.In("tool").Optional(), func(b retain.Bundle, holeMM *float64) { b.Float("hole_mm", holeMM) })
}
