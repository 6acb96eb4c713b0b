package authority

import (
	"strings"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/sparkplug"
)

const deviceCommand sparkplug.Kind = "DCMD"

// onBroker returns what a member may do on the MQTT broker.
func (r *register) onBroker(m *member) (g grant) {
	state := subject(sparkplug.StateTopic("*"))
	for _, module := range r.Members {
		if module.Role != access.Module {
			continue
		}
		id := sparkplug.NodeID{Group: module.Group, Name: module.Name}
		switch {
		case m.Role == access.Gateway:
			g.send(subject(id.Topic(sparkplug.NodeCommand)))
			g.hear(reports(id)...)
		case m.Role == access.Twin, m == module:
			g.send(reports(id)...)
			for _, k := range []sparkplug.Kind{sparkplug.NodeCommand, deviceCommand} {
				g.hear(subject(id.Topic(k)), subject(id.Topic(k))+".>")
			}
		}
	}
	if m.Role == access.Gateway {
		g.send(state)
	}
	g.hear(state)
	return g
}

// reports returns the subjects on which a node and its devices speak.
func reports(id sparkplug.NodeID) []string {
	var subjects []string
	for _, k := range []sparkplug.Kind{sparkplug.NodeBirth, sparkplug.NodeData, sparkplug.NodeDeath} {
		subjects = append(subjects, subject(id.Topic(k)))
	}
	for _, k := range []sparkplug.Kind{sparkplug.DeviceBirth, sparkplug.DeviceData, sparkplug.DeviceDeath} {
		subjects = append(subjects, subject(id.Topic(k))+".*")
	}
	return subjects
}

// subject returns the subject that NATS makes of an MQTT topic with no empty level.
func subject(topic string) string { return strings.NewReplacer(".", "//", "/", ".").Replace(topic) }
