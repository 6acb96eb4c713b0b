package printer

import "github.com/taktworks/takt/internal/carry"

func (m *machine) carry(b carry.Bundle) {
	b.Bool("cap_left", &m.capLeft)
	b.Bool("in_register", &m.inRegister)
	b.Bool("under_way", &m.underWay)
	b.Bool("screen_used", &m.screen.used)
}
