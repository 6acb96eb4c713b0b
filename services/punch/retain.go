package punch

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Bool("astride", &m.astride.Value)
	b.Bool("dislodged", &m.dislodged.Value)
	b.Bool("tracked", &m.tracked.Value)
	m.tool.Retain(b.In("tool").Optional(), func(b retain.Bundle, holeMM *float64) { b.Float("hole_mm", holeMM) })
}
