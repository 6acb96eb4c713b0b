package coiler

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Text("flaw", &m.flaw)
	b.Bool("passed", &m.passed.Value)
	b.Bool("bare", &m.bare.Value)
	b.Bool("cam_awaited", &m.camAwaited.Value)
	// The count is stored as a whole number.
	rejects := int(m.rejects.Value)
	retain.Int(b, "rejects", &rejects)
	m.rejects.Value = float64(rejects)
}
