package coiler

import "github.com/taktworks/takt/internal/carry"

func (m *machine) carry(b carry.Bundle) {
	b.Text("flaw", &m.flaw)
	b.Bool("passed", &m.passed)
	b.Bool("bare", &m.bare)
	b.Bool("cam_awaited", &m.camAwaited)
	carry.Int(b, "rejects", &m.rejects)
}
