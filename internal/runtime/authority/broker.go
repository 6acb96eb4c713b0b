package authority

import (
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/bus"
)

// onBroker returns what a member may do on the MQTT broker.
func (r *register) onBroker(m *member) (g grant) {
	state := subject(sparkplug.StateTopic("+"))
	var groups []string
	for _, module := range r.Members {
		if module.Role != access.Module {
			continue
		}
		g.onNode(m.Role, m == module, sparkplug.NodeID{Group: module.Group, Name: module.Name})
		if !slices.Contains(groups, module.Group) {
			groups = append(groups, module.Group)
			g.onNode(m.Role, false, sparkplug.NodeID{Group: plant.TwinGroup(module.Group), Name: "+"})
		}
		reports, commands := subjects(module.Reads...), subjects(module.Writes...)
		switch {
		case m.Role == access.Gateway:
			g.send(commands...)
			g.hear(reports...)
		case m.Role == access.Doctor:
			g.hear(append(reports, commands...)...)
		case m == module:
			g.send(reports...)
			g.hear(commands...)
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

// onNode grants what a role needs of a Sparkplug node's topics. own is set for the node itself.
func (g *grant) onNode(role access.Role, own bool, id sparkplug.NodeID) {
	reports, commands := subjects(id.Reports()...), subjects(id.CommandTopic(""), id.CommandTopic("+"))
	switch {
	case role == access.Gateway:
		g.send(commands...)
		g.hear(reports...)
	case role == access.Doctor:
		g.hear(append(reports, commands...)...)
	case role == access.Twin, own:
		g.send(reports...)
		for _, k := range []sparkplug.Kind{sparkplug.NodeCommand, sparkplug.DeviceCommand} {
			g.hear(subject(id.Topic(k)), subject(id.Topic(k))+".>")
		}
	}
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
