package coiler

import "github.com/taktworks/takt/sdk/retain"

func (m *machine) retain(b retain.Bundle) {
	b.Text("flaw", &m.flaw)
	b.Bool("passed", &m.passed)
	b.Bool("bare", &m.bare)
	b.Bool("cam_awaited", &m.camAwaited)
	retain.Int(b, "rejects", &m.rejects)
}
