package node

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/sdk/watchdog"
)

// reportBacklog is how many reports may wait, so that a short pulse on an input is not lost while the connection's
// goroutine is delayed.
const reportBacklog = 16

// session is the node's life on one connection.
type session struct {
	node  *Node
	conn  *mqtt.Conn
	bdSeq uint8
	seq   uint8
	born  atomic.Bool
	arena sparkplug.Arena
	// reports is new for each connection, so that no report outlives it.
	reports chan report

	// The node's lock guards the rest. behind is set when a report found no room.
	birthDue, behind bool
	// newest is the highest stamp that this connection has brought.
	newest watchdog.Stamp
}

func (s *session) run() {
	s.node.attach(s)
	defer s.node.detach(s)
	for {
		select {
		case <-s.conn.Done():
			return
		case r := <-s.reports:
			s.publish(r)
		case m := <-s.conn.Messages():
			if !s.node.refusals.Screen(s.node.id.Name, m) {
				continue
			}
			if reason, err := s.receive(m); err != nil {
				s.node.refusals.Add(s.node.id.Name, reason, m.Topic, err)
			}
		}
	}
}

func (s *session) publish(r report) {
	n := s.node
	if r.birth {
		s.seq = 0
		s.send(sparkplug.NodeBirth, n.channels.birth(r, s.bdSeq, n.simulated))
		s.born.Store(true)
	} else {
		s.send(sparkplug.NodeData, n.channels.data(r, &s.arena))
	}
	if n.hasTripped(r) {
		n.log.Warn("tripped, so the outputs go to their safe values: check the controller, the gateway and the I/O, then Reset")
	}
}

// hasTripped reports whether r is the first report since a trip to be published, through any broker.
func (n *Node) hasTripped(r report) bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	if !r.at.After(n.publishedAt) {
		return false
	}
	tripped := n.wasArmed && !r.armed
	n.wasArmed, n.publishedAt = r.armed, r.at
	return tripped
}

func (s *session) send(k sparkplug.Kind, p *sparkplug.Payload) {
	p.Seq = new(uint64(s.seq))
	s.seq++
	s.conn.Publish(mqtt.Message{Topic: s.node.id.Topic(k), Payload: sparkplug.Encode(p)})
}

func (s *session) receive(m mqtt.Message) (refusal.Reason, error) {
	p, err := sparkplug.Decode(m.Payload)
	if err != nil {
		return refusal.Malformed, err
	}
	if rebirth := sparkplug.Find(p, sparkplug.Rebirth); rebirth != nil {
		if rebirth.GetBooleanValue() {
			s.node.requestBirth(s)
		}
		if _, ok := sparkplug.Read(rebirth, sparkplug.Boolean); !ok || len(p.GetMetrics()) > 1 {
			return refusal.Malformed, fmt.Errorf("%s is no Boolean, or has other metrics with it, which are ignored: send it alone", sparkplug.Rebirth)
		}
		return "", nil
	}
	// Until this connection's birth, a command's aliases could be those of other wiring.
	if !s.born.Load() {
		return refusal.Stale, errors.New("it came before this connection's birth: the next one is taken")
	}
	cmd, err := s.node.channels.parse(p)
	if err != nil {
		return refusal.Malformed, err
	}
	return refusal.Stale, s.node.obey(s, cmd, m.At)
}

func (n *Node) attach(s *session) {
	n.mu.Lock()
	defer n.mu.Unlock()
	s.reports, s.birthDue, s.newest = make(chan report, reportBacklog), true, n.watchdog.Last()
	n.sessions = append(n.sessions, s)
}

// detach trips the node if that was its last connection.
func (n *Node) detach(s *session) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.sessions = slices.DeleteFunc(n.sessions, func(other *session) bool { return other == s }); len(n.sessions) == 0 {
		n.watchdog.Trip()
	}
}

func (n *Node) requestBirth(s *session) {
	n.mu.Lock()
	defer n.mu.Unlock()
	s.birthDue = true
}
