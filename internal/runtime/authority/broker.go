package authority

import (
	"strings"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/bus"
)

// onBroker returns what a member may do on the MQTT broker.
func (r *register) onBroker(m *member) (g grant) {
	state := subject(sparkplug.StateTopic("+"))
	for _, module := range r.Members {
		if module.Role != access.Module {
			continue
		}
		id := sparkplug.NodeID{Group: module.Group, Name: module.Name}
		reports, commands := subjects(id.Reports()...), subjects(id.CommandTopic(""), id.CommandTopic("+"))
		ownReports, ownCommands := subjects(module.Reads...), subjects(module.Writes...)
		switch {
		case m.Role == access.Gateway:
			g.send(append(commands, ownCommands...)...)
			g.hear(append(reports, ownReports...)...)
		case m.Role == access.Doctor:
			g.hear(append(reports, ownReports...)...)
			g.hear(append(commands, ownCommands...)...)
		case m.Role == access.Twin, m == module:
			g.send(reports...)
			for _, k := range []sparkplug.Kind{sparkplug.NodeCommand, sparkplug.DeviceCommand} {
				g.hear(subject(id.Topic(k)), subject(id.Topic(k))+".>")
			}
		}
		if m == module {
			g.send(ownReports...)
			g.hear(ownCommands...)
		}
	}
	switch m.Role {
	case access.Gateway:
		g.send(state)
	case access.Doctor:
		g.send(subject(bus.EchoTopic("+")))
		g.hear(subject(bus.EchoTopic("+")))
	}
	g.hear(state)
	return g
}

func subjects(topics ...string) (all []string) {
	for _, topic := range topics {
		all = append(all, subject(topic))
	}
	return all
}

// subject returns the subject that NATS makes of an MQTT topic with no empty level, in which + is a wildcard.
func subject(topic string) string {
	return strings.NewReplacer(".", "//", "/", ".", "+", "*").Replace(topic)
}
