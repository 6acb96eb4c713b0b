// Package sparkplugb is the gateway's Sparkplug B 3.0 dialect: a host application.
// It follows each node's births, data and deaths, and writes output images to it as commands.
package sparkplugb

import (
	"fmt"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

const (
	// rebirthEvery limits how often one node is asked for its birth, and remindEvery one that has fallen silent.
	rebirthEvery = 250 * time.Millisecond
	remindEvery  = time.Second
)

// refreshTime bounds the wait for a node that is slow to be reborn.
const refreshTime = 50 * time.Millisecond

// Config describes a host application.
type Config struct {
	Refusals *refusal.Log
	// Rebirths counts the requests for a birth. Its label is the module.
	Rebirths *prometheus.CounterVec
}

// Publisher is a connection, as a host uses it.
type Publisher interface{ Publish(mqtt.Message) }

// Host is a host application. It is not safe for concurrent use.
type Host struct {
	config Config
	nodes  map[sparkplug.NodeID]*node
	conn   Publisher
	// quietUntil ends the wait for a birth after Refresh.
	quietUntil time.Time
}

// NewHost returns a host that knows no births.
func NewHost(c Config) *Host {
	return &Host{config: c, nodes: map[sparkplug.NodeID]*node{}}
}

// Add has the host follow a module. On a running host, the next Tick asks for its birth.
func (h *Host) Add(m *dialect.Module) {
	n := newNode(m, h.config)
	n.needsBirth = h.conn != nil
	h.nodes[nodeID(m)] = n
}

// Remove forgets a module.
func (h *Host) Remove(m *dialect.Module) { delete(h.nodes, nodeID(m)) }

func nodeID(m *dialect.Module) sparkplug.NodeID {
	return sparkplug.NodeID{Group: m.Group, Name: m.Name}
}

// Filters returns the host's subscriptions. They name each kind of message, or every command would
// come back. They are QoS 0, because NATS lets QoS 0 messages overtake those that it delivers at QoS 1.
func (h *Host) Filters() []mqtt.Filter {
	var filters []mqtt.Filter
	for id := range h.nodes {
		for _, topic := range id.Reports() {
			filters = append(filters, mqtt.Filter{Topic: topic})
		}
	}
	return filters
}

// Connected gives the host a connection that is already subscribed.
func (h *Host) Connected(conn Publisher) { h.conn = conn }

// Refresh asks for every birth, if the host is connected. It is Quiet until the first comes.
func (h *Host) Refresh() {
	if h.conn == nil {
		return
	}
	h.quietUntil = time.Now().Add(refreshTime)
	for _, n := range h.nodes {
		h.askForBirth(n)
	}
}

// Quiet reports whether what arrived at a moment may be older than what another gateway has passed on.
func (h *Host) Quiet(at time.Time) bool { return at.Before(h.quietUntil) }

// Disconnected forgets every node.
func (h *Host) Disconnected() {
	h.conn = nil
	for _, n := range h.nodes {
		n.die()
	}
}

// Receive takes a message, and returns the module that it updated, or nil.
func (h *Host) Receive(m mqtt.Message) *dialect.Module {
	id, kind, ok := sparkplug.ParseTopic(m.Topic)
	n := h.nodes[id]
	if !ok || n == nil {
		return nil
	}
	if !h.config.Refusals.Screen(id.Name, m) {
		return nil
	}
	p, err := sparkplug.Decode(m.Payload)
	if err != nil {
		h.config.Refusals.Add(id.Name, refusal.Malformed, m.Topic, err)
		return nil
	}
	updated := n.receive(message{
		Payload: p, data: m.Payload, seq: uint8(p.GetSeq()), topic: m.Topic, kind: kind, device: sparkplug.DeviceOf(m.Topic), at: m.At,
	})
	if n.needsBirth && time.Since(n.askedAt) >= rebirthEvery {
		h.askForBirth(n)
	}
	if kind == sparkplug.NodeBirth && updated {
		h.quietUntil = time.Time{}
	}
	if !updated {
		return nil
	}
	return n.module
}

// Tick ends the waits that are over, and returns the modules that have new values because of it.
func (h *Host) Tick(now time.Time) (changed []*dialect.Module) {
	for _, n := range h.nodes {
		if n.expire(now) {
			changed = append(changed, n.module)
		}
		// A node that reports only changes may send nothing more to prompt a request.
		if n.needsBirth && now.Sub(n.askedAt) >= remindEvery {
			h.askForBirth(n)
		}
	}
	return changed
}

func (h *Host) askForBirth(n *node) {
	if n.needsBirth && n.unanswered >= 2 {
		h.config.Refusals.Note(n.module.Name, refusal.Birth, nodeID(n.module).Topic(sparkplug.NodeBirth),
			fmt.Errorf("the node has not answered %d requests with a usable birth: have it obey %s", n.unanswered, sparkplug.Rebirth))
	}
	n.askedAt = time.Now()
	n.unanswered++
	h.config.Rebirths.WithLabelValues(n.module.Name).Inc()
	h.conn.Publish(n.message("", []*sparkplug.Metric{sparkplug.Named(sparkplug.Rebirth, sparkplug.Boolean).SetBool(true)}))
}

// Command writes an output image to a module. A module with no birth gets nothing, now or later.
func (h *Host) Command(m *dialect.Module, c dialect.Command) {
	n := h.nodes[nodeID(m)]
	if n.born() == nil || m.Incomplete {
		return
	}
	messages, err := n.command(c)
	if err != nil {
		h.config.Refusals.Add(m.Name, refusal.Miswired, nodeID(m).CommandTopic(""), err)
	}
	for _, message := range messages {
		h.conn.Publish(message)
	}
}

// Set returns the messages that write some outputs. It leaves out any that cannot be written, so that the rest can be made safe.
func (h *Host) Set(m *dialect.Module, settings []dialect.Setting) []mqtt.Message {
	n := h.nodes[nodeID(m)]
	n.arena.Clear()
	var writes []write
	for _, s := range settings {
		if n.births[m.Channels[s.Channel].Device] == nil {
			continue
		}
		w, err := n.write(s.Channel, sparkplug.Value{Number: s.Value})
		if err != nil {
			h.config.Refusals.Add(m.Name, refusal.Miswired, nodeID(m).CommandTopic(m.Channels[s.Channel].Device), err)
			m.Losses++
			continue
		}
		writes = append(writes, w)
	}
	return n.messages(writes)
}
