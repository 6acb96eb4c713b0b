package assembler

import (
	"strconv"

	"github.com/taktworks/takt/sdk/retain"
)

func (m *machine) retain(b retain.Bundle) {
	for i := range m.dial {
		m.retainNest(b.In("nest").In(strconv.Itoa(i)), &m.dial[i])
	}
	m.retainNest(b.In("gripper"), &m.held)
	b.Bool("indexing", &m.indexing.Value)
	b.Bool("invited", &m.invited.Value)
	b.Bool("blocked", &m.blocked.Value)
	retain.Int(b, "rejects", &m.rejects)
}

func (m *machine) retainNest(b retain.Bundle, n *nest) {
	retain.Choice(b, "content", &n.content, unknown, seenEmpty, stray, empty, loaded, screwed)
	b.Text("defect", &n.defect)
	m.RetainPart(b, &n.part)
}
