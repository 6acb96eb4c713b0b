// Package sparkplugb is the gateway's Sparkplug B 3.0 dialect: a host application.
// It follows each node's births, data and deaths, and writes output images to it as commands.
package sparkplugb

import (
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/internal/sparkplug/link"
	"github.com/taktworks/takt/services/gateway/dialect"
)

// rebirthEvery limits how often one node is asked for its birth.
const rebirthEvery = 250 * time.Millisecond

// refreshTime bounds the wait for a node that is slow to be reborn.
const refreshTime = 50 * time.Millisecond

// Config describes a host application.
type Config struct {
	Modules  []*dialect.Module
	Refusals *dialect.Refusals
	// Rebirths counts the requests for a birth. Its label is the module.
	Rebirths *prometheus.CounterVec
	Log      *slog.Logger
}

// Host is a host application. It is for one goroutine.
type Host struct {
	config Config
	nodes  map[sparkplug.NodeID]*node
	conn   *link.Conn
	// quietUntil ends the wait for a birth after Refresh.
	quietUntil time.Time
}

// NewHost returns a host that knows no births.
func NewHost(c Config) *Host {
	h := &Host{config: c, nodes: map[sparkplug.NodeID]*node{}}
	for _, m := range c.Modules {
		h.nodes[nodeID(m)] = &node{module: m, commandTopic: nodeID(m).Topic(sparkplug.NodeCommand), log: c.Log}
	}
	return h
}

func nodeID(m *dialect.Module) sparkplug.NodeID {
	return sparkplug.NodeID{Group: m.Group, Name: m.Name}
}

// Filters returns the host's subscriptions. They name each kind of message, or every command would
// come back. They are QoS 0, because NATS lets QoS 0 messages overtake those that it delivers at QoS 1.
func (h *Host) Filters() []link.Filter {
	var filters []link.Filter
	for id := range h.nodes {
		for _, k := range []sparkplug.Kind{sparkplug.NodeBirth, sparkplug.NodeData, sparkplug.NodeDeath} {
			filters = append(filters, link.Filter{Topic: id.Topic(k)})
		}
		for _, k := range []sparkplug.Kind{sparkplug.DeviceBirth, sparkplug.DeviceData, sparkplug.DeviceDeath} {
			filters = append(filters, link.Filter{Topic: id.Topic(k) + "/+"})
		}
	}
	return filters
}

// Connected gives the host a connection that is already subscribed.
func (h *Host) Connected(conn *link.Conn) { h.conn = conn }

// Refresh asks for every birth, and has Receive report no news until the first comes: what arrives
// before that may be older than what another gateway has passed on.
func (h *Host) Refresh() {
	h.quietUntil = time.Now().Add(refreshTime)
	for _, n := range h.nodes {
		h.askForBirth(n)
	}
}

// Disconnected forgets every node.
func (h *Host) Disconnected() {
	for _, n := range h.nodes {
		n.die()
	}
}

// Receive takes a message, and returns the module that it brought news of, or nil.
func (h *Host) Receive(m link.Message) *dialect.Module {
	id, kind, ok := sparkplug.ParseTopic(m.Topic)
	n := h.nodes[id]
	if !ok || n == nil {
		return nil
	}
	p, reason, err := decode(m)
	news := false
	if err == nil {
		news, err = n.receive(kind, p, m.At)
	}
	if err != nil {
		h.config.Refusals.Add(id.Name, reason, m.Topic, err)
	}
	if n.needsBirth && time.Since(n.askedAt) >= rebirthEvery {
		h.askForBirth(n)
	}
	if kind == sparkplug.NodeBirth {
		h.quietUntil = time.Time{}
	}
	if !news || m.At.Before(h.quietUntil) {
		return nil
	}
	return n.module
}

// decode returns a message's payload, and the reason to give if the message is refused.
func decode(m link.Message) (*sparkplug.Payload, dialect.Reason, error) {
	switch {
	case m.Retained:
		return nil, dialect.Retained, errors.New("it is retained: clear it from the broker")
	case m.Oversized:
		return nil, dialect.Oversized, fmt.Errorf("it is over %d bytes: have the node send less", link.MaxPayloadBytes)
	}
	p, err := sparkplug.Decode(m.Payload)
	return p, dialect.Malformed, err
}

func (h *Host) askForBirth(n *node) {
	n.askedAt = time.Now()
	h.config.Rebirths.WithLabelValues(n.module.Name).Inc()
	h.send(n, []*sparkplug.Metric{sparkplug.SetBool(sparkplug.Named(sparkplug.Rebirth, sparkplug.Boolean), true)})
}

// Command writes an output image to a module. A module with no birth gets nothing, now or later.
func (h *Host) Command(m *dialect.Module, c dialect.Command) {
	n := h.nodes[nodeID(m)]
	if n.birth == nil {
		return
	}
	metrics, err := n.birth.command(m, c)
	if err != nil {
		h.config.Refusals.Add(m.Name, dialect.Miswired, n.commandTopic, err)
		return
	}
	h.send(n, metrics)
}

func (h *Host) send(n *node, metrics []*sparkplug.Metric) {
	p := &sparkplug.Payload{Timestamp: sparkplug.Timestamp(time.Now()), Metrics: metrics}
	h.conn.Publish(link.Message{Topic: n.commandTopic, Payload: sparkplug.Encode(p)})
}
